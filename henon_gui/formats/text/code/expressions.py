"""Finds the value of a literal. Whatever would have to be computed is left unread."""

import re
from collections.abc import Container

from henon_gui.formats.text.code.brackets import (
    Token,
    Tokens,
    lines_in,
    spelt,
    split_at,
    split_between,
    too_much,
)
from henon_gui.formats.text.code.calls import called, size_of
from henon_gui.formats.text.code.values import (
    Listing,
    Parsed,
    Scalar,
    joined,
    names_in,
    of_pairs,
    transposed,
)
from henon_gui.model.errors import InputError, quoted

_GAP = re.compile(
    r"(?i:(?:\w+(?:\.|::))*(?:none|null|nil|na|nan|inf|infty|(?:positive_)?infinity|missing"
    r"|undefined|maxsize|max_value|int_max|maxint))"
)
_BIG = re.compile(r"(?i:m|big_?m?)")
_MOST_WORK = 2 * 10**6
_WORK_OF_AN_EXPRESSION = 20


class LiteralReader:
    """Reads expressions, knowing the `variables` that were set before them."""

    def __init__(self) -> None:
        self.variables: dict[str, Parsed] = {}
        self._spent = 0

    def value(self, tokens: Tokens) -> Parsed:
        """`tokens` is not empty, and has no line ends."""
        if len(tokens) == 1 and tokens[0].kind == "number":
            return Scalar("number", _plain_number(tokens[0].text), tokens[0].line)
        is_cell = len(tokens) <= 3 and not tokens[-1].inside
        self.spend(3 if is_cell else _WORK_OF_AN_EXPRESSION, tokens[0].line)
        found = self._arithmetic(tokens) if len(tokens) == 3 else None
        found = found or (self._chain(tokens) if len(tokens) < 20 else None)
        return found or Scalar("unread", spelt(tokens), tokens[0].line)

    def spend(self, count: int, line: int) -> None:
        """Count work, since lists that hold each other can stand for billions of values."""
        self._spent += count
        if self._spent > _MOST_WORK:
            raise too_much(line)

    def _arithmetic(self, tokens: Tokens) -> Parsed | None:
        """Read 1/3, 10**6, [5] * 3 and the range 1..n."""
        left, sign, right = tokens
        if sign.is_sign("..") and (end := size_of(self.value([right]))):
            return Scalar("word", f"{left.text}..{end}", left.line)
        if left.kind == right.kind == "number":
            top, bottom = _plain_number(left.text), _plain_number(right.text)
            if sign.is_sign("/"):
                return Scalar("number", f"{top}/{bottom}", left.line)
            if sign.is_sign("**", "^") and top == "10" and bottom.isdigit():
                return Scalar("number", f"1e{bottom}", left.line)
        if sign.is_sign("*") and (left.kind, left.text, len(left.inside)) == ("bracket", "[", 1):
            item, count = self.value(left.inside), size_of(self.value([right]))
            if count and isinstance(item, Scalar):
                self.spend(count, left.line)
                return Listing([item] * count, left.line)
        return None

    def _chain(self, tokens: Tokens) -> Parsed | None:
        """Read a literal, a variable or a call, and then what is applied to it."""
        rest = list(tokens)
        if rest[0].text == "new" and rest[-1].kind == "bracket" and rest[-1].text == "{":
            rest = rest[-1:]
        first = rest.pop(0)
        owner, dot, member = first.text.rpartition(".")
        value: Parsed | None
        if first.kind == "bracket":
            value = self._bracket(first)
        elif first.kind != "word":
            value = Scalar("text", first.text, first.line) if first.kind == "text" else None
        elif owner in self.variables and first.text not in self.variables:
            value = self._word(first._replace(text=owner))
            rest.insert(0, first._replace(text=dot + member))
        elif rest and rest[0].kind == "bracket" and rest[0].text == "(":
            value = self._call(member, [], rest.pop(0), bool(dot))
        else:
            value = self._word(first)
        while rest and value:
            step = rest.pop(0)
            if (step.is_sign("'", ".'") or step.text == ".T") and isinstance(value, Listing):
                self.spend(value.size, step.line)
                value = transposed(value)
            elif step.text.startswith(".") and rest and rest[0].kind == "bracket":
                value = self._call(step.text[1:], [value], rest.pop(0), True)
            else:
                return None
        return value

    def _word(self, word: Token) -> Parsed:
        known = self.variables.get(word.text)
        if isinstance(known, Listing):
            self.spend(known.size, word.line)
            return known
        if known and known.kind != "unread":
            return known._replace(line=word.line)
        is_gap = _GAP.fullmatch(word.text[:60]) or _BIG.fullmatch(word.text)
        return Scalar("gap" if is_gap else "word", word.text, word.line)

    def _call(
        self, name: str, given: list[Parsed], bracket: Token, is_dotted: bool
    ) -> Parsed | None:
        keywords: dict[str, Parsed] = {}
        for part in split_at([x for x in bracket.inside if not x.is_sign("\n")], ","):
            if len(part) > 2 and part[1].is_sign("=", "=>"):
                _check_new(part[0].text, keywords, part[0].line)
                keywords[part[0].text] = self.value(part[2:])
            elif part:
                given.append(self.value(part))
        if name == "reshape" and is_dotted:
            keywords.setdefault("order", Scalar("text", "C", bracket.line))
        value = called(name, given, keywords, bracket.line)
        if isinstance(value, Listing):
            self.spend(value.size, bracket.line)
        return value

    def _bracket(self, bracket: Token) -> Parsed | None:
        inside = bracket.inside
        self.spend(_WORK_OF_AN_EXPRESSION + len(inside), bracket.line)
        signs = {x.text for x in inside if x.kind == "sign"}
        if any(x.kind == "word" and x.text in ("for", "return") for x in inside):
            return None
        if bracket.text == "{" and {"<", ">"} <= signs:
            # OPL lists tuples as <a b 3>.
            rows = [split_at(part, ">")[0] for part in split_at(inside, "<")[1:]]
        elif bracket.text == "[" and signs & {";", "|"}:
            rows = [x for part in split_at(inside, ";", "|") for x in lines_in(part, _has_comma)]
        elif bracket.text == "[" and not any(x.kind in ("bracket", "text") for x in inside):
            rows = lines_in(inside, _has_comma)
            if len(rows) < 2 or signs & {":", "=>"}:
                return self._row(inside, bracket)
        else:
            found = self._row(inside, bracket)
            is_grouping = bracket.text == "(" and "," not in signs and len(found.items) == 1
            return found.items[0] if is_grouping else found
        listings = [self._row(row, row[0]) for row in rows if row]
        if len(listings) == 1 or all(len(x.items) == 1 for x in listings):
            return Listing([item for x in listings for item in x.items], bracket.line)
        return Listing([*listings], bracket.line, is_wrapped=not signs & {";", "|", "<"})

    def _row(self, tokens: Tokens, start: Token) -> Listing:
        if all(x.kind == "number" for x in tokens[::2]) and all(
            x.is_sign(",") for x in tokens[1::2]
        ):
            return Listing([self.value([x]) for x in tokens[::2]], start.line)
        self.spend(_WORK_OF_AN_EXPRESSION, start.line)
        parts = [x for part in split_at(tokens, ",") for x in lines_in(part, _is_joined)]
        if not any(x.is_sign(",") for x in tokens):
            parts = [x for part in parts for x in split_between(part, _is_apart)]
        marks = (":", "=", "=>") if start.text == "{" else ("=>",)
        if not (parts and all(len(x) > 2 and x[1].is_sign(*marks) for x in parts)):
            values = [self.value(part) for part in parts]
            if start.text == "[":
                # numpy wraps the long rows of a matrix.
                values = [
                    joined(x) if isinstance(x, Listing) and x.is_wrapped else x for x in values
                ]
            return Listing(values, start.line)
        keys: dict[tuple[str, ...], None] = {}
        for first, *_ in parts:
            key = tuple(names_in(self.value([first])) or ()) if first.inside else (first.text,)
            if not key:
                raise InputError(f"Line {first.line}: a key is computed, but code is never run.")
            _check_new(key, keys, first.line)
            keys[key] = None
        items = [self.value(part[2:]) for part in parts]
        if all(len(key) == 2 for key in keys):
            return of_pairs(list(keys), items, start.line)
        return Listing(items, start.line, [", ".join(key) for key in keys])


def _check_new(key: str | tuple[str, ...], keys: Container[object], line: int) -> None:
    if key in keys:
        shown = quoted(key if isinstance(key, str) else ", ".join(key))
        raise InputError(f"Line {line}: the key {shown} appears twice. Keep one of them.")


def _has_comma(left: Token, right: Token) -> bool:
    return left.is_sign(",") or right.is_sign(",")


def _is_joined(left: Token, right: Token) -> bool:
    return "sign" in (left.kind, right.kind) or right.text.startswith(".")


def _is_apart(left: Token, right: Token) -> bool:
    """Without commas, a space separates two values."""
    is_call = left.kind == "word" and right.kind == "bracket"
    is_member = right.kind == "word" and right.text.startswith(".")
    return "sign" not in (left.kind, right.kind) and not is_call and not is_member


def _plain_number(text: str) -> str:
    if text.isdigit():
        return text
    text = text.replace("_", "").replace("−", "-").rstrip("LfF").removeprefix("+")
    # Padded as 2.500, a decimal could be taken for thousands.
    return (
        (text.rstrip("0").rstrip(".") or "0") if "." in text and "e" not in text.lower() else text
    )

"""Tells code from a table, and turns it into the lines of a sheet."""

import re
from collections.abc import Iterator, Sequence

from henon_gui.formats.text.code.blocks import block_lines, is_data
from henon_gui.formats.text.code.brackets import Token, Tokens, flattened, nested_tokens, too_much
from henon_gui.formats.text.code.statements import CodeSurvey, Literal, role_of
from henon_gui.formats.text.code.values import MOST_CELLS, reshaped
from henon_gui.model.errors import Doubt, InputError, quoted

_LONGEST = 2 * 10**6
_HEAD = 50_000
_OPENING = r"(?:[\w.]{0,40}\( {0,3}){0,3}(?:#?\[|[{(])"
_CODE = re.compile(
    rf"(?:[=:]|<-)\s{{0,80}}(?:new [\w\[\], ]{{1,30}}|-)?(?:{_OPENING}|[\w.]{{1,40}}\()"
    rf"|^[ \t]{{0,80}}(?!\([^(,\n]{{0,80}}[)\n]|\([^\W\d]){_OPENING}|\(\s{{0,80}}\[\s{{0,80}}\[",
    re.MULTILINE,
)
_MAXIMISING = re.compile(r"(?i:.*maximi[sz].*|maximum)")
_OF_PROGRAMS = re.compile(r"[Ab]_?(?:eq|ub|ineq)|bounds?|bnds|[lu]b|x0|figsize")


def may_be_code(text: str) -> bool:
    head = text[:_HEAD]
    return any(bracket in head for bracket in "([{") and bool(_CODE.search(head))


def code_lines(text: str, notes: list[str]) -> list[list[str]] | None:
    """Return None unless the numbers of the text stand in bracketed literals."""
    if not may_be_code(text) or (len(text) > _HEAD and _begins_as_table(text[:_HEAD])):
        return None
    if len(text) > _LONGEST:
        raise InputError(
            f"Code is over the limit of {_LONGEST // 10**6} MB. Save the table as CSV."
        )
    tokens, unclosed = nested_tokens(text)
    if broken := next((x for x in reversed(unclosed) if _is_open_literal(x, tokens)), None):
        raise InputError(f"Line {broken.line}: the bracket {quoted(broken.text)} is not closed.")
    survey = CodeSurvey(tokens)
    literals = _distinct(survey.literals)
    if sum(x.value.size for x in literals) > MOST_CELLS:
        raise too_much(max(literals, key=lambda x: x.value.size).value.line)
    data = [x for x in literals if is_data(x.value)]
    has_matrix = any(x.value.rows for x in data)
    if not data or ((survey.loose_lines or unclosed) and not has_matrix):
        return None
    literals = [x for x in literals if not _OF_PROGRAMS.fullmatch(x.name)]
    _spell_out_initials(literals)
    _fold_flat_costs(literals, notes)
    data = [x for x in literals if is_data(x.value)]
    if has_matrix and not any(x.value.rows for x in data):
        raise InputError(
            "The code holds the constraints of a linear program, but no matrix of costs. "
            "Give the costs row by row, with lists called supply and demand."
        )
    lines = block_lines(literals, notes)
    notes += _doubts(survey, data, tokens)
    return lines or None


def _begins_as_table(head: str) -> bool:
    """Spare a large table the parsing, if a bracket in its title made it look like code."""
    tokens = nested_tokens(head)[0]
    outside = sum(x.kind == "number" for x in tokens)
    return outside > 100 and 2 * outside > sum(x.kind == "number" for x in flattened(tokens))


def _is_open_literal(bracket: Token, outermost: Tokens) -> bool:
    """A table may have a stray bracket in a name, but that does not begin with a number."""
    start = [x for x in flattened(bracket.inside)[:60] if x.text != "\n"]
    first = next((x for x in start if x.kind not in ("bracket", "sign")), None)
    is_named = any(x.is_sign("=", "<-") for x in outermost) or outermost[0].kind == "bracket"
    has_numbers = any(x.kind == "number" for x in start)
    return bool(
        first and has_numbers and (first.kind != "word" or bracket.text == "{") and is_named
    )


def _distinct(literals: Sequence[Literal]) -> list[Literal]:
    """Leave out second names for a list, and lists that became the rows of a matrix."""
    seen = {id(row) for x in literals if x.value.rows and is_data(x.value) for row in x.value.rows}
    kept = []
    for literal in literals:
        if id(literal.value) not in seen and not literal.value.is_absorbed:
            seen.add(id(literal.value))
            kept.append(literal)
    return kept


def _spell_out_initials(literals: Sequence[Literal]) -> None:
    """Lists called s and d are the amounts, unless others are called so in full."""
    lists = {x.name.lower(): x for x in literals if x.value.is_flat and is_data(x.value)}
    if {"s", "d"} <= lists.keys() and not {"s", "d"} & set(map(role_of, lists)):
        lists["s"].name, lists["d"].name = "supply", "demand"


def _fold_flat_costs(literals: Sequence[Literal], notes: list[str]) -> None:
    data = [x for x in literals if is_data(x.value)]
    sizes = {role_of(x.name): len(x.value.items) for x in data}
    if any(x.value.rows for x in data) or not {"s", "d"} <= sizes.keys():
        return
    for flat in data:
        if role_of(flat.name) in "c" and len(flat.value.items) == sizes["s"] * sizes["d"]:
            flat.value = reshaped(flat.value, (sizes["s"], sizes["d"]), True)
            notes.append(
                Doubt(f"{quoted(flat.name)} is one flat list, which was read source by source.")
            )


def _doubts(survey: CodeSurvey, data: Sequence[Literal], tokens: Tokens) -> Iterator[Doubt]:
    names = [x.name for x in data]
    roles = {role_of(x.name) or ("c" if x.value.is_matrix else "") for x in data}
    initials = {"s", "d", "S", "D"} if {"s", "d"} <= roles else set()
    computed = [
        (name, line)
        for name, line in survey.computed.items()
        if name in names or name in initials or role_of(name) not in ("", *roles)
    ]
    for name, line in computed[:3]:
        what = quoted(name) if name else "a matrix"
        yield Doubt(f"Line {line} sets or changes {what} in a way that was not followed.")
    for literal in [x for k, x in enumerate(data) if x.name and x.name in names[:k]][:1]:
        yield Doubt(f"Line {literal.value.line} sets {quoted(literal.name)} a second time.")
    for line in survey.loose_lines[:1]:
        yield Doubt(f"Line {line} has numbers outside brackets, which were not read.")
    if line := _maximising_line(tokens, {x.name for x in data if x.value.is_matrix}):
        yield Doubt(
            f"Line {line} suggests maximising, but the sense is not taken from code.",
            "Use --maximize for the greatest total.",
        )


def _maximising_line(tokens: Tokens, matrices: set[str]) -> int:
    flat = flattened(tokens)
    for k, token in enumerate(flat):
        if token.kind not in ("word", "text"):
            continue
        before, after = flat[max(k - 2, 0) : k], [x.text for x in flat[k + 1 : k + 3]]
        is_max = token.text.lower() == "max" and (token.kind == "text" or after[:1] == [","])
        is_denied = after[-1:] in (["False"], ["FALSE"], ["false"], ["F"])
        is_negated = token.text in matrices and [x.text for x in before] in (["(", "-"], ["=", "-"])
        if is_negated or ((is_max or _MAXIMISING.fullmatch(token.text[:80])) and not is_denied):
            return token.line
    return 0

"""Splits code into tokens, and nests them by their brackets."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from henon_gui.model.errors import InputError

_DEEPEST = 40
_MOST_BRACKETS = 30_000
_MOST_TOKENS = 600_000
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_PYTHON = re.compile(r"^[ \t]*(?:import \w|from [\w.]+ import |def \w)", re.MULTILINE)
_SKIPPED = r"[^\S\n]+|\"\"\".*?(?:\"\"\"|\Z)|'''.*?(?:'''|\Z)|(?:\\|\.\.\.[ \t]*(?:%[^\n]*)?)\n"
# In Python // and % are operators, as they are anywhere if they touch a number or follow text.
_REMARKS = (
    r"|/\*.*?(?:\*/|\Z)|%\{\n.*?(?:%\}|\Z)|(?<![0-9])//[^\n]*|//(?![0-9])[^\n]*"
    r"""|(?<![0-9*>%])(?<!["'] )%(?![*>%]%|in%)[^\n]*"""
)
_TOKENS = (
    r"|(?P<number>(?:(?<![\w)\]'.])[-+−])?(?:[0-9][0-9_]*(?:\.(?!\.)[0-9]*)?|\.[0-9]+)"
    r"(?:[eE][-+]?[0-9]+)?[LfF]?(?!\w))"
    r"""|(?P<text>[fru]?"(?:[^"\\\n]|\\.){0,300}"|(?<![\w)\].'])[fru]?'(?:[^'\\\n]|\\.){0,300}'"""
    r"|`[^`\n\[{(]{1,80}`|“[^”\n]{0,80}”|‘[^’\n]{0,80}’)"
    r"|(?P<word>\.?\w+(?:(?:\.|::|\$)[^\W\d]\w*){0,9})"
    r"|(?P<sign><-|:=|=>|[-+*/=<>!]=|\*\*|\.\.\.?|\.'|.)"
)


class Token(NamedTuple):
    """`kind` is number, text, word, sign or bracket. A bracket holds the tokens `inside` it."""

    kind: str
    text: str
    line: int
    inside: Sequence["Token"] = ()

    def is_sign(self, *signs: str) -> bool:
        return self.kind == "sign" and self.text in signs


Tokens = Sequence[Token]


def nested_tokens(text: str) -> tuple[list[Token], list[Token]]:
    """Return the outermost tokens, and the brackets that are never closed."""
    text = re.sub(r"\r\n?", "\n", text)
    # OPL writes a dictionary as #[ ... ]#.
    if re.search(r"=\s*#\[", text):
        text = text.replace("#[", "{").replace("]#", "}")
    skipped = _SKIPPED + r"|#[^\n]*" + ("" if _PYTHON.search(text) else _REMARKS)
    levels: list[list[Token]] = [[]]
    opened: list[Token] = []
    unclosed: list[Token] = []
    line, count, tokens = 1, 0, 0
    for match in re.finditer(skipped + _TOKENS, text, re.DOTALL):
        kind, piece = match.lastgroup, match[0]
        if kind and (tokens := tokens + 1) > _MOST_TOKENS:
            raise too_much(line)
        if kind == "sign" and piece in _CLOSERS:
            count += 1
            if len(opened) == _DEEPEST or count > _MOST_BRACKETS:
                limit = f"{_MOST_BRACKETS:,} pairs or {_DEEPEST} levels"
                raise InputError(f"Line {line}: the brackets are over the limit of {limit}.")
            levels.append([])
            opened.append(Token("bracket", piece, line, levels[-1]))
            levels[-2].append(opened[-1])
        elif kind == "sign" and piece in ")]}" and opened:
            levels.pop()
            if _CLOSERS[(bracket := opened.pop()).text] != piece:
                unclosed.append(bracket)
        elif kind == "text":
            bare = re.sub(r"""\\(["'\\])""", r"\1", piece.lstrip("fru")[1:-1])
            bare = re.sub(r"\\u((?![dD][89a-fA-F])[0-9a-fA-F]{4})", _unescaped, bare)
            levels[-1].append(Token(kind, bare, line))
        elif kind:
            levels[-1].append(Token(kind, piece, line))
        line += piece.count("\n")
    return levels[0], unclosed + opened


def too_much(line: int) -> InputError:
    return InputError(
        f"Line {line}: the code is over the limit of about 500 × 500 values. Save the table as CSV."
    )


def _unescaped(match: re.Match[str]) -> str:
    return chr(int(match[1], 16))


def split_at(tokens: Tokens, *signs: str) -> list[list[Token]]:
    parts: list[list[Token]] = [[]]
    for token in tokens:
        if token.kind == "sign" and token.text in signs:
            parts.append([])
        else:
            parts[-1].append(token)
    return parts


def split_between(tokens: Tokens, is_break: Callable[[Token, Token], bool]) -> list[list[Token]]:
    """Split wherever `is_break` holds for two neighbours, and drop the line ends."""
    parts: list[list[Token]] = []
    last = None
    for token in tokens:
        if not token.is_sign("\n"):
            if last is None or is_break(last, token):
                parts.append([])
            parts[-1].append(last := token)
    return parts


def lines_in(tokens: Tokens, runs_on: Callable[[Token, Token], bool]) -> list[list[Token]]:
    """Split at line ends, except where `runs_on` holds for the tokens on either side."""
    lines: list[list[Token]] = []
    for line in filter(None, split_at(tokens, "\n")):
        if lines and runs_on(lines[-1][-1], line[0]):
            lines[-1] += line
        else:
            lines.append(line)
    return lines


def flattened(tokens: Tokens) -> list[Token]:
    flat: list[Token] = []
    for token in tokens:
        flat.append(token)
        if token.inside:
            flat += flattened(token.inside)
    return flat


def spelt(tokens: Tokens) -> str:
    """Write the start of an expression again, for a message."""
    return " ".join(
        f"{x.text}…{_CLOSERS[x.text]}" if x.kind == "bracket" else x.text for x in tokens[:12]
    )

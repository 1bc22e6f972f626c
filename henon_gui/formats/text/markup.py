"""Splits Markdown tables and LaTeX tabulars into cells."""

import re
import unicodedata
from collections.abc import Iterator

from henon_gui.formats.layouts.grid import kind_of
from henon_gui.formats.sheets import merged_with

_TABULAR = re.compile(r"\\begin\{(tabular[x*]?|longtable|array|[pbv]?matrix)\}")
_GROUP = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}"
_ARGUMENT = re.compile(rf"\s*(?:\[[a-z]\])?\s*{_GROUP}")
_COMMENT = re.compile(r"(?<!\\)%[^\r\n]*")
_ROW_END = re.compile(r"\\\\\*?(?:\[[^\]\n]{0,20}\])?|\\tabularnewline|\\cr\b")
_RULES = re.compile(
    r"\\(?:hline|hdashline|(?:top|mid|bottom)rule|addlinespace|end(?:first)?head|centering)"
    r"(?:\[[^\]]{0,20}\])?|\\(?:cline|cmidrule|hhline|noalign|rowcolor|cellcolor|color|textcolor"
    rf"|label|caption|[hv]space|phantom)(?:\([lr]*\))?(?:\[[^\]]{{0,20}}\])?{_GROUP}"
)
_SPAN = re.compile(rf"\s*\\multicolumn\s*\{{([0-9]{{1,3}})\}}\s*{_GROUP}")
_FRACTION = re.compile(r"\\(?:[dts]|nice)?frac\s*(?:\{([^{}]*)\}|(\d))\s*(?:\{([^{}]*)\}|(\d))")
_ACCENTS = {'"': "\u0308", "'": "\u0301", "`": "\u0300", "^": "\u0302", "~": "\u0303"}
_ACCENTS |= {"c": "\u0327", "v": "\u030c"}
_ACCENT = re.compile(r"""\\(["'`^~]|[cv](?=[{ ]))\s*\{?([A-Za-z])\}?""")
_TOUCHING = re.compile(
    r"([0-9])(?=(?:[{}$_]|\\[A-Za-z]+\s*\{)(?:[{}$_\s]|\\[A-Za-z]+\s*\{){0,8}[0-9])"
)
_TOKEN = re.compile(r"\\([A-Za-z]+)\s*|\\(.)|[{}$~]", re.DOTALL)
_SYMBOLS = {"infty": "∞", "times": "×", "euro": "€", "texteuro": "€", "pounds": "£", "ss": "ß"}
_SYMBOLS |= {"textendash": "–", "textemdash": "—", "backslash": "\\", "textbackslash": "\\"}
_SYMBOLS |= {"le": "≤", "leq": "≤", "ge": "≥", "geq": "≥", "sum": "Σ", "Sigma": "Σ", "o": "ø"}
_SYMBOLS |= {"textminus": "-", "quad": " ", "aa": "å", "ae": "æ", "l": "ł", "L": "Ł", "O": "Ø"}
_STYLES = re.compile(
    r"(?:text|math)[a-z]{0,6}|bf|it|em|rm|sf|tt|sc|emph|(?:bf|md)series|(?:it|sc)shape|bm|boldmath"
    r"|boldsymbol|underline|small|footnotesize|[lL]arge|num|mbox|fbox|boxed|makecell|thead|diagbox"
    r"|backslashbox|displaystyle|ensuremath|shortstack"
)
_RULE_LINE = re.compile(r"[\s|+:=─━═│┼├┤┌┐└┘┬┴-]*")
_EMPHASIS = re.compile(r"(\*{1,3}|_{1,3}|`)(.+)\1")


def is_latex(head: str) -> bool:
    if _TABULAR.search(head):
        return True
    return len(re.findall(r"&[^&\n]*\\\\\s*(?:\\[a-z]+\s*)?$", head, re.MULTILINE)) > 1


def latex_lines(text: str) -> Iterator[list[str]]:
    """Yield the caption, then the rows of every tabular."""
    text = _COMMENT.sub("", text)
    if caption := re.search(rf"\\caption({_GROUP})", text):
        yield [_latex_text(caption[1])]
    at = 0
    while begin := _TABULAR.search(text, at):
        start = begin.end()
        for _ in range(0 if "matrix" in begin[1] else 2 if begin[1][-1] in "x*" else 1):
            argument = _ARGUMENT.match(text, start)
            start = argument.end() if argument else start
        end = text.find(f"\\end{{{begin[1]}}}", start)
        if at:
            yield []
        at = len(text) if end < 0 else end
        yield from _latex_rows(text[start:at])
    if not at:
        yield from _latex_rows(text)


def _latex_rows(body: str) -> Iterator[list[str]]:
    start = 0
    for end in _ROW_END.finditer(body + "\\\\"):
        row, start = _RULES.sub("", body[start : end.start()]), end.end()
        cells: list[str] = []
        for cell in re.split(r"(?<!\\)&", row, maxsplit=10_000):
            span = _SPAN.match(cell)
            cells.append(_latex_text(cell[span.end() :] if span else cell))
            # A number set over several columns looks as if it filled them, so they are not empty.
            is_cost = span and len(cells) > 1 and kind_of(cells[-1]) == "n"
            filler = merged_with(cells[-1]) if is_cost else ""
            cells += [filler] * (int(span[1]) - 1 if span else 0)
        if any(cells):
            yield cells


def _latex_text(cell: str) -> str:
    if (bare := cell.strip()).isalnum():
        return bare
    cell = re.sub(r"\\multirow\{[^{}]*\}\{[^{}]*\}", "", cell)
    cell = _FRACTION.sub(lambda x: f" {x[1] or x[2]}/{x[3] or x[4]}", cell)
    cell = _ACCENT.sub(lambda x: unicodedata.normalize("NFC", x[2] + _ACCENTS[x[1]]), cell)
    # A cost and the shipment that is boxed or lowered beside it must not run into one number.
    cell = _TOUCHING.sub(r"\1;", cell)
    cell = re.sub(r"(?<!\\)_(?=\{|\d)", "", cell.replace("}{", "} {"))
    return " ".join(_TOKEN.sub(_token_text, cell).split())


def _token_text(token: re.Match[str]) -> str:
    if token[1]:
        # An unknown command stays, so that \sqrt{2} is refused rather than read as 2.
        return _SYMBOLS.get(token[1], "" if _STYLES.fullmatch(token[1]) else token[0])
    if token[2]:
        return " " if token[2] in ",;: " else "" if token[2] in "!()" else token[2]
    return " " if token[0] == "~" else ""


def is_rule(line: str) -> bool:
    """Tell a ruled line such as |---|:-:| from a row whose cells hold - for forbidden."""
    return bool(_RULE_LINE.fullmatch(line) and re.search(r"---|===|:-|-:|[─━═]", line))


def is_short_rule(line: str) -> bool:
    """Tell whether every cell is a dash or two, which under a header is a rule."""
    return len(line) < 50_000 and all(
        x.strip() in ("-", "--") for x in line.strip().strip("|").split("|")
    )


def markdown_cells(line: str, is_framed: bool) -> list[str]:
    text = line.strip().replace("│", "|")
    if is_framed and text.startswith("|"):
        text = text[1:-1] if text.endswith("|") and not text.endswith("\\|") else text[1:]
    if not re.search(r"[\\*_`$&<]", text):
        return [cell.strip() for cell in text.split("|")]
    return [_markdown_text(cell.strip()) for cell in re.split(r"(?<!\\)\|", text)]


def _markdown_text(cell: str) -> str:
    while len(cell) < 1000 and (emphasis := _EMPHASIS.fullmatch(cell)):
        cell = emphasis[2]
    if len(cell) > 2 and cell[0] == cell[-1] == "$":
        return _latex_text(cell)
    cell = re.sub(r"</?(?:b|i|em|strong)>", "", cell).replace("&nbsp;", " ").replace("<br>", " ")
    return re.sub(r"\\([^\w\s])", r"\1", cell.replace("&infin;", "∞").replace("&amp;", "&"))

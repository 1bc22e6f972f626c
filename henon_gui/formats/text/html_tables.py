"""Splits the tables of an HTML page into cells."""

import re
from dataclasses import dataclass, field
from html import unescape

from henon_gui.formats.layouts.grid import kind_of
from henon_gui.formats.sheets import merged_with
from henon_gui.model import limits
from henon_gui.model.errors import InputError

_LONGEST = 10 * 10**6
_MOST_CELLS = 260_000
_MOST_TAGS = 600_000
_DEEPEST = 20
_START = re.compile(r"<(?:table|tr)[\s>]", re.IGNORECASE)
_CELL = re.compile(r"<t[dh][\s>]", re.IGNORECASE)
# The standard parser takes quadratic time over a tag that never ends, and much memory too.
_TAG = re.compile(
    r'<(/?)([A-Za-z][\w:-]{0,40}|[!?])([^<>"]*(?:"[^"]*"[^<>"]*){0,40}|[^<>]*)>', re.ASCII
)
_COMMENT = re.compile(r"<!--.*?(?:-->|\Z)|<!\[[^<>]*>", re.DOTALL)
_UNSEEN = re.compile(r"<(script|style)\b.*?(?:</\1\s*>|\Z)", re.DOTALL | re.IGNORECASE)
_SPAN = re.compile(r"""(?<![\w-])(row|col)span\s*=[\s"']*([0-9]{1,9})""", re.IGNORECASE)
_HEADINGS = ("h1", "h2", "h3", "h4", "h5", "h6", "p", "div", "li", "figcaption", "title")
_INLINE = ("b", "i", "u", "em", "strong", "span", "a", "font")


def is_html(text: str) -> bool:
    head = text[: _LONGEST if text[:1000].lstrip().startswith("<") else 20_000]
    start = _START.search(head)
    return bool(start and _CELL.search(head, start.end()))


def html_lines(text: str) -> list[list[str]]:
    """Return the rows of every table under its caption, with an empty line between tables."""
    if len(text) > _LONGEST:
        raise InputError(
            f"HTML is over the limit of {_LONGEST // 10**6} MB. Save the table as CSV."
        )
    for unseen in (_UNSEEN, _COMMENT):
        text = unseen.sub(lambda match: "\n" * match[0].count("\n"), text)
    parser, at = _TableParser(), 0
    try:
        for count, tag in enumerate(_TAG.finditer(text)):
            parser.add_text(text[at : tag.start()])
            at = tag.end()
            if count > _MOST_TAGS:
                raise _over(f"{_MOST_TAGS:,} tags")
            if tag[1]:
                parser.end_tag(tag[2].lower())
            else:
                parser.start_tag(tag[2].lower(), tag[3])
    except InputError as error:
        line = text.count("\n", 0, at) + 1
        raise InputError(f"Line {line}: {error}") from None
    parser.add_text(text[at:])
    while parser.open:
        parser.end_table()
    return parser.lines[:-1]


@dataclass
class _HtmlTable:
    caption: list[str]
    rows: list[list[str]] = field(default_factory=list)
    cell: list[str] | None = None
    spans: tuple[int, int] = (1, 1)
    below: dict[tuple[int, int], str] = field(default_factory=dict)
    """What the cells that span several rows leave in later ones."""
    is_in_caption: bool = False
    is_in_row: bool = False

    def skip_spanned(self) -> None:
        while (place := (len(self.rows) - 1, len(self.rows[-1]))) in self.below:
            self.rows[-1].append(self.below.pop(place))

    def end_cell(self) -> None:
        if self.cell is None:
            return
        text, self.cell = " ".join("".join(self.cell).split()), None
        self.skip_spanned()
        row, (down, across) = self.rows[-1], self.spans
        top, left = len(self.rows) - 1, len(row)
        # An empty cell would forbid a route, where the number seems to fill it.
        filler = merged_with(text[:40]) if left and kind_of(text) == "n" else ""
        row += [text] + [filler] * (across - 1)
        for i in range(top + 1, top + down):
            self.below |= {(i, left + j): filler for j in range(across)}
            # A source that spans the rows of its routes belongs to each.
            if kind_of(text) == "t" and top and not left:
                self.below[i, left] = text

    def end_row(self) -> None:
        self.end_cell()
        if self.is_in_row:
            self.skip_spanned()
        self.is_in_row = False


class _TableParser:
    def __init__(self) -> None:
        self.lines: list[list[str]] = []
        self.open: list[_HtmlTable] = []
        self._heading: list[str] = []
        self._is_heading_over = False
        self._cells = 0

    def start_tag(self, tag: str, attributes: str) -> None:
        if tag == "table" or (tag == "tr" and not self.open):
            if len(self.open) == _DEEPEST:
                raise _over(f"{_DEEPEST} tables inside each other")
            is_short = len(" ".join("".join(self._heading).split())) < 80
            self.open.append(_HtmlTable(self._heading if is_short else []))
            self._heading = []
        if not self.open:
            self._is_heading_over |= tag in _HEADINGS
            return
        table = self.open[-1]
        if tag == "caption":
            table.caption, table.is_in_caption = [], True
        elif tag in ("tr", "td", "th"):
            table.is_in_caption = False
            table.end_cell()
            if tag == "tr" or not table.is_in_row:
                table.end_row()
                table.rows.append([])
                table.is_in_row = True
            if tag != "tr":
                table.cell, table.spans = [], _spans(attributes)
            self._cells += 1 if tag == "tr" else table.spans[0] * table.spans[1]
            if self._cells > _MOST_CELLS or max(table.spans) > limits.SIDE + 2:
                raise _over(f"{_MOST_CELLS:,} cells, or {limits.SIDE:,} in one span")
        elif tag != "table":
            self._keep_apart(tag)

    def end_tag(self, tag: str) -> None:
        if not self.open:
            self._is_heading_over |= tag in _HEADINGS
        elif tag == "table":
            self.end_table()
        elif tag == "tr":
            self.open[-1].end_row()
        elif tag in ("td", "th"):
            self.open[-1].end_cell()
        elif tag == "caption":
            self.open[-1].is_in_caption = False
        else:
            self._keep_apart(tag)

    def _keep_apart(self, tag: str) -> None:
        if (cell := self.open[-1].cell) and cell[-1] != "":
            cell += [""] if tag in (*_INLINE, "sub", "sup") else [" ", ""]

    def add_text(self, data: str) -> None:
        if not data:
            return
        if "&" in data:
            data = unescape(re.sub(r"&#(?=[0-9]{9})", "&amp;#", data))
        if not self.open:
            if self._is_heading_over and data.strip():
                self._heading, self._is_heading_over = [], False
            self._heading.append(data)
        elif self.open[-1].is_in_caption:
            self.open[-1].caption.append(data)
        elif (cell := self.open[-1].cell) is not None:
            # A cost and the shipment or footnote beside it must not run into one number.
            is_touching = data.strip()[:1].isdigit() and "".join(cell[-4:]).strip()[-1:].isdigit()
            cell.append(f";{data}" if is_touching and cell[-1] == "" else data)

    def end_table(self) -> None:
        table = self.open.pop()
        table.end_row()
        rows = [row for row in table.rows if any(row)]
        # Tables without a number only lay out the page.
        if any(kind_of(cell) in "nb" for row in rows for cell in row):
            caption = " ".join("".join(table.caption).split())
            self.lines += [[caption], *rows, []] if caption else [*rows, []]


def _over(limit: str) -> InputError:
    return InputError(f"the HTML is over the limit of {limit}. Save the table as CSV.")


def _spans(attributes: str) -> tuple[int, int]:
    given = {side.lower(): max(int(count), 1) for side, count in _SPAN.findall(attributes)}
    return given.get("row", 1), given.get("col", 1)

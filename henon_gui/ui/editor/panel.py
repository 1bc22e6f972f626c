"""The editor's panel, and the edits that act on its selection."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import TypeVar

from PySide6.QtCore import Signal
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import (
    QApplication,
    QHBoxLayout,
    QLineEdit,
    QSizePolicy,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from henon_gui.editing import blocks
from henon_gui.editing.draft import ROWS, Draft
from henon_gui.formats.sheets import Block
from henon_gui.formats.text.pasting import pasted_cells
from henon_gui.model.errors import InputError, quoted
from henon_gui.model.progress import ProgressCallback, unreported
from henon_gui.ui.editor.table import DraftTable
from henon_gui.ui.session.context import ViewContext
from henon_gui.ui.session.documents import DocumentController
from henon_gui.ui.session.jobs import Jobs
from henon_gui.ui.widgets.controls import action_button, menu_button, plain_label, set_flag

Result = TypeVar("Result")
_CELLS_AT_ONCE = 10_000
"""Work on more cells than this goes to the background."""


class Editor(QWidget):
    whole_table_pasted = Signal(str)

    def __init__(self, documents: DocumentController, context: ViewContext) -> None:
        super().__init__()
        self._documents, self._context = documents, context
        self.table, self.status = DraftTable(documents, context), plain_label(name="verdict")
        self.status.setWordWrap(True)
        self.status.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.title = QLineEdit(placeholderText="Title")
        self.title.setAccessibleName("Title")
        self.title.editingFinished.connect(self._retitle)
        # The hash of the text that we last copied, and where its exact cells are.
        self._copied: tuple[int, Draft, Block] | None = None
        self.copying, self._awaits_copy = Jobs(self), False
        documents.banner.watch(self.copying)
        self.copying.idle.connect(documents.tidy_soon)
        self._tools: list[QToolButton] = []
        self.more = menu_button("More tools", [], "switch")
        self.more.setText("More ▼")
        self._row = QHBoxLayout()
        self._row.setSpacing(3)
        self._row.addWidget(self.title, 1)
        self._row.addWidget(self.more)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 2, 0)
        column.setSpacing(4)
        column.setSizeConstraint(QVBoxLayout.SizeConstraint.SetNoConstraint)
        column.addLayout(self._row)
        column.addWidget(self.table, 1)
        self._foot = QHBoxLayout()
        self._foot.addWidget(self.status, 1)
        column.addLayout(self._foot)
        self.dummy: QToolButton | None = None
        self.setFocusProxy(self.table)
        documents.changed.connect(self._catch_up)
        documents.settling.connect(self._retitle)
        documents.jobs.idle.connect(self._catch_up)
        self._catch_up()

    def offer(self, tools: list[QAction], dummy: QAction) -> None:
        self.dummy = action_button(dummy, "switch")
        self._foot.addWidget(self.dummy)
        self._show_status()
        self._tools = [action_button(action, "switch") for action in tools]
        for k, button in enumerate(self._tools, 1):
            self._row.insertWidget(k, button)
        self.more.menu().addActions(tools)

    def resizeEvent(self, event: QResizeEvent) -> None:
        """Tools without room beside the title fold into a menu, and the summary gives way."""
        room = self.width() - self._context.theme.px(90)
        widths = [button.sizeHint().width() + self._row.spacing() for button in self._tools]
        is_folded = sum(widths) > room
        self.more.setVisible(is_folded)
        room -= self.more.sizeHint().width() if is_folded else 0
        for button, width in zip(self._tools, widths, strict=True):
            room -= width
            button.setVisible(room >= 0)
        self._show_status()

    def _show_status(self) -> None:
        has_room = self.height() >= self._context.theme.px(170)
        self.status.setVisible(has_room or bool(self.status.property("fault")))
        if self.dummy:
            has_dummy = self._documents.document.draft.dummy_axis is not None
            self.dummy.setVisible(has_room and has_dummy)

    def _catch_up(self) -> None:
        draft = self._documents.document.draft
        if not self.title.isModified():
            self.title.setText(draft.title)
            self.title.setCursorPosition(0)
        fault = draft.first_fault
        set_flag(self.status, "fault", bool(fault))
        self.status.setText(f"{fault} The panels wait for it." if fault else draft.summary())
        self._show_status()

    def _retitle(self) -> None:
        if self.title.isModified():
            self.title.setModified(False)
            self._documents.edit(lambda draft: replace(draft, title=self.title.text()))

    def _edit(self, change: Callable[[Draft], Draft]) -> None:
        self._documents.settled_draft()
        self._documents.edit(change)

    def _edit_cells(
        self,
        cells: int,
        change: Callable[[Draft, ProgressCallback], Draft],
        then: Callable[[], object] = lambda: None,
    ) -> None:
        if cells > _CELLS_AT_ONCE:
            self._documents.settled_draft()
            self._documents.edit_later(change, then)
        else:
            self._edit(lambda draft: change(draft, unreported))
            then()

    def _fetch(
        self, cells: int, work: Callable[[ProgressCallback], Result], then: Callable[[Result], None]
    ) -> None:
        if cells > _CELLS_AT_ONCE:
            self.copying.start(work, then)
        else:
            self.copying.cancel()
            then(work(unreported))

    def copy(self) -> None:
        draft, block = self._documents.settled_draft(), self.table.block()

        def offer(text: str) -> None:
            self._copied = hash(text), draft, block
            QApplication.clipboard().setText(text)
            if self._awaits_copy:
                self.paste()

        self._awaits_copy = False
        self._fetch(block.size, partial(blocks.clipboard_text, draft, block), offer)

    def cut(self) -> None:
        self.copy()
        self.clear()

    def paste(self) -> None:
        self._awaits_copy = self.copying.is_busy
        if self._awaits_copy:
            return
        text, target = QApplication.clipboard().text(), self.table.block()

        def split(report: ProgressCallback) -> blocks.Texts:
            # What cannot be split into cells goes to the reader, which says why.
            with suppress(InputError):
                texts = pasted_cells(text, report)
                if any(texts) and not blocks.is_whole_table(texts):
                    return texts
            return []

        def enter(texts: blocks.Texts) -> None:
            if texts:
                self._paste(target, texts, (False, False))
            else:
                self.whole_table_pasted.emit(text)

        self._documents.settled_draft()
        if self._copied and hash(text) == self._copied[0]:
            _, source, block = self._copied
            with_amounts = source.size[0] + 1 in block.rows, source.size[1] + 1 in block.columns
            own = partial(self._paste, target, with_amounts=with_amounts)
            self._fetch(block.size, partial(blocks.copied, source, block), own)
        elif target.holds(0, 0):
            enter([])
        else:
            self._fetch(len(text) // 2, split, enter)

    def _paste(self, target: Block, texts: blocks.Texts, with_amounts: tuple[bool, bool]) -> None:
        def tell_of_growth() -> None:
            after = self._documents.document.draft.size
            if after != before:
                self._documents.banner.show_note(
                    "The table grew to {} × {} to take the pasted costs. If they end with "
                    "amounts, undo, and paste into the top left corner.".format(*after)
                )

        before = self._documents.document.draft.size
        self._edit_cells(
            max(target.size, len(texts) * len(texts[0])),
            lambda draft, report: blocks.pasted(draft, target, texts, with_amounts, report),
            tell_of_growth,
        )

    def clear(self) -> None:
        """As in a file, an empty cost forbids its route."""
        block = self.table.block()
        self._edit_cells(block.size, lambda draft, report: blocks.filled(draft, block, "", report))

    def toggle_forbidden(self) -> None:
        block = self.table.block()
        self._edit_cells(block.size, lambda draft, report: blocks.toggled(draft, block, report))

    def insert(self, axis: int, at_end: bool = False) -> None:
        """Add a row or column after the current one, or after the last."""
        last = self._documents.settled_draft().size[axis]
        place = (last if at_end else min(self.table.cell[axis], last)) + 1
        self._edit(lambda draft: draft.inserted(axis, place))
        self.table.go_to((place, 0) if axis == ROWS else (0, place))
        self.table.setFocus()

    def make_dummy_real(self) -> None:
        """Add the dummy as a line, and stand on its first cost."""
        before = self._documents.settled_draft()
        axis = before.dummy_axis
        self._edit(Draft.with_real_dummy)
        draft = self._documents.document.draft
        if axis is None or draft is before:
            return
        m, n = draft.size
        self.table.go_to((m, 1) if axis == ROWS else (1, n))
        self.table.setFocus()
        line, unit = ("row", "a column goes without") if axis == ROWS else ("column", "a row keeps")
        name = quoted(draft.text((m, 0) if axis == ROWS else (0, n)))
        sign = ", as a negative profit" if draft.maximize else ""
        self._documents.banner.show_note(
            f"{name} is now a real {line}. Type the penalty for each unit that {unit}{sign}."
        )

    def remove(self, axis: int) -> None:
        block = self.table.block()
        self._edit(lambda draft: draft.removed(axis, (block.rows, block.columns)[axis]))

    def shift(self, axis: int, by: int) -> None:
        cell, last = list(self.table.cell), self._documents.settled_draft().size[axis]
        place = cell[axis]
        if min(place, place + by) >= 1 and max(place, place + by) <= last:
            self._edit(lambda draft: draft.moved(axis, place, place + by))
            cell[axis] += by
            self.table.go_to((cell[0], cell[1]))

    def transpose(self) -> None:
        row, column = self.table.cell
        m, n = self._documents.document.draft.size
        follow = partial(self.table.go_to, (column, row))
        self._edit_cells(m * n, lambda draft, _: draft.transposed(), follow)

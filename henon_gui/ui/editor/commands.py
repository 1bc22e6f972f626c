"""The Edit menu's part of the table of commands."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from henon_gui.editing.draft import COLUMNS, ROWS
from henon_gui.ui.commands.actions import Command
from henon_gui.ui.session.documents import DocumentController
from henon_gui.ui.storage.opener import Opener
from henon_gui.ui.views.panel_area import EDITOR, PanelArea
from henon_gui.ui.views.plan_typing import PlanTyping

EDIT = "&Edit"
CELL_MENU = (
    "cut",
    "copy",
    "paste",
    "forbid",
    "row:insert",
    "row:remove",
    "column:insert",
    "column:remove",
)
TOOLS = ("add-row", "add-column", "forbid", "transpose", "minimise", "maximise")


def edit_commands(
    documents: DocumentController, opener: Opener, panels: PanelArea, typing: PlanTyping
) -> Iterator[Command]:
    for command in _commands(documents, opener, panels, typing):
        edit = command.name.removeprefix("add-").partition(":")[0]
        edit = "sense" if edit in ("minimise", "maximise") else edit
        yield replace(command, is_possible=partial(_is_possible, documents, edit, command))


def _is_possible(documents: DocumentController, edit: str, command: Command) -> bool:
    return edit not in documents.document.draft.LACKS and (
        command.is_possible is None or command.is_possible()
    )


def _commands(
    documents: DocumentController, opener: Opener, panels: PanelArea, typing: PlanTyping
) -> Iterator[Command]:
    editor = panels.editor

    def is_open() -> bool:
        return panels.is_showing(EDITOR)

    def paste() -> None:
        if typing.takes_paste:
            typing.paste()
        else:
            (editor.paste if is_open() else opener.paste_problem)()

    def make_dummy_real() -> None:
        panels.set_open(EDITOR, True)
        editor.make_dummy_real()

    def on_selection(
        name: str, text: str, perform: Callable[[], object], *keys: str, menu: str = EDIT
    ) -> Command:
        return Command(name, menu, text, perform, keys, is_possible=is_open)

    yield Command(
        "editor",
        EDIT,
        "&Edit the problem",
        lambda: panels.set_open(EDITOR, not is_open()),
        ("Ctrl+T",),
        short="Edit problem",
        is_on=is_open,
    )
    yield Command(
        "hide:editor",
        "",
        "Close the editor",
        partial(panels.set_open, EDITOR, False),
        icon="close",
    )
    yield Command(
        "undo",
        EDIT,
        "&Undo",
        documents.undo,
        ("Ctrl+Z",),
        is_possible=lambda: documents.document.can_undo,
        starts_group=True,
    )
    yield Command(
        "redo",
        EDIT,
        "&Redo",
        documents.redo,
        ("Ctrl+Shift+Z", "Ctrl+Y"),
        is_possible=lambda: documents.document.can_redo,
    )
    yield Command(
        "cut", EDIT, "Cu&t", editor.cut, ("Ctrl+X",), is_possible=is_open, starts_group=True
    )
    yield on_selection("copy", "&Copy", editor.copy, "Ctrl+C")
    yield Command("paste", EDIT, "&Paste", paste, ("Ctrl+V",))
    yield Command(
        "paste-problem", EDIT, "Paste as a new problem", opener.paste_problem, ("Ctrl+Shift+V",)
    )
    yield on_selection("clear", "Clear", editor.clear, "Del")
    yield Command(
        "forbid",
        EDIT,
        "&Forbid or allow the route",
        editor.toggle_forbidden,
        ("Ctrl+M",),
        short="Forbid",
        is_possible=is_open,
        starts_group=True,
    )
    for axis, noun, ways in ((ROWS, "row", ("Up", "Down")), (COLUMNS, "column", ("Left", "Right"))):
        menu = f"{EDIT}/{noun.capitalize()}"
        add = partial(editor.insert, axis, at_end=True)
        yield Command(f"add-{noun}", "", f"Add a {noun}", add, short=f"+ {noun.capitalize()}")
        yield on_selection(
            f"{noun}:insert", f"Insert a {noun}", partial(editor.insert, axis), menu=menu
        )
        yield on_selection(
            f"{noun}:remove", f"Remove the {noun}", partial(editor.remove, axis), menu=menu
        )
        for way, by in zip(ways, (-1, 1), strict=True):
            move, text = partial(editor.shift, axis, by), f"Move {way.lower()}"
            yield on_selection(f"{noun}:{way.lower()}", text, move, f"Alt+{way}", menu=menu)
    yield Command(
        "dummy",
        EDIT,
        "Give the &dummy costs",
        make_dummy_real,
        tip="Make the dummy a real line, for shortage or storage penalties",
        is_possible=lambda: documents.document.draft.dummy_axis is not None,
    )
    yield Command("transpose", EDIT, "Transpose", editor.transpose, tip="Swap rows and columns")
    for text, maximize in (("Minimise", False), ("Maximise", True)):
        yield Command(
            text.lower(),
            EDIT,
            text,
            partial(documents.use_sense, maximize),
            short=text[:3],
            is_on=partial(_has_sense, documents, maximize),
            starts_group=not maximize,
        )


def _has_sense(documents: DocumentController, maximize: bool) -> bool:
    return documents.document.draft.maximize == maximize

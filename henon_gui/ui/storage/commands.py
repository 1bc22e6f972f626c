"""The File and Examples menus' part of the table of commands."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial

from PySide6.QtWidgets import QMenu

from henon_gui.activities.workspaces import WORKSPACES
from henon_gui.formats import examples
from henon_gui.model.errors import one_line
from henon_gui.ui.commands.actions import Command
from henon_gui.ui.session.activities import ActivityController
from henon_gui.ui.storage.opener import Opener
from henon_gui.ui.storage.saver import Saver
from henon_gui.ui.storage.settings import Settings

FILE, EXAMPLES = "&File", "E&xamples"
RECENT = f"{FILE}/Open &recent"


def file_commands(
    opener: Opener, saver: Saver, exports: Iterable[Command], close: Callable[[], object]
) -> Iterator[Command]:
    yield Command("new", FILE, "&New problem", opener.new_problem, ("Ctrl+N",))
    yield Command("generate", FILE, "&Generate…", opener.generate, ("Ctrl+G",))
    yield Command("open", FILE, "&Open…", opener.choose_file, ("Ctrl+O",))
    yield Command("no-recent", RECENT, "Nothing yet", lambda: None, is_possible=lambda: False)
    yield Command(
        "review", FILE, "Reopen with a pre&view…", opener.review, is_possible=opener.can_review
    )
    yield Command("save", FILE, "&Save", saver.save, ("Ctrl+S",), starts_group=True)
    yield Command(
        "save-as", FILE, "Save &as…", partial(saver.save, ask_name=True), ("Ctrl+Shift+S",)
    )
    yield from exports
    yield Command("answer", FILE, "Export the ans&wer…", saver.export_answer)
    for name, text in (("primal", "The linear &programme…"), ("dual", "Its &dual…")):
        save_lp = partial(saver.export_programme, is_dual=name == "dual")
        yield Command(f"save-lp:{name}", f"{FILE}/Save as an &LP file", text, save_lp)
    yield Command("quit", FILE, "&Quit", close, ("Ctrl+Q",), starts_group=True)


def example_commands(opener: Opener, activities: ActivityController) -> Iterator[Command]:
    for name, lesson in examples.MACHINE_EXAMPLES.items():
        title, perform = examples.title_of(name), partial(opener.open_example, name)
        yield Command(f"example:{name}", EXAMPLES, title, perform, tip=lesson)
    listed = [(key, name) for key, workspace in WORKSPACES.items() for name in workspace.examples]
    for k, (key, name) in enumerate(listed):
        menu, title = f"{EXAMPLES}/{WORKSPACES[key].title}", examples.title_of(name)
        perform = partial(activities.open_example, key, name)
        yield Command(f"example:{name}", menu, title, perform, starts_group=not k)


def list_recent_files(menu: QMenu, settings: Settings, opener: Opener) -> None:
    placeholder, *stale = menu.actions()
    for action in stale:
        menu.removeAction(action)
        action.deleteLater()
    paths = settings.recent_files()
    placeholder.setVisible(not paths)
    for path in paths:
        text = one_line(f"{path.name}  ({path.parent.name})").replace("&", "&&")
        menu.addAction(text).triggered.connect(lambda _=False, path=path: opener.open_file(path))

"""The commands that choose how much of a large problem the panels show."""

from collections.abc import Iterator
from functools import partial

from henon_gui.slides.views import VIEWS
from henon_gui.ui.commands.actions import Command
from henon_gui.ui.views.panel_area import PanelArea
from henon_gui.ui.views.table import TablePanel

_DETAIL = "&View/&Detail"


def find_command(panels: PanelArea) -> Command:
    text = "&Find a row or column…"
    return Command("find", "&View", text, panels.finder.open, ("Ctrl+F",), starts_group=True)


def detail_commands(panels: PanelArea) -> Iterator[Command]:
    machine, contacts = panels.machine, panels.contacts
    yield Command(
        "detail-machine:cycle",
        _DETAIL,
        "Only the rods in this &cycle",
        machine.toggle_cycle_only,
        short="Cycle",
        is_on=lambda: machine.shows_cycle_only,
    )
    yield Command(
        "detail-contacts:fold",
        _DETAIL,
        "&Fold the trees to the main path",
        contacts.toggle_folding,
        short="Fold",
        is_on=lambda: contacts.is_folded,
    )
    yield Command(
        "detail-contacts:signatures",
        _DETAIL,
        "&Signatures of the trees",
        contacts.toggle_signatures,
        short="Signatures",
        tip="Count the nodes at each level of each tree. No signature ever comes back",
        is_on=lambda: contacts.shows_signatures,
    )
    for name, panel in panels.tables.items():
        yield Command(
            f"detail-{name}:map",
            _DETAIL,
            f"{VIEWS[name].title} as a heat map",
            panel.toggle_map,
            short="Map",
            tip="Show the whole table as a heat map. Ctrl and the wheel zoom",
            is_on=partial(_is_map, panel),
        )


def _is_map(panel: TablePanel) -> bool:
    return panel.magnification is not None

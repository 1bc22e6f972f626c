"""The View menu's part of the table of commands."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from henon_gui.activities.machine.settings import LAYOUT
from henon_gui.activities.workspaces import WORKSPACES
from henon_gui.slides.figures import Prose, is_model
from henon_gui.slides.walks import MACHINE
from henon_gui.ui.commands.actions import Command, equals
from henon_gui.ui.session.activities import ActivityController
from henon_gui.ui.session.context import ViewContext
from henon_gui.ui.views.figure_commands import FIGURE_COMMANDS, FigureCommand, zoomed
from henon_gui.ui.views.panel_area import EDITOR, PSEUDOCODE, PanelArea

VIEW = "&View"
_KEYED_PANELS = 9
_KEYED_LAYOUTS = ("side-by-side", "plan", "greedy", "everything")


def workspace_commands(activities: ActivityController) -> Iterator[Command]:
    for k, (name, workspace) in enumerate(WORKSPACES.items(), 1):
        yield Command(
            f"workspace:{name}",
            f"{VIEW}/&Workspace",
            workspace.title,
            partial(activities.enter, name),
            (f"Alt+{k}",),
            is_on=equals(lambda: activities.workspace, name),
        )
    for text, keys, by in (("Next activity", "Ctrl+Down", 1), ("Previous activity", "Ctrl+Up", -1)):
        yield Command(
            f"activity:{by:+}",
            f"{VIEW}/&Workspace",
            text,
            partial(activities.open_next, by),
            (keys,),
            is_possible=lambda: len(WORKSPACES[activities.workspace].activities) > 1,
            starts_group=by > 0,
        )


def figure_commands(panels: PanelArea) -> Iterator[Command]:
    """A command acts on every figure on show that it suits."""
    for k, command in enumerate(FIGURE_COMMANDS):
        yield Command(
            command.name,
            VIEW if command.keys else f"{VIEW}/&Detail",
            command.text,
            partial(_turn, panels, command),
            command.keys,
            is_on=partial(_is_on, panels, command),
            is_possible=partial(_suits_any, panels, command),
            starts_group=not k,
        )
    yield Command("zoom-in", VIEW, "Zoom in", partial(_zoom, panels, 1), ("Ctrl++", "Ctrl+="))
    yield Command("zoom-out", VIEW, "Zoom out", partial(_zoom, panels, -1), ("Ctrl+-",))
    for way, degrees in (("Left", 15), ("Right", -15)):
        text, orbit = f"Turn the machine {way.lower()}", partial(_orbit, panels, degrees)
        yield Command(f"turn:{way.lower()}", "", text, orbit, (f"Ctrl+{way}",))


def _suits_any(panels: PanelArea, command: FigureCommand) -> bool:
    return any(command.suits(view.figure) for view in panels.views())


def _is_on(panels: PanelArea, command: FigureCommand) -> bool:
    states = [command.is_on(view) for view in panels.views() if command.suits(view.figure)]
    return bool(states) and all(states)


def _turn(panels: PanelArea, command: FigureCommand) -> None:
    wanted = not _is_on(panels, command)
    for view in panels.views():
        if command.suits(view.figure):
            view.look(command.turned(view.view, wanted))


def _zoom(panels: PanelArea, notches: int) -> None:
    """Zoom the figure under the mouse, or else the first that can be. Whole tables come last."""
    views = (view for view in panels.views() if not isinstance(view.figure, Prose))
    for view in sorted(views, key=lambda x: (x.mouse is None, x.table() is not None)):
        if (new := zoomed(view, notches, view.mouse)) != view.view:
            view.look(new)
            return
        if view.table() is None or view.mouse is not None:
            return


def _orbit(panels: PanelArea, degrees: float) -> None:
    for view in panels.views():
        if is_model(view.figure):
            view.look(replace(view.view, camera=view.view.camera.orbited(degrees, 0)))


def panel_commands(context: ViewContext, panels: PanelArea) -> Iterator[Command]:
    yield Command(
        "pseudocode",
        VIEW,
        "&Pseudocode",
        lambda: panels.set_open(PSEUDOCODE, PSEUDOCODE not in panels.open_extras),
        ("C",),
        tip="Show the algorithm, with the current line marked",
        is_on=lambda: PSEUDOCODE in panels.open_extras,
        starts_group=True,
    )
    enlarge = partial(context.toggle_enlarged, EDITOR)
    is_on = equals(lambda: context.view.enlarged, EDITOR)
    yield Command("enlarge:editor", "", "Enlarge", enlarge, icon="enlarge", is_on=is_on)
    for place in range(_KEYED_PANELS):
        yield from _commands_of_panel(context, panels, place)


def layout_commands(context: ViewContext, activities: ActivityController) -> Iterator[Command]:
    def choose(layout: str) -> None:
        context.change_view(hidden=frozenset(), enlarged=None, only=(), swapped=None, divide=None)
        activities.choose(LAYOUT.name, layout)

    def choose_next() -> None:
        now = LAYOUT.value(activities.choices)
        choose(
            _KEYED_LAYOUTS[(_KEYED_LAYOUTS.index(now) + 1) % len(_KEYED_LAYOUTS)]
            if now in _KEYED_LAYOUTS
            else ""
        )

    def is_possible() -> bool:
        return activities.activity == MACHINE

    menu = f"{VIEW}/&Layout"
    for value, title in LAYOUT.options.items():
        is_on = equals(lambda: LAYOUT.value(activities.choices), value)
        perform = partial(choose, value)
        yield Command(f"layout:{value}", menu, title, perform, is_on=is_on, is_possible=is_possible)
    yield Command(
        "next-layout",
        menu,
        "The next of these",
        choose_next,
        ("L",),
        is_possible=is_possible,
        starts_group=True,
    )
    yield Command("reset", VIEW, "&Reset the panels", partial(choose, ""), ("Ctrl+0",))


def _commands_of_panel(context: ViewContext, panels: PanelArea, place: int) -> Iterator[Command]:
    """The commands of whichever panel has this place on the slide."""

    def of_panel(read: Callable[..., str]) -> Callable[[], str]:
        return lambda: "".join(map(read, list(context.player.timeline.slide.figures)[place:][:1]))

    name, title = of_panel(lambda panel: panel.id), of_panel(lambda panel: panel.title)
    yield Command(
        f"show:{place + 1}",
        f"{VIEW}/S&how",
        f"Panel {place + 1}",
        lambda: panels.set_shown(name(), not panels.is_showing(name())),
        is_on=lambda: panels.is_showing(name()),
        title=title,
    )
    yield Command(
        f"enlarge:{place + 1}",
        f"{VIEW}/&Enlarge",
        f"Panel {place + 1}",
        lambda: context.toggle_enlarged(name()),
        (f"Ctrl+{place + 1}",),
        is_on=lambda: context.view.enlarged == name(),
        title=title,
    )

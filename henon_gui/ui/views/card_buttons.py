"""Puts each card's commands on it as buttons."""

from PySide6.QtWidgets import QToolButton

from henon_gui.activities.machine.greedy import order_name
from henon_gui.activities.machine.timeline import Timeline
from henon_gui.methods.greedy import Order
from henon_gui.slides.views import VIEWS
from henon_gui.ui.commands.actions import Actions
from henon_gui.ui.editor.commands import CELL_MENU, TOOLS
from henon_gui.ui.views.panel_area import EDITOR, FIGURES, PanelArea
from henon_gui.ui.widgets.controls import action_button, menu_button

_THINNING, _FEW_RODS = (":cycle", ":fold", ":map"), 14


def add_card_buttons(panels: PanelArea, actions: Actions) -> QToolButton:
    """Return the greedy panel's order button, whose text `name_orders` keeps true."""
    cards, order = (
        panels.cards,
        menu_button("The order of the cells", actions.family("order"), "word"),
    )
    cards["greedy"].add_buttons([order])
    for name in VIEWS:
        cards[name].add_buttons(action_button(x, "word") for x in actions.family(f"detail-{name}"))
    for name, family in (("machine", "viewpoint"), ("dual", "plot")):
        cards[name].add_buttons(action_button(x, "word") for x in actions.family(family))
    for name, view in VIEWS.items():
        shared = (f"alone:{view.track.name.lower()}", f"enlarge:{name}", f"hide:{name}")
        cards[name].add_buttons(action_button(actions[key]) for key in shared)
    cards[EDITOR].add_buttons(action_button(actions[x], "word") for x in ("undo", "redo"))
    cards[EDITOR].add_buttons(action_button(actions[f"{x}:editor"]) for x in ("enlarge", "hide"))
    for name in FIGURES:
        cards[name].add_buttons([action_button(actions[f"enlarge:{name}"])])
    panels.editor.table.addActions([actions[name] for name in CELL_MENU])
    for name in TOOLS:
        panels.editor.tools.addWidget(action_button(actions[name], "switch"))
    return order


def show_card_buttons(panels: PanelArea, rods: int, is_presenting: bool) -> None:
    """The ways to thin out a picture are no use on a small problem, and stay in the View menu."""
    for card in panels.cards.values():
        for button in card.buttons:
            action = button.defaultAction()
            thins_out = action is not None and action.objectName().endswith(_THINNING)
            button.setVisible(not (is_presenting or (thins_out and rods <= _FEW_RODS)))


def name_orders(button: QToolButton, actions: Actions, timeline: Timeline) -> None:
    maximize = timeline.study.tableau.problem.maximize
    has_sequence = Order.MONGE in timeline.study.fills
    actions["order:monge"].setText("Monge" if has_sequence else "Monge (there is none)")
    actions["order:least_cost"].setText(order_name(Order.LEAST_COST, maximize).capitalize())
    button.setText(f"{order_name(timeline.fill.order, maximize)} order ▼")

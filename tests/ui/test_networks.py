from PySide6.QtCore import QPointF

from henon_gui.formats.assets import asset
from henon_gui.slides.figures import Mark


def opened(user):
    user.drop(asset("examples", "depots.json"))
    user.wait()
    assert user.window.activities.activity == "network"
    return user.figures()[0]


def centre(user, panel, mark):
    user.look(panel)
    return next(shape.center() for shape, each in panel.drawing.spots if each == mark)


def test_two_clicks_make_an_arc_and_a_drag_moves_a_node(user):
    panel = opened(user)
    before = user.window.player.study.subject
    for node in (0, 6):
        user.click(panel, centre(user, panel, Mark(node, None)))
        user.wait()
    assert user.window.player.study.subject.arcs == (*before.arcs, (0, 6, 1))
    start = centre(user, panel, Mark(2, None))
    user.drag(panel, start, start + QPointF(90, 40))
    user.wait()
    assert (centre(user, panel, Mark(2, None)) - start - QPointF(90, 40)).manhattanLength() < 4
    for _ in range(2):
        user.press("Ctrl+Z")
        user.wait()
    assert user.window.player.study.subject == before


def test_the_table_edits_a_network_and_the_machine_solves_it(user):
    opened(user)
    window = user.window
    assert not window.commands["transpose"].isEnabled()
    window.documents.edit(lambda draft: draft.typed({(1, 0): "Forge"}).typed({(8, 2): "1/3"}))
    user.wait()
    user.open_activity("reduction")
    user.press("End")
    user.click(window.sidebar.offers[0])
    user.wait()
    assert window.activities.activity == "machine"
    assert window.player.study.tableau.problem.rows[0] == "Forge"
    assert window.player.study.tableau.problem.costs[0][0] * 3 == 13

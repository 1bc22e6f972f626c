from pathlib import Path

from PySide6.QtCore import QPointF

from henon_gui.activities.lessons import read_lesson
from henon_gui.formats.assets import asset
from henon_gui.model.numbers import spell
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


def answer(user, number):
    user.click(user.window.quiz_bar.field)
    user.type(f"{spell(number)}\n")
    user.wait()
    return user.window.quiz_bar.speech.accessibleName()


def test_predicting_a_cheapest_path(user):
    opened(user)
    user.open_activity("reduction")
    user.press(*"+++++")
    user.click_button("predict")
    assert "There is a cheaper way" in answer(user, 8)
    assert "Mill\xa0→ North\xa0→ Ayr, at 3 + 4 = 7" in answer(user, 7)
    assert user.step == 1


def test_the_lesson_plays_to_its_end(user):
    path = asset("lessons", "8-networks.lesson")
    user.press(*"+++++")
    user.drop(path)
    user.wait()
    for _ in read_lesson(path).pages:
        solution = user.window.quiz.attempt.question.solution
        assert "Not quite" in answer(user, solution + 1)
        assert "Right." in answer(user, solution)
        user.click(user.window.quiz_bar.forward)
        user.wait()
    assert not user.window.quiz_bar.isVisible()


def test_a_table_shows_arc_costs_only_for_the_node_clicked(user):
    user.drop(Path(__file__).with_name("cities-4x5.csv"))
    user.wait()
    user.open_activity("network")
    graph, table = user.figures()
    costs = user.problem.costs
    assert {spell(x) for line in costs for x in line} <= set(user.read(table))
    before = user.read(graph)
    assert not any(text[0].isdigit() for text in before)
    user.click(graph, centre(user, graph, Mark(1, None)))
    user.wait()
    assert set(user.read(graph)) - set(before) == set(map(spell, costs[1]))


def test_the_machine_shows_a_negative_cycle_and_leads_back_to_it(user):
    user.drop(asset("examples", "negative-cycle.json"))
    user.wait()
    user.open_activity("machine")
    user.press("End")
    assert user.sentence.startswith("Unbounded. The negative cycle B → D → C → B")
    user.click(user.window.sidebar.offers[0])
    user.wait()
    assert user.window.activities.activity == "network"

from PySide6.QtCore import QPointF

from henon_gui.formats.examples import example
from henon_gui.model.problem import Problem


def test_a_click_in_the_triangle_loads_those_supplies_and_can_be_undone(sit_down):
    user = sit_down("three-plants")
    user.open_activity("production")
    triangle = user.figures()[0]
    assert "All from North" in user.read(triangle)
    at = QPointF(triangle.width() * 0.4, triangle.height() * 0.7)
    user.click(triangle, at)
    user.wait()
    assert isinstance(user.player.study.subject, Problem)
    assert user.window.activities.activity == "machine"
    north, east, south = user.problem.supply
    assert north > east
    assert north + east + south == sum(user.problem.demand)
    user.press("Ctrl+Z")
    user.wait()
    assert user.player.study.subject == example("three-plants")

import pytest
from PySide6.QtCore import QPointF
from PySide6.QtWidgets import QAbstractButton

from henon_gui.slides.figures import Mark


def keep(user):
    buttons = user.window.sidebar.findChildren(QAbstractButton)
    user.click(next(x for x in buttons if x.isVisible() and x.text().startswith("Keep")))
    user.wait()


@pytest.mark.parametrize("mark", [Mark(2, 0), Mark(0, None)])
def test_a_drag_in_the_machine_is_a_trial_until_it_is_kept(user, mark):
    opening = user.problem
    user.open_activity("what-if")
    machine = user.figures()[0]
    at = user.find(machine, mark)
    user.drag(machine, at, at + QPointF(0, 50))
    user.wait()
    assert user.problem == opening
    assert user.sentence.startswith("Trying")
    keep(user)
    if mark.cell:
        assert user.problem.costs[2][0] > opening.costs[2][0]
    else:
        assert user.problem.supply[0] > opening.supply[0]
    assert user.sentence.startswith("At rest")
    user.press("Ctrl+Z")
    user.wait()
    assert user.problem == opening
    assert user.sentence.startswith("At rest")


def test_a_click_in_the_plot_sets_the_value(user):
    opening = user.problem
    user.open_activity("what-if")
    plot = user.figures()[2]
    user.look(plot)
    user.click(plot, QPointF(plot.width() * 0.9, plot.height() / 2))
    user.wait()
    assert user.problem == opening
    keep(user)
    assert sum(map(sum, user.problem.costs)) > sum(map(sum, opening.costs))

"""Predicting and browsing in the activities that use a sequence."""

from henon_gui.slides.figures import Mark


def click(user, panel, mark):
    view = user.view(panel)
    user.look(view)
    user.click(view, next(box.center() for box, found in view.drawing.spots if found == mark))
    user.wait()


def test_greedy_star_is_predicted_from_the_order_on_show(user):
    user.open_activity("greedy-star")
    assert "1st" in user.read(user.view("tableau"))
    user.press("Ctrl+R")
    click(user, "tableau", Mark(0, 1))
    assert user.step == 0
    user.type("22\n")
    user.wait()
    assert (user.step, user.window.quiz_bar.score.text()) == (1, "2 of 2 right")


def test_a_signature_and_a_path_are_opened_by_a_click(user):
    user.open_activity("all-signatures")
    assert "2, 2, 2" in user.read(user.view("signatures"))
    click(user, "signatures", Mark(1, 1))
    assert "(2, 2, 2) has 1 dual feasible tree" in user.sentence
    user.open_activity("generate-b")
    user.press("End")
    click(user, "tableau", Mark(0, 3))
    assert "numbered 9, 12, 5. The earliest, A2–B4" in user.sentence

import random

from PySide6.QtCore import QPointF

from henon_gui.render.plot.axes import measured
from tests.ui.test_panels import in_plot


def test_keys_move_by_steps_and_cycles(user):
    for key, step in [
        ("Right", 1), ("Right", 2), ("Left", 1), ("PgDown", 4), ("PgDown", 8), ("Right", 9),
        ("PgUp", 8), ("PgUp", 4), ("End", 29), ("Right", 29), ("PgUp", 28), ("Home", 0),
        ("Left", 0),
    ]:  # fmt: skip
        user.press(key)
        assert user.step == step


def test_buttons_do_the_same(user):
    for name, step in [
        ("step", 1), ("cycle", 4), ("step-back", 3), ("last", 29), ("cycle-back", 28), ("first", 0),
    ]:  # fmt: skip
        user.click_button(name)
        assert user.step == step


def test_space_plays_to_the_answer_and_then_rests(user, qtbot):
    user.press(*"+++++", "Space")
    assert (user.player.is_playing, user.player.speed) == (True, 32)
    qtbot.waitUntil(lambda: not user.player.is_playing, timeout=60_000)
    assert "best plan costs 653" in user.sentence
    assert "Greedy reaches 653," in " ".join(user.read(user.view("greedy")))
    assert not user.player.is_animating
    user.press("Space")
    assert (user.step, user.player.is_playing) == (1, True)
    user.press("Space")
    user.wait()
    assert (user.step, user.player.is_playing) == (1, False)


def test_fast_keys_end_on_the_picture_of_a_plain_seek(user):
    dice = random.Random(4)
    user.press(*"+++++")
    for _ in range(4):
        user.press(*dice.choices(["Right", "Right", "Right", "Left", "PgDown", "PgUp"], k=12))
        user.wait()
        hurried, step = user.look(), user.step
        user.press("Home")
        user.player.seek(step)
        assert user.look() == hurried


def test_a_descent_passes_through_positions_between_its_ends(user, qtbot):
    machine = user.view("machine")
    start = user.look(machine)
    user.press("-", "-", "Right")
    qtbot.waitUntil(lambda: user.machine_frame.t > 0.3)
    halfway = machine.grab().toImage()
    user.press(*"+++++++")
    user.wait()
    assert start != halfway != user.look(machine)


def test_the_scrubber_seeks(user):
    scrubber = user.window.playback.scrubber
    user.drag(scrubber, QPointF(scrubber.x_of(3), 10), QPointF(scrubber.x_of(17), 10))
    assert user.step == 17


def test_the_cursor_of_the_dual_plot_can_be_dragged(user):
    user.use_card("dual", "dual:heights")
    dual = user.view("dual")
    user.drag(dual, in_plot(dual, 0, 0.5), in_plot(dual, 5, 0.5))
    assert (user.step, dual.plot_view.cursor_line.value()) == (
        20,
        measured(dual.figure)[0].place(5),
    )


def test_a_panel_steps_alone_and_rejoins(user):
    user.use_card("monge", "alone:monge")
    user.press("Right", "Right", "Right")
    assert user.steps == (0, 3, 0)
    assert "number 3" in user.sentence
    user.click_button("alone:")
    user.wait()
    assert user.steps == (0, 0, 0)


def test_greedy_alone_brings_the_monge_panel_along(user):
    user.use_card("greedy", "alone:greedy")
    user.press("End")
    assert user.steps == (0, 11, 7)


def test_simplex_words_and_pseudocode(user):
    user.press("Right", "Right")
    assert user.sentence.startswith("A route opens.")
    user.choose("Run", "Words", "Machine")
    assert user.sentence.startswith("Contact.")
    user.choose("Run", "Words", "Simplex")
    assert user.sentence.startswith("Entering arc. A3–B4")
    assert not user.board.pseudocode.isVisible()
    user.click_button("pseudocode")
    lines = user.read(user.board.pseudocode)
    assert lines[lines.index("▶") + 1].startswith("that arc enters")


def test_the_method_sense_and_order_can_be_changed(user):
    user.choose("Run", "Words", "Machine")
    user.choose("Run", "Greedy order", "North-west")
    user.press("End")
    assert "Greedy costs 835:" in " ".join(user.read(user.view("greedy")))
    user.choose("Run", "Lowering", "Lower the rows one by one")
    user.press("Right")
    assert "piece of Q under A1" in user.sentence
    user.choose("Examples", "Hénon's example")
    user.choose("Edit", "Minimise")
    user.press("End")
    assert "cost 3767" in user.sentence

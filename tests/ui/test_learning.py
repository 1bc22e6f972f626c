import pytest
from PySide6.QtCore import QPointF

from henon_gui.activities.lessons import built_in_lessons, panel_looked_at, read_lesson
from henon_gui.model.numbers import spell
from henon_gui.slides.figures import Mark, Table, shows_routes


def said(user):
    return user.window.quiz_bar.speech.accessibleName()


def give(user, answer):
    """Click a mark in a table, or type a number."""
    if isinstance(answer, Mark):
        is_machine = user.window.activities.activity == "machine"
        routes = [x for x in user.figures() if shows_routes(x.figure)]
        tables = [x for x in routes if isinstance(x.figure, Table)]
        table = user.view("plan") if is_machine else (tables or routes)[-1]
        user.click(table, user.find(table, answer))
    else:
        user.click(user.window.quiz_bar.field)
        user.type(f"{spell(answer)}\n")
    user.wait()


def a_wrong_answer(question):
    if not question.wants_mark:
        return question.solution + 1
    cells = (Mark(i, j) for i in range(3) for j in range(3))
    return next(mark for mark in cells if not question.judge(mark).is_right)


@pytest.mark.parametrize("number", range(1, 8))
def test_every_lesson_plays_to_its_end_with_answers_both_ways(user, number):
    lesson, quiz, bar = (
        read_lesson(built_in_lessons()[number - 1]),
        user.window.quiz,
        user.window.quiz_bar,
    )
    user.press(*"+++++")
    user.choose("Learn", f"Lesson {number}: {lesson.title}")
    for page in lesson.pages:
        assert page.text in said(user)
        assert user.problem == page.problem
        looked_at = panel_looked_at(page.look, user.player.timeline.slide)
        assert user.board.cards[looked_at].property("watched")
        assert quiz.is_asking == bool(page.own_question or page.asks_next_step)
        if quiz.is_asking:
            question = quiz.attempt.question
            give(user, a_wrong_answer(question))
            assert "Not quite" in said(user)
            give(user, question.solution)
            assert "Right." in said(user)
        user.click(bar.forward)
        user.wait()
    assert not bar.isVisible()
    assert not any(card.property("watched") for card in user.board.cards.values())


def test_predicting_a_cycle_with_a_tie(sit_down):
    user = sit_down("ties")
    bar = user.window.quiz_bar
    user.press(*"+++++")
    user.click_button("predict")
    assert not any("next gap" in text for text in user.read(user.view("machine")))
    user.click_button("step")
    assert (user.step, "Which stud" in said(user)) == (0, True)
    user.click(user.view("machine"), user.find(user.view("machine"), Mark(2, 2)))
    user.wait()
    assert "follows your choice" in said(user)
    user.click(bar.hint)
    give(user, 5)
    assert "sunk 4 into its stud" in said(user)
    give(user, 1)
    user.press("Right")
    assert "A3–B3 touches" in user.sentence
    user.press("Right")
    user.click(bar.show_me)
    user.wait()
    assert (user.step, bar.score.text()) == (3, "1 of 3 right")
    user.click(bar.leave)
    user.press("End")
    assert "best plan costs 100" in user.sentence


def test_predicting_the_monge_panel_follows_the_pick(user):
    user.use_card("monge", "alone:monge")
    user.press("Ctrl+R")
    numbers = [text for text in user.read(user.view("monge")) if text.isdigit()]
    assert numbers[:5] == ["12", "3", "10", "6", "16"]
    user.type("a3 b1\n")
    user.wait()
    assert user.runs.monge.sequence[0] == (2, 0)
    assert user.steps == (0, 1, 0)


def test_dragging_q_drives_the_run(user):
    machine = user.view("machine")
    user.press(*"+++++")

    def drag_q(pixels):
        user.look(machine)
        grip = machine.drawing.stops[0].center()
        user.drag(machine, grip, grip + QPointF(0, pixels))
        user.wait()

    drag_q(40)
    assert 1 < user.step < 29
    assert user.sentence.startswith("Prices move. Q lowers")
    drag_q(-110)
    assert user.step == 0
    drag_q(300)
    assert user.sentence.startswith("Solved.")


def test_the_first_lesson_is_offered_once(sit_down):
    user = sit_down()
    user.window.welcome()
    assert not user.window.quiz_bar.isVisible()
    user.click(user.window.playback.welcome)
    user.wait()
    assert "Each supplier is a bar" in said(user)
    later = sit_down()
    later.window.welcome()
    assert not later.window.playback.welcome.isVisible()


def test_predict_is_offered_only_where_there_are_questions(user):
    window = user.window
    user.press("Ctrl+R")
    for keys, has_questions in (("Alt+3", True), ("Alt+7", False)):
        window.panels.setFocus()
        user.press(keys)
        window.activities.jobs.finish()
        assert window.commands["predict"].isEnabled() is has_questions
        assert window.quiz_bar.isVisible() is has_questions


def test_a_pointed_curve_keeps_its_future_secret(user):
    user.use_card("dual", "dual:heights")
    context, pixels = user.window.context, []
    for _ in range(2):
        context.point_at(Mark(1, None))
        pixels.append(user.count_pixels(user.view("dual"), context.theme.pointed))
        user.press("Ctrl+R")
    assert pixels[1] < pixels[0] / 4


def test_a_lesson_stays_readable_after_a_wrong_answer(user):
    user.window.commands["lesson:2"].trigger()
    user.wait()
    bar = user.window.quiz_bar
    for _ in range(2):
        user.click(bar.forward)
        user.wait()
    user.type("653\n")
    assert "Not quite" in " ".join(user.read(bar.speech))
    assert min(label.size for label in bar.speech.labels) >= 14

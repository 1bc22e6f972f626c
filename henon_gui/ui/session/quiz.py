"""Asks questions before steps in predict mode, and takes the student through a lesson."""

from functools import partial

from PySide6.QtCore import QObject, Signal

from henon_gui.activities.lessons import Lesson, Page
from henon_gui.editing.draft import Draft
from henon_gui.methods.study import Study
from henon_gui.slides.figures import NOTHING, Mark
from henon_gui.slides.questions import Attempt, Question, Tally
from henon_gui.slides.words import Words
from henon_gui.ui.session.activities import ActivityController
from henon_gui.ui.session.context import ViewContext
from henon_gui.ui.session.documents import DocumentController


class QuizController(QObject):
    """A settled `attempt` stays until the next question, so that its feedback can be read."""

    changed = Signal()

    def __init__(
        self, context: ViewContext, documents: DocumentController, activities: ActivityController
    ) -> None:
        super().__init__(documents)
        self._context, self._player, self._documents, self._activities = (
            context,
            context.player,
            documents,
            activities,
        )
        self.is_predicting = False
        self.lesson: Lesson | None = None
        self.page_number = 0
        self.tally = Tally()
        self.attempt: Attempt | None = None
        self.previous: Attempt | None = None
        self._answered = 0
        self._asked_at: tuple[object, int] | None = None
        self._player.gate = self._holds_step_back
        self._player.stepped.connect(self._notice_moves)
        activities.changed.connect(self._notice_activity)
        context.answer_clicks = self._take_click

    @property
    def page(self) -> Page | None:
        return self.lesson.pages[self.page_number] if self.lesson else None

    @property
    def is_running(self) -> bool:
        return self.is_predicting or self.lesson is not None

    @property
    def is_asking(self) -> bool:
        return self.attempt is not None and self.attempt.verdict is None

    @property
    def has_questions(self) -> bool:
        return self._player.timeline.walk.asks_questions

    def predict(self, wanted: bool) -> None:
        self._start(None, wanted)
        if wanted:
            self._holds_step_back()

    def start_lesson(self, lesson: Lesson) -> None:
        self._start(lesson, False)
        self.turn_page(0)

    def stop(self) -> None:
        self._start(None, False)

    def _start(self, lesson: Lesson | None, is_predicting: bool) -> None:
        self.lesson, self.is_predicting, self.page_number, self.tally = (
            lesson,
            is_predicting,
            0,
            Tally(),
        )
        self._player.pause()
        self._ask(None)

    def _ask(self, question: Question | None, previous: Attempt | None = None) -> None:
        self.attempt, self.previous = Attempt(question) if question else None, previous
        self._answered *= previous is not None
        self._asked_at = self._here() if question else None
        self._announce()

    def _announce(self) -> None:
        self._context.set_hide_answers(
            self.is_predicting or (self.is_asking and self.lesson is not None)
        )
        self.changed.emit()

    def _here(self) -> tuple[object, int]:
        return self._player.timeline, self._player.timeline.index

    def _notice_moves(self) -> None:
        """A prediction is about one step. Going elsewhere drops it."""
        if self.is_predicting and self.is_asking and self._asked_at != self._here():
            self._ask(None)

    def _notice_activity(self) -> None:
        if self.is_predicting and not self.has_questions:
            self.stop()

    def _holds_step_back(self) -> bool:
        if not self.is_predicting:
            return False
        if not self.is_asking:
            questions = self._player.timeline.questions()
            self._ask(questions[0] if questions else None)
        return self.is_asking

    def _take_click(self, mark: Mark) -> bool:
        if not (self.attempt and self.is_asking) or mark == NOTHING:
            return False
        self.attempt.answer(mark)
        self._go_on()
        return True

    def answer_in_writing(self, text: str) -> None:
        if self.attempt and self.is_asking and text.strip():
            self.attempt.answer_in_writing(text, Words(self._player.study.tableau))
            self._go_on()

    def show_hint(self) -> None:
        if self.attempt and self.is_asking:
            self.attempt.show_hint()
            self._announce()

    def give_up(self) -> None:
        if self.attempt and self.is_asking:
            self.attempt.give_up()
            self._go_on()

    def move(self, direction: int) -> None:
        """Do the one next thing: ask, reveal or go on. Or go back a step or a page."""
        if self._documents.jobs.is_busy or self._activities.jobs.is_busy:
            # The scene is still being set, and its question would be skipped.
            return
        if direction > 0 and self.is_asking:
            self.give_up()
        elif self.lesson is None:
            self._player.step(direction)
        elif self.page_number + direction >= 0:
            self.turn_page(direction)

    def _go_on(self) -> None:
        attempt = self.attempt
        self._announce()
        if attempt is None or attempt.verdict is None:
            return
        self.tally.count(attempt)
        self._announce()
        page = self.page
        if page is None or page.asks_next_step:
            self._answered += 1
            self._activities.continue_with(
                attempt.verdict.choices, partial(self._after_answer, attempt)
            )

    def _after_answer(self, attempt: Attempt) -> None:
        questions = self._player.timeline.questions()[self._answered :]
        if self.is_predicting and questions:
            self._ask(questions[0], attempt)
        else:
            self._answered = 0
            self._player.step(1, past_gate=True)

    def turn_page(self, by: int) -> None:
        if self.lesson is None or not 0 <= self.page_number + by < len(self.lesson.pages):
            self.stop()
            return
        self.page_number += by
        page = self.lesson.pages[self.page_number]
        self._ask(None)
        self._documents.prepare(lambda _: page.problem, partial(self._set_scene, page))

    def _set_scene(self, page: Page, draft: Draft, study: Study) -> None:
        self._documents.settled_draft()
        self._documents.start_over(draft, study, is_kept=True)
        self._activities.resume(page.place, partial(self._ask_on_page, page))

    def _ask_on_page(self, page: Page) -> None:
        if page is self.page:
            self._context.point_at(page.mark)
            self._ask(page.question(self._player.timeline))

"""The bar above the transport that shows a question or a lesson's page."""

from dataclasses import replace
from math import ceil

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QBoxLayout, QFrame, QHBoxLayout, QLineEdit, QSizePolicy, QWidget

from henon_gui.render.canvas import Canvas
from henon_gui.render.fonts import line_height
from henon_gui.render.prose import paint_paragraphs, prose_height
from henon_gui.render.theme import SMALLEST_TYPE, Theme
from henon_gui.slides.figures import Paragraph, Prose, Tone
from henon_gui.ui.session.context import ViewContext
from henon_gui.ui.session.quiz import QuizController
from henon_gui.ui.views.picture import Picture
from henon_gui.ui.widgets.controls import plain_label, text_button

_SPACING = 0.15
_LARGEST_SHARE = 0.2
_Direction = QBoxLayout.Direction


class _Speech(Picture):
    def __init__(self, context: ViewContext) -> None:
        super().__init__(context)
        self.paragraphs: list[Paragraph] = []
        self._size = SMALLEST_TYPE

    def _height(self, size: int) -> int:
        heights = [prose_height(x.lead, x.text, self.width(), size) for x in self.paragraphs]
        return ceil(sum(heights) + len(heights) * size * _SPACING)

    def fit(self) -> None:
        """Be as low as the text allows. Its type gives way before the panels have to."""
        theme, most = self.context.theme, self.window().height() * _LARGEST_SHARE
        least = round(theme.smallest / theme.text_size)
        sizes = range(theme.px(16), least, -1)
        self._size = next((x for x in sizes if self._height(x) <= most), least)
        # With room for a line of feedback, the panels stay still under a student's clicks.
        two_lines = ceil(2 * (line_height(self._size) + self._size * _SPACING))
        self.setFixedHeight(max(self._height(self._size), two_lines))
        self.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.fit()

    def draw(self, canvas: Canvas, area: QRectF) -> None:
        canvas.theme = replace(canvas.theme, scale=self._size / SMALLEST_TYPE)
        area = area.adjusted(0, (area.height() - self._height(self._size)) // 2, 0, 0)
        paint_paragraphs(canvas, area, Prose(self.paragraphs), SMALLEST_TYPE, _SPACING)


def _row_of(*parts: QWidget) -> QWidget:
    holder = QWidget()
    row = QHBoxLayout(holder)
    row.setContentsMargins(0, 0, 0, 0)
    row.setSpacing(4)
    for k, part in enumerate(parts):
        row.addWidget(part, int(not k))
    return holder


class QuizBar(QFrame):
    def __init__(self, context: ViewContext, quiz: QuizController) -> None:
        super().__init__()
        self.setObjectName("coach")
        self._context, self._quiz = context, quiz
        self.speech, self.field, self.score = (
            _Speech(context),
            QLineEdit(),
            plain_label(name="quiet"),
        )
        self.field.setAccessibleName("Your answer")
        self.field.returnPressed.connect(self._submit)
        self.score.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.hint, self.show_me = (
            text_button("Hint", quiz.show_hint),
            text_button("Show me", quiz.give_up),
        )
        self.back = text_button("Back", lambda: quiz.turn_page(-1))
        self.forward = text_button("Next", lambda: quiz.turn_page(1))
        self.leave = text_button("Leave", quiz.stop)
        self._answering = _row_of(self.field, self.hint, self.show_me)
        self._buttons = QBoxLayout(_Direction.TopToBottom)
        self._buttons.setSpacing(4)
        self._buttons.addStretch()
        self._buttons.addWidget(self._answering)
        self._buttons.addWidget(_row_of(self.score, self.back, self.forward, self.leave))
        self._whole = QBoxLayout(_Direction.LeftToRight, self)
        self._whole.addWidget(self.speech, 1)
        self._whole.addLayout(self._buttons)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        quiz.changed.connect(self._catch_up)
        self.hide()

    def restyle(self, theme: Theme) -> None:
        px = theme.px
        # The buttons go beneath the text where they would leave it only a narrow column.
        is_narrow = self.width() < px(800)
        is_one_row = is_narrow or (self._quiz.lesson is None and self.width() >= px(900))
        self._whole.setDirection(_Direction.TopToBottom if is_narrow else _Direction.LeftToRight)
        self._buttons.setDirection(_Direction.LeftToRight if is_one_row else _Direction.TopToBottom)
        self._whole.setContentsMargins(px(14), px(2), px(8), px(2))
        self._whole.setSpacing(px(2 if is_narrow else 10))
        self.field.setFixedWidth(px(124))
        self.score.setMinimumWidth(px(86))
        self.speech.fit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.restyle(self._context.theme)

    def _submit(self) -> None:
        text = self.field.text()
        self.field.clear()
        self._quiz.answer_in_writing(text)

    def _paragraphs(self) -> list[Paragraph]:
        quiz, page, attempt = self._quiz, self._quiz.page, self._quiz.attempt
        paragraphs = [Paragraph(page.text, f"{page.title}.")] if page else []
        if attempt and (quiz.is_asking or not page):
            paragraphs.append(Paragraph(attempt.question.text, "Your turn.", Tone.NOW))
        told = attempt if attempt and attempt.feedback else quiz.previous
        if told:
            feedback = Paragraph(told.feedback, told.lead, told.tone)
            paragraphs.insert(len(paragraphs) if told is attempt else 0, feedback)
        return paragraphs or [
            Paragraph("Step forward, and you will be asked what comes next.", "Predict.")
        ]

    def _catch_up(self) -> None:
        quiz, lesson = self._quiz, self._quiz.lesson
        self.speech.paragraphs = self._paragraphs()
        self.setVisible(quiz.is_running)
        self._answering.setVisible(lesson is None or quiz.attempt is not None)
        self.restyle(self._context.theme)
        self.speech.setAccessibleName(
            " ".join(f"{x.lead} {x.text}" for x in self.speech.paragraphs)
        )
        pages = f"Page {quiz.page_number + 1} of {len(lesson.pages)}" if lesson else ""
        is_last = lesson is not None and quiz.page_number + 1 == len(lesson.pages)
        self.score.setText(
            str(quiz.tally) if is_last and quiz.tally.asked else pages or str(quiz.tally)
        )
        self.forward.setText("Finish" if is_last else "Next")
        self.back.setEnabled(quiz.page_number > 0)
        for button in (self.back, self.forward):
            button.setVisible(lesson is not None)
        wants_mark = quiz.attempt is not None and quiz.attempt.question.wants_mark
        self.field.setPlaceholderText(
            ("Click, or type" if wants_mark else "Type a number") * quiz.is_asking
        )
        if not quiz.is_asking:
            # Otherwise the focus would pass to a button, and Space with it.
            self.field.clearFocus()
            self.field.clear()
        for part in (self.field, self.hint, self.show_me):
            part.setEnabled(quiz.is_asking)
        if quiz.is_asking:
            self.field.setFocus()

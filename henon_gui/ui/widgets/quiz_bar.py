"""The bar above the transport that shows a question or a lesson's page."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtWidgets import QFrame, QGridLayout, QHBoxLayout, QLineEdit

from henon_gui.render.canvas import Canvas
from henon_gui.render.prose import paint_paragraphs
from henon_gui.render.theme import Theme
from henon_gui.slides.figures import Paragraph, Prose, Tone
from henon_gui.ui.session.context import ViewContext
from henon_gui.ui.session.quiz import QuizController
from henon_gui.ui.views.picture import Picture
from henon_gui.ui.widgets.controls import plain_label, text_button


class _Speech(Picture):
    def __init__(self, context: ViewContext) -> None:
        super().__init__(context)
        self.paragraphs: list[Paragraph] = []

    def draw(self, canvas: Canvas, area: QRectF) -> None:
        paint_paragraphs(canvas, area, Prose(self.paragraphs), largest=16, spacing=0.15)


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
        across, grid = QHBoxLayout(self), QGridLayout()
        across.setContentsMargins(14, 3, 8, 3)
        across.addWidget(self.speech, 1)
        across.addLayout(grid)
        grid.setSpacing(4)
        rows = (
            (self.field, self.hint, self.show_me),
            (self.score, self.back, self.forward, self.leave),
        )
        for row, parts in enumerate(rows):
            for column, part in enumerate(parts):
                part.setSizePolicy(self.field.sizePolicy())
                grid.addWidget(part, row, column, 1, 1 + (part is self.show_me))
        quiz.changed.connect(self._catch_up)
        self.hide()

    def restyle(self, theme: Theme) -> None:
        self.setFixedHeight(theme.px(92 if self._quiz.lesson else 68))
        self.field.setFixedWidth(theme.px(130))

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
        self.setVisible(quiz.is_predicting or lesson is not None)
        self.restyle(self._context.theme)
        self.speech.paragraphs = self._paragraphs()
        self.speech.setAccessibleName(
            " ".join(f"{x.lead} {x.text}" for x in self.speech.paragraphs)
        )
        self.speech.update()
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
        for part in (self.field, self.hint, self.show_me):
            part.setEnabled(quiz.is_asking)
        if quiz.is_asking:
            self.field.setFocus()

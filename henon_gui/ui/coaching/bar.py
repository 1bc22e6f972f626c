"""The bar above the transport that shows a question or a lesson's page."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtWidgets import QFrame, QGridLayout, QHBoxLayout, QLineEdit

from henon_gui.paint.canvas import Canvas
from henon_gui.paint.prose import paint_paragraphs
from henon_gui.paint.theme import Theme
from henon_gui.story.figures import Paragraph, Prose, Tone
from henon_gui.ui.coaching.coach import Coach
from henon_gui.ui.controls import plain_label, text_button
from henon_gui.ui.panels.base import Picture
from henon_gui.ui.stage import Stage


class _Speech(Picture):
    def __init__(self, stage: Stage) -> None:
        super().__init__(stage)
        self.paragraphs: list[Paragraph] = []

    def draw(self, canvas: Canvas, area: QRectF) -> None:
        paint_paragraphs(canvas, area, Prose(self.paragraphs), largest=16, spacing=0.15)


class CoachBar(QFrame):
    def __init__(self, stage: Stage, coach: Coach) -> None:
        super().__init__()
        self.setObjectName("coach")
        self._stage, self._coach = stage, coach
        self.speech, self.field, self.score = _Speech(stage), QLineEdit(), plain_label(name="quiet")
        self.field.setAccessibleName("Your answer")
        self.field.returnPressed.connect(self._submit)
        self.score.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.hint, self.show_me = (
            text_button("Hint", coach.show_hint),
            text_button("Show me", coach.give_up),
        )
        self.back = text_button("Back", lambda: coach.turn_page(-1))
        self.forward = text_button("Next", lambda: coach.turn_page(1))
        self.leave = text_button("Leave", coach.stop)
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
        coach.changed.connect(self._catch_up)
        self.hide()

    def restyle(self, theme: Theme) -> None:
        self.setFixedHeight(theme.px(92 if self._coach.lesson else 68))
        self.field.setFixedWidth(theme.px(130))

    def _submit(self) -> None:
        text = self.field.text()
        self.field.clear()
        self._coach.answer_in_writing(text)

    def _paragraphs(self) -> list[Paragraph]:
        coach, page, attempt = self._coach, self._coach.page, self._coach.attempt
        paragraphs = [Paragraph(page.text, f"{page.title}.")] if page else []
        if attempt and (coach.is_asking or not page):
            paragraphs.append(Paragraph(attempt.question.text, "Your turn.", Tone.NOW))
        told = attempt if attempt and attempt.feedback else coach.previous
        if told:
            feedback = Paragraph(told.feedback, told.lead, told.tone)
            paragraphs.insert(len(paragraphs) if told is attempt else 0, feedback)
        return paragraphs or [
            Paragraph("Step forward, and you will be asked what comes next.", "Predict.")
        ]

    def _catch_up(self) -> None:
        coach, lesson = self._coach, self._coach.lesson
        self.setVisible(coach.is_predicting or lesson is not None)
        self.restyle(self._stage.theme)
        self.speech.paragraphs = self._paragraphs()
        self.speech.setAccessibleName(
            " ".join(f"{x.lead} {x.text}" for x in self.speech.paragraphs)
        )
        self.speech.update()
        pages = f"Page {coach.page_number + 1} of {len(lesson.pages)}" if lesson else ""
        is_last = lesson is not None and coach.page_number + 1 == len(lesson.pages)
        self.score.setText(
            str(coach.tally) if is_last and coach.tally.asked else pages or str(coach.tally)
        )
        self.forward.setText("Finish" if is_last else "Next")
        self.back.setEnabled(coach.page_number > 0)
        for button in (self.back, self.forward):
            button.setVisible(lesson is not None)
        wants_mark = coach.attempt is not None and coach.attempt.question.wants_mark
        self.field.setPlaceholderText(
            ("Click, or type" if wants_mark else "Type a number") * coach.is_asking
        )
        if not coach.is_asking:
            # Otherwise the focus would pass to a button, and Space with it.
            self.field.clearFocus()
        for part in (self.field, self.hint, self.show_me):
            part.setEnabled(coach.is_asking)
        if coach.is_asking:
            self.field.setFocus()

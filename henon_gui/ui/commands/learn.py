"""The Learn menu's part of the table of commands."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget

from henon_gui.activities.lessons import ENDING, built_in_lessons, lesson_title, read_lesson
from henon_gui.formats.atomic import is_taken, write_whole
from henon_gui.model.errors import InputError
from henon_gui.ui.commands.actions import Command
from henon_gui.ui.session.documents import DocumentController
from henon_gui.ui.session.quiz import QuizController

LEARN = "&Learn"


def learning_commands(
    window: QWidget, documents: DocumentController, quiz: QuizController
) -> Iterator[Command]:
    yield Command(
        "predict",
        LEARN,
        "&Predict each step",
        lambda: quiz.predict(not quiz.is_predicting),
        ("Ctrl+R",),
        short="Predict",
        tip="Be asked what happens before each step",
        is_on=lambda: quiz.is_predicting,
        is_possible=lambda: quiz.has_questions,
    )
    for k, path in enumerate(built_in_lessons()):
        text, perform = (
            f"Lesson &{k + 1}: {lesson_title(path)}",
            partial(open_lesson, documents, quiz, path),
        )
        yield Command(f"lesson:{k + 1}", LEARN, text, perform, starts_group=not k)
    perform = partial(_choose_lesson, window, documents, quiz)
    yield Command("open-lesson", LEARN, "&Open a lesson…", perform, starts_group=True)
    yield Command(
        "copy-lessons",
        LEARN,
        "&Copy the lessons to edit…",
        partial(_copy_lessons, window, documents),
    )


def open_lesson(documents: DocumentController, quiz: QuizController, path: Path) -> None:
    documents.jobs.start(lambda _: read_lesson(path), quiz.start_lesson)


def _choose_lesson(window: QWidget, documents: DocumentController, quiz: QuizController) -> None:
    name, _ = QFileDialog.getOpenFileName(window, "Open a lesson", "", f"Lessons (*{ENDING})")
    if name:
        open_lesson(documents, quiz, Path(name))


def _copy_lessons(window: QWidget, documents: DocumentController) -> None:
    folder = QFileDialog.getExistingDirectory(window, "Copy the lessons into")
    if not folder:
        return
    missing = [path for path in built_in_lessons() if not is_taken(Path(folder, path.name))]
    try:
        for path in missing:
            write_whole(Path(folder, path.name), path.read_bytes())
    except InputError as error:
        documents.banner.show_fault(str(error))
    else:
        documents.banner.show_note(
            f"{len(missing)} lessons were copied, as plain text. None was overwritten."
        )

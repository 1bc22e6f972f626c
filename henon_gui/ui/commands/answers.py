"""The commands that hide the answer, and that copy it."""

from collections.abc import Iterator
from functools import partial

from PySide6.QtWidgets import QApplication

from henon_gui.activities.machine.predictions import machine_picks
from henon_gui.activities.machine.settings import ANSWERS, machine_run
from henon_gui.formats.answers.as_table import plan_text
from henon_gui.model.errors import InputError
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.walks import MACHINE, Revise
from henon_gui.ui.commands.actions import Command
from henon_gui.ui.session.activities import ActivityController
from henon_gui.ui.session.documents import DocumentController
from henon_gui.ui.session.jobs import Jobs


def answer_commands(
    documents: DocumentController, activities: ActivityController, jobs: Jobs
) -> Iterator[Command]:
    def is_hidden() -> bool:
        return activities.activity == MACHINE and ANSWERS.value(activities.choices) == "hidden"

    def toggle() -> None:
        activities.follow(Revise({ANSWERS.name: "" if is_hidden() else "hidden"}, 0, MACHINE))

    yield Command(
        "copy-plan",
        "&Edit",
        "Copy the best p&lan",
        partial(_copy_plan, documents, activities, jobs),
        ("Ctrl+Shift+P",),
        starts_group=True,
    )
    yield Command(
        "hide-answers",
        "&Edit",
        "&Hide the answers",
        toggle,
        ("H", "Ctrl+Shift+H"),
        short="Hide answers",
        tip="Show only the problem, while it is typed in front of a class",
        is_on=is_hidden,
    )


def _copy_plan(documents: DocumentController, activities: ActivityController, jobs: Jobs) -> None:
    study, choices = documents.study, dict(activities.choices)

    def work(report: ProgressCallback) -> str:
        plan = study.solution(machine_run(study, choices, report, machine_picks(choices))).plan
        if plan is None:
            raise InputError("There is no plan to copy.")
        return plan_text(study.tableau.problem, plan)

    def copy(text: str) -> None:
        QApplication.clipboard().setText(text)
        documents.banner.show_briefly("Copied the best plan as a table.")

    jobs.finish()
    jobs.start(work, copy)

"""The panel at the side of a workspace: its activities, their settings, and what is on offer."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import (
    QComboBox,
    QLabel,
    QLineEdit,
    QListWidget,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QVBoxLayout,
    QWidget,
)

from henon_gui.activities.registry import ACTIVITIES
from henon_gui.activities.workspaces import WORKSPACES
from henon_gui.formats.examples import example
from henon_gui.model.problem import Problem
from henon_gui.render.fonts import line_height, text_width, wrap
from henon_gui.slides.walks import Activity, Offer, Setting, WindowCommand
from henon_gui.ui.session.activities import ActivityController
from henon_gui.ui.session.context import ViewContext
from henon_gui.ui.widgets.controls import plain_label

_MOST_OFFERS, _SHORT_LIST = 4, 10
_REAL_DUMMY = Offer("Give the dummy costs", WindowCommand("dummy"))
_WIDTH, _TEXT_WIDTH = 196, 167
"""Text leaves room for the margins and a scroll bar."""


class ActivitySidebar(QScrollArea):
    def __init__(self, context: ViewContext, activities: ActivityController) -> None:
        super().__init__()
        self._context, self._activities, self._built_for = context, activities, ""
        self._listed: Sequence[Activity] = ()
        self._title, self.activities = plain_label(name="title"), QListWidget()
        self.activities.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.activities.setAccessibleName("Activities")
        self.activities.setWordWrap(True)
        self.activities.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.activities.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.activities.itemPressed.connect(
            lambda item: activities.open(item.data(Qt.ItemDataRole.UserRole))
        )
        self._about, self.hint = _paragraph("quiet"), _paragraph("hint")
        self.examples = _DropDown("Examples")
        self.examples.setPlaceholderText("Try an example")
        self.examples.activated.connect(self._try_example)
        self.controls: dict[str, QComboBox | QLineEdit] = {}
        self._settings = QVBoxLayout()
        self._settings.setSpacing(3)
        self.offers = [QPushButton() for _ in range(_MOST_OFFERS)]
        self._offered: list[Offer] = []
        content = QWidget()
        content.setObjectName("plain")
        column = QVBoxLayout(content)
        column.setContentsMargins(4, 4, 3, 4)
        for part in (self._title, self.activities, self.examples):
            column.addWidget(part)
        column.addLayout(self._settings)
        column.addWidget(self.hint)
        for k, button in enumerate(self.offers):
            button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            button.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
            button.clicked.connect(partial(self._take_offer, k))
            column.addWidget(button)
        # Last, since a low window scrolls it out of sight.
        column.addWidget(self._about)
        column.addStretch()
        self.setObjectName("card")
        self.setViewportMargins(3, 3, 3, 3)
        self.setWidget(content)
        self.setWidgetResizable(True)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        activities.changed.connect(self._catch_up)
        context.restyled.connect(self._catch_up)
        context.view_changed.connect(self._catch_up)
        context.player.stepped.connect(self._show_offers)
        self.hide()

    def _catch_up(self) -> None:
        activities = self._activities
        self._show_offers()
        if self.isHidden():
            return
        self.setFixedWidth(self._context.theme.px(_WIDTH))
        if activities.activity != self._built_for:
            self._built_for = activities.activity
            self._build()
        self._fit_list()
        for setting in ACTIVITIES[activities.activity].settings:
            control, value = self.controls[setting.name], setting.value(activities.choices)
            if isinstance(control, QComboBox):
                control.setCurrentIndex(control.findData(value))
                control.setToolTip(control.currentText())
            elif not control.isModified():
                control.setText(value)

    def _lines(self, text: str) -> list[str]:
        theme = self._context.theme
        return wrap(text, theme.px(_TEXT_WIDTH), theme.smallest)

    def _fit_list(self) -> None:
        theme, total = self._context.theme, 2
        padding = theme.px(5 if self.activities.count() <= _SHORT_LIST else 2)
        for item in map(self.activities.item, range(self.activities.count())):
            height = len(self._lines(item.text())) * line_height(theme.smallest) + padding
            item.setSizeHint(QSize(0, height))
            total += height
        self.activities.setFixedHeight(total)

    def _build(self) -> None:
        activity = ACTIVITIES[self._activities.activity]
        siblings = WORKSPACES[self._activities.workspace].activities
        self._title.setText(WORKSPACES[self._activities.workspace].title)
        if siblings is not self._listed:
            self._listed = siblings
            self.activities.clear()
            for k, each in enumerate(siblings):
                self.activities.addItem(each.title)
                self.activities.item(k).setData(Qt.ItemDataRole.UserRole, each.name)
        self.activities.setCurrentRow(siblings.index(activity))
        self._about.setText(activity.about)
        self.examples.clear()
        for name in activity.examples:
            self.examples.addItem(example(name).title, name)
        self.examples.setCurrentIndex(-1)
        self.examples.setVisible(bool(activity.examples))
        while (item := self._settings.takeAt(0)) and (stale := item.widget()):
            stale.hide()
            stale.deleteLater()
        self.controls = {setting.name: self._add_control(setting) for setting in activity.settings}

    def _add_control(self, setting: Setting) -> QComboBox | QLineEdit:
        control: QComboBox | QLineEdit
        if setting.options:
            control = combo = _DropDown(setting.title)
            for value, title in setting.options.items():
                combo.addItem(title, value)
            combo.activated.connect(
                lambda: self._activities.choose(setting.name, combo.currentData())
            )
        else:
            control = QLineEdit(placeholderText=setting.placeholder)
            control.setAccessibleName(setting.title)
            control.editingFinished.connect(partial(self._finish_typing, setting.name, control))
        self._settings.addWidget(_paragraph("caption", setting.title))
        self._settings.addWidget(control)
        return control

    def _finish_typing(self, name: str, field: QLineEdit) -> None:
        if field.isModified():
            field.setModified(False)
            self._activities.choose(name, field.text())
        # Space and the arrows go back to driving the run.
        field.clearFocus()

    def _try_example(self) -> None:
        name = self.examples.currentData()
        self.examples.setCurrentIndex(-1)
        self._activities.try_example(self._activities.activity, name)

    def _show_offers(self) -> None:
        timeline = self._context.player.timeline
        slide, study = timeline.slide, timeline.study
        self._offered = list(slide.offers)
        has_dummy = isinstance(study.subject, Problem) and study.tableau.dummy is not None
        # In mid-run, the hint and the picks need the room.
        is_at_rest = timeline.index in (0, timeline.last)
        if has_dummy and is_at_rest and self._activities.workspace == "textbook":
            self._offered.append(_REAL_DUMMY)
        has_choice = len(WORKSPACES[self._activities.workspace].activities) > 1
        self.setVisible(self._context.shows_controls and bool(has_choice or slide.offers))
        self.hint.setText(slide.hint)
        self.hint.setVisible(bool(self.hint.text()))
        titles = ["\n".join(self._lines(x.title)).replace("&", "&&") for x in self._offered]
        for button, title in zip(self.offers, titles + [""] * _MOST_OFFERS, strict=False):
            button.setText(title)
            button.setVisible(bool(title))

    def _take_offer(self, which: int, checked: bool = False) -> None:
        reply = self._offered[which].reply
        if not isinstance(reply, WindowCommand):
            self._activities.follow(reply)
        elif action := self.window().findChild(QAction, reply.name):
            action.trigger()


def _paragraph(name: str, text: str = "") -> QLabel:
    label = plain_label(text, name)
    label.setWordWrap(True)
    return label


class _DropDown(QComboBox):
    """As narrow as the sidebar, but with a list as wide as its longest item."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def showPopup(self) -> None:
        size = self.font().pixelSize()
        widest = max((text_width(self.itemText(k), size) for k in range(self.count())), default=0)
        self.view().setMinimumWidth(round(widest) + 2 * size)
        super().showPopup()

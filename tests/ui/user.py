"""Operates a window through real key and mouse events."""

from functools import partial

import numpy as np
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QTimer, QUrl
from PySide6.QtGui import QColor, QDragEnterEvent, QDropEvent, QImage, QKeySequence, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLineEdit, QToolButton

from henon_gui.activities.registry import ACTIVITIES, workspace_of
from henon_gui.slides.motion import run_frame

LEFT, PLAIN = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier


class User:
    def __init__(self, window, qtbot):
        self.window, self.qtbot = window, qtbot
        self.player, self.board = window.player, window.panels

    @property
    def step(self):
        return self.player.timeline.index

    @property
    def steps(self):
        """Where the machine, the Monge sequence and the greedy fill stand."""
        return self.player.timeline.walk.steps(self.step)

    @property
    def runs(self):
        return self.player.timeline.walk.runs

    @property
    def machine_frame(self):
        return run_frame(self.view("machine").frame())

    @property
    def problem(self):
        return self.player.study.tableau.problem

    @property
    def sentence(self):
        return self.window.playback.narration.accessibleName()

    def press(self, *keys):
        for key in keys:
            QTest.keySequence(QApplication.focusWidget() or self.window, QKeySequence(key))

    def type(self, text):
        """Type into whatever has the focus. A newline is Enter, and a tab is Tab."""
        for character in text:
            key = {"\n": Qt.Key.Key_Return, "\t": Qt.Key.Key_Tab}.get(character)
            widget = QApplication.focusWidget() or self.window
            QTest.keyClick(widget, key) if key else QTest.keyClicks(widget, character)
            QApplication.processEvents()

    def click_cell(self, table, row, column, modifier=PLAIN):
        at = table.visualRect(table.model().index(row, column)).center()
        handle, point = self._place(table.viewport(), at)
        QTest.mouseClick(handle, LEFT, modifier, point)

    def select(self, table, first, last):
        self.click_cell(table, *first)
        self.click_cell(table, *last, Qt.KeyboardModifier.ShiftModifier)

    def answer(self, button):
        """Click a standard button of the next message box."""
        self.when_asked(lambda box: box.button(getattr(box.StandardButton, button)).click())

    def _place(self, widget, at):
        QApplication.processEvents()
        point = widget.rect().center() if at is None else QPointF(at).toPoint()
        return widget.window().windowHandle(), widget.mapTo(widget.window(), point)

    def click(self, widget, at=None):
        handle, point = self._place(widget, at)
        QTest.mouseClick(handle, LEFT, PLAIN, point)

    def hover(self, widget, at=None):
        QTest.mouseMove(*self._place(widget, at))

    def drag(self, widget, start, end, button=LEFT):
        handle, point = self._place(widget, start)
        QTest.mousePress(handle, button, PLAIN, point)
        self.hover(widget, end)
        QTest.mouseRelease(handle, button, PLAIN, self._place(widget, end)[1])

    def divide_at(self, x):
        """Drag the gap to the right of the first card."""
        edge = self.figures()[0].parentWidget().geometry().right()
        self.drag(self.board, QPointF(edge + 3, 100), QPointF(x + 3, 100))

    def scroll(self, widget, notches):
        at, delta = QPointF(widget.rect().center()), QPoint(0, 120 * notches)
        no_button, phase = Qt.MouseButton.NoButton, Qt.ScrollPhase.NoScrollPhase
        wheel = QWheelEvent(at, at, QPoint(), delta, no_button, PLAIN, phase, False)
        QApplication.sendEvent(widget, wheel)

    def click_button(self, name, within=None):
        action = self.window.commands[name]
        buttons = (within or self.window).findChildren(QToolButton)
        self.click(next(x for x in buttons if x.defaultAction() is action and x.isVisible()))

    def choose(self, *titles):
        """Click through the menus, then wait for whatever that sets going."""
        menu = self.window.menuBar()
        for title in titles:
            action = next(x for x in menu.actions() if x.text().replace("&", "") == title)
            QTest.mouseClick(menu, LEFT, PLAIN, menu.actionGeometry(action).center())
            menu = action.menu()
            if menu:
                self.qtbot.waitUntil(menu.isVisible)
        self.window.activateWindow()
        self.wait()

    def open_activity(self, name):
        self.click_button(f"workspace:{workspace_of(name)}")
        self.wait()
        if not self.window.sidebar.isVisible():
            return
        listed = self.window.sidebar.activities
        item = listed.findItems(ACTIVITIES[name].title, Qt.MatchFlag.MatchExactly)[0]
        self.click(listed.viewport(), listed.visualItemRect(item).center())
        self.wait()

    def lay_out(self, name):
        self.window.commands[f"layout:{name}"].trigger()
        self.wait()

    def figures(self):
        QApplication.processEvents()
        return self.board.views()

    def view(self, name):
        return self.board.cards[name].view

    def use_card(self, name, command):
        card = self.board.cards[name]
        self._use(card.commands[command], card.buttons, card.more)

    def use_tool(self, command):
        editor = self.board.editor
        self._use(self.window.commands[command], editor.findChildren(QToolButton), editor.more)

    def _use(self, action, buttons, more):
        """Click the action's button, or else pick it from the menu."""
        buttons = [x for x in buttons if x.defaultAction() is action and x.isVisible()]
        if buttons:
            self.click(buttons[0])
        else:
            menu = more.menu()
            at = menu.actionGeometry(action).center()
            pick = partial(QTest.mouseClick, menu, LEFT, PLAIN, at)
            # Some versions of Qt block in the click for as long as the menu is open.
            once = Qt.ConnectionType.SingleShotConnection
            menu.aboutToShow.connect(lambda: QTimer.singleShot(0, menu, pick), once)
            assert more.isVisible()
            self.click(more)
            self.qtbot.waitUntil(menu.isHidden)
            self.window.activateWindow()
        self.wait()

    def when_asked(self, respond):
        """Respond to the next modal dialog, which blocks the test until it is closed."""

        def look_for_it():
            dialog = QApplication.activeModalWidget()
            if dialog:
                try:
                    respond(dialog)
                except BaseException:
                    dialog.reject()
                    raise
                QTimer.singleShot(0, self.window, self.window.activateWindow)
            else:
                QTimer.singleShot(5, self.window, look_for_it)

        QTimer.singleShot(5, self.window, look_for_it)

    def answer_file_dialog(self, path):
        def type_name(dialog):
            field = dialog.findChild(QLineEdit, "fileNameEdit")
            field.setText(str(path))
            dialog.accept()

        self.when_asked(type_name)

    def drop(self, *paths):
        data = QMimeData()
        data.setUrls([QUrl.fromLocalFile(str(path)) for path in paths])
        copy, at = Qt.DropAction.CopyAction, QPointF(self.window.rect().center())
        try:
            entering = QDragEnterEvent(at, copy, data, LEFT, PLAIN)
        except TypeError:  # Older Qt takes whole pixels, which newer Qt deprecates.
            entering = QDragEnterEvent(at.toPoint(), copy, data, LEFT, PLAIN)
        QApplication.sendEvent(self.window, entering)
        QApplication.sendEvent(self.window, QDropEvent(at, copy, data, LEFT, PLAIN))

    def wait(self):
        window = self.window
        queues = [
            part.jobs
            for part in (window.documents, window.saver, window.recovery, window.activities)
        ]
        queues += [window.documents.edits, self.board.editor.copying]

        def is_still():
            is_moving = self.player.is_animating or window.context.repaints.is_settling
            return not (is_moving or any(x.is_busy for x in queues))

        self.qtbot.waitUntil(is_still, timeout=60_000)
        QApplication.processEvents()

    def look(self, widget=None):
        QApplication.processEvents()
        return (widget or self.window).grab().toImage()

    def read(self, panel):
        return [label.text.replace("\xa0", " ") for label in self.labels(panel)]

    def labels(self, panel):
        self.look(panel)
        return getattr(panel, "drawing", panel).labels

    def find(self, panel, mark):
        """Return a point at which the panel shows `mark` on top."""
        self.look(panel)
        spots = list(panel.drawing.spots)
        if panel.is_map and mark.cell:
            spots.append((panel.table().grid.rect(mark.cell), mark))
        for shape, found in reversed(spots):
            centre = shape.center()
            if found == mark and panel.mark_at(QPointF(centre.toPoint())) == mark:
                return centre
        raise AssertionError(f"{mark} is not to be seen")

    def where(self, widget, colour, tolerance=12):
        """Return a mask of the pixels that have a colour."""
        image = self.look(widget).convertToFormat(QImage.Format.Format_RGBA8888)
        pixels = np.frombuffer(image.constBits(), np.uint8).reshape(-1, 4)[:, :3].astype(int)
        distances = abs(pixels - QColor(colour).getRgb()[:3]).max(axis=1)
        return distances.reshape(image.height(), -1) <= tolerance

    def count_pixels(self, widget, colour, tolerance=12):
        return int(self.where(widget, colour, tolerance).sum())

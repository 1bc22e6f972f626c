"""Fits the commands' keys to the system and to the keyboard's layout."""

from PySide6.QtCore import QEvent, QKeyCombination, QObject, Qt
from PySide6.QtGui import QGuiApplication, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QWidget

# Qt reads Ctrl as Cmd on macOS, where Cmd+M minimises and Option with a digit types a sign.
_ON_MACOS = {
    "Ctrl+M": ("Ctrl+Shift+M",),
    "Cmd+M": ("Ctrl+M",),
    "Del": ("Backspace", "Del"),
    "F5": ("Ctrl+Return", "F5"),
    "Shift+F5": ("Ctrl+Shift+Return", "Shift+F5"),
    **{f"Alt+{digit}": (f"Ctrl+Alt+{digit}",) for digit in range(10)},
}
# The codes of the keys 1 to 9 and 0 by their place, whatever is printed on them.
_DIGIT_ROWS = {
    "xcb": range(10, 20),
    "wayland": range(10, 20),
    "windows": range(2, 12),
    "cocoa": (18, 19, 20, 21, 23, 22, 26, 28, 25, 29),
}


def platform() -> str:
    return QGuiApplication.platformName()


def is_macos() -> bool:
    return platform() == "cocoa"


def shortcuts(keys: tuple[str, ...]) -> list[QKeySequence]:
    changes = _ON_MACOS if is_macos() else {}
    return [QKeySequence(each) for key in keys for each in changes.get(key, (key,))]


def key_text(keys: QKeySequence) -> str:
    """Write keys as the system does: Ctrl+V, or ⌘V."""
    return keys.toString(QKeySequence.SequenceFormat.NativeText)


class DigitRow(QObject):
    """Lets the top row work as digits in shortcuts where it types signs, as on AZERTY.

    It filters the window's handle, which gets only the keys that are no shortcut as they stand.
    """

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self._window = window

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() is not QEvent.Type.KeyPress or not isinstance(event, QKeyEvent):
            return False
        row = _DIGIT_ROWS.get(platform(), ())
        code = event.nativeVirtualKey() if is_macos() else event.nativeScanCode()
        if code not in row or QApplication.activePopupWidget():
            return False
        digit, held = str((row.index(code) + 1) % 10), event.modifiers()
        keys = QKeySequence(QKeyCombination(held, Qt.Key(ord(digit))))
        actions = (x for x in self._window.actions() if x.isEnabled() and keys in x.shortcuts())
        action = next(actions, None)
        if action is None:
            return False
        # As with any shortcut, a field that is being typed in has the first claim.
        claim = QKeyEvent(QEvent.Type.ShortcutOverride, ord(digit), held, digit)
        claim.ignore()
        QApplication.sendEvent(QApplication.focusWidget() or self._window, claim)
        if not claim.isAccepted():
            action.trigger()
        return not claim.isAccepted()

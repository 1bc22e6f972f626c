"""What dialogs have in common: a title, buttons and a form."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QHBoxLayout, QLayout, QWidget

from henon_gui.ui.widgets.controls import plain_label


class FormDialog(QDialog):
    """A dialog of labelled fields and a `remark`, above Cancel and the button `go`."""

    def __init__(self, parent: QWidget, title: str, action: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setMinimumWidth(parent.width() // 3)
        self.remark = plain_label(name="quiet")
        self._buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.go = self._buttons.addButton(action, QDialogButtonBox.ButtonRole.AcceptRole)
        self.go.setDefault(True)
        self._buttons.accepted.connect(self.accept)
        self._buttons.rejected.connect(self.reject)

    def lay_out(self, *rows: tuple[str, QWidget | QLayout] | QWidget) -> None:
        """A widget without a label takes the whole width."""
        form = QFormLayout(self)
        form.setSpacing(10)
        for row in (*rows, self._buttons):
            if isinstance(row, QWidget):
                form.addRow(row)
            else:
                form.addRow(row[0], row[1])


class HelpDialog(QDialog):
    """A dialog that is only read, and is deleted once its `buttons` close it."""

    def __init__(self, parent: QWidget, title: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        self.buttons.rejected.connect(self.close)


def side_by_side(*widgets: QWidget) -> QHBoxLayout:
    row = QHBoxLayout()
    for widget in widgets:
        row.addWidget(widget)
    return row

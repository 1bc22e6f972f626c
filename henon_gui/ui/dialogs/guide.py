"""The one-page guide behind F1."""

from PySide6.QtWidgets import QFormLayout, QWidget

from henon_gui.ui.dialogs.frames import HelpDialog
from henon_gui.ui.widgets.controls import plain_label

_ENTRIES = {
    "The idea": "Each row is a rod that weighs its supply, and each column a rod that floats up by "
    "its demand. A stud for each route keeps them apart. When everything has come to rest, the "
    "forces on the studs are the best plan.",
    "A cycle": "The stop Q descends until a stud touches. Load shifts along the main path from Q "
    "to the fixed stop P, until its weakest link lets go.",
    "Symbols": "α and β are the heights of rows and columns, and γ the gap over a stud. The energy "
    "U adds up weight times height. It falls as Q does, and its last value gives the best total.",
    "Colours": "Amber and striped moves with Q. Blue is held by P. Dark studs are in contact. "
    "Crimson is what changes now, and violet is what you point at.",
    "Keys": "Space plays and pauses. The arrows go by steps, Page Up and Page Down by cycles, "
    "and Home and End to either end. + and − change the speed.",
    "Panels": "The three buttons on a panel step it alone, enlarge it and hide it. Esc goes back. "
    "Click a blocked cell of the Monge panel to see why it is blocked.",
    "Your own": "Open or drop a spreadsheet or text file, paste a table with Ctrl+V, or edit the "
    "problem with Ctrl+T.",
}


class Guide(HelpDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, "How to read the window")
        form = QFormLayout(self)
        form.setContentsMargins(20, 18, 20, 14)
        form.setSpacing(14)
        for heading, text in _ENTRIES.items():
            body = plain_label(text)
            body.setWordWrap(True)
            body.setMinimumWidth(parent.width() * 2 // 5)
            form.addRow(plain_label(heading, "title"), body)
        form.addRow(self.buttons)

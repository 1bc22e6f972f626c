"""The one-page guide behind F1."""

from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QFormLayout, QWidget

from henon_gui.ui.commands.keys import key_text
from henon_gui.ui.dialogs.frames import HelpDialog
from henon_gui.ui.widgets.controls import plain_label

_ENTRIES = {
    "The machine": "Each supplier is a bar weighed down by its supply, and each customer a bar "
    "floated up by its demand. A stud for each route keeps them apart. At rest, the forces on the "
    "studs are the best plan.",
    "A cycle": "Q lowers the weights until a stud touches, while P holds the floats under. Load "
    "then shifts along a chain from Q to P, until its weakest link lets go.",
    "Prices and gaps": "A bar's height gives its place a price per unit. A route's gap is its cost "
    "less both prices. No gap is ever negative, so no full plan costs less than all supplies "
    "and demands × their prices. The machine's plan ends at exactly that.",
    "Colours": "Amber moves with Q. Dark cells and studs ship. Green is a price. Crimson changes "
    "now, and violet is what you point at. Brown panels show another method, greedy.",
    "Keys": "Space plays and pauses. The arrows go by steps, Page Up and Page Down by cycles, "
    "and Home and End to either end. L changes the layout, and S the wording.",
    "Panels": "Click a miniature table to read it, and press Esc to go back. The ⋯ menu of a panel "
    "steps it alone, enlarges it or hides it.",
    "Your own": "Open or drop a spreadsheet or text file, paste a table with {paste}, or edit the "
    "problem with {edit}.",
}


class Guide(HelpDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, "How to read the window")
        form = QFormLayout(self)
        form.setContentsMargins(20, 18, 20, 14)
        form.setSpacing(14)
        paste, edit = (key_text(QKeySequence(keys)) for keys in ("Ctrl+V", "Ctrl+T"))
        for heading, text in _ENTRIES.items():
            body = plain_label(text.format(paste=paste, edit=edit))
            body.setWordWrap(True)
            body.setMinimumWidth(parent.width() * 2 // 5)
            form.addRow(plain_label(heading, "title"), body)
        form.addRow(self.buttons)

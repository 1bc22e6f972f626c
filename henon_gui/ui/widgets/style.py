"""The look of the controls, made from the theme."""

from PySide6.QtGui import QColor, QPalette

from henon_gui.render.fonts import family
from henon_gui.render.theme import Theme


def palette(theme: Theme) -> QPalette:
    """A palette of our own keeps a dark desktop from bleeding into the window."""
    colours = QPalette(QColor(theme.desk), QColor(theme.desk))
    role = QPalette.ColorRole
    for roles, colour in (
        ((role.WindowText, role.Text, role.ButtonText, role.ToolTipText), theme.ink),
        ((role.Base, role.ToolTipBase, role.HighlightedText), theme.paper),
        ((role.Highlight,), theme.loaded),
        ((role.PlaceholderText,), theme.quiet),
    ):
        for each in roles:
            colours.setColor(each, QColor(colour))
    return colours


def guest_style_sheet(theme: Theme) -> str:
    """In a host program the palette is not ours to set, so what would take it is coloured here."""
    return f"""
    QPushButton, QComboBox {{ background-color: {theme.desk}; }}
    QScrollArea, QScrollArea > QWidget, QScrollArea > * > QWidget {{ background: transparent; }}
    QAbstractSpinBox, QAbstractItemView, QTextEdit, QPlainTextEdit {{
        background-color: {theme.paper};
    }}
    QLineEdit {{ placeholder-text-color: {theme.quiet}; }}
    {style_sheet(theme)}"""


def style_sheet(theme: Theme) -> str:
    px = theme.px
    return f"""
    * {{
        font-family: "{family()}"; font-size: {theme.smallest}px; color: {theme.ink};
        selection-background-color: {theme.loaded}; selection-color: {theme.paper};
    }}
    *:disabled {{ color: {theme.idle}; }}
    QMainWindow, QMenuBar, QDialog {{ background: {theme.desk}; }}
    QMenuBar {{ padding: {px(3)}px {px(6)}px 0; border: none; }}
    QMenuBar::item {{ padding: {px(4)}px {px(7)}px; border-radius: 5px; background: transparent; }}
    QMenuBar::item:selected {{ background: {theme.rule}; }}
    QMenu {{
        background: {theme.paper}; border: 1px solid {theme.idle}; padding: 4px; menu-scrollable: 1;
    }}
    QMenu::item {{ padding: {px(4)}px {px(22)}px {px(4)}px {px(10)}px; border-radius: 4px; }}
    QMenu::item:selected {{ background: {theme.loaded}; color: {theme.paper}; }}
    QMenu::separator {{ height: 1px; background: {theme.rule}; margin: 4px 6px; }}
    QToolTip {{ background: {theme.paper}; border: 1px solid {theme.idle}; padding: 4px; }}
    #card {{ background: {theme.paper}; border: 1px solid {theme.rule}; border-radius: 8px; }}
    #card[aside="true"] {{ background: {theme.aside}; }}
    #card[watched="true"] {{ border: {px(3)}px solid {theme.pointed}; }}
    #coach {{ background: {theme.paper}; border: 1px solid {theme.pointed}; border-radius: 8px; }}
    #title, #key {{ font-weight: 600; }}
    #quiet {{ color: {theme.quiet}; }}
    #banner {{ background: {theme.paper}; border: 1px solid {theme.stop}; border-radius: 8px; }}
    #banner[warning="true"] {{
        background: {theme.tint(theme.moving, 0.22)}; border: 2px solid {theme.moving};
    }}
    #banner[fault="true"] {{
        background: {theme.tint(theme.now, 0.08)}; border-color: {theme.now};
    }}
    QToolButton {{
        border: 1px solid transparent; border-radius: {px(5)}px; background: transparent;
        padding: {px(1)}px {px(2)}px;
    }}
    QToolButton[kind="word"] {{ color: {theme.quiet}; padding: {px(1)}px 0; }}
    QToolButton[kind="switch"] {{ border-color: {theme.rule}; padding: {px(2)}px {px(3)}px; }}
    QToolButton:disabled, QToolButton[kind="word"]:disabled {{ color: {theme.idle}; }}
    QToolButton:hover {{ background: {theme.desk}; }}
    QToolButton:checked {{ background: {theme.rule}; color: {theme.ink}; }}
    QToolButton[kind="switch"]:checked {{ background: {theme.loaded}; color: {theme.paper}; }}
    QToolButton[kind="primary"] {{ background: {theme.now}; border-radius: {px(28) // 2}px; }}
    QToolButton[kind="primary"]:disabled {{ background: {theme.rule}; }}
    QToolButton[kind="primary"]:hover {{ background: {theme.deep(theme.now, 0.25)}; }}
    QAbstractScrollArea QScrollBar:horizontal {{ height: {px(9)}px; }}
    QToolButton[kind="tab"] {{ padding: {px(2)}px 0; }}
    QToolButton[kind="tab"]:hover {{ background: {theme.rule}; }}
    QToolButton[kind="tab"]:checked {{ background: {theme.loaded}; color: {theme.paper}; }}
    QToolButton#welcome {{ color: {theme.pointed}; border-color: {theme.pointed}; }}
    QToolButton:focus {{ border-color: {theme.pointed}; }}
    QToolButton::menu-indicator {{ image: none; width: 0; }}
    #plain {{ background: {theme.paper}; border: none; }}
    #hint {{ color: {theme.pointed}; }}
    QComboBox {{ combobox-popup: 0; }}
    QComboBox QAbstractItemView::item:selected {{
        background: {theme.loaded}; color: {theme.paper};
    }}
    QComboBox QAbstractItemView {{ background: {theme.paper}; border: 1px solid {theme.idle}; }}
    QListWidget {{ background: {theme.paper}; border: none; }}
    QListWidget::item {{ border-radius: {px(5)}px; }}
    QListWidget::item:hover {{ background: {theme.desk}; }}
    QListWidget::item:selected {{ background: {theme.loaded}; color: {theme.paper}; }}
    #plain QPushButton {{
        border: 1px solid {theme.stop}; border-radius: {px(5)}px; padding: {px(4)}px;
        background: {theme.paper};
    }}
    #plain QPushButton:hover {{ background: {theme.desk}; }}
    #plain QPushButton:focus {{ border-color: {theme.pointed}; }}
    #verdict {{ color: {theme.quiet}; }}
    #verdict[fault="true"] {{ color: {theme.now}; }}
    QCheckBox::indicator:unchecked, QRadioButton::indicator:unchecked {{
        background: {theme.paper}; border: 1px solid {theme.stop}; width: 12px; height: 12px;
    }}
    QRadioButton::indicator:unchecked {{ border-radius: 7px; }}
    QRadioButton::indicator:checked {{
        border: 4px solid {theme.loaded}; border-radius: 7px; width: 6px; height: 6px;
    }}
    QTabBar::tab {{ padding: {px(4)}px {px(12)}px; border-radius: {px(5)}px; }}
    QTabBar::tab:hover {{ background: {theme.rule}; }}
    QTabBar::tab:selected {{ background: {theme.loaded}; color: {theme.paper}; }}
    QTabBar QToolButton {{ background: {theme.paper}; border-color: {theme.rule}; }}
    QDialogButtonBox {{ dialogbuttonbox-buttons-have-icons: 0; }}
    QLineEdit {{
        background: {theme.paper}; border: 1px solid {theme.rule}; border-radius: {px(4)}px;
        padding: {px(2)}px {px(3)}px;
    }}
    QLineEdit:focus {{ border-color: {theme.pointed}; }}
    #amount {{ border: 2px solid {theme.pointed}; padding: 0; font-size: {px(18)}px; }}
    QTableView {{
        background: {theme.paper}; border: 1px solid {theme.rule}; gridline-color: {theme.rule};
        selection-background-color: {theme.tint(theme.pointed, 0.16)}; selection-color: {theme.ink};
    }}
    QTableView QLineEdit {{ border: 2px solid {theme.pointed}; border-radius: 0; padding: 0; }}
    QHeaderView {{ background: {theme.paper}; }}
    QHeaderView::section, QTableCornerButton::section {{
        background: {theme.paper}; color: {theme.quiet}; font-weight: normal;
        border: none; border-right: 1px solid {theme.rule}; border-bottom: 1px solid {theme.rule};
        padding: {px(1)}px {px(5)}px;
    }}
    QScrollBar {{ background: {theme.desk}; border-radius: 3px; margin: 0; }}
    QAbstractScrollArea QScrollBar:vertical {{ width: {px(9)}px; }}
    QScrollBar::handle {{ background: {theme.stop}; border-radius: 3px; }}
    QScrollBar::handle:horizontal {{ min-width: 20px; }}
    QScrollBar::handle:vertical {{ min-height: 20px; }}
    QScrollBar::add-line, QScrollBar::sub-line {{ width: 0; height: 0; }}
    QScrollBar::add-page, QScrollBar::sub-page {{ background: transparent; }}
    QProgressBar {{ background: {theme.desk}; border: none; border-radius: 3px; max-height: 7px; }}
    QProgressBar::chunk {{ background: {theme.now}; border-radius: 3px; }}
    """

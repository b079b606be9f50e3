"""A colour scheme as Qt wants it: a palette and a style sheet."""

from PySide6.QtGui import QColor, QPalette

from starpair_app.theme.colours import Colours, mix

_Role = QPalette.ColorRole


def palette(c: Colours) -> QPalette:
    """A palette with every role set, so that none is left to the system's."""
    written = (_Role.WindowText, _Role.Text, _Role.ButtonText, _Role.ToolTipText, _Role.BrightText)
    roles = dict.fromkeys(written, c.text) | {
        _Role.Window: c.window,
        _Role.Base: c.field,
        _Role.AlternateBase: c.alternate,
        _Role.ToolTipBase: c.base,
        _Role.PlaceholderText: c.disabled,
        _Role.Button: c.button,
        _Role.Light: c.field,
        _Role.Midlight: c.grid,
        _Role.Mid: c.border,
        _Role.Dark: c.border,
        _Role.Shadow: c.disabled,
        _Role.Highlight: c.accent,
        _Role.HighlightedText: c.on_accent,
        _Role.Accent: c.accent,
        _Role.Link: c.accent,
        _Role.LinkVisited: c.accent,
    }
    result = QPalette()
    for role, colour in roles.items():
        result.setColor(role, QColor(colour))
    for role in written:
        result.setColor(QPalette.ColorGroup.Disabled, role, QColor(c.disabled))
    return result


def style_sheet(c: Colours, points: float) -> str:
    """The look of the application, with the `role` properties that `widgets.text.set_role` gives."""
    sheet = f"""
QToolTip {{ color: {c.text}; background: {c.base}; border: 1px solid {c.border}; padding: 4px; }}
QMenuBar {{ background: {c.window}; }}
QMenuBar::item:selected, QMenu::item:selected {{ background: {c.selection}; color: {c.text}; }}
QMenu {{ background: {c.base}; border: 1px solid {c.border}; padding: 3px; }}
QMenu::separator {{ height: 1px; background: {c.grid}; margin: 3px 6px; }}
QTabWidget::pane {{ border: 0; border-top: 1px solid {c.border}; top: -1px; }}
QTabBar::tab {{ background: transparent; color: {c.muted}; padding: 5px 14px; border-bottom: 3px solid transparent; }}
QTabBar::tab:hover {{ color: {c.text}; }}
QTabBar::tab:selected {{ color: {c.accent}; border-bottom-color: {c.accent}; }}
QTabBar::tab:selected:focus {{ background: {c.selection}; }}
QTableView, QTreeView, QListView, QTextBrowser {{ background: {c.base}; border: 1px solid {c.border};
    selection-background-color: {c.selection}; selection-color: {c.text}; gridline-color: {c.grid}; }}
QHeaderView {{ background: {c.base}; }}
QHeaderView::section, QTableCornerButton::section {{ background: {c.window}; color: {c.muted}; padding: 3px 5px;
    border: 0; border-right: 1px solid {c.grid}; border-bottom: 1px solid {c.border}; }}
QGroupBox {{ border: 0; border-top: 1px solid {c.border}; margin-top: 0.7em; padding-top: 0.5em; font-weight: bold; }}
QGroupBox::title {{ subcontrol-origin: margin; left: 0; padding-right: 6px; }}
QSplitter::handle {{ background: {c.window}; }}
QSplitter::handle:hover {{ background: {c.selection}; }}
QStatusBar {{ color: {c.muted}; }}
QStatusBar::item {{ border: 0; }}
QScrollBar {{ background: {c.window}; border: 0; }}
QScrollBar:vertical {{ width: 12px; }}
QScrollBar:horizontal {{ height: 12px; }}
QScrollBar::handle {{ background: {c.border}; border-radius: 4px; margin: 2px; }}
QScrollBar::handle:vertical {{ min-height: 28px; }}
QScrollBar::handle:horizontal {{ min-width: 28px; }}
QScrollBar::add-line, QScrollBar::sub-line {{ width: 0; height: 0; }}
QScrollBar::add-page, QScrollBar::sub-page {{ background: none; }}
QLineEdit[role="error"] {{ background: {c.error_base}; border: 2px solid {c.error}; border-radius: 2px; }}
QPushButton[role="primary"] {{ background: {c.accent}; color: {c.on_accent}; font-weight: bold;
    border: 2px solid {c.accent}; border-radius: 3px; padding: 3px 12px; }}
QPushButton[role="primary"]:hover, QPushButton[role="primary"]:focus {{
    background: {mix(c.accent, "#000000", 0.2)}; border-color: {c.text}; }}
QPushButton[role="primary"]:disabled {{ background: {c.grid}; border-color: {c.grid}; color: {c.disabled}; }}
QLabel[role="muted"] {{ color: {c.muted}; }}
QLabel[role="good"] {{ color: {c.good}; }}
QLabel[role="warning"] {{ color: {c.warning}; }}
QLabel[role="error"] {{ color: {c.error}; }}
QLabel[role="heading"] {{ font-size: {points * 1.15:.1f}pt; font-weight: bold; }}
QLabel[role="result"] {{ font-size: {points * 1.5:.1f}pt; font-weight: bold; }}
"""
    return sheet if c.name == "day" else sheet + _outlines(c)


def _outlines(c: Colours) -> str:
    """Fusion shades its outlines from the window's colour, which leaves none on black and faint ones on white."""
    return f"""
QLineEdit, QPlainTextEdit, QTextEdit, QProgressBar {{ border: 1px solid {c.border}; border-radius: 2px; padding: 1px; }}
QAbstractSpinBox QLineEdit, QComboBox QLineEdit {{ border: 0; padding: 0; }}
QLineEdit:focus {{ border-color: {c.accent}; }}
QPushButton {{ background: {c.button}; border: 1px solid {c.border}; border-radius: 3px; padding: 4px 10px; }}
QPushButton:focus, QPushButton:checked, QPushButton:pressed {{ background: {c.selection}; border-color: {c.accent}; }}
QProgressBar {{ text-align: center; }}
QProgressBar::chunk {{ background: {c.selection}; }}
QCheckBox::indicator, QRadioButton::indicator, QAbstractItemView::indicator, QMenu::indicator {{
    width: 11px; height: 11px; border: 1px solid {c.muted}; background: {c.base}; }}
QRadioButton::indicator, QMenu::indicator:exclusive {{ border-radius: 6px; }}
QCheckBox::indicator:checked, QRadioButton::indicator:checked, QAbstractItemView::indicator:checked,
QMenu::indicator:checked {{ background: {c.accent}; }}
QSlider::groove:horizontal {{ height: 4px; background: {c.border}; }}
QSlider::handle:horizontal {{ width: 12px; margin: -6px 0; border-radius: 3px; background: {c.accent}; }}
"""

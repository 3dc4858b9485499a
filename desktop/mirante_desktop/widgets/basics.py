"""Small builders. Labels made here never read their text as markup."""

import html
from collections.abc import Callable
from typing import TypeAlias, TypeVar

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import (
    QBoxLayout,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLayout,
    QPushButton,
    QSplitter,
    QVBoxLayout,
    QWidget,
)

from mirante_desktop import theme

# A widget or layout, alone or with its stretch; a gap in pixels; or None for a gap that stretches.
Part: TypeAlias = QWidget | QLayout | tuple[QWidget | QLayout, int] | int | None
Box = TypeVar("Box", bound=QBoxLayout)

ICON_SIZE = QSize(18, 18)


def set_role(widget: QWidget, role: str | None) -> None:
    """Choose the widget's variant in the style sheet."""
    widget.setProperty("role", role)
    widget.style().unpolish(widget)
    widget.style().polish(widget)


def label(
    text: str = "", role: str | None = None, *, wrap: bool = False, buddy: QWidget | None = None
) -> QLabel:
    made = QLabel()
    made.setTextFormat(Qt.TextFormat.PlainText)
    made.setText(text)
    made.setProperty("role", role)
    if buddy:
        made.setBuddy(buddy)
    if wrap:
        made.setWordWrap(True)
        made.setMinimumWidth(1)  # Or a long path, which cannot wrap, would widen the window.
    return made


def icon_label(name: str, size: QSize = ICON_SIZE) -> QLabel:
    made = label()
    made.setPixmap(theme.icon(name).pixmap(size))
    made.setAlignment(Qt.AlignmentFlag.AlignTop)
    return made


def button(text: str, on_click: Callable[[], object], role: str | None = None) -> QPushButton:
    made = QPushButton(text)
    made.setProperty("role", role)
    made.setAutoDefault(False)
    made.setIconSize(ICON_SIZE)
    made.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    made.clicked.connect(lambda: on_click())
    return made


def action_button(action: QAction, role: str | None = None, text: str | None = None) -> QPushButton:
    """A button that triggers the action and is enabled with it. An empty `text` leaves the icon."""
    name = action.iconText()
    made = button(name if text is None else text, action.trigger, role)
    made.setIcon(action.icon())
    made.setAccessibleName(name)
    keys = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
    made.setToolTip(f"{name} ({keys})" if keys else name)
    made.setEnabled(action.isEnabled())
    action.enabledChanged.connect(made.setEnabled)
    return made


def card(layout: QLayout, role: str = "card") -> QFrame:
    frame = QFrame()
    frame.setProperty("role", role)
    frame.setLayout(layout)
    return frame


def named(name: str, field: QWidget) -> QLayout:
    """A field under its name."""
    return column(label(name, "muted", buddy=field), field, spacing=2)


def row(*parts: Part, spacing: int = 8, margin: int = 0) -> QHBoxLayout:
    return _filled(QHBoxLayout(), parts, spacing, margin)


def column(*parts: Part, spacing: int = 8, margin: int = 0) -> QVBoxLayout:
    return _filled(QVBoxLayout(), parts, spacing, margin)


def replace_contents(layout: QLayout, widgets: list[QWidget]) -> None:
    while item := layout.takeAt(0):
        if old := item.widget():
            old.hide()
            old.deleteLater()
    for widget in widgets:
        layout.addWidget(widget)


def measure_again(widget: QWidget) -> None:
    """Hidden layouts keep the sizes that their widgets had before they were given a style sheet."""
    for layout in widget.findChildren(QLayout):
        layout.invalidate()
    for part in (*reversed(widget.findChildren(QWidget)), widget):
        part.updateGeometry()
        if isinstance(part, QSplitter):
            part.refresh()


def plain_tooltip(text: str) -> str:
    """Qt guesses whether a tooltip is markup, so users' text is escaped and marked as such."""
    return f"<p style='white-space: pre-wrap'>{html.escape(text)}</p>"


def without_mnemonics(text: str) -> str:
    return text.replace("&", "&&")


def _filled(box: Box, parts: tuple[Part, ...], spacing: int, margin: int) -> Box:
    box.setSpacing(spacing)
    box.setContentsMargins(margin, margin, margin, margin)
    for part in parts:
        item, stretch = part if isinstance(part, tuple) else (part, 0)
        if item is None:
            box.addStretch(1)
        elif isinstance(item, int):
            box.addSpacing(item)
        elif isinstance(item, QWidget):
            box.addWidget(item, stretch)
        else:
            box.addLayout(item, stretch)
    return box

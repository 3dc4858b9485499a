"""Colours, icons and the style sheet. Both themes come from one palette of named colours."""

import tomllib
from functools import cache
from string import Template
from weakref import WeakSet

import shiboken6
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QColor, QFont, QIcon, QPalette
from PySide6.QtWidgets import QApplication, QWidget

from mirante_desktop.steps import Steps
from mirante_resources import resource_path

SYSTEM, LIGHT, DARK = "system", "light", "dark"

_SCHEMES = {
    SYSTEM: Qt.ColorScheme.Unknown,
    LIGHT: Qt.ColorScheme.Light,
    DARK: Qt.ColorScheme.Dark,
}
_ROLES = {
    QPalette.ColorRole.Window: "window",
    QPalette.ColorRole.WindowText: "text",
    QPalette.ColorRole.Base: "surface",
    QPalette.ColorRole.AlternateBase: "stripe",
    QPalette.ColorRole.Text: "text",
    QPalette.ColorRole.PlaceholderText: "muted",
    QPalette.ColorRole.ButtonText: "text",
    QPalette.ColorRole.Highlight: "accent",
    QPalette.ColorRole.HighlightedText: "on_accent",
    QPalette.ColorRole.Link: "focus",
}
_SMALLEST_POINT_SIZE = 9.5
_current = LIGHT
_dressed: WeakSet[QWidget] = WeakSet()


def prepare(application: QApplication) -> None:
    """Set the base style and type, which look the same on every system."""
    application.setStyle("Fusion")
    application.setWindowIcon(icon("mirante"))
    font = application.font()
    font.setPointSizeF(max(font.pointSizeF(), _SMALLEST_POINT_SIZE))
    font.setFeature(QFont.Tag("tnum"), 1)  # Digits of one width, so that columns line up.
    application.setFont(font)


def apply(choice: str) -> None:
    """Set the colours of what is dressed from now on. `redress` brings the rest up to date."""
    global _current
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    hints = application.styleHints()
    hints.setColorScheme(_SCHEMES[choice])
    system = DARK if hints.colorScheme() == Qt.ColorScheme.Dark else LIGHT
    _current = system if choice == SYSTEM else choice

    palette = QPalette(color("surface"), color("window"))
    for role, name in _ROLES.items():
        palette.setColor(role, color(name))
        if name == "text":
            palette.setColor(QPalette.ColorGroup.Disabled, role, color("disabled"))
    application.setPalette(palette)


def dress(*widgets: QWidget) -> None:
    """Give the style sheet to each part of a window, once it is in place, or to a dialog.

    One sheet for the whole program would restyle a widget each time that any of its ancestors is
    laid out, and all of them at one go for another theme.
    """
    for widget in widgets:
        _dressed.add(widget)
        widget.setStyleSheet(_sheet(_current))


def redress() -> Steps:
    for widget in sorted(filter(shiboken6.isValid, _dressed), key=lambda w: not w.isVisible()):
        if shiboken6.isValid(widget) and widget.styleSheet() != _sheet(_current):
            # Qt takes longer to replace a sheet than to drop it and set another.
            widget.setStyleSheet("")
            dress(widget)
            yield


def is_news_to(widget: QWidget, event: QEvent) -> bool:
    """For a widget that keeps pens and brushes: whether this event brings it another theme."""
    if event.type() != QEvent.Type.StyleChange or widget.property("theme") == _current:
        return False
    widget.setProperty("theme", _current)
    return True


def color(name: str) -> QColor:
    return QColor(_palette()[name][_current])


@cache
def icon(name: str) -> QIcon:
    """A shipped icon. They are drawn in mid-tones that read on both themes."""
    return QIcon(str(resource_path("icons", f"{name}.svg")))


@cache
def _palette() -> dict[str, dict[str, str]]:
    return tomllib.loads(resource_path("themes", "palette.toml").read_text(encoding="utf-8"))


@cache
def _sheet(name: str) -> str:
    sheet = Template(resource_path("themes", "window.qss").read_text(encoding="utf-8"))
    colors = {key: values[name] for key, values in _palette().items()}
    return sheet.substitute(colors, icons=resource_path("icons").as_posix())

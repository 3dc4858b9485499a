"""The open warnings of some areas, each with a box to tick. One that they share is listed once."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QCheckBox, QWidget

from mirante.alerts import Alert
from mirante.areas import area_label
from mirante.i18n import tr
from mirante_desktop.dialogs.parts import scrolling, tick_box
from mirante_desktop.widgets.basics import column, label, replace_contents, row

_INDENT = 24
_MOST_AREAS_NAMED = 5
_LINES_A_WARNING, _MOST_IN_VIEW = 3, 3


@dataclass
class _Warning:
    alerts: list[Alert] = field(default_factory=list)
    areas: list[str] = field(default_factory=list)


class Acknowledgements(QWidget):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._warnings: dict[str, _Warning] = {}
        self._boxes: dict[str, QCheckBox] = {}
        self._list = column(spacing=8)
        self._sheet = scrolling(self._list)
        self._sheet.hide()
        self.heading = label(role="heading")
        self.heading.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.setLayout(column(self.heading, (self._sheet, 1), spacing=6))

    @property
    def boxes(self) -> list[QCheckBox]:
        return list(self._boxes.values())

    def ticked(self) -> list[Alert]:
        texts = (text for text, box in self._boxes.items() if box.isChecked())
        return [alert for text in texts for alert in self._warnings[text].alerts]

    def show_alerts(self, alerts: Mapping[str, Sequence[Alert]], *, complete: bool) -> None:
        warnings: dict[str, _Warning] = {}
        for area, raised in alerts.items():
            for alert in raised:
                shared = warnings.setdefault(str(alert.text), _Warning())
                shared.alerts.append(alert)
                shared.areas.append(area)
        none = tr("No open warnings") if complete else tr("Warnings")
        self.heading.setText(tr("Tick each warning that you have read") if warnings else none)
        if warnings == self._warnings:
            return
        ticked = {text for text, box in self._boxes.items() if box.isChecked()}
        self._warnings, self._boxes = warnings, {}
        replace_contents(self._list, [self._row(text, text in ticked) for text in warnings])
        self._sheet.setVisible(bool(warnings))
        lines = _LINES_A_WARNING * min(len(warnings), _MOST_IN_VIEW)
        self._sheet.setMinimumHeight(lines * self.fontMetrics().height() + 32)

    def _row(self, text: str, ticked: bool) -> QWidget:
        warning = self._warnings[text]
        names = list(dict.fromkeys(map(area_label, warning.areas)))
        many = len(names) > _MOST_AREAS_NAMED
        areas = tr("{count} areas", count=len(names)) if many else ", ".join(names)
        title = tr("{areas}: {warning}", areas=areas, warning=warning.alerts[0].kind.label)
        box = self._boxes[text] = tick_box(title, ticked)
        box.setAccessibleDescription(text)
        box.toggled.connect(self.changed)
        detail = label(text, "muted", wrap=True)
        detail.setContentsMargins(_INDENT, 0, 0, 0)
        made = QWidget()
        made.setLayout(column(row(box, None), detail, spacing=0))
        return made

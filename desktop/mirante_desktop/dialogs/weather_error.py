"""Asks by how much the temperature forecast is assumed to miss."""

from collections.abc import Sequence
from datetime import date

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QDoubleSpinBox, QGridLayout, QWidget

from mirante.areas import area_label
from mirante.dataset import DEFAULT_TEMPERATURE_ERROR, Dataset
from mirante.evaluation.breakdowns import Breakdown
from mirante.evaluation.measures import NO_VALUE
from mirante.i18n import format_number, tr
from mirante.models.weather_error import (
    LARGEST_DEGREES,
    LEAST_FORECASTS,
    MeasuredError,
    assumed_error,
    measure_error,
)
from mirante_desktop import theme
from mirante_desktop.widgets.basics import button, column, label, row, set_role


class WeatherErrorDialog(QDialog):
    chosen = Signal(object)

    def __init__(self, parent: QWidget, dataset: Dataset, area: str, today: date) -> None:
        super().__init__(parent)
        theme.dress(self)
        self.setWindowTitle(tr("Weather forecast error"))
        days = max(len(dataset.temperature_error), len(DEFAULT_TEMPERATURE_ERROR))
        self.fields = [_degrees_field() for _ in range(days)]
        self.table = self._table(measure_error(dataset.areas[area].weather, today, days), area)
        self._fill(dataset.temperature_error)
        self.reset = button(tr("&Reset to default"), lambda: self._fill(DEFAULT_TEMPERATURE_ERROR))
        buttons = QDialogButtonBox()
        self.save = buttons.addButton(tr("Save"), QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.addButton(tr("Cancel"), QDialogButtonBox.ButtonRole.RejectRole)
        set_role(self.save, "primary")
        self.save.setDefault(True)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)

        purpose = tr(
            "How far a forecast of a day's mean temperature usually misses. A larger error widens "
            "the intervals of every area, from the next run on."
        )
        learning = tr(
            "The error is learnt from the weather forecasts imported into this project. Once a "
            "lead day has {least} of them, what was learnt takes the place of the assumption.",
            least=LEAST_FORECASTS,
        )
        self.setLayout(
            column(
                label(self.windowTitle(), "title"),
                label(purpose, "muted", wrap=True),
                4,
                self.table,
                4,
                label(learning, "muted", wrap=True),
                6,
                row(self.reset, None, buttons),
                margin=20,
            )
        )
        self.setMinimumWidth(600)

    def accept(self) -> None:
        for field in self.fields:
            field.interpretText()
        super().accept()
        self.chosen.emit([field.value() for field in self.fields])

    def _fill(self, degrees: Sequence[float]) -> None:
        for field, value in zip(self.fields, assumed_error(degrees, len(self.fields)), strict=True):
            field.setValue(value)

    def _table(self, measured: MeasuredError, area: str) -> QGridLayout:
        table = QGridLayout()
        table.setHorizontalSpacing(20)
        table.setVerticalSpacing(3)
        headers = (
            tr("Lead day"),
            tr("Assumed"),
            tr("Learnt for {area}", area=area_label(area)),
            tr("Forecasts"),
            tr("In use"),
        )
        lines: list[Sequence[QWidget]] = [[label(header, "muted") for header in headers]]
        for lead, field in enumerate(self.fields):
            name, count = Breakdown.LEAD_DAY.group_label(lead), measured.counts[lead]
            if field is self.fields[-1]:
                name = tr("{lead} and later", lead=name)
            field.setAccessibleName(name)
            learnt = count >= LEAST_FORECASTS
            degrees = f"{format_number(measured.degrees[lead], 2)} °C" if learnt else NO_VALUE
            in_use = label(tr("Learnt"), "heading") if learnt else label(tr("Assumed"))
            lines.append([label(name), field, label(degrees), label(str(count)), in_use])
        for line, widgets in enumerate(lines):
            for place, widget in enumerate(widgets):
                side = (
                    Qt.AlignmentFlag.AlignRight if place in (2, 3) else Qt.AlignmentFlag.AlignLeft
                )
                table.addWidget(widget, line, place, side)
        return table


def _degrees_field() -> QDoubleSpinBox:
    return QDoubleSpinBox(maximum=LARGEST_DEGREES, singleStep=0.1, suffix=" °C")

"""The card below the chart: the forecast by half-hour or by patamar, or why there is none."""

from PySide6.QtWidgets import QButtonGroup, QFrame, QStackedLayout, QWidget

from mirante.i18n import tr
from mirante.results import Forecast
from mirante.series import HALF_HOUR
from mirante_desktop.actions import Actions
from mirante_desktop.grid.tables import interval_table, patamar_table
from mirante_desktop.grid.view import Grid
from mirante_desktop.widgets.absence import Absence
from mirante_desktop.widgets.basics import button, column, label, row


class ForecastGrid(QFrame):
    def __init__(self, actions: Actions) -> None:
        super().__init__()
        self.setProperty("role", "card")
        self._forecast: Forecast | None = None
        self.by_interval = button("", self._fill, "quiet")
        self.by_patamar = button(tr("&Patamares"), self._fill, "quiet")
        group = QButtonGroup(self)
        for choice in (self.by_interval, self.by_patamar):
            choice.setCheckable(True)
            group.addButton(choice)
        self.by_interval.setChecked(True)
        self.view = Grid(tr("Forecast values"), actions)
        self.copy = button(tr("Copy table"), self.view.copy_table, "quiet")
        self.copy.setIcon(actions.copy_table.icon())
        self.copy.setToolTip(tr("Copy the whole table, to paste into a spreadsheet."))
        self._unit = label(role="muted")
        tools = row(
            2, self.by_interval, self.by_patamar, None, self._unit, 12, self.copy, spacing=2
        )
        self._values = QWidget()
        self._values.setLayout(column(tools, self.view, spacing=2, margin=6))

        self.absence = Absence()

        self._stack = QStackedLayout(self)
        self._stack.addWidget(self.absence)
        self._stack.addWidget(self._values)

    def show_forecast(self, forecast: Forecast) -> None:
        self._forecast = forecast
        half_hourly = forecast.load.step == HALF_HOUR
        self.by_interval.setText(tr("Ha&lf-hours") if half_hourly else tr("&Quarter-hours"))
        self._unit.setText(tr("Load in {unit}", unit=forecast.unit))
        self._stack.setCurrentWidget(self._values)
        self._fill()

    def show_absence(self, headline: str, advice: str) -> None:
        self._forecast = None
        self.absence.explain(headline, advice)
        self._stack.setCurrentWidget(self.absence)

    def _fill(self) -> None:
        if self._forecast:
            tabulate = patamar_table if self.by_patamar.isChecked() else interval_table
            self.view.show_table(tabulate(self._forecast))

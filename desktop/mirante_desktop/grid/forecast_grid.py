"""The daily forecast's grid, by half-hour or by patamar."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QButtonGroup

from mirante.errors import MiranteError
from mirante.i18n import Message, tr
from mirante.series import HALF_HOUR
from mirante_desktop.actions import Actions
from mirante_desktop.grid.grid_card import GridCard
from mirante_desktop.grid.pasting import read_pasted
from mirante_desktop.grid.period_tables import END_COLUMN, interval_table, patamar_table
from mirante_desktop.grid.value_grid import ValueGrid
from mirante_desktop.review.desk import Desk
from mirante_desktop.widgets.basics import button, label, row


class _Periods(ValueGrid):
    def _widths_wanted(self) -> list[int]:
        """Before it scrolls sideways it gives up the ends, which are the next rows' starts."""
        widths = list(self.least_widths)
        if sum(widths) - self.padding_to_spare * len(widths) > self.viewport().width():
            widths[END_COLUMN] = 0
        return widths


class ForecastGrid(GridCard):
    regrouped = Signal()

    def __init__(self, desk: Desk, actions: Actions) -> None:
        super().__init__(desk, _Periods(tr("Forecast values"), actions))
        # On a small screen the columns give up padding, and must not give up digits for it.
        self.view.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.by_interval = button("", self._regroup, "quiet")
        self.by_patamar = button(tr("&Patamares"), self._regroup, "quiet")
        group = QButtonGroup(self)
        for choice in (self.by_interval, self.by_patamar):
            choice.setCheckable(True)
            group.addButton(choice)
        self.by_interval.setChecked(True)
        self.copy = button(tr("Copy table"), self.view.copy_table, "quiet")
        self.copy.setIcon(actions.copy_table.icon())
        self.copy.setToolTip(tr("Copy the whole table, to paste into a spreadsheet."))
        self._unit = label(role="muted")
        choices = self.by_interval, self.by_patamar
        self._body.insertLayout(0, row(2, *choices, None, self._unit, 10, self.copy, spacing=2))

        self.view.selected.connect(desk.select)
        desk.selection_changed.connect(lambda: self.view.mark(desk.selection))

    def _refresh(self) -> None:
        if versions := self._desk.versions:
            half_hourly = versions.model.load.step == HALF_HOUR
            self.by_interval.setText(tr("Ha&lf-hours") if half_hourly else tr("&Quarter-hours"))
            self._unit.setText(tr("Load in {unit}", unit=versions.model.unit))
            self.by_patamar.setVisible(versions.with_patamares)
            if self.by_patamar.isChecked() and not versions.with_patamares:
                self.by_interval.setChecked(True)
                self.regrouped.emit()
        super()._refresh()

    def _regroup(self) -> None:
        self._fill()
        self.regrouped.emit()

    def _fill(self) -> None:
        if versions := self._desk.shown:
            tabulate = patamar_table if self.by_patamar.isChecked() else interval_table
            self.view.show_values(tabulate(versions), self._desk.selection)

    def _take(self, selected: range, columns: range, text: str) -> None:
        values = self._values_for(selected, text)
        rows = self.view.table.rows[selected.start : selected.start + len(values)]
        periods = [(each.start, each.end) for each in rows if each.start and each.end]
        if self.by_patamar.isChecked():
            stored = self._desk.set_means(dict(zip(periods, values, strict=True)))
        else:
            stored = self._desk.set_values(periods[0][0], values)
        if stored and len(periods) > 1:
            self._desk.select((periods[0][0], periods[-1][1]))

    def _values_for(self, selected: range, text: str) -> list[float]:
        if not selected:
            raise MiranteError(Message("Select the row where the values start."))
        rows, versions = self.view.table.rows, self._desk.versions
        present = rows[selected.start].cells[self.view.table.first_figure].value
        assert versions and isinstance(present, float)
        values = read_pasted(text, versions.size_near(present))
        if len(values) == 1:
            values *= len(selected)
        if len(values) > (room := len(rows) - selected.start):
            raise MiranteError(
                Message(
                    "There are {count} values, and only {room} row(s) from here to the end.",
                    count=len(values),
                    room=room,
                )
            )
        self._check_least(min(values))
        return values

"""The card below the chart: the forecast by half-hour or by patamar, or why there is none."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QButtonGroup, QFrame, QStackedLayout, QWidget

from mirante.errors import MiranteError
from mirante.i18n import Message, tr
from mirante.series import HALF_HOUR
from mirante_desktop.actions import Actions
from mirante_desktop.grid.pasting import read_pasted
from mirante_desktop.grid.period_tables import LOAD_COLUMN, interval_table, patamar_table
from mirante_desktop.grid.tables import Table
from mirante_desktop.grid.value_grid import ValueGrid
from mirante_desktop.review.desk import Desk
from mirante_desktop.review.parts import Remark
from mirante_desktop.widgets.absence import Absence
from mirante_desktop.widgets.basics import button, column, label, row


class ForecastGrid(QFrame):
    regrouped = Signal()

    def __init__(self, desk: Desk, actions: Actions) -> None:
        super().__init__()
        self.setProperty("role", "card")
        self._desk = desk
        self.by_interval = button("", self._regroup, "quiet")
        self.by_patamar = button(tr("&Patamares"), self._regroup, "quiet")
        group = QButtonGroup(self)
        for choice in (self.by_interval, self.by_patamar):
            choice.setCheckable(True)
            group.addButton(choice)
        self.by_interval.setChecked(True)
        self.view = ValueGrid(tr("Forecast values"), actions)
        self.copy = button(tr("Copy table"), self.view.copy_table, "quiet")
        self.copy.setIcon(actions.copy_table.icon())
        self.copy.setToolTip(tr("Copy the whole table, to paste into a spreadsheet."))
        self._unit = label(role="muted")
        self.remark = Remark()
        tools = row(2, self.by_interval, self.by_patamar, spacing=2)
        tools.addLayout(row(None, self._unit, 4, self.copy), 1)
        self._values = QWidget()
        self._values.setLayout(column(tools, self.remark, (self.view, 1), spacing=2, margin=6))
        self.absence = Absence()
        self._stack = QStackedLayout(self)
        self._stack.addWidget(self.absence)
        self._stack.addWidget(self._values)

        self.view.selected.connect(desk.select)
        self.view.entered.connect(self._enter)
        self.view.refused.connect(lambda: self.remark.tell(desk.why_locked or ""))
        desk.moved.connect(self._start_afresh)
        desk.changed.connect(self._refresh)
        desk.sketched.connect(self._fill)
        desk.selection_changed.connect(self._follow_selection)

    def show_absence(self, headline: str, advice: str) -> None:
        self.absence.explain(headline, advice)
        self._stack.setCurrentWidget(self.absence)

    def _start_afresh(self) -> None:
        # Closes any editor, so that a value typed for one area cannot land in another.
        if self.view.state() == ValueGrid.State.EditingState:
            self.view.show_table(Table())

    def _refresh(self) -> None:
        if (versions := self._desk.versions) is None:
            return
        half_hourly = versions.model.load.step == HALF_HOUR
        self.by_interval.setText(tr("Ha&lf-hours") if half_hourly else tr("&Quarter-hours"))
        self._unit.setText(tr("Load in {unit}", unit=versions.model.unit))
        self._stack.setCurrentWidget(self._values)
        self.view.allow_editing(self._desk.why_locked is None)
        self.remark.hide()
        self._fill()
        self.view.fit_columns()

    def _regroup(self) -> None:
        self._fill()
        self.regrouped.emit()

    def _fill(self) -> None:
        if versions := self._desk.shown:
            tabulate = patamar_table if self.by_patamar.isChecked() else interval_table
            self.view.show_values(tabulate(versions), self._desk.selection)

    def _follow_selection(self) -> None:
        self.remark.hide()
        self.view.mark(self._desk.selection)

    def _enter(self, selected: range, text: str) -> None:
        try:
            values = self._values_for(selected, text)
        except MiranteError as error:
            self.remark.refuse(tr("Nothing was changed. {cause}", cause=error.message))
            return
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
        rows = self.view.table.rows
        present = rows[selected.start].cells[LOAD_COLUMN].value
        values = read_pasted(text, present if isinstance(present, float) else None)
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
        if min(values) <= 0:
            raise MiranteError(Message("A load must be above zero."))
        return values

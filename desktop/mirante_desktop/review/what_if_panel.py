"""What if: other temperatures or other types of day, tried on the chart and kept as a run."""

from dataclasses import replace
from datetime import date

import numpy as np
from PySide6.QtCore import QSignalBlocker, Qt, QTimer
from PySide6.QtWidgets import QSlider

from mirante.calendars.day_types import DayType
from mirante.i18n import tr
from mirante.results import Forecast, Run
from mirante.review.what_if import keep_scenario, try_scenario
from mirante.scenarios import LARGEST_SHIFT, Scenario
from mirante.series import HOUR, Floats, Series
from mirante_desktop.chart import lines
from mirante_desktop.chart.curves import Overlay
from mirante_desktop.grid.tables import change_cell
from mirante_desktop.grid.view import Grid
from mirante_desktop.review.desk import Desk, Period
from mirante_desktop.review.effects import effect_table
from mirante_desktop.review.parts import Choice, DayChoice, Panel, Remark
from mirante_desktop.widgets.basics import button, column, label, row
from mirante_desktop.widgets.working import Working

_NOTCHES_PER_DEGREE, _MOST_DEGREES = 2, 10
_JOB = "what-if"
# How long an answer that is no longer wanted may still take.
_GRACE_MS = 500


class WhatIfPanel(Panel):
    def __init__(self, desk: Desk) -> None:
        super().__init__(tr("What if"), desk)
        self.scenario = Scenario()
        self.tried: Forecast | None = None
        self._waiting = False
        self._grace = QTimer(self, singleShot=True, interval=_GRACE_MS)
        self._grace.timeout.connect(self._ask)
        self.working = Working(self._reset)
        everything = tr("All stages") if desk.weekly else tr("All days")
        self.scope = Choice(tr("Period"), [everything, tr("The selection")])
        self.shift = QSlider(Qt.Orientation.Horizontal)
        self.shift.setPageStep(_NOTCHES_PER_DEGREE)
        self.shift.setRange(*(side * _MOST_DEGREES * _NOTCHES_PER_DEGREE for side in (-1, 1)))
        self.shift.setAccessibleName(tr("Temperature shift"))
        self.shift.setToolTip(tr("You can also draw on the temperature, with the Draw tool."))
        self._degrees = label()
        self._degrees.setMinimumWidth(self.fontMetrics().horizontalAdvance("+10.0 °C "))
        self._degrees.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.day = DayChoice(desk)
        self.day_type = Choice(tr("Type of day"), (kind.label for kind in DayType))
        self.keep = button(tr("Keep as a run"), self._keep)
        self.reset = button(tr("Reset"), self._reset)
        self.remark = Remark()
        self.effect = Grid(tr("Effect on each stage") if desk.weekly else tr("Effect on each day"))
        self.hold(
            column(
                row((label(tr("Temperature"), "heading"), 1), (self.scope, 1), spacing=6),
                row((self.shift, 1), self._degrees),
                row((label(tr("Type of day"), "heading"), 1), (self.day, 1), spacing=6),
                self.day_type,
                2,
                row((self.keep, 1), (self.reset, 1), spacing=6),
                self.working,
                self.remark,
                self.effect,
                None,
                spacing=4,
            )
        )
        self.shift.valueChanged.connect(self._shift)
        self.day_type.activated.connect(self._retype)
        for signal in (desk.selection_changed, desk.changed, self.scope.activated):
            signal.connect(self._show_controls)
        self.day.activated.connect(self._show_controls)
        desk.moved.connect(self._reset)

    @property
    def temperature(self) -> Series | None:
        """What the scenario makes of the temperature, if that is not the run's."""
        base = self._unshifted()
        if (
            base is None
            or self.scenario.temperature_shift == self._model.scenario.temperature_shift
        ):
            return None
        return replace(base, values=base.values + _offsets(self.scenario, base))

    def draw_temperature(self, drawn: Series) -> None:
        if (base := self._unshifted()) is None:
            return
        offsets = drawn.values - base.between(drawn.start, drawn.end).values
        scenario = self.scenario
        for index, degrees in enumerate(np.nan_to_num(offsets).clip(-LARGEST_SHIFT, LARGEST_SHIFT)):
            scenario = scenario.shifted(drawn.time_at(index), drawn.time_at(index + 1), degrees)
        self._try(scenario)

    @property
    def _model(self) -> Forecast:
        assert self.desk.versions
        return self.desk.versions.model

    @property
    def _is_new(self) -> bool:
        own = self._model.scenario
        return self.scenario != own and bool(self.scenario or own)

    def _unshifted(self) -> Series | None:
        if self.desk.versions is None or (given := self._model.temperature) is None:
            return None
        ahead = given.between(self._model.load.start, self._model.load.end)
        return replace(ahead, values=ahead.values - _offsets(self._model.scenario, ahead))

    def _period(self) -> Period | None:
        load = self._model.load
        return self.desk.selection if self.scope.currentIndex() else (load.start, load.end)

    def _reset(self) -> None:
        self._stop_waiting()
        was_drawn, self.tried = bool(self.overlays) or self.scenario != Scenario(), None
        self.scenario = self._model.scenario if self.desk.versions else Scenario()
        self._show_result(redraw=was_drawn)

    def _shift(self, notches: int) -> None:
        if period := self._period():
            self._try(self.scenario.shifted(*period, notches / _NOTCHES_PER_DEGREE))

    def _retype(self, index: int) -> None:
        assert self.day.day
        day, kind = self.day.day, list(DayType)[index]
        types = {**self.scenario.day_types, day: kind}
        if kind is self._type_in_run(day) and day not in self._model.scenario.day_types:
            del types[day]
        self._try(replace(self.scenario, day_types=types))

    def _type_in_run(self, day: date) -> DayType:
        return next(each.day_type for each in self._model.days if each.day == day)

    def _try(self, scenario: Scenario) -> None:
        self.scenario = scenario
        if not self._is_new:
            self._reset()
            return
        self._show_controls()
        self.overlays_changed.emit()
        # Were each question to drop the last at once, a moving slider would get no answer.
        if not self._waiting:
            self._ask()
        elif not self._grace.isActive():
            self._grace.start()

    def _ask(self) -> None:
        desk, scenario = self.desk, self.scenario
        dataset, run, area = desk.workspace.contents.dataset, self._run(), desk.area

        def take(tried: Forecast) -> None:
            self._stop_waiting()
            self.tried = tried
            self._show_result()
            if self.scenario is not scenario:
                self._ask()

        self._waiting = True
        self.working.begin(tr("Asking the model…"))
        desk.work_out(
            _JOB,
            lambda progress: try_scenario(dataset, run, area, scenario, progress),
            take,
            self._refuse,
            self.working.advance,
        )

    def _stop_waiting(self) -> None:
        self._waiting = False
        self._grace.stop()
        self.working.end()
        self.desk.session.cancel(_JOB)

    def _refuse(self, cause: str) -> None:
        self._reset()
        self.remark.refuse(cause)

    def _keep(self) -> None:
        workspace, scenario = self.desk.workspace, self.scenario
        dataset, run, area = workspace.contents.dataset, self._run(), self.desk.area
        if workspace.jobs.busy:
            self.remark.tell(tr("Wait for the work under way to end."))
            return
        self._stop_waiting()
        workspace.jobs.start(
            tr("Forecasting"),
            lambda progress: keep_scenario(dataset, run, area, scenario, progress),
            self.desk.session.keep_run,
            workspace.reporter(tr("The forecast failed.")),
        )

    def _run(self) -> Run:
        assert self.desk.session.review
        return self.desk.session.review.run

    def _show_controls(self) -> None:
        if self.desk.versions is None or (day := self.day.day) is None:
            return
        model, period, degrees = self._model, self._period(), 0.0
        if period:
            hours = -((period[0] - period[1]) // HOUR)
            over = Series(period[0].replace(minute=0), HOUR, np.zeros(hours))
            degrees = float(_offsets(self.scenario, over).mean())
        with QSignalBlocker(self.shift):
            if not self.shift.isSliderDown():
                self.shift.setValue(round(degrees * _NOTCHES_PER_DEGREE))
        self.shift.setEnabled(period is not None and (model.is_sum or bool(model.temperature)))
        self._degrees.setText(f"{change_cell(degrees, 1).text} °C")
        kind = self.scenario.day_types.get(day, self._type_in_run(day))
        self.day_type.setCurrentIndex(list(DayType).index(kind))
        self.reset.setEnabled(self._is_new)
        self.keep.setEnabled(self._is_new and not self.desk.session.read_only)

    def _show_result(self, *, redraw: bool = True) -> None:
        tried = self.tried
        self.overlays = (Overlay(tr("What if"), tried.load, lines.WHAT_IF),) if tried else ()
        if redraw:
            self.overlays_changed.emit()
        self.effect.setVisible(tried is not None)
        self._show_controls()
        if tried:
            in_use = bool(self.desk.versions and self.desk.versions.with_patamares)
            self.effect.show_table(effect_table(self._model, tried, with_patamares=in_use))
            self.effect.fit_height(most_rows=len(self.effect.table.rows))
        if self.desk.versions:
            self.remark.tell(self._advice())

    def _advice(self) -> str:
        if self.desk.session.contents.run_is_outdated:
            return tr("The data has changed since this run, and that moves the curve too.")
        if self.tried:
            return tr("The what-if curve is the model's, without your adjustments.")
        if self._model.temperature is None and not self._model.is_sum:
            return tr("This forecast has no temperature to move.")
        if self.desk.weekly:
            return tr(
                "Select a stage and choose The selection to make that week alone warmer or "
                "cooler. Nothing is stored until you keep it."
            )
        return tr(
            "Move the slider, draw on the temperature with the Draw tool, or change a day's type. "
            "Nothing is stored until you keep it."
        )


def _offsets(scenario: Scenario, over: Series) -> Floats:
    if shift := scenario.temperature_shift:
        return np.nan_to_num(shift.between(over.start, over.end).values)
    return np.zeros(len(over))

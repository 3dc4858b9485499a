"""Why this curve: the forecast as level, calendar and weather."""

from dataclasses import replace
from functools import partial

from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QCheckBox, QWidget

from mirante.i18n import tr
from mirante.review.explanation import Explanation, explain
from mirante.series import DAY, Series, midnight
from mirante_desktop.chart import lines
from mirante_desktop.chart.curves import Overlay
from mirante_desktop.figures import load_decimals
from mirante_desktop.grid.period_tables import Versions
from mirante_desktop.grid.tables import Cell, Row, Table, change_cell, load_cell
from mirante_desktop.grid.view import Grid
from mirante_desktop.review.desk import Desk, Period
from mirante_desktop.review.parts import DayChoice, Panel, Remark, period_text
from mirante_desktop.widgets.basics import button, column, label, row
from mirante_desktop.widgets.working import Working

_JOB = "why"


class WhyPanel(Panel):
    """Asks the model several times, so only while the panel is looked at."""

    def __init__(self, desk: Desk) -> None:
        super().__init__(tr("Why this curve"), desk)
        self.explanation: Explanation | None = None
        self._asked = False
        self.remark, self.working = Remark(), Working(self._cancel)
        self.again = button(tr("Ask again"), self._ask, "link")
        self.again.hide()
        self.day = DayChoice(desk)
        self.parts = Grid(tr("Parts of the forecast"))
        self._selected = label(role="muted", wrap=True)
        self.on_chart = QCheckBox(tr("Show the parts on the chart"))
        meaning = tr(
            "Level is an ordinary week's mean under the last four weeks' weather. Calendar is what "
            "the hour, the weekday and special days add. Weather is what the weather ahead adds."
        )
        self._answer = QWidget()
        self._answer.setLayout(
            column(
                self.day,
                self.parts,
                self._selected,
                self.on_chart,
                label(meaning, "muted", wrap=True),
                spacing=6,
            )
        )
        self.hold(column(self.working, self.remark, row(self.again, None), self._answer, None))
        desk.moved.connect(self._forget)
        for signal in (desk.changed, desk.selection_changed, self.day.activated):
            signal.connect(self._refresh)
        self.on_chart.toggled.connect(self._refresh)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._refresh()

    def hideEvent(self, event: QHideEvent) -> None:
        super().hideEvent(event)
        # Minimising the window is spontaneous, and a fair way to wait for a slow model.
        if self.explanation is None and not event.spontaneous():
            self._forget()

    def _forget(self) -> None:
        self.explanation, self._asked = None, False
        self._stop("")

    def _cancel(self) -> None:
        self._stop(tr("Cancelled."))
        self.again.show()

    def _stop(self, remark: str) -> None:
        self.desk.session.cancel(_JOB)
        self.working.end()
        self.again.hide()
        self.remark.tell(remark)

    def _ask(self) -> None:
        desk = self.desk
        assert desk.session.review
        dataset, run, area = desk.workspace.contents.dataset, desk.session.review.run, desk.area
        self._asked = True
        self._stop("")
        self.working.begin(tr("Asking the model…"))
        work = partial(explain, dataset, run, area)
        desk.work_out(_JOB, work, self._take, self._stop, self.working.advance)

    def _take(self, explanation: Explanation) -> None:
        self.explanation = explanation
        self._stop("")
        self._refresh()

    def _refresh(self) -> None:
        versions, found, day = self.desk.versions, self.explanation, self.day.day
        self._answer.setVisible(found is not None)
        self.lay_over(_overlays(found) if found and self.on_chart.isChecked() else ())
        if versions is None or day is None or not self.isVisible():
            return
        if not self._asked:
            self._ask()
        if found is None:
            return
        load = versions.model.load
        whole = max(midnight(day), load.start), midnight(day) + DAY
        peak = next(each.peak_time for each in versions.model.days if each.day == day)
        periods, selection = {tr("Mean"): whole}, self.desk.selection
        if selection:
            periods[tr("Selection")] = selection
            self._selected.setText(tr("Selection: {period}", period=period_text(*selection)))
        else:
            periods[tr("Peak, {time}", time=f"{peak:%H:%M}")] = peak, peak + load.step
        self._selected.setVisible(selection is not None)
        self.parts.show_table(_table(found, versions, periods))
        self.parts.fit_height(most_rows=6)


def _overlays(found: Explanation) -> tuple[Overlay, ...]:
    usual = replace(found.level, values=found.level.values + found.calendar.values)
    return (
        Overlay(tr("Level"), found.level, lines.LEVEL),
        Overlay(tr("Level and calendar"), usual, lines.USUAL_WEATHER),
    )


def _table(found: Explanation, versions: Versions, periods: dict[str, Period]) -> Table:
    names = [tr("Level"), tr("Calendar"), tr("Weather"), tr("Model")]
    if versions.is_adjusted:
        names += [tr("Adjustments"), tr("Adjusted")]
    columns = [_figures(found, versions, period) for period in periods.values()]
    rows = [Row((Cell(name), *cells)) for name, *cells in zip(names, *columns, strict=False)]
    return Table((versions.model.unit, *periods), rows, first_figure=1)


def _figures(found: Explanation, versions: Versions, period: Period) -> list[Cell]:
    decimals = load_decimals(versions.model.load.values)

    def mean(series: Series) -> float:
        return round(float(series.between(*period).values.mean()), decimals)

    level, weather = mean(found.level), mean(found.weather)
    model, adjusted = mean(versions.model.load), mean(versions.adjusted.load)
    return [
        load_cell(level, decimals),
        # Takes up the rounding, so that the figures add up as they are written.
        change_cell(model - level - weather, decimals),
        change_cell(weather, decimals),
        load_cell(model, decimals, strong=True),
        change_cell(adjusted - model, decimals),
        load_cell(adjusted, decimals, strong=True),
    ]

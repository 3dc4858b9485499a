"""What a weekly forecast is compared with, and the figures of the selected stage."""

import math
from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent

from mirante.i18n import tr
from mirante.results import BOUND_NAMES, Forecast, Stage
from mirante.review.comparisons import other_curve
from mirante.review.weeks import stage_means
from mirante.series import Series
from mirante_desktop.chart.curves import Overlay
from mirante_desktop.chart.lines import COMPARED
from mirante_desktop.figures import days_between, load_decimals, part_name
from mirante_desktop.grid.period_tables import Versions
from mirante_desktop.grid.tables import Cell, Row, Table, load_cell
from mirante_desktop.grid.view import Grid
from mirante_desktop.review.compare_panel import IMPORTED, KNOWN, ComparePanel, Offer
from mirante_desktop.review.desk import Desk
from mirante_desktop.routine import Routine
from mirante_desktop.widgets.basics import label

_LAST_YEAR, _PREVIOUS, _DAILY = ((KNOWN, name) for name in ("year", "run", "daily"))
_LEAST_NAME_PIXELS = 60


class _Figures(Grid):
    """The names give way to the figures: they take a second line, and are whole in their tips."""

    cell_padding = 13

    def __init__(self) -> None:
        super().__init__(tr("Figures of the selected stage"))
        self.setProperty("role", "narrow")
        self.setWordWrap(True)
        self.setTextElideMode(Qt.TextElideMode.ElideLeft)  # Members differ at the end.

    def _share_width(self) -> None:
        figures = self.least_widths[1:]
        names = max(self.viewport().width() - sum(figures), _LEAST_NAME_PIXELS)
        for column, width in enumerate([names, *figures]):
            self.setColumnWidth(column, width)
        rows, line = self.verticalHeader(), self.fontMetrics().lineSpacing()
        for number, row in enumerate(self.table.rows):
            wraps = self._width_of(row.cells[0]) > names
            self.setRowHeight(number, rows.defaultSectionSize() + (line if wraps else 0))
        self.setFixedHeight(self.horizontalHeader().sizeHint().height() + rows.length() + 2)


class CompareStages(ComparePanel):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self._ticked = dict(zip((_LAST_YEAR, _PREVIOUS, _DAILY), COMPARED, strict=False))
        self.heading = label(role="heading", wrap=True)
        self.figures = _Figures()
        self._below.addSpacing(6)
        self._below.addWidget(self.heading)
        self._below.addWidget(self.figures)
        for signal in (desk.changed, desk.selection_changed, self.overlays_changed):
            signal.connect(self._show_figures)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._show_figures()

    def _own_offers(self, forecast: Forecast) -> list[Offer]:
        session, area = self.desk.session, self.desk.area
        history, previous = session.stage_history(area), session.previous(area)
        earlier = other_curve(previous, forecast) if previous else None
        same_weeks = tr("The same weeks of last year, in that year's patamares.")
        if self.desk.versions and not self.desk.versions.with_patamares:
            same_weeks = tr("The same weeks of last year.")
        return [
            Offer(
                _LAST_YEAR,
                tr("Last year"),
                history.last_year_load if history else None,
                tip=same_weeks,
            ),
            Offer(_PREVIOUS, tr("Previous revision"), earlier),
            Offer(
                _DAILY,
                tr("Daily run"),
                self._daily_load(forecast),
                tip=tr("The daily run that is open. It has a mean only for a whole stage."),
            ),
        ]

    def _daily_load(self, forecast: Forecast) -> Series | None:
        daily = self.desk.workspace.sessions[Routine.DAILY].review
        weekly = self.desk.session.review
        if not (daily and weekly and forecast.area in daily.run.forecasts):
            return None
        if daily.run.synthetic != weekly.run.synthetic:
            return None
        return other_curve(daily.adjusted_load(forecast.area), forecast)

    def _overlay(self, offer: Offer, curve: Series) -> Overlay:
        overlay, desk = super()._overlay(offer, curve), self.desk
        if offer.key == _LAST_YEAR and (history := desk.session.stage_history(desk.area)):
            return replace(overlay, means=history.last_year)
        if offer.key[0] == IMPORTED and desk.versions:
            imported = self._references[offer.key[1]]
            return replace(overlay, means=stage_means(imported, desk.versions.model))
        return overlay

    def _show_figures(self) -> None:
        versions, selection = self.desk.versions, self.desk.selection
        if versions is None or not self.isVisible():
            return
        stage = next(s for s in versions.adjusted.stages if not selection or selection[0] < s.end)
        days = days_between(stage.start, stage.end)
        self.heading.setText(tr("Stage {number}, {days}", number=stage.number, days=days))
        self.figures.update_table(self._table(versions, stage))
        self.figures.fit_columns()

    def _table(self, versions: Versions, stage: Stage) -> Table:
        forecast, at = versions.model, stage.number - 1
        own = {each.patamar: each for each in stage.loads}
        name = tr("Adjusted") if versions.is_adjusted else tr("Forecast")
        rows = [(name, {part: each.load for part, each in own.items()})]
        if versions.is_adjusted:
            rows.append((tr("Model"), {e.patamar: e.load for e in forecast.stages[at].loads}))
        if versions.approved:
            rows.append((tr("Approved"), stage_means(versions.approved, forecast)[at].loads))
        if history := self.desk.session.stage_history(self.desk.area):
            rows.append((tr("Measured"), history.measured[at].loads))
        for overlay in self.overlays:
            means = overlay.means or stage_means(overlay.series, forecast)
            rows.append((overlay.name, means[at].loads))
        bounds = tr("95 % low"), tr("80 % low"), tr("80 % high"), tr("95 % high")
        for bound, title in zip(BOUND_NAMES, bounds, strict=True):
            rows.append((title, {part: getattr(e.bounds, bound) for part, e in own.items()}))
        decimals, made = load_decimals(forecast.load.values), list[Row]()
        for title, loads in rows:
            figures = [loads.get(part, math.nan) for part in versions.stage_parts]
            if any(map(math.isfinite, figures)):
                cells = (
                    load_cell(load, decimals, strong=not made) if math.isfinite(load) else Cell("")
                    for load in figures
                )
                made.append(Row((Cell(title, tip=title), *cells)))
        parts = (part_name(part).replace(" ", "\n") for part in versions.stage_parts)
        return Table((forecast.unit, *parts), made, first_figure=1)

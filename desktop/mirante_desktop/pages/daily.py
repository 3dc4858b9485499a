"""The daily forecast of one area: chart above grid, with its days and notes beside them."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSplitter

from mirante.areas import area_label
from mirante.editing.attention import RECENT_DAYS
from mirante.editing.outdated import other_notes
from mirante.i18n import Message, tr
from mirante.models import model_label
from mirante.results import SYNTHETIC_NOTE, Forecast
from mirante.series import DAY
from mirante_desktop.actions import Actions
from mirante_desktop.chart.curves import Curves
from mirante_desktop.chart.forecast_chart import ForecastChart
from mirante_desktop.chart.legend import Legend
from mirante_desktop.checks import Checks
from mirante_desktop.grid.forecast_grid import ForecastGrid
from mirante_desktop.grid.tables import day_table, special_day_footnotes
from mirante_desktop.grid.view import Grid
from mirante_desktop.pages.page import Page
from mirante_desktop.widgets.basics import action_button, card, column, label, row
from mirante_desktop.widgets.notes import NoteList
from mirante_desktop.widgets.outdated import OutdatedStrip
from mirante_desktop.workspace import Workspace

_MOST_FOOTNOTES = 4


class DailyPage(Page):
    def __init__(self, workspace: Workspace, checks: Checks, actions: Actions) -> None:
        super().__init__()
        self._workspace, self._checks = workspace, checks
        self.title = label(role="title")
        self.subtitle = label(role="muted", wrap=True)
        self.synthetic = label(tr("Synthetic demo data"), "synthetic")
        self.synthetic.setToolTip(str(SYNTHETIC_NOTE))
        self.outdated = OutdatedStrip(workspace, actions.run)
        self.chart = ForecastChart()
        self.legend = Legend()
        self.grid = ForecastGrid(actions)
        self.days = Grid(tr("Days"), actions)
        self._days_unit = label(role="muted")
        self.special_days = label(role="muted", wrap=True)
        self.special_days.setContentsMargins(8, 0, 8, 4)
        self._days_card = card(
            column(
                row(8, label(tr("Days"), "heading"), None, self._days_unit, 8),
                self.days,
                self.special_days,
                margin=6,
            )
        )
        self.notes = NoteList()
        self._lay_out(actions)

        self.chart.picked.connect(self.grid.view.go_to)
        self.grid.view.moved_to.connect(self.chart.point_at)
        self.days.opened.connect(lambda day: self.chart.show_period(day, day + DAY))
        workspace.changed.connect(self._refresh)
        workspace.area_changed.connect(self._refresh)
        checks.changed.connect(self._show_notes)
        self._refresh()

    def grid_in_use(self) -> Grid | None:
        if self.chart.curves.forecast is None:
            return None
        return self.days if self.focusWidget() is self.days else self.grid.view

    def chart_in_use(self) -> ForecastChart:
        return self.chart

    def _lay_out(self, actions: Actions) -> None:
        zooms = (actions.zoom_out, actions.zoom_in, actions.zoom_reset)
        header = row(
            6,
            self.title,
            4,
            (self.subtitle, 1),
            column(None, self.synthetic, None, spacing=0),
            row(*(action_button(zoom, "quiet", "") for zoom in zooms), spacing=0),
        )
        splitter = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False, handleWidth=8)
        splitter.addWidget(card(column(header, (self.chart, 1), self.legend, spacing=2, margin=6)))
        splitter.addWidget(self.grid)
        splitter.setSizes([6800, 3200])  # More than there is, so they act as proportions.

        notes_card = card(column(label(tr("Notes"), "heading"), (self.notes, 1), margin=12))
        notes_card.setMinimumWidth(self.fontMetrics().horizontalAdvance("0") * 48)
        self.setLayout(
            row((column(self.outdated, (splitter, 1)), 1), column(self._days_card, (notes_card, 1)))
        )

    def _refresh(self) -> None:
        contents, area = self._workspace.contents, self._workspace.area
        if area is None:
            return
        run = contents.run
        forecast = run.forecasts.get(area) if run else None
        failure = run.failures.get(area) if run else None
        # A project may keep runs of the demo after real data has taken its place.
        same_data = contents.synthetic == contents.dataset.synthetic
        data = contents.dataset.areas.get(area) if same_data else None

        self.title.setText(area_label(area))
        self.subtitle.setText(_describe(forecast))
        self.synthetic.setVisible(contents.synthetic)
        curves = Curves.of(data, forecast)
        self.chart.show_curves(curves)
        self.legend.describe(curves)
        self._show_tables(forecast, failure)
        self._show_notes()
        self.changed.emit()

    def _show_notes(self) -> None:
        contents, area = self._workspace.contents, self._workspace.area or ""
        run, notes, warnings = contents.run, [SYNTHETIC_NOTE] if contents.synthetic else [], []
        forecast = run.forecasts.get(area) if run else None
        notes += forecast.notes if forecast else ()
        if contents.synthetic == contents.dataset.synthetic and area in contents.dataset.areas:
            notes += other_notes(contents.dataset)
            if recent := self._checks.recent(area):
                warnings.append(
                    Message(
                        "The last {days} days of data have {count} finding(s). See the Data page.",
                        days=RECENT_DAYS,
                        count=len(recent),
                    )
                )
        if run and forecast:
            notes.append(Message("This run was made on {moment}.", moment=run.created))
        self.notes.show_notes(notes, warnings)

    def _show_tables(self, forecast: Forecast | None, failure: Message | None) -> None:
        self._days_card.setVisible(forecast is not None)
        if forecast:
            self.grid.show_forecast(forecast)
            self.days.show_table(day_table(forecast))
            self.days.fit_contents(most_rows=9)
            footnotes = special_day_footnotes(forecast)[:_MOST_FOOTNOTES]
            self.special_days.setText("\n".join(footnotes))
            self.special_days.setVisible(bool(footnotes))
            self._days_unit.setText(tr("Load in {unit}", unit=forecast.unit))
        elif failure:
            self.grid.show_absence(tr("This area could not be forecast"), str(failure))
        else:
            self.grid.show_absence(
                tr("No forecast yet"), tr("Press Run, or F5, to forecast every area.")
            )


def _describe(forecast: Forecast | None) -> str:
    if forecast is None:
        return tr("Measured load")
    days = forecast.days
    return tr(
        "{first} to {last}, model {model}",
        first=days[0].day,
        last=days[-1].day,
        model=model_label(forecast.model),
    )

"""One area's history above its findings, with the editor and the import's notes beside them."""

from datetime import datetime

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from mirante.areas import area_label
from mirante.dataset import AreaData
from mirante.editing.data import add_edit, edit_behind, raw_series, withdraw_edit
from mirante.findings import LOAD, DataEdit, EditAction, Finding
from mirante.i18n import tr
from mirante_desktop.actions import Actions
from mirante_desktop.chart.history import History, Period
from mirante_desktop.chart.history_chart import HistoryChart
from mirante_desktop.checks import Checks
from mirante_desktop.edits import Edits
from mirante_desktop.grid.view import Grid
from mirante_desktop.pages.data.chart_card import ChartCard
from mirante_desktop.pages.data.findings import LOADS, FindingList
from mirante_desktop.pages.data.period_editor import PeriodEditor
from mirante_desktop.pages.data.provenance import Provenance
from mirante_desktop.pages.data.verdict import Verdict
from mirante_desktop.pages.page import Page
from mirante_desktop.steps import Steps
from mirante_desktop.widgets.basics import column, row
from mirante_desktop.widgets.outdated import OutdatedStrip
from mirante_desktop.widgets.splitter import Splitter
from mirante_desktop.workspace import Workspace


class DataPage(Page):
    """The chosen period outlives an edit, so the finding that takes its place is chosen next."""

    def __init__(
        self, workspace: Workspace, checks: Checks, edits: Edits, actions: Actions
    ) -> None:
        super().__init__()
        self._workspace, self._checks, self._edits = workspace, checks, edits
        self._series = LOAD
        self._period: Period | None = None
        self._finding: Finding | None = None
        self._drawn: tuple[object, ...] = ()
        self._actions = actions

    def build(self) -> Steps:
        workspace, checks, actions = self._workspace, self._checks, self._actions
        self.card = ChartCard(actions)
        self.chart = self.card.chart
        yield
        self.findings = FindingList(actions)
        self.verdict = Verdict(workspace, checks)
        self.outdated = OutdatedStrip(workspace, actions.run_again)
        self.editor = PeriodEditor()
        self.provenance = Provenance()
        self._lay_out()
        yield
        self._connect()
        self._owes_import = False

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        (self.show_import if self._owes_import else self._refresh)()

    def grid_in_use(self) -> Grid | None:
        return self.findings.view if self.findings.listed else None

    def chart_in_use(self) -> HistoryChart:
        return self.chart

    def show_import(self) -> None:
        """Go to the last days of the load, and to the import's notes."""
        self._owes_import = not self.isVisible()
        self._series, self._period, self._finding = LOAD, None, None
        self.findings.kinds.setCurrentIndex(0)
        self.provenance.bar.setCurrentIndex(0)
        self._refresh()
        self.findings.view.scrollToTop()
        self.chart.reset_zoom()

    def show_period(self, start: datetime, end: datetime, *, of_weather: bool) -> None:
        """Choose a period of the load or the temperature. Past the series' end, show that end."""
        area = self._workspace.contents.dataset.areas.get(self._workspace.area or "")
        if area is None:
            return
        stations = (each.name for each in area.weather if each.is_temperature and each.observed)
        self._series = next(stations, LOAD) if of_weather else LOAD
        raw = raw_series(area)[self._series]
        first, last = max(start, raw.start), min(end, raw.end)
        self._period, self._finding = (first, last) if first < last else None, None
        self._refresh()
        self._show_choice()
        if self._period:
            self.chart.show_around(*self._period)
        else:
            self.chart.reset_zoom()
        self.chart.setFocus()

    def _lay_out(self) -> None:
        splitter = Splitter("data", self.card, self.findings, 0.62)
        side = QWidget()
        side.setLayout(column(self.verdict, self.editor, (self.provenance, 1)))
        side.setFixedWidth(self.fontMetrics().horizontalAdvance("0") * 46)
        self.setLayout(row((column(self.outdated, (splitter, 1)), 1), side))

    def _connect(self) -> None:
        self._checks.changed.connect(self._refresh)  # Follows every change of the workspace too.
        self._workspace.area_changed.connect(self._refresh)
        self._workspace.opened.connect(self.show_import)
        self._edits.availability_changed.connect(self.editor.setEnabled)
        self.editor.setEnabled(self._edits.available)
        self.card.series.currentIndexChanged.connect(self._choose_series)
        self.chart.period_chosen.connect(self._choose_period)
        self.chart.finding_chosen.connect(self._choose_finding)
        self.findings.chosen.connect(self._go_to)
        self.verdict.chosen.connect(self._go_to_area)
        self.editor.period_typed.connect(self._choose_period)
        self.editor.edit_asked.connect(self._edit)
        self.editor.withdrawal_asked.connect(self._withdraw)

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        dataset, code = self._workspace.contents.dataset, self._workspace.area or ""
        self.card.title.setText(area_label(code))
        self.card.synthetic.setVisible(dataset.synthetic)
        self.provenance.describe(dataset)
        area, check = dataset.areas.get(code), self._checks.of(code)
        # An old run may have an area that the data no longer has.
        self.card.setVisible(area is not None)
        if self._workspace.contents.is_bare_total(code):
            advice = tr("It is the sum of its parts. Choose one of them under Areas.")
            self.findings.show_absence(tr("This total has no data of its own"), advice)
        elif area is None:
            self.findings.show_absence(tr("No data"), tr("Only an earlier run has this area."))
        elif check and check.treated:
            self.findings.show_findings(check.treated.findings)
        elif check:
            self.findings.show_absence(tr("This area could not be checked"), check.failure)
        else:
            self.findings.show_absence(tr("Checking the data"), tr("You can run meanwhile."))
        if area:
            self._draw(code, area)
        self.editor.setVisible(area is not None and self._series in raw_series(area))
        self.changed.emit()

    def _draw(self, code: str, area: AreaData) -> None:
        names, check = list({**raw_series(area), **_daily_weather(area)}), self._checks.of(code)
        self._series = self._series if self._series in names else LOAD
        # Another area's check must not disturb what the user is typing here.
        if self._drawn == (drawn := (code, self._series, id(area.load), names, check)):
            if self._period is None:
                self._show_choice()
            return
        self._drawn = drawn
        self.card.offer_series(names, self._series)
        history = self._history(code, area)
        self.chart.show_history(history)
        if self._finding not in history.findings:
            fitting = (each for each in history.findings if (each.start, each.end) == self._period)
            self._finding = max(fitting, key=lambda f: bool(edit_behind(area, f)), default=None)
        self._show_choice()

    def _history(self, code: str, area: AreaData) -> History:
        name, check = self._series, self._checks.of(code)
        if name not in raw_series(area):
            return _daily_weather(area)[name]
        checked = check.treated.series.get(name) if check and check.treated else None
        unit = checked.unit if checked else area.unit if name in LOADS else ""
        title = tr("Load ({unit})", unit=unit) if name in LOADS else unit
        if not (check and check.treated and checked):
            return History(title, unit, raw_series(area)[name])
        findings = tuple(each for each in check.treated.findings if each.series == name)
        calendar = check.dataset.calendar(code)
        return History(title, unit, checked.raw, checked.treated, findings, calendar)

    def _show_choice(self) -> None:
        if history := self.chart.history:
            period = self._period or history.intervals(history.raw.end, history.raw.end)
            self.editor.show_choice(history, period, self._finding)
            self.chart.plot.marks.show_chosen(self._period)
            self.findings.select(self._finding)

    def _choose_series(self) -> None:
        self._series = self.card.series.currentData()
        self._refresh()

    def _choose_period(self, start: datetime, end: datetime) -> None:
        self._period, self._finding = (start, end), None
        self._show_choice()

    def _choose_finding(self, finding: Finding) -> None:
        self._series, self._finding = finding.series, finding
        self._period = finding.start, finding.end
        self._refresh()
        self._show_choice()

    def _go_to(self, finding: Finding) -> None:
        self._choose_finding(finding)
        self.chart.show_around(finding.start, finding.end)

    def _go_to_area(self, code: str, finding: Finding) -> None:
        self._workspace.select_area(code)
        self._go_to(finding)

    def _edit(self, action: EditAction, value: float | None) -> None:
        code, self._period = self._workspace.area or "", self.editor.period()
        edit, self._finding = DataEdit(self._series, *self._period, action, value), None
        self._edits.make(lambda dataset: add_edit(dataset, code, edit))

    def _withdraw(self) -> None:
        code = self._workspace.area or ""
        area = self._workspace.contents.dataset.areas[code]
        if self._finding and (edit := edit_behind(area, self._finding)):
            self._edits.make(lambda dataset: withdraw_edit(dataset, code, edit))


def _daily_weather(area: AreaData) -> dict[str, History]:
    """A PMO deck's weather, which is drawn as it was read, and neither treated nor edited."""
    return {
        each.name: History(unit := "°C" * each.is_temperature, unit, each.observed)
        for each in area.daily_weather
        if each.observed
    }

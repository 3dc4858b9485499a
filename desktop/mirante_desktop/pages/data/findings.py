"""The list of an area's findings, newest first."""

from collections import Counter
from collections.abc import Sequence
from typing import overload

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import QComboBox, QFrame, QStackedWidget

from mirante.dataset import DAILY_LOAD
from mirante.editing.data import is_users
from mirante.findings import LOAD, Finding, FindingKind
from mirante.i18n import format_moment, tr
from mirante_desktop.actions import Actions
from mirante_desktop.chart.history import mark_names, mark_of
from mirante_desktop.figures import duration
from mirante_desktop.grid.tables import Cell, Row, Table
from mirante_desktop.grid.view import Grid
from mirante_desktop.widgets.absence import Absence
from mirante_desktop.widgets.basics import action_button, column, label, row

_ALL, _OF_LOAD, _USERS = "all", "of_load", "users"
LOADS = LOAD, DAILY_LOAD


def series_label(name: str) -> str:
    return {LOAD: tr("Load"), DAILY_LOAD: tr("Daily load")}.get(name, name)


class FindingList(QFrame):
    chosen = Signal(object)

    def __init__(self, actions: Actions) -> None:
        super().__init__()
        self.setProperty("role", "card")
        self._all: Sequence[Finding] = ()
        self._quiet = False
        self.listed: list[Finding] = []
        self.kinds = QComboBox(sizeAdjustPolicy=QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.kinds.setMaxVisibleItems(len(FindingKind) + 3)
        self.view = Grid(tr("Findings"), actions)
        self.view.select_whole_rows()
        self.absence = Absence()
        self._stack = QStackedWidget()
        self._stack.addWidget(self.absence)
        self._stack.addWidget(self.view)
        tools = row(
            8,
            label(tr("Findings"), "heading"),
            12,
            label(tr("&Kind"), "muted", buddy=self.kinds),
            self.kinds,
            None,
            action_button(actions.copy_table, "quiet", tr("Copy table")),
        )
        self.setLayout(column(tools, (self._stack, 1), spacing=2, margin=6))
        self.kinds.currentIndexChanged.connect(self._fill)
        self.view.selectionModel().selectionChanged.connect(self._announce)
        # Choosing the same row again goes back to it, after the chart was panned away.
        self.view.clicked.connect(self._announce)
        self.view.activated.connect(self._announce)

    def show_findings(self, findings: Sequence[Finding]) -> None:
        self._stack.setCurrentWidget(self.view if findings else self.absence)
        if not findings:
            self.absence.explain(tr("No findings"), tr("Nothing wrong was found in this area."))
        if findings is not self._all:
            scrolled = self.view.verticalScrollBar().value()
            self._all = findings
            self._offer_kinds()
            self._fill()
            self.view.verticalScrollBar().setValue(scrolled)

    def show_absence(self, headline: str, advice: str) -> None:
        self.show_findings(())
        self.absence.explain(headline, advice)

    def select(self, finding: Finding | None) -> None:
        """Mark a row, lifting a filter that hides it. `chosen` is not emitted."""
        self._quiet = True
        if finding in self._all and finding not in self.listed:
            self.kinds.setCurrentIndex(0)
        if finding in self.listed:
            self.view.selectRow(self.listed.index(finding))
        else:
            self.view.clearSelection()
        self._quiet = False

    def _offer_kinds(self) -> None:
        counts, chosen = Counter(each.kind for each in self._all), self.kinds.currentData()
        choices = [(tr("All"), len(self._all), _ALL)]
        if 0 < (of_load := sum(each.series in LOADS for each in self._all)) < len(self._all):
            choices.append((tr("All of the load"), of_load, _OF_LOAD))
        choices += [(kind.label, counts[kind], kind.value) for kind in FindingKind if counts[kind]]
        if users := sum(map(is_users, self._all)):
            choices.append((tr("All your edits"), users, _USERS))
        with QSignalBlocker(self.kinds):
            self.kinds.clear()
            for name, count, key in choices:
                self.kinds.addItem(tr("{name} ({count:.0f})", name=name, count=count), key)
            self.kinds.setCurrentIndex(max(self.kinds.findData(chosen), 0))

    def _fill(self) -> None:
        key = self.kinds.currentData()
        self.listed = [
            each
            for each in reversed(self._all)
            if key in (_ALL, each.kind.value)
            or (key == _USERS and is_users(each))
            or (key == _OF_LOAD and each.series in LOADS)
        ]
        headers = (tr("Start"), tr("Length"), tr("Series"), tr("Kind"), tr("State"), tr("Detail"))
        self.view.show_table(Table(headers, _Rows(self.listed), len(headers), ends_in_prose=True))

    def _announce(self) -> None:
        if not self._quiet:
            for index in self.view.selectionModel().selectedRows():
                self.chosen.emit(self.listed[index.row()])


class _Rows(Sequence[Row]):
    """A row is written only when it is looked at, since there may be many thousands."""

    def __init__(self, findings: Sequence[Finding]) -> None:
        self._findings = findings
        self._written: dict[int, Row] = {}

    def __len__(self) -> int:
        return len(self._findings)

    @overload
    def __getitem__(self, index: int) -> Row: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Row]: ...
    def __getitem__(self, index: int | slice) -> Row | Sequence[Row]:
        if isinstance(index, slice):
            return _Rows(self._findings[index])
        if index not in self._written:
            self._written[index] = _row(self._findings[index])
        return self._written[index]


def _row(finding: Finding) -> Row:
    mark, detail = mark_of(finding), str(finding.detail)
    cells = (
        Cell(format_moment(finding.start), finding.start),
        Cell(duration(finding.end - finding.start)),
        Cell(series_label(finding.series)),
        Cell(finding.kind.label),
        Cell(mark_names()[mark], icon=mark),
        Cell(detail, tip=detail),
    )
    return Row(cells, finding.start, finding.end)

"""The chart, the tests and the tables of the run on show, with the notes beside them."""

from dataclasses import replace

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QButtonGroup, QStackedWidget, QWidget

from mirante.areas import area_label
from mirante.exhibits import Exhibit
from mirante.i18n import Message, tr
from mirante.inflows.run import SYNTHETIC_INFLOWS_NOTE
from mirante.inflows.table import Table
from mirante_desktop.actions import Actions
from mirante_desktop.grid.view import Grid
from mirante_desktop.pages.inflows.fan_chart import FanChart
from mirante_desktop.pages.inflows.fans_view import FansView
from mirante_desktop.pages.inflows.names import history_summary, run_name, run_settings
from mirante_desktop.pages.inflows.session import InflowSession
from mirante_desktop.pages.inflows.tests_view import TestsView
from mirante_desktop.steps import Steps
from mirante_desktop.widgets.basics import action_button, button, card, column, label, row
from mirante_desktop.widgets.exhibit_view import ExhibitView
from mirante_desktop.widgets.notes import NoteList

_NOTES_DIGITS = 30
_OUTDATED = Message("This run was drawn from an earlier history, which is the one on show.")


class Results(QWidget):
    changed = Signal()

    def __init__(self, session: InflowSession) -> None:
        super().__init__()
        self._session = session

    def build(self, actions: Actions) -> Steps:
        yield
        self.fans = FansView()
        yield
        self.title, self.subtitle = label(role="title"), label(role="muted", wrap=True)
        self.to_chart = button(tr("&Chart"), self._show_view, "quiet")
        self.to_tests = button(tr("&Tests"), self._show_view, "quiet")
        self.to_tables = button(tr("Tab&les"), self._show_view, "quiet")
        self._choices = self.to_chart, self.to_tests, self.to_tables
        self.tests, self.tables = TestsView(actions), ExhibitView(actions)
        self.history, self.notes = label(role="muted", wrap=True), NoteList()
        self.synthetic = label(str(SYNTHETIC_INFLOWS_NOTE), "synthetic", wrap=True)
        self._lay_out(actions)
        self.to_chart.setChecked(True)
        self._session.changed.connect(self._refresh)
        self._session.area_changed.connect(self._refresh)
        self._refresh()
        yield

    def grid_in_use(self) -> Grid | None:
        if self.to_chart.isChecked():
            return None
        return self.tests.grid if self.to_tests.isChecked() else self.tables.grid

    def chart_in_use(self) -> FanChart | None:
        return self.fans.chart if self.to_chart.isChecked() else None

    def tell_next_step(self, advice: str) -> None:
        """It stands where a run's settings would."""
        if self._session.contents.chosen is None:
            self.subtitle.setText(advice)

    def _lay_out(self, actions: Actions) -> None:
        tables = QWidget()
        choice = row(6, self.tables.choice, None, action_button(actions.copy_table, "quiet", ""))
        tables.setLayout(column(choice, (self.tables, 1), spacing=4))
        self._views, group = QStackedWidget(), QButtonGroup(self)
        for switch, view in zip(self._choices, (self.fans, self.tests, tables), strict=True):
            switch.setCheckable(True)
            group.addButton(switch)
            self._views.addWidget(view)
        header = row(6, self.title, 4, (self.subtitle, 1), row(*self._choices, spacing=2))
        heading = label(tr("Notes"), "heading")
        side = card(column(self.synthetic, heading, self.history, (self.notes, 1), margin=12))
        side.setFixedWidth(_NOTES_DIGITS * self.fontMetrics().horizontalAdvance("0"))
        self.setLayout(row((card(column(header, (self._views, 1), spacing=6, margin=6)), 1), side))

    def _refresh(self) -> None:
        contents = self._session.contents
        history, chosen = contents.shown_history, contents.chosen
        if history is None:
            return
        self.history.setText(tr("History: {history}.", history=history_summary(history)))
        self.synthetic.setVisible(history.synthetic)
        notes = [*history.notes, *(chosen.run.notes if chosen else ())]
        self.notes.show_notes(
            [note for note in notes if note != SYNTHETIC_INFLOWS_NOTE],
            [_OUTDATED] if contents.is_outdated else [],
        )
        if chosen:
            self.subtitle.setText(f"{run_name(chosen.entry)}: {run_settings(chosen.entry)}")
        else:
            self.to_chart.setChecked(True)
        for switch in (self.to_tests, self.to_tables):
            switch.setEnabled(chosen is not None)
        self._show_view()

    def _show_view(self) -> None:
        """Only the view on show is filled."""
        contents = self._session.contents
        if (history := contents.shown_history) is None:
            return
        area, name = history.areas.index(self._session.area), area_label(self._session.area)
        self.title.setText(tr("All subsystems") if self.to_tables.isChecked() else name)
        if self.to_chart.isChecked():
            self.fans.show_area(contents, area)
        elif self.to_tests.isChecked():
            self.tests.show_area(contents, area)
        elif contents.chosen:
            exhibits = map(_labelled, contents.chosen.run.tables.values())
            self.tables.show_exhibits({str(each.title): each for each in exhibits if each.rows})
        self._views.setCurrentIndex([each.isChecked() for each in self._choices].index(True))
        self.changed.emit()


def _labelled(table: Table) -> Exhibit:
    """With the names that operators use, in place of the files' codes."""
    rows = tuple(
        tuple(
            area_label(str(cell)) if header in ("area", "other_area") else cell
            for header, cell in zip(table.headers, cells, strict=True)
        )
        for cells in table.exhibit.rows
    )
    return replace(table.exhibit, rows=rows)

"""The stored runs of one area against the load measured since: did the adjustments help?"""

from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QStackedWidget, QWidget

from mirante.areas import area_label
from mirante.evaluation.measures import headline_measure
from mirante.i18n import format_day, format_number, tr
from mirante.review.hindsight import RunScore, by_reason, overall
from mirante_desktop.actions import Actions
from mirante_desktop.chart.bar_chart import BarChart, Bars
from mirante_desktop.chart.legend import Swatch, legend_key
from mirante_desktop.grid.tables import Cell, Row, Table
from mirante_desktop.grid.view import Grid
from mirante_desktop.routine import Routine
from mirante_desktop.widgets.absence import Absence
from mirante_desktop.widgets.basics import action_button, card, column, label, row
from mirante_desktop.widgets.splitter import Splitter
from mirante_desktop.workspace import Workspace, describe_error

_MODEL_COLOR, _APPROVED_COLOR = "series2", "series1"
_MOST_RUNS_DRAWN = 31
_FEWEST_PLACES = 7


class HindsightView(QStackedWidget):
    changed = Signal()

    def __init__(self, workspace: Workspace, routine: Routine, actions: Actions) -> None:
        super().__init__()
        self._workspace, self._routine = workspace, routine
        self._asked: tuple[object, ...] = ()
        self.scores: Sequence[RunScore] = ()
        self.absence = Absence()
        self.title = label(role="title")
        self.verdict = label(wrap=True)
        self.chart = BarChart(tr("Chart of each run's error"))
        self.runs = Grid(tr("Scores by run"), actions)
        self.reasons = Grid(tr("Scores by reason"), actions)
        self._reasons_note = label(role="muted", wrap=True)
        self._lay_out(actions)
        workspace.review_changed.connect(self._refresh)
        workspace.area_changed.connect(self._refresh)

    def grid_in_use(self) -> Grid | None:
        if not self.scores:
            return None
        return self.reasons if self.focusWidget() is self.reasons else self.runs

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _lay_out(self, actions: Actions) -> None:
        copy = action_button(actions.copy_table, "quiet", tr("Copy table"))
        keys = row(
            8,
            legend_key(tr("Model"), Swatch(_MODEL_COLOR)),
            legend_key(tr("Approved"), Swatch(_APPROVED_COLOR)),
            None,
            spacing=14,
        )
        header = row(6, self.title, 4, (self.verdict, 1), copy)
        by_run = column(row(8, label(tr("By run"), "heading")), self.runs, spacing=2, margin=6)
        reasons = column(
            row(8, label(tr("By reason"), "heading")),
            (self.reasons, 1),
            row(8, self._reasons_note),
            spacing=2,
            margin=6,
        )
        tables = QWidget()
        tables.setLayout(row((card(by_run), 1), (card(reasons), 1)))
        splitter = Splitter(
            f"stored_{self._routine.name.lower()}",
            card(column(header, (self.chart, 1), keys, spacing=2, margin=6)),
            tables,
            0.55,
        )
        self.addWidget(card(column(self.absence)))
        self.addWidget(splitter)

    def _refresh(self) -> None:
        workspace = self._workspace
        session = workspace.sessions[self._routine]
        project, area, review = workspace.project, workspace.area, session.review
        asked = (project, area, session.contents, len(review.approvals) if review else 0)
        is_known = self._asked and all(a is b for a, b in zip(asked, self._asked, strict=True))
        if area is None or is_known or not self.isVisible():
            return
        self._asked = asked
        self._explain(tr("Scoring the stored runs"), "")
        session.compute(
            lambda progress: project.run_scores(
                area, progress, weekly=self._routine is Routine.WEEKLY
            ),
            lambda scores: self._show(area, scores),
            "run scores",
            lambda error: self._explain(tr("The runs could not be scored"), describe_error(error)),
        )

    def _explain(self, headline: str, advice: str) -> None:
        self.scores = ()
        self.absence.explain(headline, advice)
        self.setCurrentIndex(0)
        self.changed.emit()

    def _show(self, area: str, scores: Sequence[RunScore]) -> None:
        if not scores:
            self._explain(
                tr("No run of {area} can be scored yet", area=area_label(area)),
                tr("Runs are scored here as soon as an import brings the load of their days.")
                if self._routine is Routine.DAILY
                else tr("A weekly run is scored here once a whole stage of it has been measured."),
            )
            return
        self.scores = scores
        self.title.setText(area_label(area))
        self.verdict.setText(_verdict(scores))
        self.chart.show_bars(_bars(scores[-_MOST_RUNS_DRAWN:]))
        self.runs.show_table(_run_table(scores, self._routine))
        self.reasons.show_table(_reason_table(scores))
        self._reasons_note.setText(
            tr(
                "{score} in %, before and after each adjustment, over the values that it moved.",
                score=_score_name(scores),
            )
            if self.reasons.table.rows
            else tr("No approved adjustment of this area has been measured yet.")
        )
        self.setCurrentIndex(1)
        self.changed.emit()


def _score_name(scores: Sequence[RunScore]) -> str:
    """Both, for a load that became net between its runs."""
    return " / ".join(dict.fromkeys(str(headline_measure(each.is_net).label) for each in scores))


def _verdict(scores: Sequence[RunScore]) -> str:
    effect = overall(scores)
    if effect is None:
        return tr("None of these runs was approved, so only the model is scored.")
    return tr(
        "Over {count} approved run(s), the {score} is {model:.2f} % for the model and "
        "{approved:.2f} % as approved.",
        count=sum(score.approved is not None for score in scores),
        score=_score_name(scores),
        model=effect.before,
        approved=effect.after,
    )


def _bars(scores: Sequence[RunScore]) -> Bars:
    # Empty places keep the first few runs' bars from filling the chart.
    heights = np.full((2, max(len(scores), _FEWEST_PLACES)), np.nan)
    heights[:, : len(scores)] = np.array([(s.model, s.approved) for s in scores], dtype=float).T
    names = [format_day(score.start.date()) for score in scores]
    return Bars(
        np.arange(heights.shape[1], dtype=float),
        heights,
        [_MODEL_COLOR, _APPROVED_COLOR],
        f"{_score_name(scores)} (%)",
        names=names,
    )


def _figure(value: float, decimals: int = 2) -> Cell:
    return Cell(format_number(value, decimals), value)


def _run_table(scores: Sequence[RunScore], routine: Routine) -> Table:
    scored = tr("Means") if routine is Routine.WEEKLY else tr("Values")
    headers = (tr("Run"), tr("From"), scored, tr("Model (%)"), tr("Approved (%)"))
    rows = [
        Row(
            (
                Cell(str(score.run_id)),
                Cell(format_day(score.start.date()), score.start.date()),
                _figure(score.count, 0),
                _figure(score.model),
                Cell(tr("Not approved")) if score.approved is None else _figure(score.approved),
            )
        )
        for score in reversed(scores)
    ]
    return Table(headers, rows, first_figure=2)


def _reason_table(scores: Sequence[RunScore]) -> Table:
    headers = (tr("Reason"), tr("Made"), tr("Helped"), tr("Before (%)"), tr("After (%)"))
    rows = [
        Row(
            (
                Cell(each.reason.label),
                _figure(each.adjustments, 0),
                _figure(each.helped, 0),
                _figure(each.effect.before),
                _figure(each.effect.after),
            )
        )
        for each in by_reason(scores)
    ]
    return Table(headers, rows, first_figure=1)

"""The models of a backtest in order of merit."""

from collections.abc import Sequence

from PySide6.QtWidgets import QWidget

from mirante.evaluation.measures import NO_VALUE, Measure, error_decimals
from mirante.evaluation.ranking import Standing, order_note
from mirante.i18n import tr
from mirante.models import model_label
from mirante_desktop.actions import Actions
from mirante_desktop.grid.bar_grid import BarGrid, with_bars
from mirante_desktop.grid.tables import Cell, Row, Table
from mirante_desktop.pages.accuracy.tables import count_cell, measures_for, score_cell
from mirante_desktop.widgets.basics import column, label
from mirante_desktop.widgets.model_choice import short_label


class RankingView(QWidget):
    def __init__(self, actions: Actions) -> None:
        super().__init__()
        self.meaning = label(role="muted", wrap=True)
        self.meaning.setContentsMargins(8, 2, 8, 0)
        self.grid = BarGrid(tr("Ranking of the models"), actions)
        self.setLayout(column(self.meaning, (self.grid, 1), spacing=4))

    def show_ranking(
        self, standings: Sequence[Standing], measure: Measure, *, by_weeks: bool
    ) -> None:
        basis = tr("Every score here is of the weekly means.") if by_weeks else ""
        self.meaning.setText(f"{measure.meaning} {order_note(measure)} {basis}".strip())
        self.grid.show_table(_table(standings, measure, by_weeks))


def _table(standings: Sequence[Standing], measure: Measure, by_weeks: bool) -> Table:
    """The score that ranks them comes first, and then every other."""
    first = standings[0].assessment
    decimals = error_decimals(standings[0].scores)
    others = [
        each for each in measures_for(first.trial.is_net, by_weeks=by_weeks) if each is not measure
    ]
    deciding = [
        score_cell(measure, each.scores, decimals, strong=each.is_best) for each in standings
    ]
    rows = []
    for standing, figure in zip(standings, with_bars(deciding), strict=True):
        place, best, scores = standing.place, standing.is_best, standing.scores
        model = standing.assessment.trial.model
        cells = (
            Cell(str(place or NO_VALUE), place, strong=best),
            Cell(short_label(model), strong=best, tip=model_label(model)),
            figure,
            *(score_cell(each, scores, decimals) for each in others),
            count_cell(scores.count),
        )
        rows.append(Row(cells))
    titles = (each.title(first.trial.unit) for each in (measure, *others))
    counted = tr("Weeks") if by_weeks else tr("Values")
    return Table((tr("Place"), tr("Model"), *titles, counted), rows, first_figure=2)

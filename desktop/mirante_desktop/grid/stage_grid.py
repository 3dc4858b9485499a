"""The weekly forecast's grid, whose means can be typed over or pasted as a block."""

from collections.abc import Sequence

from mirante.calendars.patamares import Patamar
from mirante.errors import MiranteError
from mirante.i18n import Message, tr
from mirante.review.stage_edits import with_means
from mirante_desktop.actions import Actions
from mirante_desktop.grid.grid_card import GridCard
from mirante_desktop.grid.pasting import read_block
from mirante_desktop.grid.stage_table import stage_table
from mirante_desktop.grid.value_grid import ValueGrid
from mirante_desktop.review.desk import ALL_HOURS, Desk, Parts, Period, hours_meant


class _Stages(ValueGrid):
    least_prose = 0
    padding_to_spare = 1  # Any more, and the dates would be cut.

    def _widths_wanted(self) -> list[int]:
        """The holidays take what padding the others can spare. They are whole in their tips."""
        if not (self.table.rows and self.least_widths):  # Not yet measured, during a first fill.
            return self.least_widths
        *others, least = self.least_widths
        room = self.viewport().width() - sum(others) + self.padding_to_spare * (len(others) + 1)
        whole = max(self._width_of(row.cells[-1]) for row in self.table.rows)
        return [*others, max(least, min(whole, room))]


class StageGrid(GridCard):
    def __init__(self, desk: Desk, actions: Actions) -> None:
        super().__init__(desk, _Stages(tr("Stages"), actions))
        self.view.selected.connect(self._select)
        desk.selection_changed.connect(self._follow_selection)

    @property
    def whole_height(self) -> int:
        """In which every stage is in view."""
        margins, view = self._body.contentsMargins(), self.view
        rows = view.verticalHeader().length() + view.horizontalHeader().sizeHint().height()
        return rows + margins.top() + margins.bottom() + 2 * self.frameWidth() + 2

    @property
    def _offered(self) -> Sequence[Patamar | None]:
        return self._desk.versions.stage_parts if self._desk.versions else ALL_HOURS

    def _parts(self, columns: range) -> Parts:
        return hours_meant(self._offered[columns.start : columns.stop])

    def _refresh(self) -> None:
        self.view.load_columns = len(self._offered)
        super()._refresh()

    def _select(self, period: Period | None) -> None:
        self._desk.select(period, self._parts(self.view.selected_columns()))

    def _columns(self) -> range:
        """Several selections stand for all the hours, and the user's own is left as it is."""
        parts, selected = self._desk.parts, self.view.selected_columns()
        if self._parts(selected) == parts:
            return selected
        return range(self._offered.index(parts[0]), self._offered.index(parts[-1]) + 1)

    def _follow_selection(self) -> None:
        self.view.mark(self._desk.selection, self._columns())

    def _fill(self) -> None:
        if versions := self._desk.shown:
            self.view.show_values(stage_table(versions), self._desk.selection, self._columns())

    def _take(self, rows: range, columns: range, text: str) -> None:
        desk = self._desk
        assert desk.versions
        forecast = desk.versions.adjusted
        if not rows:
            raise MiranteError(Message("Select the cell where the values start."))
        stages, parts = forecast.stages[rows.start :], self._offered[columns.start :]
        block = read_block(text, desk.versions.size_near(stages[0].whole.load))
        if len(block) == len(block[0]) == 1:
            block = [block[0] * len(columns)] * len(rows)
        if len(block) > len(stages) or len(block[0]) > len(parts):
            raise MiranteError(
                Message(
                    "The block has {rows} row(s) and {columns} column(s). From this cell there "
                    "are only {stages} stage(s) and {parts} column(s).",
                    rows=len(block),
                    columns=len(block[0]),
                    stages=len(stages),
                    parts=len(parts),
                )
            )
        self._check_least(min(map(min, block)))
        means = {
            (stage.number, part): mean
            for stage, values in zip(stages, block, strict=False)
            for part, mean in zip(parts, values, strict=False)
        }
        if not (made := with_means(forecast, means, desk.reason, desk.note)):
            raise MiranteError(Message("That patamar has no hours in this stage."))
        if desk.add(*made) and len(means) > 1:
            filled = range(columns.start, columns.start + len(block[0]))
            desk.select((stages[0].start, stages[len(block) - 1].end), self._parts(filled))
            # The three patamares are all the hours, for which the mean's column would be marked.
            self.view.mark(desk.selection, filled)

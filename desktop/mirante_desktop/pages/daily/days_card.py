"""Each day's mean, minimum and peak, which stay in view whatever panel is open."""

from PySide6.QtWidgets import QFrame

from mirante.i18n import tr
from mirante_desktop.actions import Actions
from mirante_desktop.grid.tables import day_table, special_day_footnotes
from mirante_desktop.grid.view import Grid
from mirante_desktop.review.desk import Desk
from mirante_desktop.widgets.basics import column, label

_MOST_FOOTNOTES = 2
_FEWEST_ROWS, _MOST_ROWS = 3, 9


class DaysCard(QFrame):
    def __init__(self, desk: Desk, actions: Actions) -> None:
        super().__init__()
        self.setProperty("role", "card")
        self._desk, self._rows = desk, _MOST_ROWS
        self.grid = Grid(tr("Days"), actions)
        self.footnotes = label(role="muted", wrap=True)
        self.footnotes.setContentsMargins(8, 0, 8, 0)
        self.setLayout(column(self.grid, self.footnotes, spacing=2, margin=6))
        desk.changed.connect(self._refresh)
        desk.sketched.connect(self._fill)
        desk.selection_changed.connect(self._follow_selection)

    def fit_into(self, pixels: int) -> None:
        """Scroll, rather than take more than this."""
        line = self.grid.verticalHeader().defaultSectionSize()
        around = 2 + len(self.footnotes.text().splitlines())
        self._rows = min(max(pixels // line - around, _FEWEST_ROWS), _MOST_ROWS)
        self.grid.fit_contents(self._rows)

    def _refresh(self) -> None:
        versions = self._desk.versions
        self.setVisible(versions is not None)
        if versions is None:
            return
        self._fill()
        self.grid.fit_columns()
        self.grid.fit_contents(self._rows)
        footnotes = special_day_footnotes(versions.model)[:_MOST_FOOTNOTES]
        self.footnotes.setText("\n".join(footnotes))
        self.footnotes.setVisible(bool(footnotes))

    def _fill(self) -> None:
        if versions := self._desk.shown:
            self.grid.update_table(day_table(versions.adjusted))

    def _follow_selection(self) -> None:
        if selection := self._desk.selection:
            for number, day in enumerate(self.grid.table.rows):
                if day.start and day.start.date() == selection[0].date():
                    self.grid.scrollTo(self.grid.model().index(number, 0))

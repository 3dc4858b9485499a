"""The card below the chart: a grid of the forecast that can be edited, or why there is none."""

from PySide6.QtWidgets import QFrame, QStackedLayout, QWidget

from mirante.errors import MiranteError
from mirante.i18n import Message, tr
from mirante_desktop.grid.tables import Table
from mirante_desktop.grid.value_grid import ValueGrid
from mirante_desktop.review.desk import Desk
from mirante_desktop.review.parts import Remark
from mirante_desktop.widgets.absence import Absence
from mirante_desktop.widgets.basics import column


class GridCard(QFrame):
    def __init__(self, desk: Desk, view: ValueGrid) -> None:
        super().__init__()
        self.setProperty("role", "card")
        self._desk, self.view = desk, view
        self.remark = Remark()
        self._body = column(self.remark, (view, 1), spacing=2, margin=6)
        self._values = QWidget()
        self._values.setLayout(self._body)
        self.absence = Absence()
        self._stack = QStackedLayout(self)
        self._stack.addWidget(self.absence)
        self._stack.addWidget(self._values)

        view.entered.connect(self._enter)
        view.refused.connect(lambda: self.remark.tell(desk.why_locked or ""))
        desk.moved.connect(self._start_afresh)
        desk.changed.connect(self._refresh)
        desk.sketched.connect(self._fill)
        desk.selection_changed.connect(self.remark.hide)

    def show_absence(self, headline: str, advice: str) -> None:
        self.absence.explain(headline, advice)
        self._stack.setCurrentWidget(self.absence)

    def _start_afresh(self) -> None:
        # Closes any editor, so that a value typed for one area cannot land in another.
        if self.view.state() == ValueGrid.State.EditingState:
            self.view.show_table(Table())

    def _refresh(self) -> None:
        if self._desk.versions is None:
            return
        self._stack.setCurrentWidget(self._values)
        self.view.allow_editing(self._desk.why_locked is None)
        self.remark.hide()
        self._fill()
        self.view.fit_columns()

    def _enter(self, rows: range, columns: range, text: str) -> None:
        try:
            self._take(rows, columns, text)
        except MiranteError as error:
            self.remark.refuse(tr("Nothing was changed. {cause}", cause=error.message))

    def _check_least(self, load: float) -> None:
        """A net load may be zero or less, and the review knows by how much."""
        if load <= 0 and not (self._desk.versions and self._desk.versions.model.lift):
            raise MiranteError(Message("A load must be above zero."))

    def _fill(self) -> None:
        raise NotImplementedError

    def _take(self, rows: range, columns: range, text: str) -> None:
        """Adjust the forecast to what was typed or pasted into these cells."""
        raise NotImplementedError

"""The patamar shares of an area whose history has no hours to take them from."""

from functools import partial

from PySide6.QtWidgets import QFrame, QLineEdit

from mirante.alerts import AlertKind
from mirante.calendars.patamares import Patamar
from mirante.editing.shares import checked_shares, with_patamar_shares
from mirante.errors import MiranteError
from mirante.forecasting.daily_history import needs_shares
from mirante.i18n import format_number, tr
from mirante_desktop.edits import Edits
from mirante_desktop.grid.pasting import read_typed
from mirante_desktop.review.desk import Desk
from mirante_desktop.review.parts import Remark
from mirante_desktop.widgets.basics import button, column, label, row, set_role

_DIGITS = 9


class SharesStrip(QFrame):
    """In view only for an area that needs shares, or has them."""

    def __init__(self, desk: Desk, edits: Edits) -> None:
        super().__init__()
        self._desk, self._edits = desk, edits
        self.advice, self.remark = label(wrap=True), Remark()
        self.fields = {patamar: QLineEdit() for patamar in Patamar}
        self.apply = button(tr("Set shares"), self._apply)
        self.withdraw = button(tr("Withdraw"), lambda: self._store(None), "link")
        line = row(4, (self.advice, 1), spacing=6)
        for patamar, field in self.fields.items():
            field.setAccessibleName(tr("Share of {patamar}", patamar=patamar.label))
            field.setToolTip(tr("The patamar's load over the stage's mean."))
            field.setFixedWidth(self.fontMetrics().horizontalAdvance("0") * _DIGITS)
            field.returnPressed.connect(self._apply)
            line.addWidget(label(patamar.label, buddy=field))
            line.addWidget(field)
        line.addWidget(self.apply)
        line.addWidget(self.withdraw)
        self.setLayout(column(line, self.remark, spacing=2, margin=4))
        self.setFocusProxy(self.fields[Patamar.PESADA])
        desk.moved.connect(self._refresh)
        edits.availability_changed.connect(self.setEnabled)
        self.setEnabled(edits.available)

    @property
    def is_waiting(self) -> bool:
        """Whether the area's patamares stay flat until they are given."""
        dataset, code = self._desk.workspace.contents.dataset, self._desk.area
        alerts = self._desk.versions.model.alerts if self._desk.versions else ()
        missed = any(alert.kind is AlertKind.MISSING_SHARES for alert in alerts)
        needed = needs_shares(dataset, code) or (missed and code in dataset.areas)
        return needed and dataset.areas[code].patamar_shares is None

    def _refresh(self) -> None:
        area = self._desk.workspace.contents.dataset.areas.get(self._desk.area)
        shares = area.patamar_shares if area else None
        self.setVisible(shares is not None or self.is_waiting)
        set_role(self, "card" if shares else "warning")
        self.advice.setText(
            tr("Each patamar's load over the stage's mean.")
            if shares
            else tr("Give each patamar's load over the mean, such as 1.12.")
        )
        for number, field in enumerate(self.fields.values()):
            field.setText(format_number(shares[number], 4) if shares else "")
        self.withdraw.setVisible(shares is not None)
        self.remark.hide()

    def _apply(self) -> None:
        try:
            typed = [read_typed(field.text().rstrip("% "), 1) for field in self.fields.values()]
            self._store(checked_shares(typed))
        except MiranteError as error:
            self.remark.refuse(str(error))

    def _store(self, shares: tuple[float, float, float] | None) -> None:
        self._edits.make(partial(with_patamar_shares, code=self._desk.area, shares=shares))

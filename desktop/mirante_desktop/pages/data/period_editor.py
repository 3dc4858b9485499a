"""The chosen period or finding, and what the user can do to it."""

from datetime import datetime

import numpy as np
from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QDoubleSpinBox, QFrame, QGridLayout

from mirante.editing.data import is_users
from mirante.findings import EditAction, Finding
from mirante.i18n import tr
from mirante_desktop.chart.history import History, Period
from mirante_desktop.widgets.basics import button, column, label, row
from mirante_desktop.widgets.day_edit import MomentEdit

_LARGEST_VALUE = 1e9
_DETAIL_LINES = 3


class PeriodEditor(QFrame):
    """`edit_asked` carries an `EditAction` for the period, and the value if it sets one."""

    period_typed = Signal(object, object)
    edit_asked = Signal(object, object)
    withdrawal_asked = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.setProperty("role", "card")
        self.heading = label(role="heading")
        self.detail = label(role="muted", wrap=True)
        self.detail.setAlignment(Qt.AlignmentFlag.AlignTop)
        # So that the buttons hold still from one finding to the next.
        self.detail.setMinimumHeight(_DETAIL_LINES * self.fontMetrics().lineSpacing())
        self.start = MomentEdit(tr("The start of the period"))
        self.end = MomentEdit(tr("The end of the period, which is not included"))
        self.value = QDoubleSpinBox(minimum=-_LARGEST_VALUE, maximum=_LARGEST_VALUE)
        self.value.setButtonSymbols(QDoubleSpinBox.ButtonSymbols.NoButtons)
        self.set_value = button(tr("Set value"), self._set_value)
        self.reject = button(tr("Re&ject repair"), lambda: self._ask(EditAction.KEEP_RAW))
        self.exclude = button(tr("E&xclude"), lambda: self._ask(EditAction.EXCLUDE))
        self.withdraw = button(tr("&Withdraw edit"), self.withdrawal_asked.emit)
        for part, tip in (
            (self.end, self.end.accessibleName()),
            (self.set_value, tr("Gives this value to every interval of the period.")),
            (self.reject, tr("Keeps the raw values of the period, as they were read.")),
            (self.exclude, tr("Nothing is learnt from an excluded period.")),
        ):
            part.setToolTip(tip)
        self._lay_out()
        for field in (self.start, self.end):
            field.dateTimeChanged.connect(lambda: self.period_typed.emit(*self.period()))

    def period(self) -> Period:
        with QSignalBlocker(self.start), QSignalBlocker(self.end):
            return self.start.moment(), self.end.moment()

    def show_choice(self, history: History, period: Period, finding: Finding | None) -> None:
        with QSignalBlocker(self.start), QSignalBlocker(self.end):
            self.start.set_moment(period[0])
            self.end.set_moment(period[1])
        advice = tr("Choose a finding, click or Shift-drag on the chart, or type the period here.")
        self.heading.setText(finding.kind.label if finding else tr("Edit a period"))
        self.detail.setText(str(finding.detail) if finding else advice)
        is_own = finding is not None and is_users(finding)
        self.reject.setEnabled(is_own or _has_repair(history, *period))
        shown, hidden = (self.withdraw, self.reject) if is_own else (self.reject, self.withdraw)
        shown.show()
        if hidden.hasFocus():
            shown.setFocus()
        hidden.hide()
        self.value.setDecimals(max(history.decimals, 1))
        self.value.setSuffix(f" {history.unit}".rstrip())
        self.value.setValue(_mean(history, *period))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if (
            event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
            and self.focusWidget() is self.value
        ):
            self._set_value()
        else:
            super().keyPressEvent(event)

    def _lay_out(self) -> None:
        form = QGridLayout()
        form.setSpacing(6)
        form.setColumnStretch(1, 1)
        names = (tr("F&rom"), tr("&To"), tr("Va&lue"))
        for line, field in enumerate((self.start, self.end, self.value)):
            form.addWidget(label(names[line], "muted", buddy=field), line, 0)
            form.addWidget(field, line, 1, 1, 1 if field is self.value else 2)
        form.addWidget(self.set_value, 2, 2)
        buttons = row(self.reject, self.withdraw, self.exclude, spacing=6)
        self.setLayout(column(self.heading, self.detail, form, buttons, spacing=6, margin=10))

    def _ask(self, action: EditAction) -> None:
        self.edit_asked.emit(action, None)

    def _set_value(self) -> None:
        self.value.interpretText()
        self.edit_asked.emit(EditAction.SET_VALUE, self.value.value())


def _has_repair(history: History, start: datetime, end: datetime) -> bool:
    """Whether any raw value of the period was replaced."""
    if history.treated is None:
        return False
    raw, treated = (each.between(start, end).values for each in (history.raw, history.treated))
    return bool((np.isfinite(raw) & (raw != treated)).any())


def _mean(history: History, start: datetime, end: datetime) -> float:
    """Of the treated values, or else the raw ones."""
    for series in filter(None, (history.treated, history.raw)):
        values = series.between(start, end).values
        if len(known := values[np.isfinite(values)]):
            return float(known.mean())
    return 0.0

"""Changes to the selected period, the reason for the next change, and those made so far."""

from dataclasses import replace
from datetime import date
from functools import reduce

from PySide6.QtWidgets import QLineEdit, QWidget

from mirante.errors import MiranteError
from mirante.i18n import Message, format_day, format_number, tr
from mirante.review.adjustments import Adjustment, Operation
from mirante.review.stage_edits import for_each_part, values_of
from mirante.series import DAY, HALF_HOUR, MINUTE, Series
from mirante_desktop.figures import duration, load_decimals, long_day
from mirante_desktop.grid.pasting import read_typed
from mirante_desktop.review.adjustment_list import AdjustmentList
from mirante_desktop.review.desk import Desk, Period
from mirante_desktop.review.parts import Choice, Panel, Remark, Wording, period_text
from mirante_desktop.widgets.basics import button, column, label, row

_OPERATIONS = {
    Operation.ADD: Message("Add"),
    Operation.SCALE: Message("Scale by"),
    Operation.SET: Message("Set to"),
    Operation.SMOOTH: Message("Smooth"),
    Operation.SHAPE: Message("Take the shape of"),
}
# A stage is submitted as means, which smoothing and another shape would leave as they are.
_STAGE_OPERATIONS = {
    Operation.ADD: _OPERATIONS[Operation.ADD],
    Operation.SCALE: _OPERATIONS[Operation.SCALE],
    Operation.MEAN: Message("Set the mean to"),
}
_WITH_LOAD = (Operation.SET, Operation.MEAN)
_WITH_AMOUNT = (Operation.ADD, Operation.SCALE, *_WITH_LOAD)
_RAMPS = tuple(count * HALF_HOUR for count in (0, 1, 2, 4, 6))


class AdjustPanel(Panel):
    def __init__(self, desk: Desk) -> None:
        super().__init__(tr("Adjust"), desk)
        self.locked, self.remark = Remark(), Remark()
        self.wording = Wording()
        self.wording.show_words(desk.reason, desk.note)
        self.period = label(wrap=True)
        self._operations = _STAGE_OPERATIONS if desk.weekly else _OPERATIONS
        self.operation = Choice(tr("Operation"), map(str, self._operations.values()))
        self.amount = QLineEdit()
        self.amount.setAccessibleName(tr("Amount"))
        self._unit = label(role="muted")
        self._amount = QWidget()
        self._amount.setLayout(row((self.amount, 1), self._unit, spacing=6))
        self.similar = Choice(tr("Similar day"))
        ramps = (tr("Ramps of {length}", length=duration(each)) for each in _RAMPS[1:])
        self.ramp = Choice(tr("Ramps"), [tr("No ramps"), *ramps])
        self.ramp.setToolTip(tr("The change fades out over this time, on either side."))
        self.apply = button(tr("Apply"), self._apply)
        self._form = QWidget()
        self._form.setLayout(
            column(
                label(tr("Reason for the next change"), "muted"),
                self.wording,
                2,
                self.period,
                row((self.operation, 1), (self._amount, 1), (self.similar, 1), spacing=6),
                row((self.ramp, 1), (self.apply, 1), spacing=6),
                self.remark,
                spacing=4,
            )
        )
        self.ramp.setHidden(desk.weekly)
        self.made = AdjustmentList(desk)
        self.hold(column(self.locked, self._form, (self.made, 1), spacing=6))

        self.wording.reasons.currentIndexChanged.connect(self._take_wording)
        self.wording.note.textChanged.connect(self._take_wording)
        self.operation.currentIndexChanged.connect(self.amount.clear)
        self.amount.returnPressed.connect(self._apply)
        for signal in (desk.changed, desk.selection_changed, self.operation.currentIndexChanged):
            signal.connect(self._refresh)

    @property
    def _operation(self) -> Operation:
        return list(self._operations)[self.operation.currentIndex()]

    def _take_wording(self) -> None:
        self.desk.reason, self.desk.note = self.wording.words

    def _refresh(self) -> None:
        desk, operation = self.desk, self._operation
        self.locked.tell(desk.why_locked or "")
        self._form.setVisible(desk.why_locked is None)
        self.remark.hide()
        if desk.versions is None:
            return
        unit = desk.versions.model.unit
        self._unit.setText("%" if operation is Operation.SCALE else unit)
        self._amount.setVisible(operation in _WITH_AMOUNT)
        self.similar.setVisible(operation is Operation.SHAPE)
        self.apply.setEnabled(desk.selection is not None)
        if desk.selection is None:
            self.period.setText(tr("Select a period on the chart or in the grid."))
            self.similar.offer([])
            return
        values = values_of(desk.versions.adjusted, *desk.selection, desk.parts)
        names = [period_text(*desk.selection, desk.stages)]
        names += [part.label for part in desk.parts if part]
        if not len(values):
            self.period.setText(tr("{period}: no hours.", period=", ".join(names)))
            self.apply.setEnabled(False)
            return
        self.period.setText(
            tr(
                "{period}: mean of {mean} {unit}",
                period=", ".join(names),
                mean=format_number(float(values.mean()), load_decimals(values)),
                unit=unit,
            )
        )
        if operation is Operation.SHAPE:
            self._offer_similar_days(_days_of(desk.selection))

    def _offer_similar_days(self, days: list[date]) -> None:
        found = self.desk.similar_to(days[0]) or []
        if len(days) == 1:
            self.similar.offer(long_day(each.day) for each in found)
        else:
            ranks = range(1, len(found) + 1)
            self.similar.offer(tr("Each day's match {rank}", rank=rank) for rank in ranks)

    def _apply(self) -> None:
        desk = self.desk
        if desk.selection is None or desk.versions is None or not self.apply.isEnabled():
            return
        try:
            made = self._adjustment(desk.selection)
            if desk.add(*for_each_part(made, desk.parts, desk.versions.model)):
                # Out of the text field, which would keep Ctrl+Z for its own text.
                self.apply.setFocus()
        except MiranteError as error:
            self.remark.refuse(str(error))

    def _adjustment(self, period: Period) -> Adjustment:
        desk, operation = self.desk, self._operation
        assert desk.versions
        ramp = _RAMPS[self.ramp.currentIndex()]
        made = Adjustment(Operation.SMOOTH, *period, desk.reason, desk.note, ramp=ramp)
        if operation in _WITH_AMOUNT:
            mean = float(values_of(desk.versions.adjusted, *period, desk.parts).mean())
            near = desk.versions.size_near(mean) if operation in _WITH_LOAD else None
            amount = read_typed(self.amount.text(), near)
            return replace(made, operation=operation, amount=amount)
        if operation is Operation.SHAPE:
            rank = self.similar.currentIndex()
            ranked = [desk.similar_to(day) or [] for day in _days_of(period)]
            if not all(0 <= rank < len(found) for found in ranked):
                raise MiranteError(Message("There is no similar day to take the shape from."))
            curve = reduce(Series.overlaid, (found[rank].curve for found in ranked))
            # The record would not say otherwise where the shape came from.
            days = ", ".join(format_day(found[rank].day) for found in ranked)
            note = f"{desk.note} ({days})" if desk.note else days
            return replace(made, operation=operation, curve=curve, note=note)
        return made


def _days_of(period: Period) -> list[date]:
    first, last = period[0].date(), (period[1] - MINUTE).date()
    return [first + offset * DAY for offset in range((last - first).days + 1)]

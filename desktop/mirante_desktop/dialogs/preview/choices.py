"""A field for each thing that a file leaves in doubt."""

from collections.abc import Sequence
from itertools import pairwise

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QScrollArea, QWidget

from mirante.i18n import tr
from mirante.readers.doubts import Doubt, DoubtKind
from mirante_desktop.widgets.basics import (
    column,
    icon_label,
    label,
    replace_contents,
    row,
    without_mnemonics,
)
from mirante_desktop.widgets.steady_box import SteadyBox


class ChoiceForm(QScrollArea):
    """`answered` carries an `Answer`. The fields keep one order, so that none moves when used."""

    answered = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(tr("How to read it"))
        self.setWidgetResizable(True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.fields: dict[DoubtKind, list[QWidget]] = {}
        self._order: list[DoubtKind] = []
        self._blocks = column(spacing=10)
        sheet = QWidget()
        sheet.setProperty("role", "sheet")
        sheet.setLayout(column(self._blocks, None, margin=2))
        self.setWidget(sheet)

    def show_doubts(self, doubts: Sequence[Doubt]) -> None:
        """New ones go below the rest, those that need the user first."""
        pressing = sorted(doubts, key=lambda doubt: not doubt.standing.needs_asking)
        self._order += [doubt.kind for doubt in pressing if doubt.kind not in self._order]
        focused = [
            (kind, place)
            for kind, fields in self.fields.items()
            for place, field in enumerate(fields)
            if field is self.window().focusWidget()
        ]
        self.fields = {}
        blocks = [self._block(d) for d in sorted(doubts, key=lambda d: self._order.index(d.kind))]
        nothing = tr("This file leaves nothing to choose.")
        replace_contents(self._blocks, blocks or [label(nothing, "muted", wrap=True)])
        chain = [self, *(field for fields in self.fields.values() for field in fields)]
        for before, after in pairwise(chain):
            QWidget.setTabOrder(before, after)
        for kind, place in focused:
            for field in self.fields.get(kind, [])[place : place + 1]:
                field.setFocus()

    def _block(self, doubt: Doubt) -> QWidget:
        fields = self._ticks(doubt) if doubt.kind.takes_many else [self._chooser(doubt)]
        self.fields[doubt.kind] = fields
        pressing = doubt.standing.needs_asking
        heading = row(
            *([icon_label("warning")] if pressing else []),
            (label(str(doubt.kind.question), "heading", wrap=True), 1),
            label(str(doubt.standing.label), None if pressing else "muted"),
            spacing=4,
        )
        reason = str(doubt.reason or "")
        reasons = (
            [label(f"{reason[:1].upper()}{reason[1:]}.", "muted", wrap=True)] if reason else []
        )
        block = QWidget()
        block.setLayout(column(heading, *fields, *reasons, spacing=3))
        return block

    def _chooser(self, doubt: Doubt) -> QWidget:
        chooser = SteadyBox(editable=doubt.kind.takes_any_text)
        chooser.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        chooser.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        chooser.setAccessibleName(str(doubt.kind.question))
        chooser.setPlaceholderText(tr("Choose…"))
        for alternative in doubt.alternatives:
            chooser.addItem(str(alternative.label), alternative.value)
        chooser.setCurrentIndex(chooser.findData(doubt.used[0]) if doubt.used else -1)
        given = list(doubt.used)

        def answer() -> None:
            index = chooser.findText(chooser.currentText())
            value = chooser.itemData(index) if index >= 0 else chooser.currentText().strip()
            if value and [value] != given:
                given[:] = [value]
                self.answered.emit(doubt.answered(value))

        chooser.activated.connect(answer)
        if field := chooser.lineEdit():
            field.editingFinished.connect(answer)
        return chooser

    def _ticks(self, doubt: Doubt) -> list[QWidget]:
        boxes = {
            each.value: QCheckBox(without_mnemonics(str(each.label))) for each in doubt.alternatives
        }

        def answer() -> None:
            ticked = (value for value, box in boxes.items() if box.isChecked())
            self.answered.emit(doubt.answered(*ticked))

        for value, box in boxes.items():
            box.setChecked(value in doubt.used)
            box.setMinimumWidth(1)
            box.clicked.connect(answer)
        return list(boxes.values())

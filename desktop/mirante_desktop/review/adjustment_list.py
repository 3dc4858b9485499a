"""The area's adjustments, newest first. Each leads to its period, to be reworded or removed."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from mirante.i18n import tr
from mirante.results import Stage
from mirante.review.adjustments import Adjustment
from mirante_desktop.figures import duration
from mirante_desktop.review.desk import Desk
from mirante_desktop.review.parts import Wording, period_text
from mirante_desktop.widgets.basics import button, column, label, row
from mirante_desktop.widgets.entry_list import Entry, EntryList


class AdjustmentList(QWidget):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk = desk
        self._listed: tuple[Adjustment, ...] = ()
        self._chosen: int | None = None
        self._none = label(role="muted", wrap=True)
        self._none.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.entries = EntryList(tr("Adjustments"))
        self.entries.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.entries.setMinimumHeight(3 * self.fontMetrics().height())
        self.wording = Wording()
        self._rewording = QWidget()
        caption = label(tr("Reason for the selected adjustment"), "muted")
        self._rewording.setLayout(column(caption, self.wording, spacing=2))
        self.remove = button(tr("Remove"), self._remove, "link")
        self.clear = button(tr("Remove all"), lambda: desk.store(()), "link")
        heading = row(label(tr("Adjustments"), "heading"), None, self.remove, self.clear, spacing=2)
        self.setLayout(
            column(heading, (self._none, 1), (self.entries, 1), self._rewording, spacing=2)
        )
        self.entries.chosen.connect(self._choose)
        self.entries.clicked.connect(self._lead)
        self.entries.activated.connect(self._lead)
        self.wording.finished.connect(self._reword)
        desk.moved.connect(self._forget_choice)
        desk.changed.connect(self._refresh)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Delete and self.remove.isVisible():
            self._remove()
        else:
            super().keyPressEvent(event)

    def _forget_choice(self) -> None:
        self._chosen = None

    def _refresh(self) -> None:
        desk, made = self._desk, self._desk.adjustments
        if len(made) != len(self._listed):
            self._chosen = None
        reworded, self._listed = made != self._listed, made
        unit = desk.versions.model.unit if desk.versions else ""
        entries = [_entry(number, each, unit, desk.stages) for number, each in enumerate(made)]
        self.entries.show_entries(entries[::-1], self._chosen)
        self.entries.setVisible(bool(made))
        self._none.setVisible(not made)
        hint = tr("None yet. You can also draw on the chart, or type or paste in the grid.")
        if desk.weekly:
            hint = tr("None yet. You can also type or paste means in the grid.")
        self._none.setText(tr("None.") if desk.why_locked else hint)
        self._show_tools(reworded)

    def _show_tools(self, with_words: bool) -> None:
        editable, chosen = self._desk.why_locked is None, self._chosen
        self.clear.setVisible(editable and bool(self._listed))
        for tool in (self.remove, self._rewording):
            tool.setVisible(editable and chosen is not None)
        if chosen is not None and with_words:
            self.wording.show_words(self._listed[chosen].reason, self._listed[chosen].note)

    def _choose(self, number: int) -> None:
        self._chosen = number
        self._show_tools(with_words=True)
        self._lead()

    def _lead(self) -> None:
        if self._chosen is not None:
            chosen = self._listed[self._chosen]
            self._desk.lead_to(chosen.start, chosen.end, chosen.patamar)

    def _reword(self) -> None:
        if self._chosen is None:
            return
        made, (reason, note) = list(self._listed), self.wording.words
        made[self._chosen] = replace(made[self._chosen], reason=reason, note=note)
        if tuple(made) != self._listed:
            self._desk.store(made)

    def _remove(self) -> None:
        self._desk.store([each for at, each in enumerate(self._listed) if at != self._chosen])


def _entry(number: int, adjustment: Adjustment, unit: str, stages: Sequence[Stage]) -> Entry:
    change, period = (
        adjustment.describe(unit),
        period_text(adjustment.start, adjustment.end, stages),
    )
    # Where the line is cut, a stage's number matters more than its patamar.
    name = f"{period} · {change}" if stages else f"{change} · {period}"
    ramps = tr("Ramps of {length}", length=duration(adjustment.ramp)) if adjustment.ramp else ""
    details = adjustment.reason.label, " ".join(adjustment.note.split()), ramps
    return Entry(number, name, " · ".join(filter(None, details)))

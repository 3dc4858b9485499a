"""Small widgets and texts that the panels have in common."""

from collections.abc import Iterable, Sequence
from datetime import date, datetime

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QComboBox, QLabel, QLayout, QLineEdit, QScrollArea, QWidget

from mirante.i18n import tr
from mirante.results import Stage
from mirante.review.adjustments import Reason
from mirante.series import DAY, MINUTE, midnight
from mirante_desktop.chart.curves import Overlay
from mirante_desktop.figures import long_day, short_day
from mirante_desktop.review.desk import Desk
from mirante_desktop.widgets.basics import row, set_role

_LONGEST_NOTE = 500


class Panel(QScrollArea):
    """Scrolls where the screen is too short. Its `overlays` are drawn on the chart."""

    overlays_changed = Signal()

    def __init__(self, name: str, desk: Desk) -> None:
        super().__init__()
        self.desk = desk
        self.overlays: tuple[Overlay, ...] = ()
        self.setAccessibleName(name)
        self.setWidgetResizable(True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)

    def hold(self, layout: QLayout) -> None:
        layout.setContentsMargins(6, 4, 6, 2)
        sheet = QWidget()
        sheet.setProperty("role", "sheet")
        sheet.setLayout(layout)
        self.setWidget(sheet)

    def lay_over(self, overlays: Iterable[Overlay]) -> None:
        if (wanted := tuple(overlays)) != self.overlays:
            self.overlays = wanted
            self.overlays_changed.emit()


class Remark(QLabel):
    """A line beside a control, which takes no room while it has nothing to say."""

    def __init__(self) -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setWordWrap(True)
        self.setMinimumWidth(1)
        self.hide()

    def tell(self, text: str) -> None:
        self._say(text, "muted")

    def refuse(self, text: str) -> None:
        self._say(text, "error")

    def _say(self, text: str, role: str) -> None:
        if self.property("role") != role:
            set_role(self, role)
        self.setText(text)
        self.setVisible(bool(text))


class Choice(QComboBox):
    """Never widens its panel, however long its entries are."""

    def __init__(self, name: str, entries: Iterable[str] = ()) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(5)
        self.offer(entries)

    def offer(self, entries: Iterable[str]) -> None:
        texts = list(entries)
        if texts != [self.itemText(index) for index in range(self.count())]:
            with QSignalBlocker(self):
                kept = self.currentIndex()
                self.clear()
                self.addItems(texts)
                self.setCurrentIndex(kept if 0 <= kept < len(texts) else 0)
            widest = max(map(self.fontMetrics().horizontalAdvance, texts), default=0)
            self.view().setMinimumWidth(widest + 40)


class DayChoice(Choice):
    """One of the forecast's days. It follows the selection."""

    def __init__(self, desk: Desk) -> None:
        super().__init__(tr("Day"))
        self._desk = desk
        self._days: list[date] = []
        desk.moved.connect(self._list_days)
        desk.selection_changed.connect(self._follow_selection)

    @property
    def day(self) -> date | None:
        return self._days[self.currentIndex()] if self._days else None

    def _list_days(self) -> None:
        versions = self._desk.versions
        self._days = [each.day for each in versions.model.days] if versions else []
        self.offer(map(long_day, self._days))

    def _follow_selection(self) -> None:
        if self._desk.selection:
            self.setCurrentIndex(self._days.index(self._desk.selection[0].date()))


class Wording(QWidget):
    """A reason, and a note that says the rest."""

    finished = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.reasons = Choice(tr("Reason"), (reason.label for reason in Reason))
        self.note = QLineEdit(placeholderText=tr("Note"), maxLength=_LONGEST_NOTE)
        self.note.setAccessibleName(tr("Note"))
        self.setLayout(row((self.reasons, 6), (self.note, 5), spacing=6))
        self.reasons.activated.connect(self.finished)
        self.note.editingFinished.connect(self.finished)

    @property
    def words(self) -> tuple[Reason, str]:
        return list(Reason)[self.reasons.currentIndex()], self.note.text().strip()

    def show_words(self, reason: Reason, note: str) -> None:
        self.reasons.setCurrentIndex(list(Reason).index(reason))
        self.note.setText(note)
        self.note.setCursorPosition(0)


def period_text(start: datetime, end: datetime, stages: Sequence[Stage] = ()) -> str:
    """Among `stages`, it goes by their numbers, or else by whole dates, since they span months."""
    within = [stage for stage in stages if start <= stage.start and stage.end <= end]
    if within and (within[0].start, within[-1].end) == (start, end):
        if len(within) == 1:
            return tr("Stage {number}", number=within[0].number)
        return tr("Stages {first} to {last}", first=within[0].number, last=within[-1].number)
    name, last = long_day if stages else short_day, (end - MINUTE).date()
    until = f"{end:%H:%M}" if end.date() == last else "24:00"
    if start == midnight(start) and end == start + DAY:
        return name(start)
    if last != start.date():
        until = f"{name(last)} {until}"
    return tr("{start} to {end}", start=f"{name(start)} {start:%H:%M}", end=until)

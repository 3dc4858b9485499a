"""One patamar table: its dates, its grid and the brushes."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import date
from functools import partial

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import QButtonGroup, QCheckBox, QFrame, QWidget

from mirante.calendars.hour_sheets import DayKind, HourSheet
from mirante.calendars.patamares import Patamar
from mirante.i18n import tr
from mirante_desktop.pages.calendars.hour_grid import HourGrid, HourRow
from mirante_desktop.pages.calendars.hour_rows import InUse, rows_in_use, sheet_rows
from mirante_desktop.widgets.basics import button, column, label, row
from mirante_desktop.widgets.day_edit import DayEdit


class SheetEditor(QFrame):
    """`sheet` is the table as edited so far, or None while hours are only on show."""

    edited = Signal()
    adoption_asked = Signal()
    save_asked = Signal()
    discard_asked = Signal()
    removal_asked = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.setProperty("role", "card")
        self.sheet: HourSheet | None = None
        self._origin: Mapping[DayKind, HourRow] = {}
        self.title = label(role="title")
        self.subtitle = label(role="muted", wrap=True)
        self.grid = HourGrid()
        self.has_first, self.has_last = QCheckBox(tr("F&rom")), QCheckBox(tr("&To"))
        self.first, self.last = (
            DayEdit(tr("The first valid day")),
            DayEdit(tr("The last valid day")),
        )
        self.adopt = button(tr("Edit as my ow&n"), self.adoption_asked.emit)
        self.adopt.setToolTip(tr("Starts a table of your own from these hours."))
        self.save = button(tr("Save table"), self.save_asked.emit, "primary")
        self.discard = button(tr("Discard"), self.discard_asked.emit)
        self.remove = button(tr("Remove…"), self.removal_asked.emit)
        # Selecting comes first, so that the click that gives the grid the focus paints nothing.
        names: dict[Patamar | None, str] = {None: tr("Select")}
        names.update((each, f"{each.label} ({each.letter})") for each in Patamar)
        self.brushes = {
            patamar: button(name, partial(self._take, patamar), "quiet")
            for patamar, name in names.items()
        }
        group = QButtonGroup(self)
        for brush in self.brushes.values():
            brush.setCheckable(True)
            group.addButton(brush)
        self.brushes[None].setChecked(True)
        self._dates, self._tools = QWidget(), QWidget()
        self._lay_out()
        self.offer(is_draft=False)  # All its buttons at once would widen the window.

        self.grid.painted.connect(self._paint)
        self.grid.cleared.connect(self._clear)
        for box, field in ((self.has_first, self.first), (self.has_last, self.last)):
            box.setToolTip(tr("Untick it to leave this end open."))
            box.toggled.connect(self._read_dates)
            field.dateChanged.connect(self._read_dates)

    def show_in_use(self, year: int, first: date, last: date, in_use: InUse) -> None:
        self.sheet = None
        self.title.setText(tr("In use in {year}", year=year))
        self.subtitle.setText(tr("PMO year, {first} to {last}", first=first, last=last))
        self.grid.show_rows(rows_in_use(in_use))
        self.offer(is_draft=False)

    def show_sheet(
        self, sheet: HourSheet, open_dates: tuple[date, date], origin: InUse | None = None
    ) -> None:
        """`open_dates` wait in the fields of the ends that the table leaves open.

        `origin` has the hours in use that a new table starts from.
        """
        self.sheet, self._origin = sheet, rows_in_use(origin or {})
        self.title.setText(tr("Table"))
        self.subtitle.setText("")
        ends = ((self.has_first, self.first), (self.has_last, self.last))
        for (box, field), day, spare in zip(ends, sheet.validity, open_dates, strict=True):
            with QSignalBlocker(box), QSignalBlocker(field):
                box.setChecked(date.min < day < date.max)
                field.setEnabled(box.isChecked())
                field.set_day(day if box.isChecked() else spare)
        self.grid.show_rows(sheet_rows(sheet, self._origin))

    def offer(self, *, is_draft: bool) -> None:
        editable = self.sheet is not None
        self._dates.setVisible(editable)
        self._tools.setVisible(editable)
        self.adopt.setVisible(not editable)
        self.remove.setVisible(editable and not is_draft)
        self.save.setVisible(is_draft)
        self.discard.setVisible(is_draft)

    def finished_sheet(self) -> HourSheet | None:
        """With a date that is still being typed."""
        self._read_dates()
        return self.sheet

    def _lay_out(self) -> None:
        self._dates.setLayout(row(self.has_first, self.first, 4, self.has_last, self.last))
        hint = label(tr("Drag with a brush, or select and type P, M or L."), "muted")
        hint.setMinimumWidth(1)
        self._tools.setLayout(row(*self.brushes.values(), 12, (hint, 1), spacing=2))
        buttons = row(self.adopt, self.remove, self.discard, self.save, spacing=6)
        header = row(6, self.title, 4, self._dates, (self.subtitle, 1), buttons)
        self.setLayout(column(header, (self.grid, 1), self._tools, spacing=2, margin=6))

    def _take(self, patamar: Patamar | None) -> None:
        self.grid.brush = patamar

    def _paint(self, kinds: list[DayKind], hours: range, patamar: str) -> None:
        if sheet := self.sheet:
            for kind in kinds:
                sheet = sheet.painted(kind, hours, Patamar(patamar))
            self._change(sheet)

    def _clear(self, kinds: list[DayKind]) -> None:
        if sheet := self.sheet:
            for kind in kinds:
                sheet = sheet.without(kind)
            self._change(sheet)

    def _read_dates(self) -> None:
        self.first.setEnabled(self.has_first.isChecked())
        self.last.setEnabled(self.has_last.isChecked())
        first = self.first.day() if self.has_first.isChecked() else date.min
        last = self.last.day() if self.has_last.isChecked() else date.max
        if self.sheet:
            self._change(replace(self.sheet, valid_from=first, valid_to=last))

    def _change(self, sheet: HourSheet) -> None:
        self.sheet = sheet
        self.grid.show_rows(sheet_rows(sheet, self._origin))
        self.edited.emit()

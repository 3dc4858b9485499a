"""The user's patamar tables and the hours in use each year, beside the one that is chosen."""

from datetime import date

from PySide6.QtCore import Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from mirante.calendars.hour_faults import sheet_faults
from mirante.calendars.hour_sheets import (
    HourSheet,
    hours_in_use,
    sheet_in_use,
    sheets_of,
    years_to_show,
)
from mirante.calendars.patamares import HourRule, HourTable
from mirante.calendars.weeks import closing_friday, pmo_year_span
from mirante.editing.hours import add_hour_rules, remove_hour_sheet, save_hour_sheet
from mirante.i18n import Message, tr
from mirante.progress import Progress
from mirante_desktop.dialogs import questions
from mirante_desktop.dialogs.files import FileChooser, patterns
from mirante_desktop.edits import Edits
from mirante_desktop.pages.calendars import hour_rows
from mirante_desktop.pages.calendars.hour_rows import InUse, sheet_key
from mirante_desktop.pages.calendars.sheet_editor import SheetEditor
from mirante_desktop.widgets.basics import button, card, column, label, row
from mirante_desktop.widgets.entry_list import EntryList
from mirante_desktop.widgets.notes import NoteList
from mirante_desktop.workspace import Workspace


class PatamarTables(QWidget):
    """Painting makes a draft. The list waits until that is saved or discarded."""

    imported = Signal(str, str)

    def __init__(self, workspace: Workspace, edits: Edits, files: FileChooser) -> None:
        super().__init__()
        self._workspace, self._edits, self._files = workspace, edits, files
        self._listed: tuple[HourTable, range] | None = None
        self._sheets: dict[str | int, HourSheet] = {}
        self._years: dict[int, InUse] = {}
        self._chosen: str | int | None = None
        self.tables = EntryList(tr("Patamar tables"))
        self.import_table = button(tr("&Import a table…"), self._import)
        self.import_table.setToolTip(
            tr("A PATAMARES file, a table with a column an hour, or a DESSEM deck's entdados.")
        )
        self.editor = SheetEditor()
        self.remarks = NoteList(tr("Remarks"))
        self._list = card(column((self.tables, 1), self.import_table, spacing=6, margin=6))
        remarks = card(column(label(tr("Remarks"), "heading"), (self.remarks, 1), margin=10))
        side = QWidget()
        side.setLayout(column((self._list, 3), (remarks, 2)))
        side.setFixedWidth(self.fontMetrics().horizontalAdvance("0") * 40)
        self.setLayout(row((self.editor, 1), side))

        self.tables.chosen.connect(self._choose)
        self.editor.edited.connect(self._follow_draft)
        self.editor.adoption_asked.connect(self._adopt)
        self.editor.save_asked.connect(self._save)
        self.editor.discard_asked.connect(lambda: self._choose(self._chosen))
        self.editor.removal_asked.connect(self._remove)
        workspace.changed.connect(self._refresh)
        workspace.opened.connect(self._start_afresh)
        edits.availability_changed.connect(self.setEnabled)
        self.setEnabled(edits.available)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def show_year_of(self, day: date) -> None:
        """The hours in use in that day's PMO year, unless a draft would be lost."""
        if not self._workspace.has_draft_table:
            self._choose(closing_friday(day).year)
            self.tables.setFocus()

    @property
    def _table(self) -> HourTable:
        return self._workspace.contents.dataset.hour_table

    @property
    def _of_decks(self) -> tuple[HourRule, ...]:
        return self._workspace.contents.dataset.deck_rules

    @property
    def _stored(self) -> HourSheet | None:
        return self._sheets.get(self._chosen or "")

    def _today(self) -> date:
        end = self._workspace.contents.history_end
        return end.date() if end else date.today()

    def _start_afresh(self) -> None:
        self._chosen, self._workspace.has_draft_table = None, False
        self._refresh()

    def _refresh(self) -> None:
        if self.isVisible() and not self._workspace.has_draft_table:
            self._choose(self._chosen)

    def _choose(self, key: str | int | None) -> None:
        self.read_tables()
        this_year = closing_friday(self._today()).year
        if key not in self._sheets and key not in self._years:
            key = this_year
        self._chosen = key
        entries = [
            hour_rows.sheet_entry(
                each, self._faults(each, each), is_decks=each.is_among(self._of_decks)
            )
            for each in self._sheets.values()
        ]
        entries += [
            hour_rows.year_entry(year, in_use, is_past=year < this_year)
            for year, in_use in self._years.items()
        ]
        self.tables.show_entries(entries, key)
        if isinstance(key, int):
            self.editor.show_in_use(key, *_span(key), self._years[key])
            sheet = sheet_in_use(self._table, *_span(key))
            self.remarks.show_notes(*hour_rows.notes_in_use(self._years[key], sheet))
        elif self._stored:
            self.editor.show_sheet(self._stored, pmo_year_span(self._today()))
        self._follow_draft()

    def read_tables(self) -> None:
        years = years_to_show(self._today())
        if self._listed != (self._table, years):
            self._listed = self._table, years
            self._sheets = {sheet_key(each.validity): each for each in sheets_of(self._table)}
            self._years = {
                year: hours_in_use(self._table, *_span(year), self._of_decks) for year in years
            }

    def _faults(self, sheet: HourSheet, stored: HourSheet | None) -> list[Message]:
        return sheet_faults(sheet, [each for each in self._sheets.values() if each is not stored])

    def _follow_draft(self) -> None:
        sheet = self.editor.sheet
        is_draft = self._workspace.has_draft_table = sheet is not None and sheet != self._stored
        self.editor.offer(is_draft=is_draft)
        self._list.setEnabled(not is_draft)
        if sheet:
            unsaved = [Message("No forecast uses these changes until you save the table.")]
            self.remarks.show_notes(unsaved * is_draft, self._faults(sheet, self._stored))

    def _adopt(self) -> None:
        """A table of the user's for the same dates is completed, as there cannot be two."""
        if isinstance(self._chosen, int):
            sheet, in_use = (
                sheet_in_use(self._table, *_span(self._chosen)),
                self._years[self._chosen],
            )
            if sheet_key(sheet.validity) in self._sheets:
                self._choose(sheet_key(sheet.validity))
            self.editor.show_sheet(sheet, sheet.validity, in_use)
            self._follow_draft()
            self.editor.grid.setFocus()

    def _save(self) -> None:
        if sheet := self.editor.finished_sheet():
            replacing = self._stored.validity if self._stored else None
            self._edits.make(
                lambda held: save_hour_sheet(held, sheet, replacing),
                lambda: self._choose(sheet_key(sheet.validity)),
            )

    def _remove(self) -> None:
        stored, dates = self._stored, self.tables.entries[self.tables.currentRow()].name
        if stored and questions.ask_to_remove_table(self, dates):
            self._edits.make(lambda held: remove_hour_sheet(held, stored.validity))

    def _import(self) -> None:
        names = patterns("csv", "tsv", "txt", "dat", "xlsx")
        kinds = tr("Patamar tables and DESSEM decks ({patterns})", patterns=names)
        path = self._files.existing_file("hours", tr("Import patamar hours"), kinds)
        if path is None or self._workspace.jobs.busy:
            return

        def work(_: Progress) -> tuple[HourTable, tuple[Message, ...]]:
            from mirante.readers.hour_tables import read_hour_table

            return read_hour_table(path)

        def store(read: tuple[HourTable, tuple[Message, ...]]) -> None:
            self._workspace.imported_paths.append(path)
            self._edits.make(lambda held: add_hour_rules(held, read[0]), lambda: show(*read))

        def show(table: HourTable, notes: tuple[Message, ...]) -> None:
            self._choose(sheet_key(sheets_of(table)[-1].validity))
            headline = tr("The hours of {name} were imported.", name=path.name)
            self.imported.emit(headline, "\n".join(map(str, notes)))

        failure = self._workspace.reporter(tr("Nothing was imported."))
        self._workspace.jobs.start(tr("Reading {name}", name=path.name), work, store, failure)


def _span(year: int) -> tuple[date, date]:
    return pmo_year_span(date(year, 7, 1))

"""The history's subsystems and the stored runs, in the place of the load's."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QWidget

from mirante.areas import area_label
from mirante.i18n import tr
from mirante.project.inflows import InflowEntry
from mirante_desktop.pages.inflows.names import run_name, run_settings
from mirante_desktop.pages.inflows.session import InflowSession
from mirante_desktop.widgets.basics import action_button, column, label, row
from mirante_desktop.widgets.entry_list import Entry, EntryList
from mirante_desktop.widgets.sidebar import WIDTH_IN_DIGITS

_MOST_AREAS_IN_VIEW = 8


class InflowSidebar(QWidget):
    def __init__(self, session: InflowSession, remove_run: Callable[[], None]) -> None:
        super().__init__()
        self._session = session
        self.areas, self.runs = EntryList(tr("Subsystems")), EntryList(tr("Runs of scenarios"))
        self.remove = QAction(tr("Remove this run…"), self)
        self.remove.setShortcut(QKeySequence.StandardKey.Delete)
        self.remove.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        self.runs.addAction(self.remove)
        self.runs.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        headings = (
            label(tr("Su&bsystems"), "muted", buddy=self.areas),
            label(tr("&Runs of scenarios"), "muted", buddy=self.runs),
        )
        for heading in headings:
            heading.setContentsMargins(6, 6, 0, 0)
        self._area_part, self._run_part = QWidget(), QWidget()
        self._area_part.setLayout(column(headings[0], self.areas, spacing=4))
        remove = row(action_button(self.remove, "link"), None)
        self._run_part.setLayout(column(headings[1], (self.runs, 1), remove, spacing=4))
        self.setLayout(column(self._area_part, (self._run_part, 1000), None))
        self.setFixedWidth(self.fontMetrics().horizontalAdvance("0") * WIDTH_IN_DIGITS)

        self.remove.triggered.connect(lambda: remove_run())
        self.areas.chosen.connect(session.select_area)
        self.runs.chosen.connect(session.open_run)
        session.changed.connect(self._refresh)
        self._refresh()

    def step_area(self, step: int) -> None:
        if count := self.areas.count():
            self.areas.setCurrentRow((self.areas.currentRow() + step) % count)

    def _refresh(self) -> None:
        contents = self._session.contents
        codes = contents.shown_history.areas if contents.shown_history else ()
        areas = [Entry(code, area_label(code), "", compact=True) for code in codes]
        self.areas.show_entries(areas, self._session.area)
        self._area_part.setVisible(bool(areas))
        if areas:
            in_view = min(len(areas), _MOST_AREAS_IN_VIEW)
            self.areas.setFixedHeight(in_view * self.areas.sizeHintForRow(0) + 2)
        runs = list(map(_run_entry, reversed(contents.entries)))
        self.runs.show_entries(runs, contents.chosen.entry.id if contents.chosen else None)
        self._run_part.setVisible(bool(runs))


def _run_entry(entry: InflowEntry) -> Entry:
    size = tr(
        "{count:.0f} \N{MULTIPLICATION SIGN} {months} month(s)",
        count=entry.count,
        months=entry.months,
    )
    made = tr("Made on {moment}: {settings}.", moment=entry.created, settings=run_settings(entry))
    return Entry(entry.id, run_name(entry), size, explanation=made)

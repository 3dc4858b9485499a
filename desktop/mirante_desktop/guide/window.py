"""The guide's own window, which stays open beside the work."""

from PySide6.QtCore import QSignalBlocker, QSize, Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QLineEdit, QListWidget, QListWidgetItem, QWidget

from mirante.i18n import language, tr
from mirante_desktop import theme
from mirante_desktop.guide.browser import GuideBrowser
from mirante_desktop.guide.document import guide_path
from mirante_desktop.widgets.basics import button, card, column, label, row

_SIZE = QSize(1240, 860)
_SIDE_WIDTH = 250


class GuideWindow(QWidget):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        title = tr("Operator's guide")
        self.setWindowTitle(f"{title} — Mirante")
        self.browser = GuideBrowser(guide_path(language()))
        self.browser.setAccessibleName(title)
        self.sections = self._list_sections()
        self.search = QLineEdit()
        self.search.setPlaceholderText(tr("Find (Ctrl+F)"))
        self.search.setAccessibleName(tr("Find in the guide"))
        self.matches = label(role="muted")
        self.previous = button("↑", lambda: self._find(-1), "quiet")
        self.next = button("↓", lambda: self._find(1), "quiet")
        for arrow, name, keys in (
            (self.previous, tr("Previous match"), "Shift+F3"),
            (self.next, tr("Next match"), "F3"),
        ):
            arrow.setAccessibleName(name)
            arrow.setToolTip(f"{name} ({keys})")
            arrow.setShortcut(QKeySequence(keys))
            arrow.setEnabled(False)
        self._lay_out()
        theme.dress(self)
        self._connect()
        self.browser.setFocus()

    def _list_sections(self) -> QListWidget:
        sections = QListWidget()
        sections.setAccessibleName(tr("Sections of the guide"))
        sections.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        sections.setStyleSheet("::item { color: palette(text); padding: 2px 4px; }")
        heading = sections.font()
        heading.setBold(True)
        for section in self.browser.sections:
            item = QListWidgetItem(section.title, sections)
            if section.level > 2:
                item.setText(f"\N{EM SPACE}{section.title}")
            else:
                item.setFont(heading)
        sections.setCurrentRow(0)
        return sections

    def _lay_out(self) -> None:
        side = QWidget()
        side.setFixedWidth(_SIDE_WIDTH)
        steps = row((self.matches, 1), self.previous, self.next, spacing=0)
        side.setLayout(column(self.search, steps, (self.sections, 1), spacing=2))
        self.setLayout(row(side, (card(row(self.browser, margin=2)), 1), margin=8))
        self.setMinimumSize(720, 400)
        self.resize(_SIZE.boundedTo(self.screen().availableSize() * 0.92))

    def _connect(self) -> None:
        self.sections.currentRowChanged.connect(self._go_to)
        self.sections.itemClicked.connect(lambda item: self._go_to(self.sections.row(item)))
        self.browser.section_linked.connect(self._go_to)
        self.browser.verticalScrollBar().valueChanged.connect(
            lambda: self._mark(self.browser.section_in_view)
        )
        self.search.textChanged.connect(lambda: self._find(0))
        self.search.returnPressed.connect(lambda: self._find(1))
        QShortcut(QKeySequence("Shift+Return"), self, lambda: self._find(-1))
        QShortcut(QKeySequence("Ctrl+F"), self, self._start_search)
        QShortcut(QKeySequence("Esc"), self, self.close)

    def _go_to(self, index: int) -> None:
        self.browser.go_to(self.browser.sections[index])
        self._mark(index)  # The last sections may be too short to reach the top.

    def _mark(self, index: int) -> None:
        with QSignalBlocker(self.sections):
            self.sections.setCurrentRow(index)

    def _start_search(self) -> None:
        self.search.setFocus()
        self.search.selectAll()

    def _find(self, step: int) -> None:
        number, count = self.browser.select_match(self.search.text(), step)
        if count:
            self.matches.setText(tr("Match {number} of {count}", number=number, count=count))
        else:
            self.matches.setText(tr("No match") if self.search.text().strip() else "")
        self.previous.setEnabled(count > 0)
        self.next.setEnabled(count > 0)

"""Asks for the settings that the library declares, a page for each group."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QDialog, QStackedWidget, QWidget

from mirante.configuration import setting_groups
from mirante.i18n import tr
from mirante.models import find_method
from mirante.settings import Settings
from mirante_desktop import theme
from mirante_desktop.dialogs.parts import decision_buttons, scrolling
from mirante_desktop.dialogs.setting_field import SettingField
from mirante_desktop.steps import Steps
from mirante_desktop.widgets.basics import button, column, label, row
from mirante_desktop.widgets.entry_list import Entry, EntryList

_SIZE = 960, 600
_LIST_DIGITS = 34
_LARGEST_SHARE_OF_SCREEN = 0.85


class SettingsDialog(QDialog):
    """`chosen` gives the settings that were changed, by name."""

    chosen = Signal(object)

    def __init__(self, parent: QWidget, settings: Settings) -> None:
        super().__init__(parent)
        theme.dress(self)
        self.setWindowTitle(tr("Settings"))
        self._settings = settings
        self._groups: list[list[SettingField]] = []
        self._titles: list[str] = []

    def build(self, model: str) -> Steps:
        """Make the fields, and go to those of this model."""
        settings, own = self._settings, find_method(model).settings
        self.groups, pages = EntryList(tr("Groups of settings")), QStackedWidget()
        self.groups.setFixedWidth(self.fontMetrics().horizontalAdvance("0") * _LIST_DIGITS)
        self.groups.chosen.connect(pages.setCurrentIndex)
        self._pages = pages
        for index, (title, group) in enumerate(setting_groups()):
            fields = [SettingField(each, settings.get(each.name, each.default)) for each in group]
            self._groups.append(fields)
            pages.addWidget(scrolling(column(*fields, spacing=10)))
            self._titles.append(str(title))
            if any(each in own for each in group):
                pages.setCurrentIndex(index)
            yield
        self.fields = {each.setting.name: each for group in self._groups for each in group}
        self.restore = button(tr("&Restore these defaults"), self._restore)
        self.problem = label(role="error", wrap=True)
        buttons, self.save = decision_buttons(self, tr("Save"))
        purpose = tr(
            "Kept in the project, for the next runs. A change marks earlier runs as out of date."
        )
        self.setLayout(
            column(
                label(self.windowTitle(), "title"),
                label(purpose, "muted", wrap=True),
                (row(self.groups, (pages, 1)), 1),
                row(self.restore, (self.problem, 1), buttons),
                margin=20,
            )
        )
        room = self.screen().availableSize().height() * _LARGEST_SHARE_OF_SCREEN
        self.resize(_SIZE[0], min(_SIZE[1], round(room)))
        for field in self.fields.values():
            field.changed.connect(self._refresh)
        self.groups.chosen.connect(self._refresh)
        self._refresh()
        yield

    def accept(self) -> None:
        super().accept()
        self.chosen.emit(
            {
                name: field.value
                for name, field in self.fields.items()
                if field.value != self._settings.get(name, field.setting.default)
            }
        )

    def _restore(self) -> None:
        for field in self._groups[self._pages.currentIndex()]:
            field.show_value(field.setting.default)

    def _refresh(self) -> None:
        wrong = [str(each.setting.label) for each in self.fields.values() if each.value is None]
        self.problem.setText(tr("Not valid: {names}", names=", ".join(wrong)) if wrong else "")
        self.save.setEnabled(not wrong)
        groups = enumerate(zip(self._titles, self._groups, strict=True))
        entries = [_entry(index, title, fields) for index, (title, fields) in groups]
        shown = self._pages.currentIndex()
        self.groups.show_entries(entries, shown)
        self.restore.setEnabled(entries[shown].icon is not None)


def _entry(index: int, title: str, fields: list[SettingField]) -> Entry:
    if any(each.value is None for each in fields):
        return Entry(index, title, tr("Not valid"), "failed")
    if count := sum(each.value != each.setting.default for each in fields):
        return Entry(index, title, tr("{count} changed", count=count), "pencil")
    return Entry(index, title, tr("Defaults"))

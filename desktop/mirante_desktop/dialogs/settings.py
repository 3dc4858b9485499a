"""Asks for the settings that the library declares, a tab for each group."""

from PySide6.QtCore import Signal
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QDialog, QStackedWidget, QTabBar, QWidget

from mirante.configuration import setting_groups
from mirante.i18n import tr
from mirante.models import find_method
from mirante.settings import Settings
from mirante_desktop import theme
from mirante_desktop.dialogs.parts import decision_buttons, scrolling
from mirante_desktop.dialogs.setting_field import SettingField
from mirante_desktop.widgets.basics import button, column, label, row, without_mnemonics

_SIZE = 720, 600
_LARGEST_SHARE_OF_SCREEN = 0.85


class SettingsDialog(QDialog):
    """`chosen` gives the settings that were changed, by name."""

    chosen = Signal(object)

    def __init__(self, parent: QWidget, settings: Settings, model: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Settings"))
        self._settings = settings
        self._groups: list[list[SettingField]] = []
        self.tabs, pages = QTabBar(drawBase=False, expanding=False), QStackedWidget()
        self.tabs.setAccessibleName(tr("Groups of settings"))
        self.tabs.currentChanged.connect(pages.setCurrentIndex)
        for title, group in setting_groups():
            fields = [SettingField(each, settings.get(each.name, each.default)) for each in group]
            self._groups.append(fields)
            pages.addWidget(scrolling(column(*fields, spacing=10)))
            index = self.tabs.addTab(without_mnemonics(str(title)))
            if any(each in find_method(model).settings for each in group):
                self.tabs.setCurrentIndex(index)
        self.fields = {each.setting.name: each for group in self._groups for each in group}
        self.restore = button(tr("&Restore this tab's defaults"), self._restore)
        self.problem = label(role="error", wrap=True)
        buttons, self.save = decision_buttons(self, tr("Save"))
        purpose = tr(
            "They are kept in the project, and count from the next run. A change marks the runs "
            "made so far as out of date."
        )
        self.setLayout(
            column(
                label(self.windowTitle(), "title"),
                label(purpose, "muted", wrap=True),
                self.tabs,
                (pages, 1),
                row(self.restore, (self.problem, 1), buttons),
                margin=20,
            )
        )
        room = self.screen().availableSize().height() * _LARGEST_SHARE_OF_SCREEN
        self.resize(_SIZE[0], min(_SIZE[1], round(room)))
        for field in self.fields.values():
            field.changed.connect(self._refresh)
        self.tabs.currentChanged.connect(self._refresh)
        self._refresh()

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
        for field in self._groups[self.tabs.currentIndex()]:
            field.show_value(field.setting.default)

    def _refresh(self) -> None:
        wrong = [str(each.setting.label) for each in self.fields.values() if each.value is None]
        self.problem.setText(tr("Correct: {settings}", settings=", ".join(wrong)) if wrong else "")
        self.save.setEnabled(not wrong)
        for index, group in enumerate(self._groups):
            is_custom = any(each.value != each.setting.default for each in group)
            icon = "failed" if any(each.value is None for each in group) else "pencil"
            self.tabs.setTabIcon(index, theme.icon(icon) if is_custom else QIcon())
            if index == self.tabs.currentIndex():
                self.restore.setEnabled(is_custom)

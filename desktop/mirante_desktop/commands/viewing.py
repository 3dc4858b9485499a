"""The theme, the language, the chart's picture and the help."""

from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QBuffer, QObject, Signal
from PySide6.QtGui import QAction, QGuiApplication, QImage, QImageWriter
from PySide6.QtWidgets import QWidget

from mirante import __version__
from mirante.i18n import tr
from mirante_desktop import theme
from mirante_desktop.actions import Actions
from mirante_desktop.dialogs import questions
from mirante_desktop.dialogs.files import FileChooser
from mirante_desktop.picture import chart_on, picture_of
from mirante_desktop.preferences import Preferences
from mirante_desktop.steps import Stepper
from mirante_desktop.widgets.banner import Banner
from mirante_desktop.workspace import Workspace

if TYPE_CHECKING:
    from mirante_desktop.guide import GuideWindow


class ViewCommands(QObject):
    language_chosen = Signal()

    def __init__(
        self,
        window: QWidget,
        workspace: Workspace,
        actions: Actions,
        files: FileChooser,
        preferences: Preferences,
        banner: Banner,
    ) -> None:
        super().__init__(window)
        self._window, self._workspace, self._actions = window, workspace, actions
        self._files, self._preferences, self._banner = files, preferences, banner
        self._stepper = Stepper(workspace)
        self.guide: GuideWindow | None = None
        actions.themes[preferences.theme].setChecked(True)
        actions.languages[preferences.language].setChecked(True)
        actions.theme_group.triggered.connect(self._choose_theme)
        actions.language_group.triggered.connect(self._choose_language)
        QGuiApplication.styleHints().colorSchemeChanged.connect(self._follow_system_theme)
        actions.save_picture.triggered.connect(self._save_picture)
        actions.guide.triggered.connect(self._show_guide)
        actions.about.triggered.connect(self._show_about)

    def _choose_theme(self, action: QAction) -> None:
        self._preferences.theme = action.data()
        self._apply_theme()

    def _follow_system_theme(self) -> None:
        if self._preferences.theme == theme.SYSTEM:
            self._apply_theme()

    def _apply_theme(self) -> None:
        theme.apply(self._preferences.theme)
        self._stepper.add(theme.redress())

    def _choose_language(self, action: QAction) -> None:
        if action.data() == self._preferences.language:
            return
        if self._workspace.has_draft_table and not questions.ask_to_discard_table(self._window):
            self._actions.languages[self._preferences.language].setChecked(True)
            return
        self._preferences.language = action.data()
        self.language_chosen.emit()

    def _save_picture(self) -> None:
        chart = chart_on(self._window)
        if chart is None:
            advice = tr("Go to a page that shows one, and try again.")
            self._banner.show_notice(tr("There is no chart on show."), advice)
            return
        kinds = tr("PNG pictures ({patterns})", patterns="*.png")
        path = self._files.new_file("export", tr("Save the chart"), kinds, ".png")
        if path is None:
            return
        picture = picture_of(chart, self._window.windowTitle().replace("[*]", ""))
        self._workspace.jobs.start(
            tr("Exporting"),
            lambda _: self._write(picture, path),
            lambda _: self._banner.show_success(tr("The picture is in {file}", file=str(path)), ""),
            self._workspace.reporter(tr("Nothing was exported.")),
            cancellable=False,
            after_paint=True,
        )

    def _write(self, picture: QImage, path: Path) -> None:
        from mirante.exports.atomic import write_files

        encoded = QBuffer()
        writer = QImageWriter(encoded, b"png")
        if not writer.write(picture):
            raise RuntimeError(writer.errorString())
        write_files({path: bytes(encoded.data().data())}, self._workspace.input_files())

    def _show_guide(self) -> None:
        from mirante_desktop.guide import GuideWindow

        self.guide = self.guide or GuideWindow(self._window)
        self.guide.show()
        self.guide.raise_()
        self.guide.activateWindow()

    def _show_about(self) -> None:
        self._banner.show_notice(
            tr("Mirante {version}", version=__version__),
            tr("Forecasts electric load and exports it for DESSEM and DECOMP. It works offline."),
        )

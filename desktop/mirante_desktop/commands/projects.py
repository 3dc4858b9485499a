"""New, open and save."""

from collections.abc import Callable, Sequence
from datetime import datetime
from pathlib import Path

from PySide6.QtCore import QObject, QTimer
from PySide6.QtWidgets import QWidget

from mirante.errors import MiranteError
from mirante.i18n import tr
from mirante.project import SUFFIX, Project, recoverable
from mirante_desktop.actions import Actions
from mirante_desktop.dialogs import questions
from mirante_desktop.dialogs.files import FileChooser
from mirante_desktop.workspace import Workspace


class ProjectCommands(QObject):
    def __init__(
        self,
        window: QWidget,
        workspace: Workspace,
        actions: Actions,
        files: FileChooser,
        import_files: Callable[[Sequence[Path]], None],
    ) -> None:
        super().__init__(window)
        self._window, self._workspace, self._files = window, workspace, files
        self._import_files = import_files
        actions.new.triggered.connect(self._new)
        actions.open.triggered.connect(self._choose_and_open)
        actions.open_demo.triggered.connect(self._open_demo)
        actions.save.triggered.connect(self._save)
        actions.save_as.triggered.connect(self._save_as)

    def open(self, path: Path) -> None:
        if self.may_leave_project():
            self._workspace.open(path)

    def offer_recovery(self) -> bool:
        """Offer back each untitled project that a crash left. True if one is being opened."""
        folder = self._workspace.recovery_folder
        for path in recoverable(folder, own=self._workspace.project.files) if folder else ():
            try:
                changed = datetime.fromtimestamp(path.stat().st_mtime)
                wanted = questions.ask_to_recover(self._window, changed)
                if wanted:
                    self._workspace.recover(path)
                    return True
                if wanted is not None:
                    Project.recover(path).close()
            except (MiranteError, OSError) as error:
                self._workspace.reporter(tr("The project could not be recovered."))(error)
        return False

    def take_later(self, paths: Sequence[Path]) -> None:
        """Open a project or import data, once the current event is over.

        A question asked during a drop would freeze the file manager that the files came from.
        """
        QTimer.singleShot(0, self, lambda: self.take(paths))

    def may_leave_project(self) -> bool:
        """Offer to save unsaved work. False if the user stays, or the saving fails."""
        if self._workspace.has_draft_table and not questions.ask_to_discard_table(self._window):
            return False
        if not self._workspace.has_unsaved_work:
            return True
        wants_saving = questions.ask_to_save(self._window)
        if wants_saving is None:
            return False
        if not wants_saving:
            return True
        path = self._choose_name()
        return path is not None and self._workspace.save_as(path)

    def take(self, paths: Sequence[Path]) -> None:
        if len(paths) == 1 and paths[0].suffix.lower() == SUFFIX:
            self.open(paths[0])
        elif paths and self._workspace.read_only:
            self._workspace.failed.emit(
                tr("Nothing was imported."), tr("This project is open read-only.")
            )
        elif paths:
            self._import_files(paths)

    def _new(self) -> None:
        if self.may_leave_project():
            self._workspace.new()

    def _open_demo(self) -> None:
        if self.may_leave_project():
            self._workspace.open_demo()

    def _choose_and_open(self) -> None:
        if path := self._files.existing_file("project", tr("Open project"), _project_filter()):
            self.open(path)

    def _save(self) -> None:
        if self._workspace.project.path is None:
            self._save_as()

    def _save_as(self) -> None:
        if path := self._choose_name():
            self._workspace.start_saving_as(path)

    def _choose_name(self) -> Path | None:
        return self._files.new_file("project", tr("Save project"), _project_filter(), SUFFIX)


def _project_filter() -> str:
    return tr("Mirante projects ({patterns})", patterns=f"*{SUFFIX}")

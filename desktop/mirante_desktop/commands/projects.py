"""New, open, save and import."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QObject, QTimer
from PySide6.QtWidgets import QWidget

from mirante.i18n import tr
from mirante.project import SUFFIX
from mirante_desktop.actions import Actions
from mirante_desktop.dialogs import questions
from mirante_desktop.dialogs.files import FileChooser
from mirante_desktop.workspace import Workspace

_IMPORTED_SUFFIXES = ("zip", "csv", "tsv", "txt", "dat", "ZIP", "CSV", "TSV", "TXT", "DAT")


class ProjectCommands(QObject):
    def __init__(
        self, window: QWidget, workspace: Workspace, actions: Actions, files: FileChooser
    ) -> None:
        super().__init__(window)
        self._window, self._workspace, self._files = window, workspace, files
        actions.new.triggered.connect(self._new)
        actions.open.triggered.connect(self._choose_and_open)
        actions.open_demo.triggered.connect(self._open_demo)
        actions.save.triggered.connect(self._save)
        actions.save_as.triggered.connect(self._save_as)
        actions.import_files.triggered.connect(self._import_files)
        actions.import_folder.triggered.connect(self._import_folder)

    def open(self, path: Path) -> None:
        if self.may_leave_project():
            self._workspace.open(path)

    def take_later(self, paths: Sequence[Path]) -> None:
        """Open a project or import data, once the current event is over.

        A question asked during a drop would freeze the file manager that the files came from.
        """
        QTimer.singleShot(0, self, lambda: self._take(paths))

    def may_leave_project(self) -> bool:
        """Offer to save unsaved work. False if the user stays, or the saving fails."""
        if not self._workspace.has_unsaved_work:
            return True
        wants_saving = questions.ask_to_save(self._window)
        if wants_saving is None:
            return False
        return self._save_as() if wants_saving else True

    def _take(self, paths: Sequence[Path]) -> None:
        if len(paths) == 1 and paths[0].suffix.lower() == SUFFIX:
            self.open(paths[0])
        elif paths:
            self._import(paths)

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

    def _save_as(self) -> bool:
        path = self._files.new_file("project", tr("Save project"), _project_filter(), SUFFIX)
        return path is not None and self._workspace.save_as(path)

    def _import_files(self) -> None:
        patterns = " ".join(f"*.{suffix}" for suffix in _IMPORTED_SUFFIXES)
        kinds = tr("Decks and data files ({patterns})", patterns=patterns)
        if paths := self._files.existing_files("deck", tr("Import decks or data files"), kinds):
            self._import(paths)

    def _import_folder(self) -> None:
        if path := self._files.folder("deck", tr("Import a folder")):
            self._import([path])

    def _import(self, paths: Sequence[Path]) -> None:
        self._workspace.import_data(
            paths, lambda conflict: questions.ask_to_replace_history(self._window, conflict)
        )


def _project_filter() -> str:
    return tr("Mirante projects ({patterns})", patterns=f"*{SUFFIX}")

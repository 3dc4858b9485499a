"""Importing files: straight in where they are clear, and otherwise through the preview."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from mirante.dataset import Answer, Dataset
from mirante.i18n import tr
from mirante.merging import BasisConflictError
from mirante.progress import Progress
from mirante.project import Project
from mirante_desktop.actions import Actions
from mirante_desktop.dialogs import questions
from mirante_desktop.dialogs.files import FileChooser, patterns
from mirante_desktop.workspace import Workspace, describe_error

if TYPE_CHECKING:
    from mirante_desktop.dialogs.preview.dialog import PreviewDialog
    from mirante_desktop.dialogs.preview.reading import Reading


class ImportCommands(QObject):
    imported = Signal()
    inflows_found = Signal(object)

    def __init__(
        self, window: QWidget, workspace: Workspace, actions: Actions, files: FileChooser
    ) -> None:
        super().__init__(window)
        self._window, self._workspace, self._files = window, workspace, files
        self._report = workspace.reporter(tr("Nothing was imported."))
        self.dialog: PreviewDialog | None = None
        actions.import_files.triggered.connect(lambda: self._choose_files(previewed=False))
        actions.import_preview.triggered.connect(lambda: self._choose_files(previewed=True))
        actions.import_folder.triggered.connect(self._choose_folder)

    def take(self, paths: Sequence[Path], *, previewed: bool = False) -> None:
        def decide(reading: "Reading") -> None:
            if reading.is_of_inflows:
                self.inflows_found.emit(paths)
            elif reading.preview.files and (previewed or reading.preview.needs_asking):
                self._ask(paths, reading)
            elif reading.error:
                self._report(reading.error)
            else:
                self._store(paths, reading.preview.accepted())

        self._read(paths, (), decide, self._report)

    def _choose_files(self, *, previewed: bool) -> None:
        from mirante.readers.preview import SUFFIXES

        kinds = tr("Decks and data files ({patterns})", patterns=patterns(*SUFFIXES))
        if paths := self._files.existing_files("deck", tr("Import decks or data files"), kinds):
            self.take(paths, previewed=previewed)

    def _choose_folder(self) -> None:
        if path := self._files.folder("deck", tr("Import a folder")):
            self.take([path])

    def _read(
        self,
        paths: Sequence[Path],
        answers: Sequence[Answer],
        on_result: "Callable[[Reading], None]",
        on_error: Callable[[Exception], None],
    ) -> None:
        held = self._workspace.contents.dataset

        def work(progress: Progress) -> "Reading":
            from mirante_desktop.dialogs.preview.reading import read_files

            return read_files(paths, answers, held, progress)

        label = tr("Reading {name}", name=paths[0].name)
        self._workspace.jobs.start(label, work, on_result, on_error)

    def _ask(self, paths: Sequence[Path], reading: "Reading") -> None:
        from mirante_desktop.dialogs.preview.dialog import PreviewDialog

        def read_again(answers: Sequence[Answer]) -> None:
            self._read(
                paths, answers, dialog.show_reading, lambda e: dialog.refuse(describe_error(e))
            )

        def finish(accepted: int) -> None:
            self.dialog = None
            dialog.deleteLater()
            if accepted:
                self._store(paths, dialog.reading.preview.accepted())
            else:
                self._workspace.jobs.cancel()

        dialog = self.dialog = PreviewDialog(self._window, reading)
        dialog.answered.connect(read_again)
        dialog.finished.connect(finish)
        dialog.open()

    def _store(self, paths: Sequence[Path], new: Dataset, basis: str | None = None) -> None:
        def add(project: Project) -> list[int]:
            project.add_data(new, replace=basis == "replace", splice=basis == "splice")
            return []

        def on_error(error: Exception) -> None:
            if not isinstance(error, BasisConflictError):
                self._report(error)
            elif answer := questions.ask_about_basis(
                self._window, str(error), may_splice=error.may_splice and not basis
            ):
                self._store(paths, new, answer)

        self._workspace.imported_paths.extend(paths)
        self._workspace.store(add, on_error, self.imported.emit)

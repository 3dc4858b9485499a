"""Writing the run or the backtest on show to files."""

from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from mirante.i18n import Message, tr
from mirante.results import SYNTHETIC_NOTE, Run
from mirante_desktop.actions import Actions
from mirante_desktop.backtests import Backtests
from mirante_desktop.dialogs.export_dessem import DessemDialog, DessemRequest
from mirante_desktop.dialogs.files import FileChooser
from mirante_desktop.dialogs.questions import may_write
from mirante_desktop.widgets.outdated import OUTDATED_NOTE
from mirante_desktop.workspace import Workspace


class ExportCommands(QObject):
    exported = Signal(str, str)

    def __init__(
        self,
        window: QWidget,
        workspace: Workspace,
        backtests: Backtests,
        actions: Actions,
        files: FileChooser,
    ) -> None:
        super().__init__(window)
        self._window, self._workspace, self._files = window, workspace, files
        self._backtests = backtests
        self.dialog: DessemDialog | None = None
        actions.export_dessem.triggered.connect(self._ask_for_dessem)
        actions.export_tables.triggered.connect(self._export_tables)
        actions.export_backtest.triggered.connect(self._export_backtest)

    def _ask_for_dessem(self) -> None:
        if self.dialog is None:
            self.dialog = DessemDialog(self._window, self._files)
            self.dialog.requested.connect(self._export_dessem)
        if run := self._workspace.contents.run:
            self.dialog.ask_for(run)

    def _export_dessem(self, run: Run, request: DessemRequest) -> None:
        hour_table = self._workspace.contents.dataset.hour_table

        def write() -> Sequence[Message]:
            from mirante.exports.dessem import export_dessem

            return export_dessem(
                run,
                request.out,
                into=request.into,
                start=request.start,
                hour_table=hour_table,
                protected=self._workspace.input_files(),
            )

        self._export_run(write, tr("The DESSEM load is in {file}", file=str(request.out)))

    def _export_tables(self) -> None:
        from mirante.exports.tables import TABLE_FILES, write_tables

        run = self._workspace.contents.run
        if run and (folder := self._folder_for(TABLE_FILES, tr("Export CSV tables to a folder"))):

            def write() -> Sequence[Message]:
                write_tables(run, folder, self._workspace.input_files())
                return [SYNTHETIC_NOTE] if run.synthetic else []

            self._export_run(write, tr("The tables are in {folder}", folder=str(folder)))

    def _export_backtest(self) -> None:
        from mirante.evaluation.measures import SYNTHETIC_SCORES_NOTE
        from mirante.exports.backtest import BACKTEST_FILES, write_backtest

        result, title = self._backtests.current, tr("Export the backtest to a folder")
        if result and (folder := self._folder_for(BACKTEST_FILES, title)):

            def write() -> Sequence[Message]:
                write_backtest(result.backtest, folder, self._workspace.input_files())
                return [SYNTHETIC_SCORES_NOTE] if result.backtest.synthetic else []

            self._export(write, tr("The backtest is in {folder}", folder=str(folder)))

    def _folder_for(self, names: Sequence[str], title: str) -> Path | None:
        """A folder in which the user lets these files be written."""
        folder = self._files.folder("export", title)
        if folder and may_write(self._window, [folder / name for name in names]):
            return folder
        return None

    def _export_run(self, write: Callable[[], Sequence[Message]], headline: str) -> None:
        warnings = [OUTDATED_NOTE] if self._workspace.contents.run_is_outdated else []
        self._export(lambda: [*warnings, *write()], headline)

    def _export(self, write: Callable[[], Sequence[Message]], headline: str) -> None:
        self._workspace.jobs.start(
            tr("Exporting"),
            lambda _: write(),
            lambda notes: self.exported.emit(headline, "\n".join(map(str, notes))),
            self._workspace.reporter(tr("Nothing was exported.")),
            cancellable=False,
        )

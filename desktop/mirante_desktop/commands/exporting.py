"""Writing the run or the backtest on show to files."""

from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from mirante.areas import area_label
from mirante.errors import FileError
from mirante.i18n import Message, tr
from mirante.project import Project
from mirante.results import OUTDATED_NOTE, SYNTHETIC_NOTE, Run
from mirante.review.as_reviewed import as_reviewed
from mirante.review.review import Review
from mirante_desktop.actions import Actions
from mirante_desktop.backtests import Backtests
from mirante_desktop.dialogs.export_load import LoadDialog, LoadRequest
from mirante_desktop.dialogs.files import FileChooser
from mirante_desktop.dialogs.questions import may_write
from mirante_desktop.routine import Routine
from mirante_desktop.workspace import Workspace, describe_error


class ExportCommands(QObject):
    exported = Signal(str, str)
    refused = Signal(str, str, str)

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
        self._dialogs: dict[Routine, LoadDialog] = {}
        actions.export_load.triggered.connect(self._ask_for_load)
        actions.export_report.triggered.connect(self._export_report)
        actions.export_workbook.triggered.connect(self._export_workbook)
        actions.export_tables.triggered.connect(self._export_tables)
        actions.export_backtest.triggered.connect(self._export_backtest)

    @property
    def dialog(self) -> LoadDialog | None:
        return self._dialogs.get(self._workspace.routine)

    def _ask_for_load(self) -> None:
        from mirante.project.submission import export_refusal

        review, run_id = self._workspace.session.review, self._workspace.contents.run_id
        if review is None or run_id is None:
            return
        routine = self._workspace.routine
        if refusal := export_refusal(review, run_id):
            advice = tr(
                "Only an approved load goes to {program}. Press Approve, or F9.",
                program=routine.program,
            )
            detail = f"{refusal} {advice}" if review.awaiting_approval() else str(refusal)
            self._workspace.failed.emit(tr("Nothing was exported."), detail)
            return
        if routine not in self._dialogs:
            self._dialogs[routine] = self._make_dialog(routine)
        contents = self._workspace.contents
        superseded = run_id != contents.last_run_id
        self._dialogs[routine].ask_for(
            run_id, review.run, outdated=contents.run_is_outdated, superseded=superseded
        )

    def _make_dialog(self, routine: Routine) -> LoadDialog:
        from mirante_desktop.dialogs.export_decomp import DecompDialog
        from mirante_desktop.dialogs.export_dessem import DessemDialog

        kind = DecompDialog if routine is Routine.WEEKLY else DessemDialog
        dialog = kind(self._window, self._files)
        dialog.requested.connect(self._export_load)
        return dialog

    def _export_load(self, run_id: int, request: LoadRequest) -> None:
        project, program = self._workspace.project, self._workspace.routine.program

        def write() -> Sequence[Message]:
            from mirante.exports.decomp import DecompLayout
            from mirante.exports.record import record_path
            from mirante.project.submission import export_approved

            notes = export_approved(
                project,
                run_id,
                request.out,
                into=request.into,
                start=request.start,
                layout=DecompLayout.ONS_TEXT if request.as_ons_text else DecompLayout.DP,
                protected=self._workspace.input_files(),
            )
            record = record_path(request.out).name
            return [Message("Its record is beside it, in {file}.", file=record), *notes]

        headline = tr("The {program} load is in {file}", program=program, file=str(request.out))
        self._export(write, headline)

    def _export_report(self) -> None:
        from mirante.project.submission import write_report

        kinds = tr("PDF documents ({patterns})", patterns="*.pdf")
        if path := self._files.new_file("export", tr("Export the report"), kinds, ".pdf"):
            self._export_document(write_report, path, tr("The report is in {file}", file=str(path)))

    def _export_workbook(self) -> None:
        from mirante.project.submission import write_workbook

        kinds = tr("Excel workbooks ({patterns})", patterns="*.xlsx")
        if path := self._files.new_file("export", tr("Export the workbook"), kinds, ".xlsx"):
            headline = tr("The workbook is in {file}", file=str(path))
            self._export_document(write_workbook, path, headline)

    def _export_document(
        self,
        writer: Callable[[Project, int, Path, Sequence[Path]], None],
        path: Path,
        headline: str,
    ) -> None:
        workspace = self._workspace
        project, run_id, review = (
            workspace.project,
            workspace.contents.run_id,
            workspace.session.review,
        )
        if run_id is None or review is None:
            return

        def write() -> Sequence[Message]:
            writer(project, run_id, path, workspace.input_files())
            return _standing(review)

        self._export_run(write, headline)

    def _export_tables(self) -> None:
        from mirante.exports.tables import table_files, write_tables

        workspace, review = self._workspace, self._workspace.session.review
        title = tr("Export CSV tables to a folder")
        if review is None or (folder := self._files.folder("export", title)) is None:
            return

        submits = workspace.contents.is_for_submission

        def write() -> Sequence[Message]:
            paths = write_tables(as_reviewed(review), folder, workspace.input_files())
            notes = _prevcarga_note(review.run, folder, paths) if submits else []
            return [*_standing(review), *notes]

        def ask(names: Sequence[str]) -> None:
            if may_write(self._window, [folder / name for name in names]):
                self._export_run(write, tr("The tables are in {folder}", folder=str(folder)))

        # Which files there will be is known only by making them.
        workspace.jobs.start(
            tr("Exporting"), lambda _: table_files(as_reviewed(review)), ask, self._refuse
        )

    def _export_backtest(self) -> None:
        from mirante.evaluation.measures import SYNTHETIC_SCORES_NOTE
        from mirante.exports.backtest import BACKTEST_FILES, write_backtest

        result, title = self._backtests.current, tr("Export the backtest to a folder")
        folder = self._files.folder("export", title) if result else None
        if result and folder and may_write(self._window, [folder / n for n in BACKTEST_FILES]):

            def write() -> Sequence[Message]:
                write_backtest(result.backtest, folder, self._workspace.input_files())
                return [SYNTHETIC_SCORES_NOTE] if result.backtest.synthetic else []

            self._export(write, tr("The backtest is in {folder}", folder=str(folder)))

    def _export_run(self, write: Callable[[], Sequence[Message]], headline: str) -> None:
        warnings = [OUTDATED_NOTE] if self._workspace.contents.run_is_outdated else []
        self._export(lambda: [*warnings, *write()], headline)

    def _export(self, write: Callable[[], Sequence[Message]], headline: str) -> None:
        self._workspace.jobs.start(
            tr("Exporting"),
            lambda _: write(),
            lambda notes: self.exported.emit(headline, "\n".join(map(str, notes))),
            self._refuse,
            cancellable=False,
            after_paint=True,
        )

    def _refuse(self, error: Exception) -> None:
        # A deck that does not fit is set beside the run, stage by stage.
        stages = error.cause.values.get("stages", "") if isinstance(error, FileError) else ""
        self.refused.emit(tr("Nothing was exported."), describe_error(error), str(stages))


def _standing(review: Review) -> list[Message]:
    waiting = ", ".join(map(area_label, review.awaiting_approval()))
    standing = (
        Message("Not approved, and marked as a draft: {areas}.", areas=waiting)
        if waiting
        else Message("Every curve in it is approved.")
    )
    return [standing, SYNTHETIC_NOTE] if review.run.synthetic else [standing]


def _prevcarga_note(run: Run, folder: Path, written: Sequence[Path]) -> list[Message]:
    from mirante.exports.tables import TABLE_FILES

    if run.pmo:
        return []
    own = {folder / name for name in TABLE_FILES}
    places = dict.fromkeys(path.parent for path in written if path not in own)
    if not places:
        return [Message("PrevCargaDESSEM's two files are written only for real load in MW.")]
    if folder in places:
        return [Message("PrevCargaDESSEM's two files are among them.")]
    names = ", ".join(place.name for place in places)
    return [Message("PrevCargaDESSEM's two files are in each area's folder: {names}.", names=names)]

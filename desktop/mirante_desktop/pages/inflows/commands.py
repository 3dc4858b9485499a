"""Importing a history, and exporting or removing a run."""

from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from mirante.i18n import tr
from mirante.inflows.history import InflowHistory
from mirante.inflows.run import SYNTHETIC_INFLOWS_NOTE
from mirante.progress import Progress
from mirante_desktop.actions import Actions
from mirante_desktop.dialogs import questions
from mirante_desktop.dialogs.files import FileChooser, patterns
from mirante_desktop.pages.inflows.contents import OpenRun
from mirante_desktop.pages.inflows.names import history_summary, run_name, run_settings
from mirante_desktop.pages.inflows.session import InflowSession
from mirante_desktop.workspace import Workspace

_SUFFIXES = ("csv", "tsv", "txt", "xlsx", "xlsm", "zip")


class InflowCommands(QObject):
    succeeded = Signal(str, str)

    def __init__(
        self,
        page: QWidget,
        workspace: Workspace,
        session: InflowSession,
        actions: Actions,
        files: FileChooser,
    ) -> None:
        super().__init__(page)
        self._page, self._workspace, self._session, self._files = page, workspace, session, files
        self._refuse_import = workspace.reporter(tr("No inflows were imported."))
        self._refuse_export = workspace.reporter(tr("Nothing was exported."))
        actions.import_inflows.triggered.connect(self._choose_files)
        actions.export_scenarios.triggered.connect(self._export_tables)
        actions.export_scenario_book.triggered.connect(self._export_workbook)

    def take(self, paths: Sequence[Path]) -> None:
        project = self._workspace.project

        def read(_: Progress) -> tuple[InflowHistory, InflowHistory | None]:
            from mirante.inflows.reading import read_inflows

            return read_inflows(*paths), project.inflows.history()

        def store(new: InflowHistory, held: InflowHistory | None) -> None:
            summary = history_summary(new)
            if (
                held is None
                or held.synthetic
                or questions.ask_to_replace_inflows(self._page, history_summary(held), summary)
            ):
                self._workspace.imported_paths.extend(paths)
                headline = tr("The inflow history was imported: {history}.", history=summary)
                self._session.set_history(new, lambda: self.succeeded.emit(headline, ""))

        label = tr("Reading {name}", name=paths[0].name)
        self._workspace.jobs.start(label, read, lambda both: store(*both), self._refuse_import)

    def take_demo(self) -> None:
        def make(_: Progress) -> InflowHistory:
            from mirante.demo.inflows import demo_inflows

            return demo_inflows()

        label = tr("Making the synthetic demo")
        self._workspace.jobs.start(label, make, self._session.set_history, self._refuse_import)

    def remove_run(self) -> None:
        if chosen := self._session.contents.chosen:
            entry = chosen.entry
            if questions.ask_to_remove_scenarios(self._page, run_name(entry), run_settings(entry)):
                self._session.remove_run(entry.id)

    def _choose_files(self) -> None:
        kinds = tr("Tables of monthly inflows ({patterns})", patterns=patterns(*_SUFFIXES))
        if paths := self._files.existing_files("inflows", tr("Import an inflow history"), kinds):
            self.take(paths)

    def _export_tables(self) -> None:
        chosen, title = self._session.contents.chosen, tr("Export CSV tables to a folder")
        if chosen is None or (folder := self._files.folder("export", title)) is None:
            return

        def name_files(_: Progress) -> list[str]:
            from mirante.exports.inflows import scenario_files

            return scenario_files(chosen.run)

        def write(_: Progress) -> None:
            from mirante.exports.inflows import write_scenarios

            write_scenarios(chosen.run, folder, self._workspace.input_files())

        def ask(names: list[str]) -> None:
            if questions.may_write(self._page, [folder / name for name in names]):
                headline = tr("The tables are in {folder}", folder=str(folder))
                self._export(chosen, write, headline, cancellable=False)

        self._workspace.jobs.start(tr("Exporting"), name_files, ask, self._refuse_export)

    def _export_workbook(self) -> None:
        if (chosen := self._session.contents.chosen) is None:
            return
        kinds = tr("Excel workbooks ({patterns})", patterns="*.xlsx")
        path = self._files.new_file("export", tr("Export the workbook"), kinds, ".xlsx")
        if path is None:
            return

        def write(progress: Progress) -> None:
            from mirante.exports.inflows import write_scenario_workbook

            write_scenario_workbook(chosen.run, path, self._workspace.input_files(), progress)

        self._export(
            chosen, write, tr("The workbook is in {file}", file=str(path)), cancellable=True
        )

    def _export(
        self, of: OpenRun, write: Callable[[Progress], None], headline: str, *, cancellable: bool
    ) -> None:
        detail = f"{run_name(of.entry)}: {run_settings(of.entry)}."
        if of.run.history.synthetic:
            detail += f" {SYNTHETIC_INFLOWS_NOTE}"
        self._workspace.jobs.start(
            tr("Exporting"),
            write,
            lambda _: self.succeeded.emit(headline, detail),
            self._refuse_export,
            cancellable=cancellable,
        )

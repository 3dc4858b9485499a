"""`mirante-desktop --self-test`: work the window on the demo, and report how each step went."""

import logging
import os
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from PySide6.QtCore import QEventLoop, QLibraryInfo, QTranslator
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QApplication

from mirante.errors import MiranteError
from mirante.i18n import Message, tr
from mirante.log import Log, describe_installation
from mirante.project import SUFFIX, Project
from mirante.project.submission import write_report, write_workbook
from mirante_desktop.faults import catching_faults
from mirante_desktop.main_window import MainWindow
from mirante_desktop.preferences import Preferences

REPORT = "self-test.txt"
_log = logging.getLogger(__name__)


def self_test(folder: Path, log: Log) -> bool:
    """Leave a report, pictures and documents in `folder`, and the user's own settings alone."""
    folder.mkdir(parents=True, exist_ok=True)
    with (
        (folder / REPORT).open("w", encoding="utf-8", errors="backslashreplace") as report,
        tempfile.TemporaryDirectory(dir=folder, ignore_cleanup_errors=True) as scratch,
    ):

        def say(line: str) -> None:
            print(line, file=report, flush=True)
            print(line, flush=True)

        say(f"{describe_installation()}, Qt {QApplication.platformName()}")
        say(_describe_place(tr("Settings"), Preferences.of_user().file))
        say(_describe_place(tr("Log"), log.file))
        passed = _Trial(folder, Path(scratch).absolute()).run(say)
        say(tr("The self-test passed.") if passed else tr("The self-test failed."))
    return passed


def _describe_place(purpose: str, file: Path | None) -> str:
    if file and os.access(next(filter(os.path.exists, (file, *file.parents))), os.W_OK):
        return f"{purpose}: {file}"
    return tr("{purpose}: cannot be written, and Mirante works without", purpose=purpose)


class _Trial:
    def __init__(self, folder: Path, scratch: Path) -> None:
        self._folder, self._scratch = folder, scratch
        self._problems: list[str] = []
        self._window: MainWindow | None = None

    def run(self, say: Callable[[str], None]) -> bool:
        """Stops at the first step that fails, as the later ones build on it."""
        with catching_faults(self._problems.append):
            for name, step in self._steps():
                try:
                    step()
                    self._settle()
                except MiranteError as error:
                    self._problems.append(str(error))
                except Exception:
                    _log.exception("Unexpected error in the self-test")
                if self._problems:
                    say("\n".join([tr("FAILED: {step}", step=name), *self._problems]))
                    break
                say(tr("Passed: {step}", step=name))
            if self._window:
                self._window.workspace.close()
                self._window.hide()
        return not self._problems

    @property
    def window(self) -> MainWindow:
        assert self._window
        return self._window

    def _steps(self) -> Iterator[tuple[str, Callable[[], None]]]:
        yield tr("Open the window"), self._open
        yield tr("Find the fonts, the icons and Qt's Portuguese"), self._check_resources
        yield tr("Forecast the demo's days"), self._forecast_days
        yield tr("Write a PDF report and an XLSX workbook"), self._write_documents
        yield tr("Forecast the demo's weeks"), self._forecast_weeks
        for number, switch in enumerate(self.window.pages.tabs.switches, 1):
            name = tr("Draw the page {title}", title=switch.iconText())
            yield name, partial(self._draw_page, switch, f"page-{number}.png")
        yield tr("Save the project and read it again"), self._save

    def _open(self) -> None:
        self._window = MainWindow(Preferences.in_file(self._scratch / "settings.ini"))
        self._window.workspace.failed.connect(lambda *texts: self._problems.append(" ".join(texts)))
        self._window.show()

    def _check_resources(self) -> None:
        translations = QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)
        if not self.window.fontMetrics().inFontUcs4(ord("ã")):
            raise MiranteError(Message("No font was found. Install one, such as DejaVu Sans."))
        if self.window.windowIcon().pixmap(32).isNull():
            raise MiranteError(Message("The icons cannot be drawn."))
        if not QTranslator().load("qtbase_pt_BR", translations):
            raise MiranteError(Message("Qt's Portuguese is missing."))

    def _forecast_days(self) -> None:
        self.window.workspace.open_demo()
        self._await_run()

    def _forecast_weeks(self) -> None:
        self.window.pages.to_weekly.trigger()
        self._settle()
        self.window.workspace.forecast_pmo()
        self._await_run()

    def _await_run(self) -> None:
        self._settle()
        run = self.window.workspace.contents.run
        if run is None:
            raise MiranteError(Message("The forecast failed."))
        self._problems.extend(map(str, run.failures.values()))

    def _write_documents(self) -> None:
        project = self.window.workspace.project
        (run,) = project.runs()
        write_report(project, run.id, self._folder / "demo.pdf")
        write_workbook(project, run.id, self._folder / "demo.xlsx")

    def _draw_page(self, switch: QAction, name: str) -> None:
        switch.trigger()
        self._settle()
        path = self._folder / name
        if not (self.window.pages.tabs.is_at(switch) and self.window.grab().save(str(path))):
            raise MiranteError(Message("{file} could not be made.", file=str(path)))

    def _save(self) -> None:
        path = self._scratch / f"demo{SUFFIX}"
        project = self.window.workspace.project
        project.save_as(path)
        with Project.visit(path) as saved:
            if saved.runs() != project.runs():
                raise MiranteError(Message("The saved project lacks its runs."))

    def _settle(self) -> None:
        QApplication.processEvents()
        while self.window.is_busy:
            QApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
        QApplication.processEvents()

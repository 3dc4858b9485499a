"""The `mirante-desktop` command."""

import argparse
import io
import logging
import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from mirante import __version__
from mirante.arguments import Parser
from mirante.errors import FileError
from mirante.i18n import tr
from mirante.log import Log, keeping_log
from mirante_desktop import language, theme
from mirante_desktop.faults import FaultNotices, catching_faults
from mirante_desktop.preferences import Preferences
from mirante_desktop.preload import load_charts, load_library, spare_modules_from_collection
from mirante_desktop.shell import Shell

_ROOMY_SCREEN_PIXELS = 800
_PRELOAD_AFTER_MS = 200
_log = logging.getLogger(__name__)


def main(argv: Sequence[str] | None = None) -> int:
    _mend_bare_environment()
    options = parse_options(argv)
    with keeping_log("mirante-desktop") as log:
        start_application(Preferences.of_user())
        return _run_self_test(options.self_test, log) if options.self_test else _run(options, log)


def start_application(preferences: Preferences) -> None:
    spare_modules_from_collection()
    application = QApplication(sys.argv[:1])
    application.setApplicationName("Mirante")
    theme.prepare(application)
    language.apply(preferences.language)


def _mend_bare_environment() -> None:
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:  # On Windows, a program with no console has neither.
            setattr(sys, name, io.StringIO())
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    if sys.platform != "win32" and not os.environ.get("HOME"):
        # Python asks the system for the user's home, where Qt would settle for `/`.
        os.environ.pop("HOME", None)
        with suppress(RuntimeError):
            os.environ["HOME"] = str(Path.home())


def _run(options: argparse.Namespace, log: Log) -> int:
    notices = FaultNotices(log)
    with catching_faults(notices.tell):
        try:
            shell = open_window(options, Preferences.of_user())
        except Exception:
            _log.exception("The window could not be opened")
            QApplication.exec()  # Until the error's dialog is closed.
            return 1
        status = QApplication.exec()
        # If the window was not closed, as at a log-off, nobody has agreed to lose unsaved work.
        shell.window.workspace.close(keep_recovery=True)
    return status


def _run_self_test(folder: Path, log: Log) -> int:
    from mirante_desktop.self_test import self_test

    try:
        return 0 if self_test(folder, log) else 1
    except OSError as error:
        print(FileError.from_os_error(folder, error), file=sys.stderr)
        return 2


def parse_options(argv: Sequence[str] | None) -> argparse.Namespace:
    parser = Parser(prog="mirante-desktop", description=tr("Open the Mirante window."))
    parser.add_version(f"Mirante {__version__}")
    source = parser.add_mutually_exclusive_group()
    source.add_argument(
        "path",
        metavar="PATH",
        nargs="?",
        type=Path,
        help=tr("a project, a deck or a data file to open"),
    )
    source.add_argument(
        "--demo", action="store_true", help=tr("open the synthetic demo and forecast it")
    )
    source.add_argument(
        "--self-test",
        metavar="DIR",
        type=Path,
        help=tr("try this installation on the demo, write a report in DIR, and quit"),
    )
    return parser.parse_args(argv)


def open_window(options: argparse.Namespace, preferences: Preferences) -> Shell:
    """Show the window, and only then start on what the command line asks for."""
    shell = Shell(preferences)
    window = shell.window
    is_small = window.screen().availableSize().height() < _ROOMY_SCREEN_PIXELS
    if is_small and preferences.geometry.isEmpty():
        window.showMaximized()
    else:
        window.show()

    def start() -> None:
        if window.projects.offer_recovery():
            return
        if options.demo:
            window.workspace.open_demo()
        elif options.path:
            window.projects.take([options.path])

    def get_ready() -> None:
        window.pages.tabs.builder.add(load_charts())
        window.workspace.jobs.get_ready(load_library)

    QTimer.singleShot(_PRELOAD_AFTER_MS, window, get_ready)
    QTimer.singleShot(0, window, start)
    return shell

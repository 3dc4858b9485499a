"""The `mirante-desktop` command."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from mirante import __version__
from mirante.i18n import tr
from mirante_desktop import theme
from mirante_desktop.main_window import MainWindow
from mirante_desktop.preferences import Preferences

_ROOMY_SCREEN_PIXELS = 800


def main(argv: Sequence[str] | None = None) -> int:
    options = parse_options(argv)
    application = QApplication(sys.argv[:1])
    application.setApplicationName("Mirante")
    theme.prepare(application)
    window = open_window(options, Preferences.of_user())
    status = application.exec()
    # If the window was not closed, as at a log-off, nobody has agreed to lose unsaved work.
    window.workspace.close(keep_recovery=True)
    return status


def parse_options(argv: Sequence[str] | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="mirante-desktop", description=tr("Open the Mirante window.")
    )
    parser.add_argument("--version", action="version", version=f"Mirante {__version__}")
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
    return parser.parse_args(argv)


def open_window(options: argparse.Namespace, preferences: Preferences) -> MainWindow:
    """Show the window, and only then start on what the command line asks for."""
    window = MainWindow(preferences)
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

    QTimer.singleShot(0, window, start)
    return window

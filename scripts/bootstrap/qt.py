"""Getting Qt to start on Linux, where its wheel relies on the system's libraries and fonts."""

import os
import re
import subprocess
import sys
from pathlib import Path

from scripts.bootstrap import SetupError, system_packages

_NO_FONT_STATUS = 3
_START_QT = f"""
import sys
from PySide6 import QtGui, QtOpenGLWidgets, QtSvg, QtTest, QtWidgets
application = QtWidgets.QApplication([])
sys.exit(0 if QtGui.QFontMetrics(application.font()).inFontUcs4(ord("A")) else {_NO_FONT_STATUS})
"""
_LOCATE_QT = "import importlib.util as u; print(u.find_spec('PySide6').origin)"
_MODULES = ("QtOpenGLWidgets", "QtSvg", "QtTest", "QtWidgets")
_INVISIBLE_PLATFORMS = ("offscreen", "minimal")


class NoScreenError(Exception):
    """There is nowhere to show a window."""


def prepare_screen(python: Path) -> None:
    if sys.platform != "linux":
        return
    platform = screen_platform()
    if platform is None:
        raise NoScreenError("There is no screen to open the window on.")
    if failure := _prepare(python, platform):
        raise NoScreenError(f"There is no screen that Qt can open. It reports:\n{failure}")


def prepare_offscreen(python: Path) -> None:
    if sys.platform == "linux" and (failure := _prepare(python, "offscreen")):
        raise SetupError(f"Qt does not start. It reports:\n{failure}")


def install_x11_libraries(python: Path) -> None:
    """With no screen to try them on, for a program that is built here and shown elsewhere."""
    if libraries := _missing_libraries(python, "xcb"):
        system_packages.install(libraries, font=False)


def screen_platform() -> str | None:
    """The value of `QT_QPA_PLATFORM` that reaches this session's screen, if it has one."""
    if chosen := os.environ.get("QT_QPA_PLATFORM"):
        return None if chosen.startswith(_INVISIBLE_PLATFORMS) else chosen
    variables = {"wayland": "WAYLAND_DISPLAY", "xcb": "DISPLAY"}
    return (
        ";".join(name for name, variable in variables.items() if os.environ.get(variable)) or None
    )


def libraries_not_found(ldd_output: str) -> list[str]:
    return sorted(set(re.findall(r"^\s*(\S+) => not found", ldd_output, re.MULTILINE)))


def _prepare(python: Path, platform: str) -> str | None:
    """Start Qt, installing what it lacks. Returns its complaint if it still does not start."""
    trial = _start(python, platform)
    if trial.returncode == 0:
        return None
    libraries = _missing_libraries(python, platform)
    font = trial.returncode == _NO_FONT_STATUS or (bool(libraries) and not _has_fonts())
    if libraries or font:
        system_packages.install(libraries, font=font)
        trial = _start(python, platform)
    if trial.returncode == _NO_FONT_STATUS:
        raise SetupError("Qt finds no font. Install one, such as DejaVu Sans.")
    return (trial.stderr.strip() or f"exit status {trial.returncode}") if trial.returncode else None


def _start(python: Path, platform: str) -> subprocess.CompletedProcess[str]:
    # In a process of its own, because Qt aborts when its platform plugin does not load.
    return _capture([str(python), "-I", "-c", _START_QT], QT_QPA_PLATFORM=platform)


def _missing_libraries(python: Path, platform: str) -> list[str]:
    """All of them at once, where the error of a failed start names only the first."""
    pyside = Path(_capture([str(python), "-I", "-c", _LOCATE_QT]).stdout.strip()).parent
    plugins = [choice.partition(":")[0] for choice in platform.split(";")]
    files = [pyside / f"{module}.abi3.so" for module in _MODULES]
    files += [pyside / "Qt" / "plugins" / "platforms" / f"libq{name}.so" for name in plugins]
    try:
        return libraries_not_found(_capture(["ldd", *map(str, files)], LC_ALL="C").stdout)
    except FileNotFoundError:
        return []


def _has_fonts() -> bool:
    """A guess for when Qt cannot yet be asked, so that one command installs everything."""
    return any(Path("/usr/share/fonts").rglob("*.[ot]t[fc]"))


def _capture(command: list[str], **variables: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        command, env=os.environ | variables, capture_output=True, text=True, errors="replace"
    )

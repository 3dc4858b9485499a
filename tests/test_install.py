"""The wheel, installed apart from the checkout and started in another folder."""

import os
import shutil
import subprocess
import sys
import sysconfig
import venv
import zipfile
from pathlib import Path

import pytest

import mirante

ROOT = Path(__file__).parents[1]
PACKAGE_FOLDERS = ("core", "desktop", "resources")
LITTER = ("__pycache__", "*.egg-info", ".*")

OPEN_AND_CLOSE_THE_WINDOW = """
import sys
from importlib.metadata import entry_points
from PySide6.QtCore import QSettings, QTimer
from PySide6.QtWidgets import QApplication

def report_and_close():
    for window in QApplication.topLevelWidgets():
        if window.isVisible():
            print(window.windowTitle(), sys.modules["mirante_desktop"].__file__, sep="\\n")
            print("icon", not window.windowIcon().pixmap(32).isNull())
    QApplication.closeAllWindows()

def run_briefly(*_, run=QApplication.exec):
    QTimer.singleShot(0, report_and_close)
    return run()

QApplication.exec = run_briefly
QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, "settings")
(command,) = entry_points(group="gui_scripts", name="mirante-desktop")
sys.exit(command.load()([]))
"""


def run(*command, **options):
    result = subprocess.run(command, capture_output=True, text=True, timeout=300, **options)
    assert result.returncode == 0, result.stdout + result.stderr
    return result


@pytest.fixture(scope="module")
def tree(tmp_path_factory):
    """A copy to build in, since a build leaves files behind that the next one would pick up."""
    tree = tmp_path_factory.mktemp("tree")
    for folder in PACKAGE_FOLDERS:
        shutil.copytree(ROOT / folder, tree / folder, ignore=shutil.ignore_patterns(*LITTER))
    for file in [ROOT / "pyproject.toml", ROOT / "README.md", *ROOT.glob("LICENSE*")]:
        shutil.copy(file, tree)
    return tree


@pytest.fixture(scope="module")
def wheel(tree):
    build = "from setuptools.build_meta import build_wheel; build_wheel('dist')"
    run(sys.executable, "-c", build, cwd=tree)
    (wheel,) = tree.glob("dist/*.whl")
    return wheel


@pytest.fixture(scope="module")
def programs(wheel, tmp_path_factory):
    """The commands' folder in a new environment, which borrows only the dependencies."""
    home = tmp_path_factory.mktemp("environment")
    venv.create(home, symlinks=sys.platform != "win32")
    paths = sysconfig.get_paths("venv", {"base": str(home), "platbase": str(home)})
    run(sys.executable, "-m", "pip", "--python", home, "install", "--no-deps", "--no-index", wheel)
    # The .pth files of a folder named in a .pth file are not read, so the checkout stays hidden.
    borrowed = {sysconfig.get_path("purelib"), sysconfig.get_path("platlib")}
    Path(paths["purelib"], "dependencies.pth").write_text("\n".join(borrowed))
    return Path(paths["scripts"])


@pytest.fixture
def start(programs, tmp_path):
    variables = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    variables |= {"MIRANTE_LANGUAGE": "pt_BR"}

    def start(program, *arguments):
        return run(shutil.which(program, path=programs), *arguments, cwd=tmp_path, env=variables)

    return start


def test_the_wheel_holds_every_file_of_the_packages_and_no_other(wheel, tree):
    expected = {
        file.relative_to(tree / folder).as_posix()
        for folder in PACKAGE_FOLDERS
        for file in (tree / folder).rglob("*")
        if file.is_file() and not file.parent.match("*.egg-info")
    }
    with zipfile.ZipFile(wheel) as archive:
        assert {name for name in archive.namelist() if ".dist-info/" not in name} == expected


def test_the_command_line_forecasts(start, tmp_path):
    start("mirante", "forecast", "--demo", "--area", "S", "--days", "2", "--out", "results")
    rows = (tmp_path / "results" / "forecast.csv").read_text(encoding="utf-8").splitlines()
    assert len(rows) == 1 + 2 * 48
    assert ";LEVE;" in (tmp_path / "results" / "patamares.csv").read_text(encoding="utf-8")


def test_the_window_opens(start, programs):
    title, package, icon = start("python", "-c", OPEN_AND_CLOSE_THE_WINDOW).stdout.splitlines()
    assert "Mirante" in title
    assert Path(package).is_relative_to(programs.parent)
    assert icon == "icon True"


def test_the_desktop_command_is_installed(start):
    assert mirante.__version__ in start("mirante-desktop", "--version").stdout

import os
import shutil
import subprocess
import sys
import sysconfig
import tomllib
from importlib import metadata
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from scripts.bootstrap import SetupError, commands, qt, system_packages
from scripts.bootstrap.environment import Environment

ROOT = Path(__file__).parents[1]
linux_only = pytest.mark.skipif(sys.platform != "linux", reason="Qt needs no help elsewhere")

STAND_IN_PIP = """
import pathlib, sys
if __name__ == "__main__":
    with open("pip.log", "a") as log:
        print(sys.argv[-1], file=log)
    sys.exit(pathlib.Path("offline").exists())
"""


class OfflineEnvironment(Environment):
    """A real virtual environment, whose pip only notes what it was asked to install."""

    def _run(self, module, *arguments, **options):
        if module != "ensurepip":
            return super()._run(module, *arguments, **options)
        packages = sysconfig.get_path("purelib", "venv", {"base": str(self.folder)})
        return Path(packages, "pip.py").write_text(STAND_IN_PIP)

    def installs(self):
        return (self.root / "pip.log").read_text().split()


@pytest.fixture
def environment(tmp_path):
    root = tmp_path / "my checkout"
    root.mkdir()
    (root / "requirements.txt").write_text("numpy==2.0.0\n")
    (root / "pyproject.toml").write_text("[project]\n")
    environment = OfflineEnvironment(root)
    environment.prepare()
    (environment.folder / "leftover").touch()
    return environment


def was_remade(environment):
    return environment.python.exists() and not (environment.folder / "leftover").exists()


class TestEnvironment:
    def test_a_second_start_installs_nothing(self, environment):
        environment.prepare()
        assert environment.installs() == ["requirements.txt", "."]

    @pytest.mark.parametrize("name", ["requirements.txt", "pyproject.toml"])
    def test_a_change_is_installed_on_top(self, environment, name):
        (environment.root / name).write_text("# changed\n")
        environment.prepare()
        assert environment.installs() == ["requirements.txt", "."] * 2
        assert not was_remade(environment)

    def test_a_broken_install_is_reported_and_then_done_afresh(self, environment):
        (environment.root / "requirements.txt").write_text("numpy==2.1.0\n")
        (environment.root / "offline").touch()
        with pytest.raises(SetupError, match="pip failed"):
            environment.prepare()
        (environment.root / "offline").unlink()
        environment.prepare()
        assert was_remade(environment)
        assert environment.installs()[-2:] == ["requirements.txt", "."]

    def test_it_is_remade_when_its_python_is_gone(self, environment):
        environment.python.unlink()
        environment.prepare()
        assert was_remade(environment)

    def test_it_is_remade_when_the_checkout_moves(self, environment, tmp_path):
        moved = OfflineEnvironment(environment.root.rename(tmp_path / "elsewhere"))
        moved.prepare()
        assert was_remade(moved)

    def test_one_that_the_developer_made_is_kept(self, environment):
        (environment.folder / "mirante-setup.txt").unlink()
        environment.prepare()
        assert len(environment.installs()) == 4
        assert not was_remade(environment)

    def test_it_does_not_delete_the_python_it_runs_on(self, environment, monkeypatch):
        environment.python.unlink()
        monkeypatch.setattr(sys, "prefix", str(environment.folder))
        with pytest.raises(SetupError, match="Deactivate"):
            environment.prepare()
        assert (environment.folder / "leftover").exists()

    def test_a_python_without_ensurepip_is_told_what_to_install(self, environment, monkeypatch):
        shutil.rmtree(environment.folder)
        monkeypatch.setitem(sys.modules, "ensurepip", None)
        with pytest.raises(SetupError, match=r"apt-get install python3\.\d+-venv"):
            environment.prepare()


class TestCommands:
    @pytest.fixture
    def started(self, monkeypatch):
        started = []
        monkeypatch.setattr(Environment, "prepare", lambda self: None)
        monkeypatch.setattr(qt, "_prepare", lambda python, platform: None)
        monkeypatch.setattr(subprocess, "call", lambda command, **_: started.append(command) or 7)
        for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
            monkeypatch.delenv(name, raising=False)
        return started

    def test_pytest_gets_the_arguments_and_gives_the_status(self, started):
        assert commands.main(["test", "-k", "a or b", "--help"]) == 7
        assert started[0][1:] == ["-m", "pytest", "-k", "a or b", "--help"]

    def test_the_demo_opens_the_window(self, started, monkeypatch):
        monkeypatch.setenv("DISPLAY", ":0")
        commands.main(["demo"])
        ((program, *arguments),) = started
        assert (program.stem, arguments) == ("mirante-desktop", ["--demo"])

    @linux_only
    @pytest.mark.parametrize("variables", [{}, {"QT_QPA_PLATFORM": "offscreen"}, {"DISPLAY": ":0"}])
    def test_without_a_screen_it_forecasts(self, started, monkeypatch, capsys, variables):
        monkeypatch.setattr(qt, "_prepare", lambda python, platform: "could not connect")
        for name, value in variables.items():
            monkeypatch.setenv(name, value)
        commands.main(["demo"])
        ((program, *arguments),) = started
        assert (program.stem, arguments[:3]) == ("mirante", ["forecast", "--demo", "--out"])
        assert "no screen" in capsys.readouterr().err

    def test_a_wrong_call_gets_the_usage_from_any_folder(self, tmp_path):
        without_packages = [sys.executable, "-S", ROOT / "run.py", "dmeo"]
        result = subprocess.run(without_packages, cwd=tmp_path, capture_output=True, text=True)
        assert result.returncode == 2
        assert "python run.py demo" in result.stderr

    def test_an_old_python_is_told_so(self):
        code = "import runpy, sys; sys.version_info = (3, 10); runpy.run_path(sys.argv[1])"
        command = [sys.executable, "-c", code, ROOT / "run.py"]
        result = subprocess.run(command, capture_output=True, text=True)
        assert result.returncode == 1
        assert result.stderr.startswith("Mirante needs Python 3.11 or later")


@linux_only
class TestSystemPackages:
    @pytest.fixture
    def tool(self, tmp_path, monkeypatch):
        """Puts a stand-in for a system command on an otherwise empty PATH."""
        monkeypatch.setenv("PATH", str(tmp_path))
        monkeypatch.setattr(os, "geteuid", lambda: 1000)

        def add(name, status=0):
            path = tmp_path / name
            path.write_text(f'#!/bin/sh\nprintf "%s\\n" "$*" >> "$0.log"\nexit {status}\n')
            path.chmod(0o755)
            return tmp_path / f"{name}.log"

        return add

    def test_root_installs_them(self, tool, monkeypatch):
        monkeypatch.setattr(os, "geteuid", lambda: 0)
        log = tool("apt-get")
        system_packages.install(["libEGL.so.1"], font=True)
        assert log.read_text().splitlines() == [
            "update",
            "install -y --no-install-recommends libegl1 fonts-dejavu-core",
        ]

    def test_only_missing_programs_are_installed(self, tool, monkeypatch):
        monkeypatch.setattr(os, "geteuid", lambda: 0)
        log = tool("apt-get")
        tool("strace")
        system_packages.install_programs(["strace"])
        assert not log.exists()
        system_packages.install_programs(["Xvfb", "strace", "objdump"])
        assert log.read_text().endswith("--no-install-recommends binutils xvfb\n")

    def test_sudo_is_used_where_it_asks_no_password(self, tool):
        tool("dnf")
        log = tool("sudo")
        system_packages.install(["libEGL.so.1"], font=False)
        assert log.read_text().splitlines()[-1] == "-n dnf install -y libEGL.so.1()(64bit)"

    def test_anyone_else_gets_the_command(self, tool):
        log = tool("apt-get")
        tool("sudo", status=1)
        with pytest.raises(SetupError, match=r"sudo apt-get install -y \S+ libxcb-cursor0\n"):
            system_packages.install(["libxcb-cursor.so.0"], font=False)
        assert not log.exists()

    def test_a_failed_install_is_not_passed_over(self, tool, monkeypatch):
        monkeypatch.setattr(os, "geteuid", lambda: 0)
        tool("apt-get", status=100)
        with pytest.raises(SetupError, match="    apt-get update; apt-get install"):
            system_packages.install(["libGL.so.1"], font=False)

    @pytest.mark.usefixtures("tool")
    def test_with_an_unknown_package_manager_the_libraries_are_named(self):
        with pytest.raises(SetupError, match=r"libGL\.so\.1, a font"):
            system_packages.install(["libGL.so.1"], font=True)

    def test_qt_is_really_started(self):
        assert qt._prepare(Path(sys.executable), "offscreen") is None
        assert "nonesuch" in qt._prepare(Path(sys.executable), "nonesuch")

    def test_a_system_without_fonts_gets_one(self, tmp_path, monkeypatch):
        (tmp_path / "fonts.conf").write_text("<fontconfig/>")
        monkeypatch.setenv("FONTCONFIG_FILE", str(tmp_path / "fonts.conf"))
        asked = []

        def install(libraries, font):
            asked.append((libraries, font))
            monkeypatch.delenv("FONTCONFIG_FILE")

        monkeypatch.setattr(system_packages, "install", install)
        qt.prepare_offscreen(Path(sys.executable))
        assert asked == [([], True)]


def test_missing_libraries_become_debian_packages():
    report = """\
libqxcb.so:
\tlibxkbcommon-x11.so.0 => not found
\tlibc.so.6 => /lib/libc.so.6 (0x00007f00)
\tlibX11-xcb.so.1 => not found
\tlibglib-2.0.so.0 => not found
\tlibX11-xcb.so.1 => not found
"""
    packages = map(system_packages.debian_package, qt.libraries_not_found(report))
    assert list(packages) == ["libx11-xcb1", "libglib2.0-0", "libxkbcommon-x11-0"]


@pytest.mark.parametrize("python", ["3.11", "3.13"])
def test_the_pins_are_exactly_what_the_project_needs(python):
    lines = (ROOT / "requirements.txt").read_text().splitlines()
    pins = dict(line.split("==") for line in lines)
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    machines = [
        {"sys_platform": platform, "platform_system": system, "python_version": python, "extra": ""}
        for platform, system in (("linux", "Linux"), ("win32", "Windows"))
    ]

    waiting, needed = project["dependencies"] + project["optional-dependencies"]["dev"], set()
    while waiting:
        requirement = Requirement(waiting.pop())
        if requirement.marker and not any(map(requirement.marker.evaluate, machines)):
            continue
        name = canonicalize_name(requirement.name)
        assert name in pins
        assert pins[name] in requirement.specifier, name
        if name not in needed:
            needed.add(name)
            waiting += metadata.requires(name) or []
    assert needed == set(pins)


@pytest.mark.parametrize(
    ("options", "status", "outcome"),
    [([], 0, "1 skipped"), (["--require-shared-data"], 1, "1 error")],
)
def test_absent_real_data_skips_a_test_unless_it_is_required(tmp_path, options, status, outcome):
    tests = tmp_path / "checkout" / "tests"
    tests.mkdir(parents=True)
    shutil.copy(ROOT / "tests" / "conftest.py", tests)
    (tests / "test_real.py").write_text(
        "def test_deck(deck_path):\n    assert deck_path.is_dir()\n"
    )
    command = [sys.executable, "-m", "pytest", "-ra", *options]
    alone = os.environ | {"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
    result = subprocess.run(command, cwd=tests, env=alone, capture_output=True, text=True)
    assert result.returncode == status
    assert outcome in result.stdout
    assert "needs the real data in ../shared/data" in result.stdout

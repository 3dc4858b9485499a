"""The commands of `run.py`."""

import subprocess
import sys
from pathlib import Path

from scripts.bootstrap import SetupError, qt, say, system_packages
from scripts.bootstrap.environment import Environment

ROOT = Path(__file__).resolve().parents[2]
DEMO_FOLDER = "demo-forecast"
USAGE = """\
usage: python run.py demo                      open the window on synthetic data
       python run.py test [PYTEST ARGUMENTS]   run the tests
       python run.py bundle [DIR]              build and pack the standalone program
       python run.py smoke [DIR]               unpack it, and try every command and model
       python run.py setup                     only install what all of these need

Each first installs what it needs, into .venv."""
_BUILDING_TOOLS = ("objdump",)
_SMOKE_TOOLS = ("Xvfb", "strace", "unshare", "setpriv")


def main(arguments: list[str]) -> int:
    environment = Environment(ROOT)
    try:
        match arguments:
            case ["demo"]:
                return demo(environment)
            case ["test", *pytest_arguments]:
                return test(environment, pytest_arguments)
            case ["bundle", *options]:
                prepare(environment, _BUILDING_TOOLS)
                return _run_script(environment, "scripts.bundle", options)
            case ["smoke", *options]:
                prepare(environment, _SMOKE_TOOLS)
                return _run_script(environment, "scripts.smoke", options)
            case ["setup"]:
                prepare(environment, _BUILDING_TOOLS + _SMOKE_TOOLS)
                return 0
            case ["-h" | "--help"]:
                print(USAGE)
                return 0
            case _:
                say(USAGE)
                return 2
    except SetupError as error:
        say(str(error))
        return 1
    except KeyboardInterrupt:
        return 130


def demo(environment: Environment) -> int:
    environment.prepare()
    try:
        qt.prepare_screen(environment.python)
    except qt.NoScreenError as reason:
        say(f"{reason}\nRunning the same forecast from the command line instead.")
        folder = environment.root / DEMO_FOLDER
        return subprocess.call(
            [environment.program("mirante"), "forecast", "--demo", "--out", folder]
        )
    return subprocess.call([environment.program("mirante-desktop"), "--demo"])


def test(environment: Environment, pytest_arguments: list[str]) -> int:
    environment.prepare()
    qt.prepare_offscreen(environment.python)
    command = [str(environment.python), "-m", "pytest", *pytest_arguments]
    return subprocess.call(command, cwd=environment.root)


def prepare(environment: Environment, linux_tools: tuple[str, ...]) -> None:
    environment.prepare()
    if sys.platform == "linux":
        qt.prepare_offscreen(environment.python)
        qt.install_x11_libraries(environment.python)
        system_packages.install_programs(linux_tools)


def _run_script(environment: Environment, module: str, options: list[str]) -> int:
    # It runs in the root, and a folder was named from wherever the user is.
    given = [each if each.startswith("-") else str(Path(each).absolute()) for each in options]
    return subprocess.call([str(environment.python), "-m", module, *given], cwd=environment.root)

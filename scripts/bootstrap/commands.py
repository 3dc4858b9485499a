"""The two commands."""

import subprocess
from pathlib import Path

from scripts.bootstrap import SetupError, qt, say
from scripts.bootstrap.environment import Environment

ROOT = Path(__file__).resolve().parents[2]
DEMO_FOLDER = "demo-forecast"
USAGE = """\
usage: python run.py demo                      open the window on synthetic data
       python run.py test [PYTEST ARGUMENTS]   run the tests

Both first install what they need, into .venv."""


def main(arguments: list[str]) -> int:
    environment = Environment(ROOT)
    try:
        match arguments:
            case ["demo"]:
                return demo(environment)
            case ["test", *pytest_arguments]:
                return test(environment, pytest_arguments)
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

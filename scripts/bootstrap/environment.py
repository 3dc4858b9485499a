"""The checkout's virtual environment: made once, and again only when that is needed."""

import hashlib
import importlib.util
import subprocess
import sys
from pathlib import Path

from scripts.bootstrap import SetupError, say

_UNFINISHED = "unfinished"


class Environment:
    """`.venv`, with the pinned packages and the checkout itself installed in it."""

    def __init__(self, root: Path) -> None:
        self.root = root
        self.folder = root / ".venv"
        self.python = self.program("python")
        self._stamp = self.folder / "mirante-setup.txt"

    def program(self, name: str) -> Path:
        if sys.platform == "win32":
            return self.folder / "Scripts" / f"{name}.exe"
        return self.folder / "bin" / name

    def prepare(self) -> None:
        # An environment holds absolute paths, so it does not survive a move of the checkout.
        place = f"{self.root}\n"
        recorded, wanted = self._read_stamp(), place + self._digest_of_inputs()
        if recorded == wanted and self._imports("sys"):
            return
        # With no stamp it is the developer's own, and whatever else they put in it stays.
        sound = recorded is None or recorded.startswith(place)
        if not (sound and self._imports("pip")):
            self._create()
        # pip takes a half-copied package for an installed one, so a broken run starts afresh.
        self._stamp.write_text(_UNFINISHED, encoding="utf-8")
        self._install()
        self._stamp.write_text(wanted, encoding="utf-8")

    def _read_stamp(self) -> str | None:
        try:
            return self._stamp.read_text(encoding="utf-8", errors="replace")
        except OSError:
            return None

    def _digest_of_inputs(self) -> str:
        inputs = [
            (self.root / name).read_bytes() for name in ("requirements.txt", "pyproject.toml")
        ]
        return hashlib.sha256(b"\0".join(inputs)).hexdigest()

    def _imports(self, module: str) -> bool:
        try:
            result = subprocess.run(
                [self.python, "-I", "-c", f"import {module}"], capture_output=True
            )
        except OSError:
            return False
        return result.returncode == 0

    def _create(self) -> None:
        if Path(sys.prefix).resolve() == self.folder.resolve():
            raise SetupError(
                f"{self.folder} must be made again, and this command runs inside it. "
                "Deactivate it, and repeat the command."
            )
        if not all(map(importlib.util.find_spec, ("venv", "ensurepip"))):
            raise SetupError(
                "This Python cannot make an environment, as venv or ensurepip is missing. On "
                "Debian or Ubuntu, run this and repeat the command:\n\n"
                f"    sudo apt-get install python3.{sys.version_info.minor}-venv\n"
            )
        import venv

        say(f"Making an environment in {self.folder}")
        try:
            venv.create(self.folder, clear=True, symlinks=sys.platform != "win32")
            self._stamp.write_text(_UNFINISHED, encoding="utf-8")
        except OSError as error:
            raise SetupError(f"{self.folder} could not be made: {error}") from error
        self._run("ensurepip", "--default-pip", stdout=subprocess.DEVNULL)

    def _install(self) -> None:
        say("Installing the packages of requirements.txt. The first time takes a minute or two.")
        # Python compiles what it imports, which is far less, unless it is told to keep nothing.
        compiling = "--compile" if sys.dont_write_bytecode else "--no-compile"
        install = ("pip", "install", "--quiet", "--disable-pip-version-check", compiling)
        self._run(*install, "--requirement", "requirements.txt")
        self._run(*install, "--no-deps", "--no-build-isolation", "--editable", ".")

    def _run(self, module: str, *arguments: str, stdout: int | None = None) -> None:
        command = [str(self.python), "-m", module, *arguments]
        if subprocess.call(command, cwd=self.root, stdout=stdout):
            raise SetupError(
                f"The set-up stopped, as {module} failed for the reason above. "
                "Repeat the command once that is mended."
            )

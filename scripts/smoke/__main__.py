"""Unpack the standalone program, and run every command, every model and the window."""

import argparse
import sys
import tempfile
import time
from contextlib import ExitStack
from pathlib import Path

from scripts.bundle import ROOT
from scripts.bundle.archive import archive_in, unpack
from scripts.smoke import SmokeError
from scripts.smoke.cases import Case, command_cases, model_cases, window_cases
from scripts.smoke.inputs import write_inputs
from scripts.smoke.workstation import check_isolation, read_only, run_isolated, x_server

_COMPANIONS = """
    VERSION.txt mirante.png README.md docs/installing.md licences/README.md
    licences/python/LICENSE.txt licences/pyside6-essentials/LGPL-3.0.txt
"""


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m scripts.smoke", description=__doc__)
    parser.add_argument("out", metavar="DIR", nargs="?", type=Path, default=ROOT / "dist")
    archive = archive_in(parser.parse_args().out)
    if not archive.is_file():
        parser.error(f"{archive} is missing; `python run.py bundle` makes it")
    with ExitStack() as stack:
        place = Path(stack.enter_context(tempfile.TemporaryDirectory())).resolve()
        work, home = place / "área de trabalho", place / "usuária"
        for folder in (work, home):
            folder.mkdir()
            folder.chmod(0o777)
        place.chmod(0o755)
        program = unpack(archive, place / "Operação em São João")
        if absent := [name for name in _COMPANIONS.split() if not (program / name).is_file()]:
            raise SmokeError(f"The archive lacks {', '.join(absent)}.")
        stack.enter_context(read_only(program))
        write_inputs(work)
        display = None
        if sys.platform != "win32":
            check_isolation(work, program)
            display = stack.enter_context(x_server())
        cases = [*command_cases(), *model_cases(), *window_cases(home, display)]
        failures = sum(not _passes(case, program, work) for case in cases)
    print(f"{len(cases) - failures} of {len(cases)} cases passed.")
    return 1 if failures else 0


def _passes(case: Case, program: Path, work: Path) -> bool:
    name, *arguments = case.call.split()
    command = [str(program / (f"{name}.exe" if sys.platform == "win32" else name)), *arguments]
    start = time.monotonic()
    try:
        printed = run_isolated(command, work, {**_language_on_windows(), **case.variables})
        if unsaid := [text for text in case.says if text not in printed]:
            raise SmokeError(f"It did not say {unsaid}:\n{printed}")
        if unwritten := [file for file in case.writes if not _has_content(work / file)]:
            raise SmokeError(f"It did not write {unwritten}:\n{printed}")
    except SmokeError as error:
        _say(f"FAILED  {case.call}\n{error}")
        return False
    _say(f"{time.monotonic() - start:4.0f} s  {case.call}")
    return True


def _language_on_windows() -> dict[str, str]:
    """There, an empty environment does not hide the user's language."""
    return {"MIRANTE_LANGUAGE": "en"} if sys.platform == "win32" else {}


def _has_content(file: Path) -> bool:
    return file.is_file() and file.stat().st_size > 0


def _say(text: str) -> None:
    encoding = sys.stdout.encoding
    print(text.encode(encoding, "backslashreplace").decode(encoding), flush=True)


sys.exit(main())

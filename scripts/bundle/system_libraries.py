"""What a Linux workstation must have itself. Every other library travels in the folder."""

import re
import subprocess
from pathlib import Path

from scripts.bundle import BundleError

# The C library, and those that are tied to the graphics driver.
_EXPECTED = re.compile(r"ld-linux.*|lib(c|m|dl|pthread|rt|util|resolv|GL|EGL|xcb)\.so\.\d")


def check_self_contained(folder: Path) -> None:
    """PyInstaller only warns of a library that the building machine lacks."""
    files = [file for file in folder.rglob("*") if re.search(r"\.so(\.|$)", file.name)]
    report = subprocess.run(["objdump", "-p", *files], capture_output=True, text=True, check=True)
    needed = set(re.findall(r"^\s*NEEDED\s+(\S+)", report.stdout, re.MULTILINE))
    absent = needed - {file.name for file in files}
    if lacking := sorted(name for name in absent if not _EXPECTED.fullmatch(name)):
        raise BundleError(
            f"The program needs {', '.join(lacking)}, which could not be bundled. "
            "`python run.py setup` installs what Qt needs."
        )

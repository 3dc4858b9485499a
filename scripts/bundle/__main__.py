"""Build the standalone program, and pack it as an archive with its checksum."""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

from scripts.bundle import FOLDER_NAME, ROOT
from scripts.bundle.archive import archive_in, pack


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m scripts.bundle", description=__doc__)
    parser.add_argument("out", metavar="DIR", nargs="?", type=Path, default=ROOT / "dist")
    out: Path = parser.parse_args().out.resolve()
    archive = archive_in(out)
    archive.unlink(missing_ok=True)  # Or a failed build would leave an old one to be shipped.
    with tempfile.TemporaryDirectory() as work:
        options = ["--noconfirm", "--log-level=WARN", f"--distpath={out}", f"--workpath={work}"]
        command = [sys.executable, "-m", "PyInstaller", *options, str(ROOT / "build.spec")]
        if status := subprocess.call(command):
            return status
    pack(out / FOLDER_NAME, archive)
    print(f"{archive} holds {archive.stat().st_size / 1e6:.0f} MB.")
    return 0


sys.exit(main())

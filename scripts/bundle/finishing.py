"""Completing the folder that PyInstaller has made, and refusing one that is unfit to ship."""

import shutil
import subprocess
import sys
from collections.abc import Iterable
from pathlib import Path

from scripts.bundle import CONTENTS_FOLDER, ROOT, BundleError
from scripts.bundle.contents import Entry
from scripts.bundle.identity import VERSION
from scripts.bundle.licences import components_of, write_licences
from scripts.bundle.manual import copy_manual
from scripts.bundle.system_libraries import check_self_contained

_MOST_MEGABYTES = 450


def finish(folder: Path, entries: Iterable[Entry], work_folder: Path, icon: Path) -> None:
    shutil.copy(icon, folder)
    (folder / "VERSION.txt").write_text(f"{VERSION}\n", encoding="utf-8")
    copy_manual(ROOT, folder)
    # A namespace package has a dash for its source.
    sources = [Path(source) for _, source, kind in entries if kind != "SYMLINK" and source != "-"]
    bundled = [source for source in sources if not source.is_relative_to(work_folder)]
    write_licences(components_of(bundled), folder / "licences")
    if sys.platform == "linux":
        _strip_python(folder / CONTENTS_FOLDER)
        check_self_contained(folder)
    size = sum(file.lstat().st_size for file in folder.rglob("*") if file.is_file()) / 1e6
    if size > _MOST_MEGABYTES:
        raise BundleError(f"{folder} holds {size:.0f} MB, and {_MOST_MEGABYTES} are allowed.")
    print(f"{folder} holds {size:.0f} MB.")


def _strip_python(contents: Path) -> None:
    """Only Python's debugging data: `strip` can corrupt the patched libraries of wheels."""
    if files := [*contents.glob("libpython*"), *contents.glob("python*/lib-dynload/*.so")]:
        subprocess.run(["strip", "--strip-debug", *files], check=True)

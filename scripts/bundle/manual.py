"""The manual, beside the programs."""

import re
import shutil
from pathlib import Path
from urllib.parse import unquote

from scripts.bundle import CONTENTS_FOLDER, BundleError

_LINK = re.compile(r"\]\((?!\w+:|#)([^)#\s]+)")
_LINK_TO_RESOURCES = re.compile(r"(\]\((?:\.\./)*)resources/(?=mirante_resources/)")


def copy_manual(checkout: Path, folder: Path) -> None:
    """Refuses a manual that links to a file which the program's folder lacks."""
    shutil.copy(checkout / "README.md", folder)
    shutil.copytree(checkout / "docs", folder / "docs")
    pages = [folder / "README.md", *(folder / "docs").rglob("*.md")]
    for page in pages:
        text = _LINK_TO_RESOURCES.sub(rf"\1{CONTENTS_FOLDER}/", page.read_text(encoding="utf-8"))
        page.write_text(text, encoding="utf-8")
    # The operator's guide is already there, among the program's own files.
    pages += (folder / CONTENTS_FOLDER / "mirante_resources" / "guide").rglob("*.md")
    broken = [
        f"{page.relative_to(folder)}: {target}"
        for page in pages
        for target in _LINK.findall(page.read_text(encoding="utf-8"))
        if not (page.parent / unquote(target)).exists()
    ]
    if broken:
        raise BundleError("\n".join(["These links of the manual lead nowhere:", *broken]))

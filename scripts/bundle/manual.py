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
    broken = []
    for page in (folder / "README.md", *(folder / "docs").rglob("*.md")):
        text = _LINK_TO_RESOURCES.sub(rf"\1{CONTENTS_FOLDER}/", page.read_text(encoding="utf-8"))
        page.write_text(text, encoding="utf-8")
        broken += [
            f"{page.relative_to(folder)}: {target}"
            for target in _LINK.findall(text)
            if not (page.parent / unquote(target)).exists()
        ]
    if broken:
        raise BundleError("\n".join(["These links of the manual lead nowhere:", *broken]))

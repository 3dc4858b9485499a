"""The program's icon and version, in the forms that each system wants."""

import re
import runpy
from pathlib import Path

from scripts.bundle import ROOT, BundleError

VERSION: str = runpy.run_path(str(ROOT / "core" / "mirante" / "version.py"))["__version__"]
_DRAWING = ROOT / "resources" / "mirante_resources" / "icons" / "mirante.svg"
_ICON_SIDES = (16, 24, 32, 48, 64, 128, 256)


def draw_icons(folder: Path) -> tuple[Path, Path]:
    """The window's own icon, as PNG and as ICO."""
    from PIL import Image
    from PySide6.QtGui import QImage, QPainter
    from PySide6.QtSvg import QSvgRenderer

    png, ico = folder / "mirante.png", folder / "mirante.ico"
    image = QImage(_ICON_SIDES[-1], _ICON_SIDES[-1], QImage.Format.Format_ARGB32)
    image.fill(0)
    drawing = QSvgRenderer(str(_DRAWING))
    with QPainter(image) as painter:
        drawing.render(painter)
    if not (drawing.isValid() and image.save(str(png))):
        raise BundleError(f"{_DRAWING} could not be drawn into {png}")
    with Image.open(png) as picture:
        picture.save(ico, sizes=[(side, side) for side in _ICON_SIDES])
    return png, ico


def write_version_resource(folder: Path, program: str, description: str) -> Path:
    """What Windows shows among a file's properties, in the text that PyInstaller reads."""
    release = re.split(r"[^\d.]", VERSION)[0].strip(".").split(".")
    numbers = (*map(int, release), 0, 0, 0)[:4]
    facts = {
        "FileDescription": description,
        "FileVersion": VERSION,
        "InternalName": program,
        "OriginalFilename": f"{program}.exe",
        "ProductName": "Mirante",
        "ProductVersion": VERSION,
    }
    strings = ", ".join(f"StringStruct({name!r}, {value!r})" for name, value in facts.items())
    path = folder / f"{program}-version.txt"
    # Both codes stand for US English in Unicode.
    path.write_text(
        f"VSVersionInfo(ffi=FixedFileInfo(filevers={numbers}, prodvers={numbers}), kids=["
        f"StringFileInfo([StringTable('040904B0', [{strings}])]), "
        "VarFileInfo([VarStruct('Translation', [1033, 1200])])])",
        encoding="utf-8",
    )
    return path

"""`pyinstaller build.spec` builds the standalone program. See docs/installing.md."""

# PyInstaller defines the names in capitals, `workpath` and `Analysis`.
# ruff: noqa: F821
import sys
from pathlib import Path

sys.path.insert(0, SPECPATH)

from scripts.bundle import CONTENTS_FOLDER, FOLDER_NAME, ROOT, contents, identity
from scripts.bundle.finishing import finish

parts, work_folder = ROOT / "scripts" / "bundle", Path(workpath)
analysis = Analysis(
    [str(parts / "entries" / name) for name in ("window.py", "command_line.py")],
    # The checkout itself, however the project was installed.
    pathex=[str(package.parent) for package in contents.PACKAGES],
    hookspath=[str(parts / "hooks")],
    hiddenimports=contents.hidden_imports(),
    excludes=contents.excluded_modules(),
    datas=contents.data_files(),
)
files = contents.without_unused_files(analysis.binaries + analysis.datas)
png, ico = identity.draw_icons(work_folder)


def program(name, description, select, *, console):
    windows_resources = {
        "icon": str(ico),
        "version": str(identity.write_version_resource(work_folder, name, description)),
    }
    return EXE(
        PYZ(select(analysis.pure)),
        select(analysis.scripts),
        # File names and redirected output are UTF-8, whatever the locale or the code page.
        [("X utf8", None, "OPTION")],
        name=name,
        console=console,
        exclude_binaries=True,
        contents_directory=CONTENTS_FOLDER,
        **(windows_resources if sys.platform == "win32" else {}),
    )


folder = COLLECT(
    program("mirante-desktop", "Mirante", contents.without_the_command_line, console=False),
    program("mirante", "Mirante command line", contents.without_the_window, console=True),
    files,
    name=FOLDER_NAME,
)
finish(Path(folder.name), [*analysis.scripts, *analysis.pure, *files], work_folder, png)

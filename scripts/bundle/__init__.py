"""The standalone program: the parts of `build.spec`, and its archive."""

from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
FOLDER_NAME = "Mirante"
CONTENTS_FOLDER = "_internal"


class BundleError(SystemExit):
    """The program would be unfit to ship. Its text says why."""

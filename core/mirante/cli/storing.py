"""Keeping a command's run in the project that it came from."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from mirante.cli.console import warn
from mirante.errors import MiranteError
from mirante.i18n import tr

if TYPE_CHECKING:
    from mirante.project import Project


def store_run(path: Path, add: "Callable[[Project], int]") -> None:
    """A failure is only a warning, since the tables can still be written."""
    from mirante.project import Project

    try:
        with Project.visit(path) as project:
            run_id = add(project)
    except MiranteError as error:
        warn(tr("The run was not stored in the project. {cause}", cause=error.message))
    else:
        print(tr("Stored as run {number} of {file}, for review.", number=run_id, file=str(path)))

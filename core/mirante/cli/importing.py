"""`mirante import`."""

import argparse
from pathlib import Path

from mirante.errors import FileError
from mirante.i18n import Message, tr


def add_parser(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    purpose = tr("add a deck or data files to a project, which is made if need be")
    parser = commands.add_parser("import", help=purpose, description=purpose)
    add = parser.add_argument
    add("project", type=Path, metavar=tr("PROJECT"), help=tr("a .mirante file"))
    add("inputs", nargs="+", type=Path, metavar=tr("INPUT"), help=tr("a deck or data files"))
    add("--replace", action="store_true", help=tr("let a history on another basis replace the old"))
    parser.set_defaults(handler=_run)


def _run(arguments: argparse.Namespace) -> None:
    from mirante.project import SUFFIX, Project

    path = arguments.project
    if path.suffix.lower() != SUFFIX:
        raise FileError(path, Message("the project comes first, and its name ends in .mirante"))
    with Project.open(path) if path.exists() else Project.untitled() as project:
        report = project.import_files(*arguments.inputs, replace=arguments.replace)
        if project.path is None:
            project.save_as(path)
    for line in report:
        print(line)
    print(tr("Wrote {file}", file=str(path)))

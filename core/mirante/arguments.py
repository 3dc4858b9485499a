"""An argument parser whose own words are in the user's language, as argparse's are not."""

import argparse
import re
import sys
from typing import Any, NoReturn

from mirante.i18n import tr

_WRONG_CALL = 2


class Parser(argparse.ArgumentParser):
    """The parsers of its commands are of this class too."""

    def __init__(self, **settings: Any) -> None:
        super().__init__(**settings, formatter_class=_Formatter, add_help=False)
        self._positionals.title, self._optionals.title = tr("arguments"), tr("options")
        self.add_argument("-h", "--help", action="help", help=tr("show this help and exit"))

    def add_version(self, version: str) -> None:
        purpose = tr("show the version and exit")
        self.add_argument("--version", action="version", version=version, help=purpose)

    def error(self, message: str) -> NoReturn:
        self.print_usage(sys.stderr)
        line = tr("{program}: error: {text}", program=self.prog, text=_translated(message))
        self.exit(_WRONG_CALL, f"{line}\n")


class _Formatter(argparse.HelpFormatter):
    def add_usage(self, usage: Any, actions: Any, groups: Any, prefix: str | None = None) -> None:
        super().add_usage(usage, actions, groups, f"{tr('usage')}: " if prefix is None else prefix)


def _translated(message: str) -> str:
    """Argparse gives only its finished sentence. One that is not known here stays as it is."""

    def like(pattern: str) -> re.Match[str] | None:
        return re.fullmatch(pattern, message, re.DOTALL)

    if found := like(r"argument (\S+): (.*)"):
        return tr("argument {name}: {cause}", name=found[1], cause=_translated(found[2]))
    if found := like(r"the following arguments are required: (.*)"):
        return tr("the following arguments are required: {names}", names=found[1])
    if found := like(r"unrecognized arguments: (.*)"):
        return tr("unrecognized arguments: {given}", given=found[1])
    if found := like(r"invalid choice: (.*) \(choose from (.*)\)"):
        return tr("invalid choice: {given} (choose from {names})", given=found[1], names=found[2])
    if found := like(r"invalid \w+ value: (.*)"):
        return tr("invalid value: {given}", given=found[1])
    if found := like(r"not allowed with argument (.*)"):
        return tr("not allowed with argument {name}", name=found[1])
    if found := like(r"ambiguous option: (.*) could match (.*)"):
        return tr("ambiguous option: {given} could match {names}", given=found[1], names=found[2])
    if found := like(r"ignored explicit argument (.*)"):
        return tr("it takes no value, and was given {given}", given=found[1])
    return tr("it needs a value") if message == "expected one argument" else message

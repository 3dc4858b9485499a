"""The `mirante` command. Each command imports the library only when it runs."""

import argparse
import io
import os
import sys
from collections.abc import Sequence

import mirante
from mirante.cli import backtest, check, export, forecast, importing, pmo, scenarios
from mirante.errors import MiranteError
from mirante.i18n import tr

_UNUSABLE_INPUT = 2
_INTERRUPTED = 130


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command, and return its exit status."""
    # Idle BLAS threads spin, and the matrices here are too small to gain from them.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for stream in (sys.stdout, sys.stderr):
        # A Windows console or pipe may lack a character of a file's name.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    parser = argparse.ArgumentParser(
        prog="mirante",
        description=tr("Forecast electric load, and export it for DESSEM and DECOMP."),
    )
    parser.add_argument("--version", action="version", version=f"mirante {mirante.__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for command in (check, forecast, pmo, backtest, export, importing, scenarios):
        command.add_parser(commands)
    arguments = parser.parse_args(argv)
    try:
        arguments.handler(arguments)
    except MiranteError as error:
        print(tr("Error: {text}", text=error.message), file=sys.stderr)
        return _UNUSABLE_INPUT
    except KeyboardInterrupt:
        return _INTERRUPTED
    return 0

"""The `mirante` command. Each command imports the library only when it runs."""

import argparse
import io
import os
import sys
from collections.abc import Sequence

import mirante
from mirante.arguments import Parser
from mirante.cli import backtest, check, export, forecast, importing, pmo, scenarios
from mirante.errors import MiranteError
from mirante.i18n import tr

_UNEXPECTED_ERROR = 1
_UNUSABLE_INPUT = 2
_INTERRUPTED = 130
_READER_GONE = 141


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command, and return its exit status."""
    # Idle BLAS threads spin, and the matrices here are too small to gain from them.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for stream in (sys.stdout, sys.stderr):
        # A Windows console or pipe may lack a character of a file's name.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    arguments = make_parser().parse_args(argv)
    try:
        arguments.handler(arguments)
        sys.stdout.flush()
    except MiranteError as error:
        print(tr("Error: {text}", text=error.message), file=sys.stderr)
        return _UNUSABLE_INPUT
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:
        # As under `| head`. Python would complain again when it flushes at its exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return _READER_GONE
    except Exception as error:
        _report_unexpected(error, sys.argv[1:] if argv is None else argv)
        return _UNEXPECTED_ERROR
    return 0


def make_parser() -> argparse.ArgumentParser:
    parser = Parser(
        prog="mirante",
        description=tr("Forecast electric load, and export it for DESSEM and DECOMP."),
    )
    parser.add_version(f"mirante {mirante.__version__}")
    commands = parser.add_subparsers(required=True, metavar=tr("COMMAND"))
    for command in (check, forecast, pmo, backtest, export, importing, scenarios):
        command.add_parser(commands)
    return parser


def _report_unexpected(error: Exception, arguments: Sequence[str]) -> None:
    import logging
    import traceback

    from mirante.log import keeping_log

    with keeping_log(f"mirante {list(arguments)}") as log:
        logging.getLogger(__name__).error("Unexpected error", exc_info=error)
    print(tr("Mirante met an unexpected error: {error}", error=repr(error)), file=sys.stderr)
    if log.file:
        print(tr("The details are in {file}", file=str(log.file)), file=sys.stderr)
    else:
        traceback.print_exception(error)

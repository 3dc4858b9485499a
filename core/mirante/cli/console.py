"""Tables on standard output; warnings and progress on standard error."""

import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from mirante.i18n import Message, tr
from mirante.progress import Progress

_LINE_WIDTH = 60


def print_table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    """The first column to the left, and the figures to the right."""
    widths = [max(map(len, column)) for column in zip(header, *rows, strict=True)]
    for name, *figures in (header, *rows):
        print(" ", name.ljust(widths[0]), *map(str.rjust, figures, [w + 2 for w in widths[1:]]))
    print()


def inform(message: Message | str) -> None:
    print(tr("Note: {text}", text=message), file=sys.stderr)


def warn(message: Message | str) -> None:
    print(tr("Warning: {text}", text=message), file=sys.stderr)


@contextmanager
def progress_line() -> Iterator[Progress]:
    """Show progress on one line of a terminal. A log file gets none of it."""
    if not sys.stderr.isatty():
        yield Progress()
        return
    try:
        yield Progress(lambda fraction, label: _overwrite(f"{fraction:4.0%}  {label}"))
    finally:
        _overwrite("")


def _overwrite(text: str) -> None:
    print(text[:_LINE_WIDTH].ljust(_LINE_WIDTH), end="\r", file=sys.stderr, flush=True)

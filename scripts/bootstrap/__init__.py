"""What `run.py` does. It runs before anything is installed, so it has only the standard library."""

import sys


class SetupError(Exception):
    """The set-up cannot go on. Its text says what the user can do."""


def say(text: str) -> None:
    print(text, file=sys.stderr, flush=True)

"""Keeping the loading of modules, and their weight, from stalling the window."""

import gc
import sys
from functools import cache
from importlib import import_module

# What is frozen is never freed if it ends in a cycle, so it is done only a few times.
_MODULES_BETWEEN_FREEZES = 100
_MODULES = (
    "pyqtgraph",
    # Checks have their own thread, and two threads that load the same modules can trip each other.
    "mirante.forecasting",
    "mirante.checking",
    "mirante.review.checks",
    "mirante.review.stage_history",
    "mirante.project.submission",
    *(
        f"mirante_desktop.pages.{page}.page"
        for page in ("data", "daily", "weekly", "accuracy", "calendars", "history")
    ),
)


@cache
def preload() -> None:
    """For a worker to call, before the window needs them."""
    for name in _MODULES:
        import_module(name)


def spare_modules_from_collection() -> None:
    """A full collection stops every thread while it visits all that the libraries have made."""
    frozen_modules = 0

    def freeze_if_more(phase: str, info: dict[str, int]) -> None:
        nonlocal frozen_modules
        if phase == "stop" and info["generation"] and len(sys.modules) > frozen_modules:
            frozen_modules = len(sys.modules) + _MODULES_BETWEEN_FREEZES
            gc.freeze()

    gc.callbacks.append(freeze_if_more)

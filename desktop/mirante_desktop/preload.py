"""Keeping the loading of modules, and their weight, from stalling the window."""

import gc
import sys
from concurrent.futures import ThreadPoolExecutor, wait
from importlib import import_module
from importlib.util import find_spec

from mirante_desktop.steps import Steps

_LIBRARY = (
    "mirante.forecasting",
    "mirante.checking",
    "mirante.review.checks",
    "mirante.review.stage_history",
    "mirante.project.submission",
)
# All that pyqtgraph takes its classes from.
_QT_MODULES = "QtCore", "QtGui", "QtWidgets", "QtSvg", "QtOpenGL", "QtOpenGLWidgets", "QtTest"
_CLASSES_A_STEP = 60
_WAIT_SECONDS = 0.01
# What is frozen is never freed if it ends in a cycle, so it is done only a few times.
_MODULES_BETWEEN_FREEZES = 100


def load_library() -> None:
    """For the main worker. Checks have their own, and two that load the same modules can trip."""
    for name in _LIBRARY:
        import_module(name)


def load_charts() -> Steps:
    """PySide makes each class when it is first named, and crashes if another thread meets one
    that is half made. So they are all made here, before a worker imports pyqtgraph.
    """
    if "pyqtgraph" in sys.modules:
        return
    # The standalone program has no QtTest.
    for module in map(import_module, filter(find_spec, (f"PySide6.{n}" for n in _QT_MODULES))):
        for number, name in enumerate(dir(module)):
            getattr(module, name)
            if number % _CLASSES_A_STEP == 0:
                yield
    worker = ThreadPoolExecutor(max_workers=1, thread_name_prefix="mirante-charts")
    loading = worker.submit(import_module, "pyqtgraph")
    worker.shutdown(wait=False)
    while wait([loading], _WAIT_SECONDS).not_done:
        yield
    loading.result()


def spare_modules_from_collection() -> None:
    """A full collection stops every thread while it visits all that the libraries have made."""
    frozen_modules = 0

    def freeze_if_more(phase: str, info: dict[str, int]) -> None:
        nonlocal frozen_modules
        if phase == "stop" and info["generation"] and len(sys.modules) > frozen_modules:
            frozen_modules = len(sys.modules) + _MODULES_BETWEEN_FREEZES
            gc.freeze()

    gc.callbacks.append(freeze_if_more)

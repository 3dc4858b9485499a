"""Mirante: forecast electric load, and export it for DESSEM and DECOMP.

The names in `__all__` are the public interface, which keeps working from release to release.
Everything else in the package may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from mirante.version import __version__ as __version__

__all__ = [
    "Adjustment",
    "AreaState",
    "Backtest",
    "CancelledError",
    "Dataset",
    "DecompLayout",
    "FileError",
    "Forecast",
    "InflowHistory",
    "InflowRun",
    "MiranteError",
    "Operation",
    "Progress",
    "Project",
    "Reason",
    "Review",
    "Run",
    "Scores",
    "Series",
    "alerts_to_acknowledge",
    "backtest",
    "check",
    "demo_dataset",
    "export_approved",
    "export_decomp",
    "export_dessem",
    "forecast",
    "forecast_pmo",
    "inflow_scenarios",
    "read",
    "read_inflows",
    "score",
    "with_settings",
    "write_backtest",
    "write_check",
    "write_report",
    "write_scenario_workbook",
    "write_scenarios",
    "write_tables",
    "write_workbook",
]

if TYPE_CHECKING:
    from mirante.checking import check
    from mirante.configuration import with_settings
    from mirante.dataset import Dataset
    from mirante.demo import demo_dataset
    from mirante.errors import CancelledError, FileError, MiranteError
    from mirante.evaluation.backtesting import backtest
    from mirante.evaluation.scores import Scores, score
    from mirante.evaluation.trials import Backtest
    from mirante.exports.backtest import write_backtest
    from mirante.exports.check import write_check
    from mirante.exports.decomp import DecompLayout, export_decomp
    from mirante.exports.dessem import export_dessem
    from mirante.exports.inflows import write_scenario_workbook, write_scenarios
    from mirante.exports.tables import write_tables
    from mirante.forecasting import forecast, forecast_pmo
    from mirante.inflows.generation import inflow_scenarios
    from mirante.inflows.history import InflowHistory
    from mirante.inflows.reading import read_inflows
    from mirante.inflows.run import InflowRun
    from mirante.progress import Progress
    from mirante.project import Project
    from mirante.project.submission import (
        alerts_to_acknowledge,
        export_approved,
        write_report,
        write_workbook,
    )
    from mirante.readers.inputs import read
    from mirante.results import Forecast, Run
    from mirante.review.adjustments import Adjustment, Operation, Reason
    from mirante.review.review import AreaState, Review
    from mirante.series import Series
else:
    # Imported on first use, so that the window and `--help` start without numpy.
    _HOMES = {
        "checking": ["check"],
        "configuration": ["with_settings"],
        "dataset": ["Dataset"],
        "demo": ["demo_dataset"],
        "errors": ["CancelledError", "FileError", "MiranteError"],
        "evaluation.backtesting": ["backtest"],
        "evaluation.scores": ["Scores", "score"],
        "evaluation.trials": ["Backtest"],
        "exports.backtest": ["write_backtest"],
        "exports.check": ["write_check"],
        "exports.decomp": ["DecompLayout", "export_decomp"],
        "exports.dessem": ["export_dessem"],
        "exports.inflows": ["write_scenario_workbook", "write_scenarios"],
        "exports.tables": ["write_tables"],
        "forecasting": ["forecast", "forecast_pmo"],
        "inflows.generation": ["inflow_scenarios"],
        "inflows.history": ["InflowHistory"],
        "inflows.reading": ["read_inflows"],
        "inflows.run": ["InflowRun"],
        "progress": ["Progress"],
        "project": ["Project"],
        "project.submission": [
            "alerts_to_acknowledge",
            "export_approved",
            "write_report",
            "write_workbook",
        ],
        "readers.inputs": ["read"],
        "results": ["Forecast", "Run"],
        "review.adjustments": ["Adjustment", "Operation", "Reason"],
        "review.review": ["AreaState", "Review"],
        "series": ["Series"],
    }

    def __getattr__(name: str) -> object:
        for module, names in _HOMES.items():
            if name in names:
                return getattr(import_module(f"mirante.{module}"), name)
        raise AttributeError(f"module 'mirante' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__

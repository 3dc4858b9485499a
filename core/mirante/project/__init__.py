"""The project file: one SQLite database with the data, every run, and the record of its review."""

from mirante.project.comparison import Comparison, PeriodDifference, compare
from mirante.project.history import EntryKind, HistoryEntry
from mirante.project.project import Project
from mirante.project.recovery import SUFFIX, recoverable
from mirante.project.runs import RunEntry

__all__ = [
    "SUFFIX",
    "Comparison",
    "EntryKind",
    "HistoryEntry",
    "PeriodDifference",
    "Project",
    "RunEntry",
    "compare",
    "recoverable",
]

"""The project file: one SQLite database with the data and every run."""

from mirante.project.project import SUFFIX, Project
from mirante.project.runs import RunEntry

__all__ = ["SUFFIX", "Project", "RunEntry"]

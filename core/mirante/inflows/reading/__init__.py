"""Reading the monthly history of inflows from the tables that planners keep."""

from mirante.inflows.reading.inputs import read_inflows
from mirante.inflows.reading.recognition import looks_like_inflows

__all__ = ["looks_like_inflows", "read_inflows"]

"""The result files of a check."""

from collections.abc import Iterable, Mapping
from pathlib import Path

import numpy as np

from mirante.exports.atomic import write_files
from mirante.exports.result_csv import Cells, csv_bytes
from mirante.findings import LOAD
from mirante.readers.files import AnyPath
from mirante.treatment.treated import TreatedArea


def write_check(
    checked: Mapping[str, TreatedArea], folder: AnyPath, protected: Iterable[AnyPath] = ()
) -> list[Path]:
    """Write `findings.csv` and `treated.csv`: both, or neither."""
    contents = {
        Path(folder, "findings.csv"): csv_bytes(
            ("area", "series", "start", "end", "kind", "detail"),
            (_finding_columns(code, area) for code, area in checked.items() if area.findings),
        ),
        Path(folder, "treated.csv"): csv_bytes(
            ("area", "start", "end", "raw", "load"),
            (_load_columns(code, area) for code, area in checked.items()),
        ),
    }
    write_files(contents, protected)
    return list(contents)


def _finding_columns(code: str, area: TreatedArea) -> list[Cells]:
    found = area.findings
    return [
        code,
        [finding.series for finding in found],
        np.array([finding.start for finding in found], dtype="datetime64[m]"),
        np.array([finding.end for finding in found], dtype="datetime64[m]"),
        [finding.kind.value for finding in found],
        [str(finding.detail) for finding in found],
    ]


def _load_columns(code: str, area: TreatedArea) -> list[Cells]:
    load = area.series[LOAD]
    starts = load.raw.times()
    ends = starts + np.timedelta64(load.raw.step)
    return [code, starts, ends, load.raw.values, load.treated.values]

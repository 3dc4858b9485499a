"""Arrays, series and JSON as plain column values."""

import json
import zlib
from datetime import datetime
from typing import Any

import numpy as np

from mirante.series import MINUTE, Floats, Series


def pack_array(values: Floats, level: int = 1) -> bytes:
    # zlib is here for its checksum as much as for size: SQLite does not notice a changed byte.
    return zlib.compress(values.astype("<f8").tobytes(), level=level)


def unpack_array(blob: bytes) -> Floats:
    return np.frombuffer(zlib.decompress(blob), dtype="<f8").astype(np.float64)


def pack_series(series: Series) -> tuple[str, int, bytes]:
    # Not compressed: every series is read on opening, and inflating them took most of that time.
    return series.start.isoformat(), series.step // MINUTE, pack_array(series.values, level=0)


def unpack_series(start: str, step_minutes: int, blob: bytes) -> Series:
    return Series(datetime.fromisoformat(start), step_minutes * MINUTE, unpack_array(blob))


def pack_json(value: object) -> bytes:
    text = json.dumps(value, default=lambda moment: moment.isoformat())
    return zlib.compress(text.encode(), level=1)


def unpack_json(blob: bytes) -> Any:
    return json.loads(zlib.decompress(blob))

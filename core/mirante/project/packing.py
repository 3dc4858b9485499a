"""Arrays and series as plain column values."""

import zlib
from datetime import datetime

import numpy as np

from mirante.series import MINUTE, Floats, Series


def pack_array(values: Floats) -> bytes:
    # zlib is here for its checksum as much as for size: SQLite does not notice a changed byte.
    return zlib.compress(values.astype("<f8").tobytes(), level=1)


def unpack_array(blob: bytes) -> Floats:
    return np.frombuffer(zlib.decompress(blob), dtype="<f8").astype(np.float64)


def pack_series(series: Series) -> tuple[str, int, bytes]:
    return series.start.isoformat(), series.step // MINUTE, pack_array(series.values)


def unpack_series(start: str, step_minutes: int, blob: bytes) -> Series:
    return Series(datetime.fromisoformat(start), step_minutes * MINUTE, unpack_array(blob))

"""A synthetic history of inflows, with wet seasons and droughts that the subsystems share."""

from datetime import date

import numpy as np

from mirante.areas import SUBSYSTEMS
from mirante.inflows.history import InflowHistory

_FIRST_YEAR = 1961
# By subsystem: median MW, the swing of its logarithm over the year, its wettest month, the
# deviation of its anomalies, how much of one lasts a month, and its part in a common one.
_RIVERS = np.array(
    [
        (31000, 0.6, 2, 0.24, 0.72, 0.7),
        (7000, 0.25, 8, 0.58, 0.55, -0.1),
        (6500, 0.8, 2, 0.3, 0.8, 0.75),
        (4500, 1.1, 3, 0.25, 0.82, 0.6),
    ]
)


def demo_inflows(today: date | None = None, seed: int = 0) -> InflowHistory:
    """Up to the month before `today`'s."""
    today = today or date.today()
    count = 12 * (today.year - _FIRST_YEAR) + today.month - 1
    median, swing, wettest, deviation, memory, common = _RIVERS.T
    draws = np.random.default_rng(seed).standard_normal((count, len(_RIVERS) + 1))
    shocks = common * draws[:, :1] + np.sqrt(1 - common**2) * draws[:, 1:]
    values = np.full((-(-count // 12) * 12, len(_RIVERS)), np.nan)
    anomaly = np.zeros(len(_RIVERS))
    for month, shock in enumerate(shocks):
        anomaly = memory * anomaly + np.sqrt(1 - memory**2) * shock
        season = swing * np.cos((month + 1 - wettest) * np.pi / 6)
        values[month] = median * np.exp(season + deviation * anomaly)
    by_year = values.T.reshape(len(_RIVERS), -1, 12).round(2)
    return InflowHistory(SUBSYSTEMS, _FIRST_YEAR, by_year, synthetic=True)

"""What the weather says about each day."""

import numpy as np

from mirante.running import running_mean
from mirante.series import Floats
from mirante.treatment.weather import Temperature

_DEGREES_PER_UNIT = 5.0
_HOT_ABOVE = 22.0


def weather_features(temperature: Temperature, centring_days: int) -> dict[str, Floats]:
    """Centred on the first `centring_days` days that have weather."""
    hours = temperature.mean / _DEGREES_PER_UNIT
    blocks = hours.reshape(-1, 8, 3).mean(axis=2)
    features = {
        "T": blocks,
        "Ty": np.vstack([blocks[:1], blocks[:-1]])[:, 4:],
        "range": np.ptp(hours, axis=1, keepdims=True),
    }
    for half_life in (12, 48, 168):
        smoothed = running_mean(hours.ravel(), half_life).reshape(hours.shape)
        features[f"e{half_life}"] = smoothed.mean(axis=1, keepdims=True)
    centring = np.flatnonzero(~temperature.blind)[:centring_days]
    features = {name: values - values[centring].mean(axis=0) for name, values in features.items()}
    excess = np.maximum(temperature.mean - _HOT_ABOVE, 0) / _DEGREES_PER_UNIT
    departures = temperature.departures / _DEGREES_PER_UNIT
    return features | {
        "hot": excess.mean(axis=1, keepdims=True),
        "st": departures.reshape(len(hours), departures.shape[1] * 4, 6).mean(axis=2),
        "blind": temperature.blind[:, None].astype(np.float64),
    }

"""What the weather says about each day. No day's features depend on a later day."""

import numpy as np

from mirante.running import lagged, running_mean
from mirante.series import Flags, Floats
from mirante.treatment.weather import Temperature, fill_weather_gaps

_DEGREES_PER_UNIT = 5.0
_HOT_ABOVE, _COLD_BELOW = 22.0, 17.0
_USUAL_STATIONS = 4
_LARGEST_DEVIATIONS = 8
# Enough days before an origin for the running means there to have settled.
_SETTLING_DAYS = 35
# The same for the means themselves, where the above is enough only for their changes.
_FULLY_SETTLING_DAYS = 210


class TemperatureFeatures:
    """Centred on the first `centring_days` days that have weather."""

    def __init__(self, temperature: Temperature, season: Floats, centring_days: int) -> None:
        self.source, self._degrees, self._season = temperature, temperature.mean, season
        self._chosen = np.flatnonzero(~temperature.blind)[:centring_days]
        self._departures = temperature.departures / _DEGREES_PER_UNIT
        centred = _centred_features(temperature.mean)
        self._centres = {name: each[self._chosen].mean(axis=0) for name, each in centred.items()}
        self.values = (
            self._complete(centred, temperature.mean, season)
            | _station_features(self._departures)
            | {"blind": temperature.blind[:, None].astype(np.float64)}
        )

    def changes(self, origin: int, offsets: Floats) -> dict[str, Floats]:
        """How the features from `origin` on move if the temperature does, under each of `offsets`.

        `offsets` is days by cases by hours, in °C. The results are days by cases by columns.
        """
        span = slice(max(origin - _SETTLING_DAYS, 0), origin + len(offsets))
        degrees = np.repeat(self._degrees[span, None], 1 + offsets.shape[1], axis=1)
        degrees[-len(offsets) :, 1:] += offsets
        features = self._complete(_centred_features(degrees), degrees, self._season[span, None])
        ahead = {name: each[-len(offsets) :] for name, each in features.items()}
        return {name: each[:, 1:] - each[:, :1] for name, each in ahead.items()}

    def under(self, origin: int, degrees: Floats, unknown: Flags) -> dict[str, Floats]:
        """The features from `origin` on, worked out afresh for each case of `degrees`.

        `degrees` and the results are days by cases by columns. On `unknown` days, every station is
        as warm as usual beside the others.
        """
        days, cases, _ = degrees.shape
        span = slice(max(origin - _FULLY_SETTLING_DAYS, 0), origin + days)
        whole = np.repeat(self._degrees[span, None], cases, axis=1)
        whole[-days:] = degrees
        departures = self._departures[span].copy()
        departures[-days:][unknown] = 0
        features = self._complete(_centred_features(whole), whole, self._season[span, None])
        stations = _station_features(departures)
        return {name: each[-days:] for name, each in features.items()} | {
            name: each[-days:, None].repeat(cases, axis=1) for name, each in stations.items()
        }

    def _complete(
        self, centred: dict[str, Floats], degrees: Floats, season: Floats
    ) -> dict[str, Floats]:
        features = {name: each - self._centres[name] for name, each in centred.items()}
        hot = np.maximum(degrees - _HOT_ABOVE, 0) / _DEGREES_PER_UNIT
        cold = np.maximum(_COLD_BELOW - degrees, 0) / _DEGREES_PER_UNIT
        spread = features["range"]
        # A day that warms less than usual is cloudy or wet, and rain stops irrigation for days.
        dull = np.maximum(0, lagged(running_mean(spread, 20), fill=0) - spread)
        spell = features["e12"] - features["e720"]
        return features | {
            "hot": hot.mean(axis=-1, keepdims=True),
            "hot24": _smoothed(hot, 24),
            "cold": cold.mean(axis=-1, keepdims=True),
            "range2": running_mean(spread, 2),
            "range10": running_mean(spread, 10),
            "dull": dull,
            "dull5": running_mean(dull, 5),
            "spell": spell,
            "seasonal_spell": season * spell,
        }


def extra_features(hours: Floats, centring_days: int) -> Floats:
    """Any other quantity, as three-hour means in its own standard deviations."""
    chosen = np.flatnonzero(~np.isnan(hours).all(axis=1))[:centring_days]
    blocks = _block_means(fill_weather_gaps(hours), 8)
    deviations = blocks - blocks[chosen].mean(axis=0)
    scale = deviations[chosen].std()
    if scale <= 1e-9 * np.abs(blocks[chosen]).max():
        return np.zeros(blocks.shape)
    scaled: Floats = np.clip(deviations / scale, -_LARGEST_DEVIATIONS, _LARGEST_DEVIATIONS)
    return scaled


def _centred_features(degrees: Floats) -> dict[str, Floats]:
    hours = degrees / _DEGREES_PER_UNIT
    blocks = _block_means(hours, 8)
    return {
        "T": blocks,
        "Ty": np.concatenate([blocks[:1], blocks[:-1]])[..., 4:],
        "range": np.ptp(hours, axis=-1, keepdims=True),
    } | {f"e{half_life}": _smoothed(hours, half_life) for half_life in (12, 48, 168, 720)}


def _station_features(departures: Floats) -> dict[str, Floats]:
    days, stations, _ = departures.shape
    if not stations:
        return {}
    # Many stations together may say no more than a few.
    departures = departures * min(1, _USUAL_STATIONS / stations) ** 0.5
    warming = departures[..., 11:17].mean(axis=-1) - departures[..., 3:7].mean(axis=-1)
    return {
        "st": _block_means(departures, 4).reshape(days, -1),
        "st12": _smoothed(departures, 12)[..., 0],
        "st72": _smoothed(departures, 72)[..., 0],
        "st_range10": running_mean(warming, 10),
    }


def _block_means(hours: Floats, blocks: int) -> Floats:
    return hours @ np.repeat(np.eye(blocks) * blocks / 24, 24 // blocks, axis=0)


def _smoothed(hours: Floats, half_life: float) -> Floats:
    """Each day's mean of an hourly running average, worked out a day at a time."""
    kept = 0.5 ** (1 / half_life)
    left = kept ** np.arange(23, -1, -1)
    at_midnight = running_mean(hours @ (left / left.sum()), half_life / 24)
    before = np.concatenate([at_midnight[:1], at_midnight[:-1]])
    today = (1 - kept * left) / 24
    mean: Floats = hours @ today + (1 - today.sum()) * before
    return mean[..., None]

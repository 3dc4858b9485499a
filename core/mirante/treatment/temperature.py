"""Screening a station's temperature."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from mirante.dataset import WeatherColumn
from mirante.findings import DataEdit, FindingKind
from mirante.running import lagged, running_mean
from mirante.series import Flags, Floats, Series
from mirante.treatment.edits import Edited, apply_edits
from mirante.treatment.faults import SOUND, Marks, mark, stuck_values

POSSIBLE_DEGREES = (-60, 57)
_STUCK_HOURS = 12
# Each pair is in °C, and in what is usual for the station: a value must pass both.
_FARTHEST = (10.0, 6.0)
_SMALLEST_JUMP = (3.5, 8.0)
# A storm or a front drops the temperature at once, but it does not come back at once.
_SMALLEST_SPIKE, _SPIKE_HOURS, _SPIKE_RETURN = 5.0, (1, 2, 3), 0.7
# A mean of stations shifts for a whole day when one of them is left out of it.
_DAY_RETURN = 0.5
_HOURS_TO_LOSE_A_DAY = 6


@dataclass(frozen=True, eq=False)
class ScreenedWeather:
    """Whole days. `sound` has NaN for what is missing or false, and shifted days moved back."""

    sound: Series
    marks: Marks
    edited: Edited


def screened_column(column: WeatherColumn, edits: Iterable[DataEdit]) -> WeatherColumn:
    if not column.observed:
        return column
    return replace(column, observed=screen_weather(column, column.observed, edits).sound)


def screen_weather(
    column: WeatherColumn, series: Series, edits: Iterable[DataEdit]
) -> ScreenedWeather:
    """A day is judged on no more than the first hours of the next."""
    whole = series.whole_days()
    edited = apply_edits(whole, column.name, edits)
    values = edited.values.copy()
    marks = np.zeros(len(values), dtype=np.int8)
    if column.is_temperature:
        low, high = POSSIBLE_DEGREES
        days = np.where((values > low) & (values < high), values, np.nan).reshape(-1, 24)
        anomaly = days - lagged(running_mean(days, 15))
        false = (np.isnan(days) | far_from_usual(anomaly)).ravel() & ~np.isnan(values)
        for start, stop, offsets in _excursions(anomaly):
            false[start:stop] = True
            values[start:stop] -= offsets
            marks[start:stop] = mark(FindingKind.OFFSET) if stop - start == 24 else SOUND
        false &= marks == SOUND
        false_hours = false.reshape(-1, 24).sum(axis=1)
        failing = false_hours >= _HOURS_TO_LOSE_A_DAY
        failing[1:] |= failing[:-1] & (false_hours[1:] > 0)
        marks[false | failing.repeat(24)] = mark(FindingKind.FALSE_TEMPERATURE)
        marks[stuck_values(days, _STUCK_HOURS)[1].ravel()] = mark(FindingKind.STUCK)
    marks[np.isnan(edited.values)] = mark(FindingKind.GAP)
    marks[edited.trusted | edited.excluded] = SOUND
    shifted = np.where(marks == mark(FindingKind.OFFSET), values, np.nan)
    sound = np.where(marks == SOUND, edited.values, shifted)
    return ScreenedWeather(Series(whole.start, whole.step, sound), marks, edited)


def far_from_usual(anomaly: Floats) -> Flags:
    least, deviations = _FARTHEST
    squares = np.square(anomaly.clip(-least, least)).mean(axis=1)
    usual = np.sqrt(running_mean(lagged(squares), half_life=365, prior=least**2))
    far: Flags = np.abs(anomaly) > np.maximum(least, deviations * usual)[:, None]
    return far


def _excursions(anomaly: Floats) -> list[tuple[int, int, Floats]]:
    """Hours between a jump and the jump back, with how far off each of them is."""
    least, multiple = _SMALLEST_JUMP
    jumps = np.diff(anomaly.ravel(), prepend=np.nan)
    sizes = np.abs(jumps).clip(max=least).reshape(anomaly.shape)
    usual = running_mean(lagged(sizes), half_life=90, prior=least).ravel()
    found: list[tuple[int, int, Floats]] = []
    for start in np.flatnonzero(np.abs(jumps) > np.maximum(least, multiple * usual)).tolist():
        if found and start <= found[-1][1]:
            continue
        returns = dict.fromkeys(
            _SPIKE_HOURS if abs(jumps[start]) > _SMALLEST_SPIKE else (), _SPIKE_RETURN
        )
        if start % 24 == 0:
            returns[24] = _DAY_RETURN
        for hours, share in returns.items():
            stop = start + hours
            if stop < len(jumps) and -jumps[stop] / jumps[start] >= share:
                found.append((start, stop, np.linspace(jumps[start], -jumps[stop], hours)))
                break
    return found

"""One unbroken temperature from stations that come and go."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np

from mirante.dataset import WeatherColumn
from mirante.running import lagged, running_mean
from mirante.series import Flags, Floats

_OFFSET_HALF_LIFE = 60
_USUAL_DAY_HALF_LIFE = 15
# Share of a warm or cold spell that is left a day later.
SPELL_PERSISTENCE = 0.7
LEAST_KNOWN_HOURS = 8


@dataclass(frozen=True)
class Temperature:
    """Days by hours, in °C, with no gaps.

    `departures` (days by stations by hours) is how much warmer than usual each station is beside
    the `mean`. On `blind` days too little was known, and the mean is an estimate.
    """

    mean: Floats
    departures: Floats
    blind: Flags


def weather_readings(columns: Sequence[WeatherColumn], first: date, days: int) -> Floats:
    """The observed values, as days by columns by hours."""
    readings = np.full((days, len(columns), 24), np.nan)
    for number, column in enumerate(columns):
        if column.observed:
            readings[:, number] = column.observed.by_day(first, days)
    return readings


def combine_stations(stations: Floats, weights: Floats | None = None) -> Temperature:
    """`stations` is days by stations by hours, with NaN where one is silent."""
    if stations.shape[1] == 1:
        mean, departures = stations[:, 0], np.zeros((len(stations), 0, 24))
    else:
        mean, departures = _steady_mean(
            stations, np.ones(stations.shape[1]) if weights is None else weights
        )
    blind = (~np.isnan(mean)).sum(axis=1) < LEAST_KNOWN_HOURS
    return Temperature(fill_weather_gaps(mean), departures, blind)


def estimate_error(temperature: Temperature) -> Floats:
    """How far each day's mean is likely to be off, in °C: zero, but for the blind days."""
    daily = np.where(temperature.blind, np.nan, temperature.mean.mean(axis=1))
    spell = daily - lagged(running_mean(daily, _USUAL_DAY_HALF_LIFE))
    usual_spell = np.sqrt(running_mean(spell**2, half_life=60, prior=4.0))
    days = np.arange(len(daily))
    days_blind = days - np.maximum.accumulate(np.where(temperature.blind, -1, days))
    error: Floats = usual_spell * np.sqrt(1 - SPELL_PERSISTENCE ** (2 * days_blind))
    return error


def fill_weather_gaps(hours: Floats) -> Floats:
    """Fill days by hours with the usual recent day, plus what is left of the latest spell."""
    missing = np.isnan(hours)
    if not missing.any():
        return hours
    usual = running_mean(hours, _USUAL_DAY_HALF_LIFE)
    # Before a series begins there is no past to draw on, so its first values stand in.
    first_known = hours[np.argmax(~missing, axis=0), np.arange(24)]
    first_known = np.where(np.isnan(first_known), np.nanmean(first_known), first_known)
    usual = lagged(usual)
    usual = np.where(np.isnan(usual), first_known, usual)
    spell = hours - usual
    clock = np.arange(24)
    for day in np.flatnonzero(missing.any(axis=1)):
        known = ~missing[day]
        if known.any():
            spell[day] = np.interp(clock, clock[known], spell[day, known])
        else:
            spell[day] = SPELL_PERSISTENCE * spell[day - 1].mean() if day else 0.0
    return np.where(missing, usual + spell, hours)


def _steady_mean(stations: Floats, weights: Floats) -> tuple[Floats, Floats]:
    """Each station counts less its usual offset, so the mean does not jump when one drops out."""
    days, count, _ = stations.shape
    mean, departures = np.full((days, 24), np.nan), np.zeros(stations.shape)
    offsets, evidence = np.zeros((count, 24)), np.zeros((count, 24))
    fading = 0.5 ** (1 / _OFFSET_HALF_LIFE)
    reporting = ~np.isnan(stations)
    readings = np.nan_to_num(stations)
    for day in np.flatnonzero(reporting.any(axis=(1, 2))):
        present = reporting[day]
        # A newcomer has no offset yet: it sets the mean only where no other station can.
        weight = present * weights[:, None] * np.where(evidence > 0, 1.0, 1e-9)
        total = weight.sum(axis=0)
        aligned = readings[day] - offsets
        np.divide((weight * aligned).sum(axis=0), total, out=mean[day], where=total > 0)
        departure = np.where(present, aligned - mean[day], 0.0)
        departures[day] = departure * (evidence > 0)
        evidence = np.where(present, fading * evidence + 1, evidence)
        offsets += departure / np.maximum(evidence, 1)
    return mean, departures

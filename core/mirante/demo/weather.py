"""Synthetic temperature, and an imperfect forecast of it."""

from datetime import date

import numpy as np

from mirante.demo.chance import Chance, days_in, days_to_hours
from mirante.demo.subsystems import Subsystem
from mirante.series import Floats

_HEAT_WAVES_A_YEAR = 2
# The warm half of the year, in days from the hottest one.
_HEAT_WAVE_SEASON = (-90, 45)


def hourly_temperature(subsystem: Subsystem, chance: Chance) -> Floats:
    climate, code = subsystem.climate, subsystem.code
    day_of_year = np.concatenate([np.arange(days_in(year)) for year in chance.years])
    season = np.cos(2 * np.pi * (day_of_year - climate.hottest_day_of_year) / 365.25)
    fronts = chance.wander(f"{code} fronts", half_life=2)
    daily_mean = climate.mean + climate.annual * season + climate.fronts * fronts
    daily_mean += _heat_waves(subsystem, chance)

    # Cloudy days are cooler and swing less.
    clear_sky = 1 + 0.12 * fronts + 0.15 * chance.wander(f"{code} clouds", half_life=1)
    angle = 2 * np.pi * (np.arange(24) - 14.5) / 24
    daily_cycle = np.tile(np.cos(angle) + 0.22 * np.cos(2 * angle + 0.5), chance.days)
    gusts = 0.35 * chance.wander(f"{code} gusts", half_life=3, per_day=24)
    swing = climate.daily * days_to_hours(clear_sky) * daily_cycle
    temperature: Floats = days_to_hours(daily_mean) + swing + gusts
    return temperature


def forecast_error(subsystem: Subsystem, chance: Chance, issued: date, days: int) -> Floats:
    """What a forecast gets wrong in each hour: more with each day ahead."""
    generator = chance.generator(f"{subsystem.code} forecast {issued}", issued.year)
    drift = np.cumsum(generator.standard_normal(days))
    return days_to_hours(0.2 * subsystem.climate.fronts * drift) + generator.normal(
        0, 0.15, 24 * days
    )


def _heat_waves(subsystem: Subsystem, chance: Chance) -> Floats:
    climate = subsystem.climate
    years = []
    for year in chance.years:
        generator = chance.generator(f"{subsystem.code} heat waves", year)
        excess = np.zeros(days_in(year))
        for _ in range(_HEAT_WAVES_A_YEAR):
            length = int(generator.integers(7, 14))
            start = climate.hottest_day_of_year + int(generator.integers(*_HEAT_WAVE_SEASON))
            start = min(start % len(excess), len(excess) - length)
            wave = excess[start : start + length]
            peak = (1 + climate.fronts) * generator.uniform(1.2, 1.7)
            wave[:] = np.maximum(wave, peak * np.sqrt(np.hanning(length + 2)[1:-1]))
        years.append(excess)
    return np.concatenate(years)

"""Putting the synthetic weather, load and faults together as a data set."""

from datetime import date

from mirante.calendars.special_days import Calendar
from mirante.dataset import DEFAULT_HOLIDAYS, AreaData, Dataset, WeatherColumn
from mirante.demo.chance import Chance
from mirante.demo.faults import Fault, with_faults, yearly_faults
from mirante.demo.load import hourly_load
from mirante.demo.subsystems import SUBSYSTEMS, Subsystem
from mirante.demo.weather import forecast_error, hourly_temperature
from mirante.results import SYNTHETIC_NOTE
from mirante.series import DAY, HOUR, Floats, Ints, Series, midnight

DEFAULT_SEED = 1
HISTORY = 1096 * DAY
WEATHER_FORECAST = 10 * DAY
# Longer than the memory of any noise or lag.
_WARM_UP = 60 * DAY


def demo_dataset(today: date | None = None, seed: int = DEFAULT_SEED) -> Dataset:
    """Three years of the four subsystems, up to the midnight at which `today` starts.

    With one seed, any past hour has the same values whatever `today` is.
    """
    today = today or date.today()
    chance = _chance(today, seed)
    day_types = Calendar(DEFAULT_HOLIDAYS).day_types(chance.first_day, chance.days)
    return Dataset(
        areas={system.code: _area(system, chance, day_types, today) for system in SUBSYSTEMS},
        notes=(SYNTHETIC_NOTE,),
        synthetic=True,
    )


def demo_faults(today: date | None = None, seed: int = DEFAULT_SEED) -> list[Fault]:
    """The faults in `demo_dataset(today, seed)`, oldest first."""
    today = today or date.today()
    faults = yearly_faults(_chance(today, seed))
    return [fault for fault in faults if today - HISTORY <= fault.start.date() < today]


def _chance(today: date, seed: int) -> Chance:
    first, last = today - HISTORY - _WARM_UP, today + WEATHER_FORECAST
    return Chance(seed, range(first.year, last.year + 1))


def _area(subsystem: Subsystem, chance: Chance, day_types: Ints, today: date) -> AreaData:
    def hourly(values: Floats, start: date = chance.first_day) -> Series:
        return Series(midnight(start), HOUR, values.round(1))

    now = midnight(today)
    temperature = hourly(hourly_temperature(subsystem, chance))
    coming = temperature.between(now, now + WEATHER_FORECAST).values
    error = forecast_error(subsystem, chance, today, WEATHER_FORECAST.days)
    weather = WeatherColumn(
        name=f"DEMO-{subsystem.code}",
        is_temperature=True,
        observed=temperature.between(now - HISTORY, now),
        forecast=hourly(coming + error, today),
    )
    load = hourly(hourly_load(subsystem, chance, day_types, temperature.values))
    faults = [fault for fault in yearly_faults(chance) if fault.area == subsystem.code]
    return AreaData(with_faults(load, faults).between(now - HISTORY, now), weather=(weather,))

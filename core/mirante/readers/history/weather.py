"""How a weather column grows from day to day."""

import unicodedata
from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime

import numpy as np

from mirante.dataset import WeatherColumn
from mirante.series import DAY, Series

# Rows that run on for longer than this past the load are measurements that the load lags behind.
_LONGEST_FORECAST = 46 * DAY


def column_key(name: str) -> str:
    """Equal for the spellings of one column's name."""
    letters = unicodedata.normalize("NFKD", name).casefold()
    return "".join(filter(str.isalnum, letters))


def split_at(name: str, is_temperature: bool, series: Series, load_end: datetime) -> WeatherColumn:
    """Observed up to the end of the load, and from there a forecast issued then."""
    observed = series.before(load_end).trimmed()
    ahead = series.between(max(load_end, series.start), series.end).trimmed()
    # A forecast counts as issued at its start, so one that opens later in the day is padded.
    is_prompt = ahead.start - load_end < DAY
    forecast = (ahead.between(load_end, ahead.end) if is_prompt else ahead) if ahead else None
    return WeatherColumn(name, is_temperature, observed or None, forecast)


def updated(old: WeatherColumn, new: WeatherColumn) -> WeatherColumn:
    """Every forecast is kept, so that its error can be measured once the weather is known."""
    observed = old.observed or new.observed
    if old.observed and new.observed:
        observed = old.observed.overlaid(new.observed)
        for forecast in old.forecasts:
            if _repeats(new.observed, forecast):
                # An old file, read again: what it forecast must not displace what was measured.
                observed = observed.overlaid(old.observed.between(forecast.start, forecast.end))
                observed = observed.trimmed()
    # A few days' values say less about a column's kind than its history does.
    is_temperature = old.is_temperature if old.observed else new.is_temperature
    by_start = {series.start: series for series in (*old.forecasts, *new.forecasts)}
    issued = [by_start[start] for start in sorted(by_start)]
    latest = issued.pop() if issued else None
    return WeatherColumn(old.name, is_temperature, observed, latest, tuple(issued))


def updated_columns(
    held: Sequence[WeatherColumn], new: Sequence[WeatherColumn]
) -> tuple[WeatherColumn, ...]:
    columns = {column_key(column.name): column for column in held}
    for column in new:
        old = columns.get(column_key(column.name))
        columns[column_key(column.name)] = updated(old, column) if old else column
    return tuple(columns.values())


def caught_up(column: WeatherColumn, load_end: datetime) -> WeatherColumn:
    """The column once the load has reached `load_end`."""
    kept = replace(column, forecast=None, earlier_forecasts=())
    measured = [
        series
        for series in column.forecasts
        if series.end - series.start > _LONGEST_FORECAST and series.start < load_end
    ]
    if not measured:
        return column
    for series in measured:
        kept = updated(split_at(column.name, column.is_temperature, series, load_end), kept)
    true_forecasts = tuple(series for series in column.forecasts if series not in measured)
    return updated(
        kept, replace(column, observed=None, forecast=None, earlier_forecasts=true_forecasts)
    )


def _repeats(series: Series, forecast: Series) -> bool:
    values = series.between(forecast.start, forecast.end).values
    shared = ~np.isnan(values) & ~np.isnan(forecast.values)
    return bool(shared.any()) and np.array_equal(values[shared], forecast.values[shared])

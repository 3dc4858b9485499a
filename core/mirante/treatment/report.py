"""The treated series and the findings, as the user sees them."""

from collections.abc import Iterator, Sequence
from datetime import datetime

import numpy as np

from mirante.calendars.clock import daylight_saving, find_zone
from mirante.dataset import WeatherColumn
from mirante.findings import LOAD, DataEdit, EditAction, Finding, FindingKind
from mirante.i18n import Message
from mirante.series import DAY, HOUR, Floats, Series
from mirante.treatment.daily_cycle import completed_days
from mirante.treatment.daily_temperature import as_table, daily_stations, screen_days
from mirante.treatment.faults import SOUND, Marks, kind_of, mark, stretches
from mirante.treatment.filling import fill_lost_days
from mirante.treatment.level_steps import find_level_steps
from mirante.treatment.load import ScreenedLoad
from mirante.treatment.reference import mean_of_known
from mirante.treatment.temperature import ScreenedWeather
from mirante.treatment.treated import TreatedSeries
from mirante.treatment.weather import combine_stations, fill_weather_gaps, weather_readings

_LONGEST_WEATHER_FILL = 2 * 24

_FAULTS = {
    FindingKind.GAP: Message("There is no value."),
    FindingKind.SPIKE: Message("The load jumps away from its course and straight back."),
    FindingKind.ZERO: Message("The load is zero or negative."),
    FindingKind.STUCK: Message("The same value repeats."),
    FindingKind.DUPLICATE: Message("The day is an exact copy of one in the week before."),
    FindingKind.BLACKOUT: Message("The load falls at once, as in a blackout."),
    FindingKind.OFFSET: Message("The values shift at once to another level."),
    FindingKind.FALSE_TEMPERATURE: Message("The temperature is not believable."),
}


def treated_load(screened: ScreenedLoad) -> Series:
    filled, edited = screened.filled, screened.edited
    days = screened.lift.lowered(fill_lost_days(_lifted_days(screened), screened.like_days))
    return Series(
        filled.start, filled.step, np.where(screened.marks == SOUND, edited.values, days.ravel())
    )


def treated_weather(column: WeatherColumn, screened: ScreenedWeather) -> Series:
    values = screened.sound.values.copy()
    if column.is_temperature and not np.isnan(values).all():
        filled = fill_weather_gaps(values.reshape(-1, 24)).ravel()
        for start, stop, _ in stretches(np.isnan(values) & ~screened.edited.excluded):
            if stop - start <= _LONGEST_WEATHER_FILL:
                values[start:stop] = filled[start:stop]
    return Series(screened.sound.start, HOUR, values)


def checked_daily_temperatures(
    columns: Sequence[WeatherColumn], timezone: str
) -> Iterator[tuple[str, TreatedSeries, list[Finding]]]:
    """A lost value is estimated from the rest of its day, if any of that is sound."""
    for station in daily_stations(columns):
        if not (observed := station.observed()):
            continue
        start, table = as_table(observed)
        sound = screen_days(table)
        estimates = completed_days(sound)
        for role, raw in observed.items():
            name, treated = station.columns[role].name, Series(start, DAY, estimates[role])
            marks = np.zeros(len(table), dtype=np.int8)
            marks[np.isnan(sound[:, role])] = mark(FindingKind.FALSE_TEMPERATURE)
            marks[np.isnan(table[:, role])] = mark(FindingKind.GAP)
            found = list(fault_findings(name, raw, treated, marks, "°C", timezone))
            yield name, TreatedSeries(raw, treated.between(raw.start, raw.end), "°C"), found


def fault_findings(
    name: str, raw: Series, treated: Series, marks: Marks, unit: str, timezone: str
) -> Iterator[Finding]:
    """`treated` and `marks` cover the whole days of `raw`."""
    lead_in = treated.index_of(raw.start)
    estimates = treated.between(raw.start, raw.end).values
    for start, stop, marked in stretches(marks[lead_in : lead_in + len(raw)]):
        kind, moment = kind_of(marked), raw.time_at(start)
        fault = _FAULTS[kind]
        if (stop - start) * raw.step == HOUR and _skipped_by_the_clock(moment, timezone):
            fault = Message("The clock went forward, so this hour did not exist.")
        repair = _repair(raw.values[start:stop], estimates[start:stop], unit)
        detail = Message("{fault} {repair}", fault=fault, repair=repair)
        repaired = not np.isnan(estimates[start:stop]).all() or kind is not FindingKind.GAP
        yield Finding(name, moment, raw.time_at(stop), kind, detail, repaired)


def edit_findings(edits: Sequence[DataEdit]) -> Iterator[Finding]:
    for edit in edits:
        if edit.action is EditAction.KEEP_RAW:
            kind, detail = FindingKind.KEPT, Message("The user kept the raw values.")
        elif edit.action is EditAction.EXCLUDE:
            kind, detail = FindingKind.EXCLUDED, Message("The user excluded this period.")
        else:
            kind = FindingKind.TYPED
            detail = Message("The user typed {value:.1f}.", value=edit.value or 0.0)
        yield Finding(edit.series, edit.start, edit.end, kind, detail, kind is not FindingKind.KEPT)


def step_findings(
    screened: ScreenedLoad, stations: Sequence[WeatherColumn], timezone: str
) -> Iterator[Finding]:
    if screened.lift:
        return  # A step is told in per cent, and net load has no level to take that of.
    load, days = screened.filled, _lifted_days(screened)
    readings = weather_readings(stations, load.start.date(), len(days))
    temperature: Floats | None = None
    if not np.isnan(readings).all():
        combined = combine_stations(readings)
        if combined.blind.mean() < 0.2:
            temperature = np.where(combined.blind, np.nan, combined.mean.mean(axis=1))
    summer_time = daylight_saving(timezone, load.start.date(), len(days))
    for step in find_level_steps(days, screened.like_days, summer_time, temperature):
        percent = 100 * step.change
        detail = Message(
            "The load steps by {percent:.1f} % and stays there. It is left as it is.",
            percent=percent,
        )
        if step.midday:
            detail = Message(
                "The load at midday steps by {percent:.1f} % against the night's, and stays there. "
                "It is left as it is.",
                percent=percent,
            )
        start = load.start + step.day * DAY
        yield Finding(LOAD, start, start + DAY, FindingKind.LEVEL_STEP, detail)


def _lifted_days(screened: ScreenedLoad) -> Floats:
    load = screened.filled
    return load.values.reshape(-1, load.slots_per_day) + screened.lift.amount


def _repair(raw: Floats, estimates: Floats, unit: str) -> Message:
    if np.isnan(estimates).all():
        return Message("It could not be estimated, and is left out.")
    estimate = float(mean_of_known(estimates))
    if np.isnan(raw).all():
        return Message("It is estimated at a mean of {new:load} {unit}.", new=estimate, unit=unit)
    return Message(
        "A mean of {old:load} {unit} is replaced by {new:load}.",
        old=float(mean_of_known(raw)),
        new=estimate,
        unit=unit,
    )


def _skipped_by_the_clock(moment: datetime, timezone: str) -> bool:
    """Decks label that hour by either of its ends."""
    zone = find_zone(timezone)
    before, after = (zone.utcoffset(moment + hours * HOUR) for hours in (-1, 2))
    return before is not None and after is not None and after > before

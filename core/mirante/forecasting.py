"""A forecast run: the one function behind `mirante forecast` and the window's Run."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date, datetime

import numpy as np

from mirante.areas import area_label
from mirante.assembly import Curve
from mirante.calendars.patamares import guess_note
from mirante.calendars.weeks import dessem_horizon
from mirante.dataset import Dataset, WeatherColumn
from mirante.errors import MiranteError
from mirante.i18n import Message, tr
from mirante.models import DEFAULT_MODEL, find_model
from mirante.models.interface import ModelInputs
from mirante.outlook import weather_outlook
from mirante.preparation import check_horizon, chosen_areas, model_inputs
from mirante.progress import Progress
from mirante.results import SYNTHETIC_NOTE, Forecast, Run
from mirante.series import DAY, HOUR, Series, midnight
from mirante.treatment.weather import combine_stations, weather_readings

_SHOWN_WEATHER_DAYS = 14
_RECENT_DAYS = 7


def default_start(dataset: Dataset) -> datetime:
    """Where the history ends, in the area that is most up to date."""
    return max(area.load.trimmed().end for area in dataset.areas.values())


def forecast(
    dataset: Dataset,
    *,
    model: str = DEFAULT_MODEL,
    start: date | None = None,
    days: int | None = None,
    areas: Sequence[str] | None = None,
    progress: Progress | None = None,
) -> Run:
    """Forecast every area, or only `areas`.

    `start` is the first day forecast, and load from then on is ignored; by default the forecast
    starts where the history ends. `days` counts the first day too; by default it reaches the Friday
    that closes the next day's operative week. An area that fails does not stop the others, and
    `MiranteError` is raised only if all do.
    """
    progress = progress or Progress()
    find_model(model)
    codes = chosen_areas(dataset, areas)
    begin = midnight(start) if start else max(dataset.areas[c].load.trimmed().end for c in codes)
    days = dessem_horizon(begin.date()) if days is None else days
    check_horizon(days)
    end = midnight(begin) + days * DAY
    forecasts, failures = {}, {}
    for done, code in enumerate(codes):
        label = tr("Forecasting {area}", area=area_label(code))
        part = progress.part(done / len(codes), (done + 1) / len(codes), label)
        try:
            forecasts[code] = _forecast_area(dataset, code, model, begin, end, part)
        except MiranteError as error:
            failures[code] = error.message
    if not forecasts:
        code, cause = next(iter(failures.items()))
        raise MiranteError(
            Message("{area} was not forecast. {cause}", area=area_label(code), cause=cause)
        )
    progress.report(1)
    return Run(datetime.now().replace(microsecond=0), model, forecasts, failures, dataset.synthetic)


def _forecast_area(
    dataset: Dataset, code: str, name: str, start: datetime, end: datetime, progress: Progress
) -> Forecast:
    area, model = dataset.areas[code], find_model(name)
    raw = area.load.before(start).trimmed()
    if not len(raw):
        raise MiranteError(Message("There is no load before {start}.", start=start))
    origin = raw.end.date()
    check_horizon((end.date() - origin).days, history_end=raw.end)
    outlook = weather_outlook(area.weather, dataset.temperature_error, origin, start, end)
    given_slots = (raw.end - midnight(origin)) // raw.step
    inputs = model_inputs(dataset, code, raw, outlook.weather, given_slots)
    inputs = replace(inputs, temperature_error=outlook.temperature_error)
    (prediction,) = model.predict(inputs, [origin], (end.date() - origin).days, progress)
    curve = Curve(prediction, start)
    periods = dataset.hour_table.periods(start, end)
    notes = (
        SYNTHETIC_NOTE if dataset.synthetic else None,
        *_history_notes(raw, inputs, start),
        *_weather_repair_notes(outlook.weather, inputs.weather, start, end),
        *prediction.notes,
        *(outlook.notes if prediction.used_temperature else ()),
        guess_note(periods),
    )
    lo95, lo80, hi80, hi95 = curve.bounds
    return Forecast(
        area=code,
        model=name,
        unit=area.unit,
        load=curve.load,
        lo95=lo95,
        lo80=lo80,
        hi80=hi80,
        hi95=hi95,
        patamares=curve.patamares(periods),
        days=curve.days(inputs.calendar),
        temperature=_shown_temperature(inputs, start.date(), end.date()),
        notes=tuple(filter(None, notes)),
    )


def _history_notes(raw: Series, inputs: ModelInputs, start: datetime) -> Iterator[Message]:
    if raw.end < start:
        yield Message(
            "The load is known only to {end}, so the forecast also bridges the time since then.",
            end=raw.end,
        )
    first = max(raw.start, raw.end - _RECENT_DAYS * DAY)
    recent = raw.between(first, raw.end).values
    unusable = np.count_nonzero(recent != inputs.load.between(first, raw.end).values)
    if unusable:
        yield Message(
            "{count} of the last week's {total} load values were missing or implausible, and were "
            "estimated or left out.",
            count=int(unusable),
            total=len(recent),
        )


def _weather_repair_notes(
    given: Sequence[WeatherColumn], used: Sequence[WeatherColumn], start: datetime, end: datetime
) -> Iterator[Message]:
    for before, after in zip(given, used, strict=True):
        if before.observed is None or after.observed is None:
            continue
        raw, sound = before.observed.between(start, end), after.observed.between(start, end)
        changed = np.flatnonzero((raw.values != sound.values) & ~np.isnan(raw.values))
        if len(changed):
            yield Message(
                "{count} value(s) of {column} for the days ahead, from {first} on, were repaired "
                "or left out.",
                count=len(changed),
                column=before.name,
                first=raw.time_at(changed[0]),
            )


def _shown_temperature(inputs: ModelInputs, start: date, end: date) -> Series | None:
    first = start - _SHOWN_WEATHER_DAYS * DAY
    stations = weather_readings(
        [each for each in inputs.weather if each.is_temperature], first, (end - first).days
    )
    if np.isnan(stations).all():
        return None
    return Series(midnight(first), HOUR, combine_stations(stations).mean.ravel())

"""One area's forecast, from its own load or as the sum of its parts."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime
from functools import cached_property

import numpy as np

from mirante.areas import area_label
from mirante.calendars.patamares import PatamarPeriod, guess_note
from mirante.calendars.revisions import PmoRevision
from mirante.calendars.special_days import Calendar
from mirante.configuration import settings_notes
from mirante.dataset import Dataset, WeatherColumn
from mirante.errors import MiranteError
from mirante.forecasting import data_checks
from mirante.forecasting.assembly import Curve
from mirante.forecasting.daily_history import (
    daily_weather_notes,
    history_notes,
    with_weekly_histories,
)
from mirante.forecasting.outlook import weather_outlook
from mirante.forecasting.shaping import Shaped, flat_parts_notes, shaped
from mirante.i18n import Message
from mirante.models import find_model
from mirante.models.interface import ModelInputs, Prediction
from mirante.models.past_weather import weather_ahead
from mirante.models.slots import repeated
from mirante.preparation import check_horizon, model_inputs, weather_from_days, with_lift
from mirante.progress import Progress
from mirante.results import SYNTHETIC_NOTE, Forecast
from mirante.scenarios import Scenario
from mirante.series import DAY, HOUR, Floats, Series, midnight
from mirante.totals import measured_parts, summed_load, summed_prediction
from mirante.treatment.weather import Temperature, combine_stations, weather_readings

_SHOWN_WEATHER_DAYS = 14
_CHECKED_WEATHER_DAYS = 5 * 365


@dataclass(frozen=True, eq=False)
class Made:
    """A forecast, with what a total needs of it."""

    forecast: Forecast
    prediction: Prediction


@dataclass(frozen=True)
class Forecaster:
    dataset: Dataset
    model: str
    start: datetime
    end: datetime
    pmo: PmoRevision | None = None

    @cached_property
    def periods(self) -> list[PatamarPeriod]:
        table = self.dataset.hour_table
        return table.pmo_periods(self.pmo) if self.pmo else table.periods(self.start, self.end)

    def from_load(self, code: str, scenario: Scenario, progress: Progress) -> Made:
        dataset, start, end = self._with_history(code), self.start, self.end
        area = dataset.areas[code]
        raw = area.load.before(start).trimmed()
        if not len(raw):
            raise MiranteError(Message("There is no load before {start}.", start=start))
        origin = raw.end.date()
        days = (end.date() - origin).days
        check_horizon(days, history_end=raw.end)
        from_days = weather_from_days(area)
        columns = *area.weather, *from_days
        outlook = weather_outlook(columns, dataset.temperature_error, origin, start, end)
        given_slots = (raw.end - midnight(origin)) // raw.step
        inputs = replace(
            model_inputs(dataset, code, raw, outlook.weather, given_slots),
            calendar=self._calendar(code, scenario),
            temperature_error=outlook.temperature_error,
            temperature_shift=scenario.temperature_shift,
            bridged_days=(start.date() - origin).days,
        )
        (prediction,) = find_model(self.model).predict(inputs, [origin], days, progress)
        prediction = with_lift(prediction, inputs.lift)
        shape = Shaped(prediction)
        if self.pmo and area.is_daily:
            shape = shaped(prediction, self.dataset, code, inputs.calendar, self.pmo, self.periods)

        first = max(midnight(raw.start), midnight(start) - _CHECKED_WEATHER_DAYS * DAY)
        temperature = _temperature(inputs, first, origin, end)
        stale = list(data_checks.stale_alerts(raw, start))
        repairs, repaired = data_checks.recent_repairs(raw, inputs)
        notes = [
            *(history_notes(self.dataset.areas[code], start) if self.pmo else ()),
            *shape.notes,
            *(alert.text for alert in stale),
            *repairs,
            *_weather_repair_notes(outlook.weather, inputs.weather, start, end),
            *(daily_weather_notes(area, start) if from_days else ()),
            *settings_notes(dataset, self.model),
            *prediction.notes,
            *(outlook.notes if prediction.used_temperature else ()),
        ]
        forecast = self._assemble(code, shape.prediction, scenario, notes)
        weather = list(data_checks.weather_alerts(temperature, first, start, end))
        if not columns and area.unit == "kW":
            weather = []  # A building seldom has any, and the notes say so.
        alerts = *shape.alerts, *stale, *repaired, *weather
        if self.pmo:
            alerts = tuple(each for each in alerts if not data_checks.is_usual_for_pmo(each, start))
        shown = None
        if temperature and (
            prediction.used_temperature or not temperature.blind[-len(forecast.days) :].all()
        ):
            hours = Series(first, HOUR, temperature.mean.ravel())
            shown = hours.between(midnight(start) - _SHOWN_WEATHER_DAYS * DAY, end)
        forecast = replace(forecast, temperature=shown, alerts=(*alerts, *forecast.alerts))
        return Made(forecast, shape.prediction)

    def from_parts(self, code: str, scenario: Scenario, parts: Sequence[Made]) -> Made:
        codes = tuple(part.forecast.area for part in parts)
        summed_load(self.dataset, codes)  # Refuses parts that cannot be added.
        slots = max(part.prediction.load.shape[1] for part in parts)
        prediction = summed_prediction([repeated(part.prediction, slots) for part in parts])
        note = Message("This is the sum of {parts}.", parts=", ".join(map(area_label, codes)))
        curve = np.sum([part.forecast.load.values for part in parts], axis=0)
        notes = [note, *flat_parts_notes([part.forecast for part in parts])]
        forecast = self._assemble(code, prediction, scenario, notes, curve)
        return Made(replace(forecast, parts=codes, is_sum=True, alerts=()), prediction)

    def _with_history(self, code: str) -> Dataset:
        """The dataset, in which the area's `load` is the one that this kind of run takes."""
        if self.pmo:
            return with_weekly_histories(self.dataset, [code], self.start)
        if self.dataset.areas[code].is_daily:
            raise MiranteError(
                Message(
                    "The load has one value a day, and a DESSEM forecast needs at least one an "
                    "hour. Import hourly load, or forecast the PMO's weeks with mirante pmo or on "
                    "the Weekly page."
                )
            )
        return self.dataset

    def _calendar(self, code: str, scenario: Scenario) -> Calendar:
        calendar = self.dataset.calendar(measured_parts(self.dataset, code)[0])
        return replace(calendar, special_days={**calendar.special_days, **scenario.day_types})

    def _assemble(
        self,
        code: str,
        prediction: Prediction,
        scenario: Scenario,
        notes: list[Message],
        values: Floats | None = None,
    ) -> Forecast:
        dataset, curve = self.dataset, Curve(prediction, self.start, values)
        periods = self.periods
        calendar = self._calendar(code, scenario)
        # Patamares are Brazil's, so elsewhere nobody need vouch for their hours.
        vouched = periods if calendar.is_brazilian else []
        told = SYNTHETIC_NOTE if dataset.synthetic else None, *scenario.describe(), *notes
        lo95, lo80, hi80, hi95 = curve.bounds
        return Forecast(
            area=code,
            model=self.model,
            unit=dataset.areas[measured_parts(dataset, code)[0]].unit,
            load=curve.load,
            lo95=lo95,
            lo80=lo80,
            hi80=hi80,
            hi95=hi95,
            patamares=curve.patamares(periods),
            days=curve.days(calendar),
            notes=tuple(filter(None, (*told, guess_note(vouched)))),
            alerts=tuple(data_checks.patamar_alerts(vouched)),
            scenario=scenario,
            members=curve.members(),
            exhibits=prediction.exhibits,
            mixtures=prediction.mixtures and prediction.mixtures.moved(-prediction.lift.amount),
            lift=prediction.lift,
            stages=curve.stages(self.pmo, periods) if self.pmo else (),
        )


def _temperature(
    inputs: ModelInputs, first: datetime, origin: date, end: datetime
) -> Temperature | None:
    """The stations' mean, with that of past years where no forecast reaches."""
    days = (end - first).days
    stations = [column for column in inputs.weather if column.is_temperature]
    readings = weather_readings(stations, first.date(), days)
    if np.isnan(readings).all():
        return None
    combined = combine_stations(readings)
    past = (origin - first.date()).days
    mean = np.vstack([combined.mean[:past], weather_ahead(combined, past, days - past).mean])
    return replace(combined, mean=mean + inputs.temperature_offsets(first.date(), days))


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

"""A model's predictions from past origins, each with only what was known then."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date, datetime, time
from functools import lru_cache
from itertools import groupby

from mirante.dataset import Dataset, WeatherColumn
from mirante.errors import MiranteError
from mirante.i18n import Message
from mirante.lifts import Lift
from mirante.models import find_model
from mirante.models.interface import ModelInputs, Prediction
from mirante.models.slots import daily_means
from mirante.preparation import (
    model_inputs,
    weather_from_days,
    with_lift,
)
from mirante.progress import Progress
from mirante.series import DAY, MINUTE, Series, midnight
from mirante.totals import (
    added,
    is_sum,
    summed_load,
    summed_prediction,
)
from mirante.treatment.load import edited_load
from mirante.treatment.net_load import lifts_before


@dataclass(frozen=True)
class Plan:
    origins: tuple[date, ...]
    days: int
    cut: time
    weather_error: bool
    weather_days: int | None


def predictions_of(
    dataset: Dataset, code: str, name: str, plan: Plan, progress: Progress
) -> tuple[Series, Iterator[Prediction]]:
    """The treated load, and the forecasts from each origin."""
    if is_sum(dataset, code):
        first, *others = dataset.tree.parts(code)
        summed_load(dataset, [first, *others])
        # The parts advance together, so one tells the progress of all.
        parts = [predictions_of(dataset, first, name, plan, progress)]
        parts += [predictions_of(dataset, each, name, plan, progress.silent()) for each in others]
        loads, predictions = zip(*parts, strict=True)
        if any(load.step == DAY for load in loads):
            predictions = tuple(map(daily_means, each) for each in predictions)
        return added(loads), map(summed_prediction, zip(*predictions, strict=True))
    area = dataset.areas[code]
    raw = area.load.trimmed()
    weather = [_observed(each) for each in (*area.weather, *weather_from_days(area))]
    given, origins = given_slots(raw, plan), plan.origins
    numbers = [(origin - raw.start.date()).days for origin in origins]
    lifts = lifts_before(edited_load(raw, area.edits), numbers)

    @lru_cache(maxsize=2)
    def inputs_under(lift: Lift) -> ModelInputs:
        inputs = model_inputs(dataset, code, raw, weather, given, lift)
        inputs = replace(inputs, weather_days=plan.weather_days)
        if plan.weather_error:
            return replace(inputs, temperature_error=dataset.temperature_error, simulate=True)
        return inputs

    def by_lift() -> Iterator[Prediction]:
        """Each origin has the lift that its own past calls for."""
        done = 0
        for lift, run in groupby(lifts):
            stop = done + len(list(run))
            part = progress.part(done / len(origins), stop / len(origins))
            made = find_model(name).predict(inputs_under(lift), origins[done:stop], plan.days, part)
            yield from (with_lift(each, lift) for each in made)
            done = stop

    treated = inputs_under(lifts[-1]).load
    return replace(treated, values=treated.values - lifts[-1].amount), by_lift()


def given_slots(load: Series, plan: Plan) -> int:
    last = datetime.combine(plan.origins[-1], plan.cut)
    if last >= load.end:
        raise MiranteError(
            Message(
                "The load is known only to {end}, so a forecast from {day} cannot be scored.",
                end=load.end,
                day=last.date(),
            )
        )
    given, remainder = divmod(last - midnight(last), load.step)
    if remainder and load.step == DAY:
        raise MiranteError(Message("The load has one value a day, so a day cannot be cut."))
    if remainder:
        raise MiranteError(
            Message(
                "The cut must fall between two values of the load, which are {minutes} minutes "
                "apart.",
                minutes=load.step // MINUTE,
            )
        )
    return given


def _observed(column: WeatherColumn) -> WeatherColumn:
    series = column.observed or column.forecast
    if column.observed and column.forecast:
        series = column.forecast.overlaid(column.observed)
    return WeatherColumn(column.name, column.is_temperature, series)

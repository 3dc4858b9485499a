"""A backtest: past forecasts of each area by each model, set beside the load that came."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from datetime import date, datetime, time, timedelta

import numpy as np

from mirante.areas import area_label
from mirante.calendars.patamares import Patamar, PatamarPeriod, guess_note
from mirante.calendars.revisions import next_saturday
from mirante.configuration import settings_notes
from mirante.dataset import Dataset
from mirante.errors import MiranteError
from mirante.evaluation.measures import NET_LOAD_NOTE
from mirante.evaluation.replay import Plan, given_slots, predictions_of
from mirante.evaluation.trial_notes import WEEKLY_NOTE, counted, weather_note
from mirante.evaluation.trials import Backtest, FailedTrial, Trial
from mirante.evaluation.weeks import NO_PATAMAR, WeekGatherer
from mirante.forecasting.daily_history import with_weekly_histories
from mirante.i18n import Message, tr
from mirante.models import DEFAULT_MODEL, find_method, model_name
from mirante.models.naive import last_week
from mirante.preparation import (
    check_horizon,
    chosen_areas,
    with_file_names,
)
from mirante.progress import Progress
from mirante.series import DAY, HOUR, Ints, midnight
from mirante.totals import (
    measured_load,
    measured_parts,
)
from mirante.treatment.net_load import lift_of, without_failures


def backtest(
    dataset: Dataset,
    first: date,
    last: date,
    *,
    models: Sequence[str] = (DEFAULT_MODEL,),
    every: int = 1,
    days: int = 7,
    cut: time | None = None,
    weather_error: bool = False,
    weather_days: int | None = None,
    areas: Sequence[str] | None = None,
    progress: Progress | None = None,
) -> Backtest:
    """Forecast `days` days from 00:00 of every `every`th day from `first` to `last`.

    Observed weather stands in for a weather forecast; `weather_error` adds the assumed, seeded
    error of one, and `weather_days` ends it after that many days, as a real one ends. With `cut`,
    each first day's load is known up to that time. A model or an area that fails does not stop the
    others, and `MiranteError` is raised only if all do. Of an hourly and a daily history, it takes
    the one that a weekly run from `last` would; with a `cut`, always the hourly one.
    """
    progress = progress or Progress()
    check_horizon(days)
    if last < first or every < 1 or not models:
        raise MiranteError(
            Message("A backtest needs a model, and a first day that is not after its last.")
        )
    names = list(dict.fromkeys(map(model_name, models)))
    origins = tuple(first + offset * DAY for offset in range(0, (last - first).days + 1, every))
    plan = Plan(origins, days, cut or time(), weather_error, weather_days)
    if any(find_method(name).is_weekly for name in names) and (days < 7 or plan.cut != time()):
        raise MiranteError(
            Message("A weekly model is backtested on at least seven days, and with no cut.")
        )
    jobs = [(code, name) for code in chosen_areas(dataset, areas, totals=True) for name in names]
    trials, failures = [], []
    for done, (code, name) in enumerate(jobs):
        label = tr("Backtesting {model} on {area}", model=name, area=area_label(code))
        part = progress.part(done / len(jobs), (done + 1) / len(jobs), label)
        try:
            trials.append(_trial(dataset, code, name, plan, part))
        except MiranteError as error:
            failures.append(FailedTrial(code, name, error.message))
    if not trials:
        area, cause = area_label(failures[0].area), failures[0].cause
        failure = Message("{area} was not backtested. {cause}", area=area, cause=cause)
        raise with_file_names(dataset, failure)
    progress.report(1)
    return Backtest(tuple(trials), tuple(failures), dataset.synthetic)


def _trial(dataset: Dataset, code: str, name: str, plan: Plan, progress: Progress) -> Trial:
    if plan.cut == time():
        dataset = with_weekly_histories(dataset, dataset.areas, midnight(plan.origins[-1]))
    raw, asked = measured_load(dataset, code).trimmed(), plan.origins
    origins = tuple(each for each in asked if datetime.combine(each, plan.cut) < raw.end)
    plan = replace(plan, origins=origins or asked[:1])
    treated, predictions = predictions_of(dataset, code, name, plan, progress)
    given, part = given_slots(raw, plan), measured_parts(dataset, code)[0]
    first, span = origins[0], (origins[-1] - origins[0]).days + plan.days
    horizons = np.add.outer([(origin - first).days for origin in origins], np.arange(plan.days))
    periods = dataset.hour_table.periods(midnight(first), midnight(first) + span * DAY)
    patamares = _patamar_numbers(periods, raw.step, span)[horizons]
    actual, naive = raw.by_day(first, span)[horizons], last_week(treated, origins, plan.days)
    is_weekly = find_method(name).is_weekly
    starts = [
        each if is_weekly else next_saturday(datetime.combine(each, plan.cut)) for each in origins
    ]
    scored = raw.before(midnight(first) + span * DAY)
    sound, is_net = without_failures(scored).by_day(first, span)[horizons], bool(lift_of(scored))
    weeks = WeekGatherer(origins, starts, sound, naive, patamares)
    load = np.empty((len(origins), plan.days, raw.slots_per_day))
    bounds = np.empty((4, *load.shape))
    notes: Counter[str] = Counter()
    examples: dict[str, Message] = {}
    used_temperature = False
    for number, prediction in enumerate(predictions):
        lift = prediction.lift
        load[number] = lift.lowered(prediction.load)
        bounds[:, number] = lift.bounds(load[number], prediction.uncertainty.slot_factors())
        weeks.add(number, prediction)
        used_temperature |= prediction.used_temperature
        for note in prediction.notes:
            kind = f"{note.template}{note.values.get('column')}"
            notes[kind] += 1
            examples.setdefault(kind, note)

    for values in (actual, naive, load, bounds):
        values[..., 0, :given] = np.nan
    told = (
        weather_note(dataset, plan, used_temperature),
        *settings_notes(dataset, name),
        WEEKLY_NOTE if is_weekly else None,
        NET_LOAD_NOTE if is_net else None,
        *counted(notes, examples, len(origins)),
        Message("The load has one value a day, so days and whole weeks are scored, and no patamar.")
        if raw.step == DAY
        else guess_note(periods if dataset.calendar(part).is_brazilian else []),
        None
        if origins == asked
        else Message(
            "The load is known only to {end}, so later origins were left out.", end=raw.end
        ),
    )
    return Trial(
        area=code,
        model=name,
        unit=dataset.areas[part].unit,
        origins=origins,
        given_slots=given,
        actual=actual,
        load=load,
        bounds=bounds,
        naive=naive,
        day_types=dataset.calendar(part).day_types(first, span)[horizons],
        patamares=patamares,
        notes=tuple(filter(None, told)),
        weeks=weeks.result(is_net),
        exhibits=prediction.exhibits,
        is_weekly=is_weekly,
        net_failures=np.isnan(sound) if is_net else None,
    )


def _patamar_numbers(periods: Sequence[PatamarPeriod], step: timedelta, days: int) -> Ints:
    if step > HOUR:
        return np.full((days, 1), NO_PATAMAR)
    return np.repeat(
        [tuple(Patamar).index(period.patamar) for period in periods],
        [(period.end - period.start) // step for period in periods],
    ).reshape(days, -1)

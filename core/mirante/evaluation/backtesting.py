"""Forecasting the past, each time with only what was known then."""

from collections.abc import Sequence
from datetime import date, time

import numpy as np

from mirante.areas import area_label
from mirante.calendars.patamares import Patamar, PatamarPeriod, guess_note
from mirante.dataset import Dataset
from mirante.errors import MiranteError
from mirante.evaluation.trials import Backtest, FailedTrial, Trial
from mirante.i18n import Message, tr
from mirante.models import DEFAULT_MODEL, find_model
from mirante.models.interface import ModelInputs
from mirante.preparation import area_calendar, check_history, check_horizon, chosen_areas
from mirante.progress import Progress
from mirante.series import DAY, midnight
from mirante.treatment.load import screen_load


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
    areas: Sequence[str] | None = None,
    progress: Progress | None = None,
) -> Backtest:
    progress = progress or Progress()
    check_horizon(days)
    origins = [first + n * DAY for n in range(0, (last - first).days + 1, every)]
    trials, failures = [], []
    for code in chosen_areas(dataset, areas):
        area = dataset.areas[code]
        inputs = ModelInputs(
            screen_load(area.load).filled,
            area.weather,
            area_calendar(dataset, area),
            dataset.timezone,
        )
        span = (origins[-1] - first).days + days
        index = np.array([(o - first).days for o in origins])[:, None] + np.arange(days)
        periods = dataset.hour_table.periods(midnight(first), midnight(first) + span * DAY)
        pat = np.concatenate(
            [
                np.full((p.end - p.start) // area.load.step, tuple(Patamar).index(p.patamar))
                for p in periods
            ]
        ).reshape(span, -1)
        naive = np.array(
            [p.load for p in find_model("naive").predict(inputs, origins, days, Progress())]
        )
        for name in models:
            check_history(inputs.load, first, find_model(name))
            made = [
                (p.load, p.load * p.uncertainty.slot_factors())
                for p in find_model(name).predict(inputs, origins, days, progress)
            ]
            trials.append(
                Trial(
                    code,
                    name,
                    area.unit,
                    tuple(origins),
                    0,
                    area.load.by_day(first, span)[index],
                    np.array([m[0] for m in made]),
                    np.stack([m[1] for m in made], axis=1),
                    naive,
                    inputs.calendar.day_types(first, span)[index],
                    pat[index],
                    (
                        Message(
                            "Observed weather stood in for a weather forecast, which flatters any model."
                        ),
                    ),
                )
            )
    return Backtest(tuple(trials), tuple(failures), dataset.synthetic)

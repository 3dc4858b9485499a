"""Putting the parts of `auto` together."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from itertools import groupby

import numpy as np

from mirante.i18n import Message
from mirante.models.auto.days import BASE_DAYS, Days
from mirante.models.auto.fit import Fit
from mirante.models.auto.horizon import Horizon
from mirante.models.auto.kernel import Kernel
from mirante.models.auto.memory import fit_history
from mirante.models.auto.setup import Setup, SetupChooser
from mirante.models.interface import ModelInputs, Prediction, check_history
from mirante.models.past_weather import mix_cases
from mirante.models.threads import one_thread
from mirante.models.uncertainty import Uncertainty
from mirante.progress import Progress
from mirante.series import DAY, Floats

_ROWS_AT_ONCE = 256


class AutoModel:
    def predict(
        self, inputs: ModelInputs, origins: Sequence[date], days: int, progress: Progress
    ) -> Iterator[Prediction]:
        check_history(inputs.load, inputs.load.start.date(), origins[0], BASE_DAYS)
        chooser = SetupChooser(inputs, origins[0], origins[-1] + days * DAY)
        done = 0
        for setup, group in groupby(origins, lambda origin: chooser.setup(origin, days)):
            shared = list(group)
            part = progress.part(done / len(origins), (done + len(shared)) / len(origins))
            check_history(inputs.load, setup.first, shared[0], BASE_DAYS)
            yield from _predict_group(inputs, chooser, setup, shared, days, part)
            done += len(shared)


def _predict_group(
    inputs: ModelInputs,
    chooser: SetupChooser,
    setup: Setup,
    origins: list[date],
    leads: int,
    progress: Progress,
) -> Iterator[Prediction]:
    indices = np.array([(origin - setup.first).days for origin in origins])
    fit_share = 1 / (1 + len(origins) / 150)
    with one_thread():
        days = Days(inputs, setup, origins[-1], leads)
        key = setup, days.base.tobytes()
        fit = fit_history(key, days.history, indices, leads, progress.part(0, fit_share))
    batch = max(_ROWS_AT_ONCE // leads // 2, 1)
    for start in range(0, len(origins), batch):
        progress.report(fit_share + (1 - fit_share) * start / len(origins))
        chosen = origins[start : start + batch]
        with one_thread():
            horizons = [days.horizon(origin) for origin in chosen]
            made = list(_project(fit, horizons, start))
        for origin, ahead, (logs, uncertainty) in zip(chosen, horizons, made, strict=True):
            told = ahead.weather.notes(origin) if ahead.weather else ()
            notes: tuple[Message, ...] = (*chooser.notes(setup, origin), *told)
            yield Prediction(
                origin, np.exp(logs + days.base), uncertainty, notes, bool(setup.stations)
            )


def _project(
    fit: Fit, horizons: Sequence[Horizon], first_number: int
) -> Iterator[tuple[Floats, Uncertainty]]:
    processes, layout = fit.processes, (len(horizons), fit.leads)
    expected = {
        name: np.concatenate([each.features[name][0] for each in horizons])
        for name in horizons[0].features
    }
    known = fit.origins[first_number : first_number + len(horizons)].repeat(fit.leads)
    level = processes.level.project(Kernel(processes.kernels.level, expected), known)
    shape = processes.shape.project(Kernel(processes.kernels.shape, expected), known)
    means = (level[0] + shape[0]).reshape(*layout, -1)
    of_days = np.reshape([level[1], shape[1], expected["special"][:, 0]], (3, *layout))
    for offset, ahead in enumerate(horizons):
        number = first_number + offset
        forecast = fit.corrected(number, means[offset])
        others = [fit.corrected(number, each) for each in _other_variants(fit, ahead, number)]
        count = len(ahead.weather.cases) if ahead.weather else 0
        sides, cases = np.split(others, [len(others) - count])
        weather = np.sqrt(np.square(sides - forecast).mean(axis=0)) if len(sides) else None
        spread = fit.spread(number, *of_days[:, offset])
        uncertainty = Uncertainty.from_replay(fit.past_errors(number), spread, weather)
        if ahead.weather and count:
            forecast, deviations = mix_cases(cases, ahead.weather)
            uncertainty = replace(uncertainty, cases=deviations)
        yield forecast, uncertainty


def _other_variants(fit: Fit, ahead: Horizon, number: int) -> list[Floats]:
    if ahead.variants == 1:
        return []
    processes, origin = fit.processes, int(fit.origins[number])
    rows = {name: each[1:].reshape(-1, each.shape[2]) for name, each in ahead.features.items()}
    level = processes.level.project_means(Kernel(processes.kernels.level, rows), origin)
    shape = processes.shape.project_means(Kernel(processes.kernels.shape, rows), origin)
    return list((level + shape).reshape(ahead.variants - 1, fit.leads, -1))

"""Putting the parts of `auto` together."""

from collections.abc import Iterator, Sequence
from datetime import date
from functools import cache
from itertools import groupby

import numpy as np
from threadpoolctl import ThreadpoolController

from mirante.i18n import Message
from mirante.models.auto.days import BASE_DAYS, Days
from mirante.models.auto.fit import Fit
from mirante.models.auto.kernel import Features, Kernel
from mirante.models.auto.memory import fit_history
from mirante.models.auto.setup import Setup, SetupChooser
from mirante.models.interface import ModelInputs, Prediction, check_history
from mirante.models.uncertainty import Uncertainty
from mirante.progress import Progress
from mirante.series import DAY, Floats, Ints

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


@cache
def _threads() -> ThreadpoolController:
    return ThreadpoolController()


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
    # At these sizes a second thread mostly spins, and takes a core from the window.
    with _threads().limit(limits=1):
        days = Days(inputs, setup, origins[-1], leads)
        key = setup, days.base.tobytes()
        fit = fit_history(key, days.history, indices, leads, progress.part(0, fit_share))
    batch = max(_ROWS_AT_ONCE // leads // 2, 1)
    for start in range(0, len(origins), batch):
        progress.report(fit_share + (1 - fit_share) * start / len(origins))
        chosen = slice(start, start + batch)
        with _threads().limit(limits=1):
            features, cases = days.horizons(origins[chosen])
            made = _project(fit, features, cases, start, indices[chosen])
        for origin, (logs, uncertainty) in zip(origins[chosen], made, strict=True):
            notes: tuple[Message, ...] = (*chooser.notes(setup, origin), *days.notes(origin))
            yield Prediction(
                origin, np.exp(logs + days.base), uncertainty, notes, bool(setup.stations)
            )


def _project(
    fit: Fit, features: Features, cases: int, first_number: int, origins: Ints
) -> list[tuple[Floats, Uncertainty]]:
    processes, layout = fit.processes, (len(origins), cases, fit.leads)
    known = origins.repeat(cases * fit.leads)
    level = processes.level.project(Kernel(processes.kernels.level, features), known)
    shape = processes.shape.project(Kernel(processes.kernels.shape, features), known)
    means = (level[0] + shape[0]).reshape(*layout, -1)
    of_days = np.reshape([level[1], shape[1], features["special"][:, 0]], (3, *layout))[:, :, 0]
    made = []
    for offset, mean in enumerate(means):
        number = first_number + offset
        forecast, *others = (fit.corrected(number, case) for case in mean)
        weather = np.sqrt(np.square(np.subtract(others, forecast)).mean(axis=0)) if others else None
        spread = fit.spread(number, *of_days[:, offset])
        made.append((forecast, Uncertainty.from_replay(fit.past_errors(number), spread, weather)))
    return made

"""Putting the parts of `artmap`, `lsq` and `artmap-lsq` together."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date

from mirante.errors import MiranteError
from mirante.i18n import Message
from mirante.models.artmap.feedback import fed_back
from mirante.models.artmap.history import History
from mirante.models.artmap.intervals import replay_uncertainty
from mirante.models.artmap.learners import Learner
from mirante.models.artmap.notes import path_notes
from mirante.models.artmap.walk import Walk
from mirante.models.interface import ModelInputs, Prediction, check_history
from mirante.progress import Progress
from mirante.series import DAY
from mirante.settings import Settings

# A week for the first statistics, one to learn, and two of errors for the intervals.
_LEAST_DAYS = 28
# Catching up with the first origin takes about as long as forecasting so many days.
_CATCH_UP_DAYS = 150


@dataclass(frozen=True)
class StepModel:
    """Forecasts step by step, with the learner that `make` gives."""

    make: Callable[[Settings], Learner]

    def predict(
        self, inputs: ModelInputs, origins: Sequence[date], days: int, progress: Progress
    ) -> Iterator[Prediction]:
        check_history(inputs.load, inputs.load.start.date(), origins[0], _LEAST_DAYS)
        history = History(inputs, origins[-1] + days * DAY)
        walk = Walk(history, self.make, inputs.settings, days)
        work, done = _CATCH_UP_DAYS + len(origins) * (days + 1), 0
        for day in origins:
            origin = (day - history.first).days
            start = history.start(origin)
            if start is None or len(history.usable_before(origin)) < _LEAST_DAYS:
                raise _too_few_typical_days(day)
            learnt = done + (1 if done else _CATCH_UP_DAYS + 1)
            walk.advance(origin, progress.part(done / work, learnt / work))
            if not walk.learner.days:
                raise _too_few_typical_days(day)
            done = learnt + days
            path = fed_back(walk.learner, start, days, progress.part(learnt / work, done / work))
            progress.report(done / work)
            yield Prediction(
                day,
                path.load.copy(),
                replay_uncertainty(walk.past_errors()),
                tuple(path_notes(history, origin, path, inputs.bridged_days)),
                exhibits=(walk.learner.exhibit(),),
            )


def _too_few_typical_days(day: date) -> MiranteError:
    return MiranteError(
        Message(
            "The model needs four weeks of whole, typical days before {day}, with every weekday "
            "among them.",
            day=day,
        )
    )

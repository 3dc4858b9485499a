"""`naive`: last week again."""

from collections.abc import Iterator, Sequence
from datetime import date

import numpy as np

from mirante.errors import MiranteError
from mirante.i18n import Message
from mirante.models.interface import ModelInputs, Prediction, check_history
from mirante.models.uncertainty import Uncertainty, calibration_days
from mirante.progress import Progress
from mirante.series import DAY, Floats, Series

_LEAST_DAYS = 21


class NaiveModel:
    """Each slot repeats its latest measured value on the same weekday."""

    def predict(
        self, inputs: ModelInputs, origins: Sequence[date], days: int, progress: Progress
    ) -> Iterator[Prediction]:
        first = inputs.load.start.date()
        check_history(inputs.load, first, origins[0], _LEAST_DAYS)
        measured = inputs.load.by_day(first, (origins[-1] - first).days + days)
        latest = _latest_on_weekday(measured)
        leads = np.arange(days)
        for done, origin in enumerate(origins):
            progress.report(done / len(origins))
            index = (origin - first).days
            replayed = np.arange(max(index - calibration_days(days), 7), index + 1)[:, None]
            forecasts = latest[replayed - 7 + leads % 7]
            if np.isnan(forecasts[-1]).any():
                raise MiranteError(Message("Some hours of the week have never been measured."))
            errors = np.log(measured[replayed + leads] / forecasts)[:-1]
            uncertainty = Uncertainty.from_replay(errors, np.ones(forecasts.shape[1:]))
            notes = []
            if np.isnan(measured[index - 7 : index]).any():
                notes.append(Message("Last week has gaps, so earlier weeks stand in for them."))
            yield Prediction(origin, forecasts[-1], uncertainty, tuple(notes))


def last_week(load: Series, origins: Sequence[date], days: int) -> Floats:
    """The forecasts alone, as origins by lead days by slots; NaN where there is no such week."""
    first = min(load.start.date(), origins[0] - 7 * DAY)
    latest = _latest_on_weekday(load.by_day(first, (origins[-1] - first).days))
    weeks = [(origin - first).days - 7 for origin in origins]
    forecasts: Floats = latest[np.add.outer(weeks, np.arange(days) % 7)]
    return forecasts


def _latest_on_weekday(measured: Floats) -> Floats:
    latest = measured.copy()
    for day in np.flatnonzero(np.isnan(measured).any(axis=1)):
        if day >= 7:
            latest[day] = np.where(np.isnan(latest[day]), latest[day - 7], latest[day])
    return latest

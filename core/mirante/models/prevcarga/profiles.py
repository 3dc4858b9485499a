"""A normal day's profile, in p.u. of its mean, from one SVM for each hour."""

import numpy as np

from mirante.calendars.day_types import DayType
from mirante.models.prevcarga.history import LEAST_PATTERNS, Training
from mirante.models.prevcarga.learners import Regression, fit_each
from mirante.models.prevcarga.members import Learner
from mirante.series import Floats

_LEAST_SHARE = 0.01


class Profiles:
    """The models for the days of one `Training`, each fitted when first needed."""

    def __init__(self, training: Training) -> None:
        self._training = training
        self._fitted: dict[tuple[Learner, bool], Regression | None] = {}

    def forecast(self, kind: tuple[Learner, bool], weeks: Floats, temperature: Floats) -> Floats:
        """`weeks` is cases by D-7's and D-14's profiles. NaN if there is too little to go on."""
        if kind not in self._fitted:
            self._fitted[kind] = self._fit(*kind)
        if (regression := self._fitted[kind]) is None:
            return np.full(temperature.shape, np.nan)
        hours = regression(_inputs(weeks, temperature if kind[1] else None)).T
        hours = np.maximum(hours, _LEAST_SHARE)
        profiles: Floats = hours / hours.mean(axis=1, keepdims=True)
        return profiles

    def _fit(self, kernel: Learner, needs_temperature: bool) -> Regression | None:
        training, history = self._training, self._training.history
        training.heed_cancel()
        sound = (history.types == DayType.NORMAL) & (history.normal_weeks[:, 0] >= 0)
        days = training.window(training.usable(needs_temperature) & sound)
        if len(days) < LEAST_PATTERNS:
            return None
        temperature = history.temperature[days] if needs_temperature else None
        inputs = _inputs(history.profiles[history.normal_weeks[days]], temperature)
        return fit_each(kernel, inputs, history.profiles[days].T)


def _inputs(weeks: Floats, temperature: Floats | None) -> Floats:
    """Hours by cases by variables."""
    variables = weeks if temperature is None else np.hstack([weeks, temperature[:, None]])
    return np.ascontiguousarray(variables.transpose(2, 0, 1))

"""Putting the parts of `tlsar` together."""

from collections.abc import Iterator, Sequence
from datetime import date

import numpy as np

from mirante.errors import MiranteError
from mirante.i18n import Message
from mirante.models.hourly import ByHour
from mirante.models.interface import Model, ModelInputs, Prediction, check_history
from mirante.models.threads import one_thread
from mirante.models.tlsar import options
from mirante.models.tlsar.bias import BIAS_DAYS, certain_bias
from mirante.models.tlsar.class_errors import LEAST_ERRORS, class_uncertainty
from mirante.models.tlsar.fit import RUN_UP_DAYS, Fit
from mirante.models.tlsar.history import YEAR, History
from mirante.models.tlsar.notes import fit_notes
from mirante.models.tlsar.paths import drawn_days, path_uncertainty, shock_pool
from mirante.models.tlsar.replay import Replay
from mirante.models.tlsar.residual_tests import load_libraries
from mirante.models.tlsar.tables import model_table, residual_table
from mirante.models.uncertainty import Uncertainty
from mirante.progress import Progress
from mirante.series import DAY, Floats

_LEAST_DAYS = 56
_SHOCK_DAYS = 2 * YEAR
# After a gap of up to so many days, class errors are taken from as many leads further on.
_SPARE_LEADS = 7


class TlsarModel:
    """A model for each hour, or a single one for a load with one value a day."""

    def predict(
        self, inputs: ModelInputs, origins: Sequence[date], days: int, progress: Progress
    ) -> Iterator[Prediction]:
        model: Model = _BySlot() if inputs.load.step == DAY else ByHour(_BySlot())
        return model.predict(inputs, origins, days, progress)


class _BySlot:
    def predict(
        self, inputs: ModelInputs, origins: Sequence[date], days: int, progress: Progress
    ) -> Iterator[Prediction]:
        check_history(inputs.load, inputs.load.start.date(), origins[0], _LEAST_DAYS)
        forecaster = _Forecaster(inputs, origins[-1], days)
        # The libraries and the first origin's replay each take as long as many later origins.
        ends = [each / (39 + len(origins)) for each in (20, *range(40, 40 + len(origins)))]
        load_libraries(progress.part(0, ends[0]))
        for done, origin in enumerate(origins):
            with one_thread():
                made = forecaster.predict(origin, progress.part(ends[done], ends[done + 1]))
            yield made


class _Forecaster:
    def __init__(self, inputs: ModelInputs, last_origin: date, days: int) -> None:
        self._inputs, self._days, self._settings = inputs, days, inputs.settings
        end = last_origin + (days + _SPARE_LEADS) * DAY
        self._history = History.of(inputs, inputs.load.start.date(), end)
        self._replay = Replay(self._history, days + _SPARE_LEADS, self._settings)
        self._fitted_days = options.YEARS.of(self._settings) * YEAR
        self._draws = options.REPLICATIONS.of(self._settings), options.SEED.of(self._settings)

    def predict(self, day: date, progress: Progress) -> Prediction:
        progress.report(0)
        origin = (day - self._history.first).days
        check_history(self._inputs.load, day - self._fitted_days * DAY, day, _LEAST_DAYS)
        fit = Fit.before(self._history, origin, self._settings)
        if fit is None:
            raise MiranteError(
                Message(
                    "The model needs four weeks of typical days before {day}, with two ordinary "
                    "days of each weekday.",
                    day=day,
                )
            )
        (load,) = fit.forecast(np.array([origin]), self._days)
        notes = list(fit_notes(fit, origin, load, options.LAGS.of(self._settings)))
        bias = np.zeros(load.shape)
        if options.BIAS.of(self._settings) == "on":
            bias = self._bias(origin, notes, progress.part(0, 0.4))
        load = load * (1 + bias)
        uncertainty = None
        if options.INTERVALS.of(self._settings) == "classes":
            uncertainty = self._by_class(origin, bias, notes, progress.part(0.4, 1))
        if uncertainty is None:
            pool = shock_pool(self._shocks(fit, origin, notes, progress.part(0.4, 0.8)))
            uncertainty = self._from_paths(fit, origin, load, pool, progress.part(0.8, 1))
        exhibits = residual_table(fit), model_table(fit, bias[0])
        return Prediction(day, load, uncertainty, tuple(notes), exhibits=exhibits)

    def _bias(self, origin: int, notes: list[Message], progress: Progress) -> Floats:
        errors = self._replay.errors(origin, BIAS_DAYS + self._days, progress.part(0, 0.9))
        bias = np.zeros((self._days, errors.shape[2]))
        for lead in range(self._days):
            progress.report(0.9 + 0.1 * lead / self._days)
            measured = errors[: max(len(errors) - lead, 0), lead][-BIAS_DAYS:]
            if (found := certain_bias(measured, *self._draws)) is None:
                notes.append(
                    Message(
                        "There are too few past errors to correct the bias from {day} on.",
                        day=self._history.first + (origin + lead) * DAY,
                    )
                )
                break
            bias[lead] = found
        return bias

    def _shocks(self, fit: Fit, origin: int, notes: list[Message], progress: Progress) -> Floats:
        if options.RESIDUALS.of(self._settings) == "forecast":
            shocks = self._replay.shocks(origin, min(_SHOCK_DAYS, self._fitted_days), progress)
            if np.count_nonzero(~np.isnan(shocks[:, 0])) >= LEAST_ERRORS:
                return shocks
            notes.append(
                Message("There are too few past errors, so the paths use the fit's residuals.")
            )
        return fit.shocks(origin, self._fitted_days)

    def _from_paths(
        self, fit: Fit, origin: int, load: Floats, pool: Floats, progress: Progress
    ) -> Uncertainty:
        history = self._history
        past = ~np.isnan(history.load[origin - RUN_UP_DAYS : origin])
        past = past[np.logical_or.accumulate(~past.all(axis=1))]
        ahead = np.zeros(load.shape, dtype=bool)
        ahead[0] = ~np.isnan(history.mornings[origin])
        leads, block = np.arange(-len(past), self._days), options.BLOCK_DAYS.of(self._settings)
        drawn = drawn_days(leads, len(pool), block, *self._draws)
        measured = np.vstack([past, ahead])
        return path_uncertainty(load, fit.autoregression, pool, drawn, measured, progress)

    def _by_class(
        self, origin: int, bias: Floats, notes: list[Message], progress: Progress
    ) -> Uncertainty | None:
        history, days = self._history, self._days
        unknown = np.isnan(history.load[origin - _SPARE_LEADS : origin].sum(axis=1))
        gap = int(np.logical_and.accumulate(unknown[::-1]).sum())
        errors = self._replay.errors(origin, self._fitted_days + gap, progress.part(0, 0.9))
        errors = (1 + errors[: len(errors) - gap, gap : gap + days]) / (1 + bias) - 1
        if np.count_nonzero(~np.isnan(errors[-YEAR:, 0, 0])) < LEAST_ERRORS:
            notes.append(
                Message("There are too few past errors, so the intervals come from paths instead.")
            )
            return None
        classes = history.classes[origin - len(errors) : origin + days]
        uncertainty, borrowed = class_uncertainty(errors, classes, progress.part(0.9, 1))
        if borrowed.any():
            notes.append(
                Message(
                    "{count} day(s), the first being {day}, have too few past errors of their own "
                    "class, so their intervals use those of other days too.",
                    count=int(borrowed.sum()),
                    day=history.first + (origin + int(np.argmax(borrowed))) * DAY,
                )
            )
        return uncertainty

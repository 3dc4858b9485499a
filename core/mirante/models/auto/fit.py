"""Everything that `auto` learns from one history."""

from dataclasses import dataclass

import numpy as np

from mirante.models.auto import constants
from mirante.models.auto.correction import CORRECTED_LEADS, Corrector
from mirante.models.auto.kernel import Features, Kernel
from mirante.models.auto.process import Process
from mirante.models.auto.spread import day_spread, faded_scale, recent_scale, slot_profile
from mirante.models.uncertainty import calibration_days
from mirante.progress import Progress
from mirante.running import lagged
from mirante.series import Floats, Ints

# The first forecasts of a history know too little to say anything about later ones.
_SETTLING_DAYS = 14
_LEVEL_SHARE_OF_ODDNESS = 0.3
# A day marked as not to learn from gets this much more noise, in its own variances.
_ATYPICAL_DOUBT = 6


@dataclass(frozen=True, eq=False)
class History:
    """`logs` is days by slots of log load, less its base.

    `mornings` has the same for the slots that are known at an origin, with a last row for the day
    after the history.
    """

    features: Features
    logs: Floats
    mornings: Floats

    def days_shared_with(self, other: "History") -> int:
        """How many leading days have the same load and features in both."""
        mine, theirs = ({**each.features, "load": each.logs} for each in (self, other))
        if {k: v.shape[1] for k, v in mine.items()} != {k: v.shape[1] for k, v in theirs.items()}:
            return 0
        days = min(len(self.logs), len(other.logs))
        for name, values in mine.items():
            # By their bits, so that NaN equals NaN.
            differing = values[:days].view(np.int64) != theirs[name][:days].view(np.int64)
            if differing.any():
                days = int(differing.any(axis=1).argmax())
        return days


class Processes:
    """The level and the shape, fitted. Days shared with an `earlier` fit are not worked again."""

    def __init__(self, history: History, earlier: "Processes | None", progress: Progress) -> None:
        self.history = history
        self.kernels = constants.WITH_WEATHER if "T" in history.features else constants.NO_WEATHER
        shared = history.days_shared_with(earlier.history) if earlier else 0
        level = history.logs.mean(axis=1, keepdims=True)
        atypical = _ATYPICAL_DOUBT * history.features["atypical"][:, 0]
        self.shape: Process = Process(
            Kernel(self.kernels.shape, history.features),
            history.logs - level,
            atypical,
            constants.SHAPE_TEMPERAMENT,
            [block for block in earlier.shape.blocks if block.stop <= shared] if earlier else [],
            progress.part(0, 0.5),
        )
        self.level: Process = Process(
            Kernel(self.kernels.level, history.features),
            level,
            atypical + _LEVEL_SHARE_OF_ODDNESS * self.shape.oddness,
            constants.LEVEL_TEMPERAMENT,
            [block for block in earlier.level.blocks if block.stop <= shared] if earlier else [],
            progress.part(0.5, 1),
        )


class Fit:
    """Processes, with the corrections and the errors of their replay, for some `origins`."""

    def __init__(self, processes: Processes, origins: Ints, leads: int) -> None:
        self.processes, self.origins, self.leads = processes, origins, leads
        history = processes.history
        self._kept = kept = max(int(origins[0]) - calibration_days(leads), 0)
        given = history.mornings.shape[1]
        special = _with_next_day(history.features["special"][:, 0])
        self._weights: list[Floats] = []
        self._profiles = np.empty((len(origins), leads, history.logs.shape[1]))
        self._scaled_errors = np.empty((len(special) - kept, *self._profiles.shape[1:]))
        replays = zip(processes.level.replay(leads), processes.shape.replay(leads), strict=True)
        for lead, replayed in enumerate(replays):
            level, shape = ([_with_next_day(each) for each in pair] for pair in replayed)
            errors = level[0] + shape[0]
            errors[:_SETTLING_DAYS] = np.nan
            if lead == 0:
                self._scales = np.array([recent_scale(*level), recent_scale(*shape)])
                self._corrector = Corrector(errors, kept)
                forecasts = _with_next_day(history.logs) - errors
                clues = self._corrector.clues(slice(None), history.mornings - forecasts[:, :given])
            if lead < CORRECTED_LEADS:
                weights = self._corrector.weights(clues, errors, lead)
                self._weights.append(weights[origins - kept])
                errors[kept:] -= np.einsum("oc,ocs->os", clues[kept:], weights)
            scales = faded_scale(self._scales, lead)
            variance = level[1] * scales[0] ** 2 + shape[1] * scales[1] ** 2
            scaled = (errors / day_spread(variance, lagged(special, -lead))[:, None])[kept:]
            ahead = slice(given if lead == 0 else 0, None)
            profile = np.ones(scaled.shape)
            profile[:, ahead] = slot_profile(scaled[:, ahead], lead)
            self._profiles[:, lead] = profile[origins - kept]
            self._scaled_errors[:, lead] = scaled / profile
        self._scaled_errors[:, 0, :given] = np.nan

    def corrected(self, number: int, forecast: Floats) -> Floats:
        """`forecast` (lead days by slots) from the `number`th origin, after the last correction."""
        origin = slice(self.origins[number], self.origins[number] + 1)
        morning = self.processes.history.mornings[origin]
        (clues,) = self._corrector.clues(origin, morning - forecast[:1, : morning.shape[1]])
        corrected = forecast.copy()
        corrected[: len(self._weights)] += [clues @ weights[number] for weights in self._weights]
        return corrected

    def spread(self, number: int, level: Floats, shape: Floats, special: Floats) -> Floats:
        """Lead days by slots, from each process's predicted variance on those days."""
        scales = faded_scale(self._scales[:, [self.origins[number]]], np.arange(self.leads))
        variance = level * scales[0] ** 2 + shape * scales[1] ** 2
        spread: Floats = day_spread(variance, special)[:, None] * self._profiles[number]
        return spread

    def past_errors(self, number: int) -> Floats:
        """Of each day's forecast before the `number`th origin, over its own spread."""
        return self._scaled_errors[: self.origins[number] - self._kept]


def _with_next_day(values: Floats) -> Floats:
    return np.concatenate([values, np.full((1, *values.shape[1:]), np.nan)])

"""Intervals from a model's own out-of-sample errors."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from statistics import NormalDist

import numpy as np

from mirante.errors import MiranteError
from mirante.i18n import Message
from mirante.series import Flags, Floats
from mirante.treatment.weather import SPELL_PERSISTENCE

QUANTILES = np.array([0.025, 0.1, 0.9, 0.975])
# A year holds too few separate errors of a forecast that reaches further than two weeks.
_NEAR_LEADS, _NEAR_ORIGINS, _FAR_ORIGINS = 14, 365, 730
_NORMAL_QUANTILES = np.array([NormalDist().inv_cdf(level) for level in QUANTILES])
SIDES = np.sign(_NORMAL_QUANTILES)[:, None, None]
_LEAST_ORIGINS = 7
# Errors of neighbouring days are alike, so a few weeks of them show too little of the tails.
_SMALL_SAMPLE_WIDENING = 6.0
# Forecasts that reach further share more of their days, so their errors stay alike for longer.
_USUAL_REACH_DAYS = 7
_LARGEST_WIDENING = 1.0


def calibration_days(leads: int) -> int:
    """How many past origins to replay for a forecast of so many days."""
    return _NEAR_ORIGINS if leads <= _NEAR_LEADS else _FAR_ORIGINS


@dataclass(frozen=True, eq=False)
class Uncertainty:
    """How wrong a forecast may be, as factors on its load, in the order of `QUANTILES`.

    `past_errors` (origins by lead days by slots) are log errors of earlier forecasts, each over
    the spread that was predicted for it. `spread` (lead days by slots) is this forecast's own.
    Those forecasts knew their weather: `weather` is the deviation that a weather forecast adds.
    `cases` are other ways that the days may go, such as past years' weather: log deviations by lead
    days by slots, scaled so that their squares add up to a variance. In a sum of areas, cases of
    the same name happen together. A method that defines each slot's interval itself gives it as
    `slot_quantiles`, log deviations by `QUANTILES` by lead days by slots, and its `past_errors`
    then serve the means and the sums. One that defines the interval of a mean over whole days gives
    such log deviations in `mean_quantiles`, by the first lead day and the count of days.
    """

    past_errors: Floats
    spread: Floats
    weather: Floats
    cases: Mapping[str, Floats] = field(default_factory=dict)
    slot_quantiles: Floats | None = None
    mean_quantiles: Mapping[tuple[int, int], Floats] = field(default_factory=dict)

    @classmethod
    def from_replay(
        cls, scaled_errors: Floats, spread: Floats, weather: Floats | None = None
    ) -> "Uncertainty":
        """From one forecast a day up to the eve of the origin, less what was still unmeasured."""
        errors = scaled_errors[-calibration_days(scaled_errors.shape[1]) :].copy()
        errors[:-_NEAR_ORIGINS, :_NEAR_LEADS] = np.nan
        for lead in range(errors.shape[1]):
            errors[max(len(errors) - lead, 0) :, lead] = np.nan
            if np.count_nonzero(~np.isnan(errors[:, lead, -1])) >= _LEAST_ORIGINS:
                continue
            if not lead:
                raise MiranteError(
                    Message("The last year has too few measured days to give intervals.")
                )
            # A short history has never checked a long lead: the lead before it stands in.
            errors[:, lead] = errors[:, lead - 1]
        return cls(errors, spread, np.zeros(spread.shape) if weather is None else weather)

    def error_sizes(self) -> Floats:
        """How far each quantile of the past errors is from the forecast, by lead days by slots."""
        by_lead = [_quantiles(self.past_errors[:, lead], lead) for lead in range(len(self.spread))]
        sizes: Floats = np.transpose(by_lead)[:, :, None] * self.spread
        return sizes

    def slot_sizes(self) -> Floats:
        """The same for the model's own intervals, which always hold the forecast."""
        if self.slot_quantiles is None:
            return self.error_sizes()
        sizes: Floats = np.maximum(self.slot_quantiles * SIDES, 0)
        return sizes

    def slot_factors(self) -> Floats:
        """Quantiles by lead days by slots."""
        added = np.sqrt(sum(each**2 for each in (self.weather, *self.cases.values())))
        return _factors(self.slot_sizes(), _NORMAL_QUANTILES[:, None, None] * added)

    def mean_factors(self, load: Floats, slots: slice | Flags) -> Floats:
        """For the mean over `slots` of the flattened horizon, from the past errors of that mean."""
        errors = self.past_errors.reshape(len(self.past_errors), -1)[:, slots]
        lead = int(np.arange(load.size)[slots][-1]) // load.shape[1]
        if np.isnan(errors).all():
            # A first day that stands in for a later one has none in its measured morning.
            errors = self.past_errors[:, lead, -1:].repeat(errors.shape[1], axis=1)
        known = ~np.isnan(errors)
        shares = load.ravel()[slots] / load.ravel()[slots].sum()
        outcomes = np.where(known, np.exp(errors * self.spread.ravel()[slots]), 0) @ shares
        covered = known @ shares
        # An error that was never measured must not count as none.
        usable = covered >= min(0.9, covered.max())
        own = _quantiles(np.log(outcomes[usable] / covered[usable])[:, None], lead)
        weights = np.zeros(load.shape)
        weights.ravel()[slots] = shares
        days = np.flatnonzero(weights.any(axis=1))
        if weights[days[0] : lead + 1].all():
            own = self.mean_quantiles.get((int(days[0]), len(days)), own)
        added = np.hypot(np.sum(self.weather * weights), self._deviation_over_cases(weights))
        return _factors(own, _NORMAL_QUANTILES * added)

    def _deviation_over_cases(self, weights: Floats) -> float:
        """Of a weighted mean.

        A few years can happen to agree on a month's mean. So it is given no less than its days'
        deviations imply, if they last as a spell of weather does.
        """
        if not self.cases:
            return 0.0
        days = np.array([np.sum(case * weights, axis=1) for case in self.cases.values()])
        sizes, leads = np.linalg.norm(days, axis=0), np.arange(len(weights))
        implied = sizes @ SPELL_PERSISTENCE ** np.abs(leads[:, None] - leads) @ sizes
        return float(max(np.sum(days.sum(axis=1) ** 2), implied) ** 0.5)


def _quantiles(errors: Floats, lead: int) -> Floats:
    """Of origins by slots, all together."""
    known = ~np.isnan(errors)
    ordered = np.sort(errors[known])
    # Ranks out of n + 1, since the next error is one more draw beside the n that are known.
    quantiles = np.interp(QUANTILES * (len(ordered) + 1) - 1, np.arange(len(ordered)), ordered)
    # After a short run of errors on one side, the other side still needs its share.
    origins = np.count_nonzero(known.any(axis=1)) / max((lead + 1) / _USUAL_REACH_DAYS, 1)
    trust = origins / (origins + 30)
    sizes = trust * quantiles * np.sign(_NORMAL_QUANTILES) + (1 - trust) * (
        np.abs(quantiles - quantiles[::-1]) / 2
    )
    widening = min(_SMALL_SAMPLE_WIDENING / origins, _LARGEST_WIDENING)
    widened: Floats = np.maximum(sizes, 0) * (1 + widening)
    return widened


def _factors(own: Floats, weather: Floats) -> Floats:
    """Independent errors add by their squares. `weather` has its quantile's sign, even at zero."""
    factors: Floats = np.exp(np.copysign(np.hypot(own, weather), weather))
    return factors

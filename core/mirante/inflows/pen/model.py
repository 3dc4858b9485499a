"""Putting the twelve networks of each area together."""

from dataclasses import dataclass, replace

import numpy as np

from mirante.exhibits import Column
from mirante.i18n import Message
from mirante.inflows.history import InflowHistory
from mirante.inflows.pen.residuals import Residuals
from mirante.inflows.pen.search import Network, Search, best_networks
from mirante.inflows.process import Fitted, one_step_scores
from mirante.inflows.samples import LAGS, Split
from mirante.inflows.scale import Scale
from mirante.inflows.simulation import TRIAL_CASES, TRIAL_YEARS, moved_on
from mirante.inflows.table import AREA, MONTH, Table
from mirante.progress import Progress
from mirante.series import Floats

_SEARCH_SHARE = 0.9
_FACTOR_LIMITS = 0.75, 2.0


@dataclass(frozen=True, eq=False)
class Pen:
    """The lists go area after area, each with its twelve months."""

    scale: Scale
    networks: list[Network]
    distributions: list[Residuals]

    def expected(self, month: int, lags: Floats) -> Floats:
        pairs = zip(self.networks[month::12], lags, strict=True)
        return np.array([network.outputs(own) for network, own in pairs])

    def residuals(self, month: int, normal: Floats) -> Floats:
        pairs = zip(self.distributions[month::12], normal, strict=True)
        return np.array([distribution.from_normal(own) for distribution, own in pairs])


def fit_pen(history: InflowHistory, split: Split, search: Search, progress: Progress) -> Fitted:
    values = history.values
    scale = Scale.fit(np.where(split.training, values, np.nan))
    networks = best_networks(values, scale, split, search, progress.part(0, _SEARCH_SHARE))
    model = Pen(scale, networks, [])
    one_step = one_step_scores(model, values)
    # Of all the years: the training years' alone would be too small.
    residuals = scale.scores(values) - one_step
    distributions = []
    for place in range(len(networks)):
        progress.part(_SEARCH_SHARE, 1).report(place / len(networks))
        area, month = divmod(place, 12)
        distributions.append(Residuals.fit(residuals[area, split.usable[area, :, month], month]))
    model = _anchored(replace(model, distributions=distributions), scale.scores(values))
    return Fitted(model, scale.inflows(one_step), _structure(model, history))


def _anchored(model: Pen, scores: Floats) -> Pen:
    """With its residuals moved and scaled until a long run has the history's means and spreads.

    A network that is fed its own outputs drifts, by some per cent of the mean.
    """
    means, variances = np.nanmean(scores, axis=1), np.nanvar(scores, axis=1)
    random, distributions = np.random.default_rng(0), list(model.distributions)
    lags = np.zeros((len(scores), TRIAL_CASES, LAGS))
    for month in np.tile(np.arange(12), TRIAL_YEARS).tolist():
        expected = model.expected(month, lags)
        drawn = model.residuals(month, random.standard_normal(expected.shape))
        left = np.maximum(variances[:, month] - expected.var(axis=1), 0)
        factors = np.sqrt(left / drawn.var(axis=1)).clip(*_FACTOR_LIMITS)
        shifts = means[:, month] - expected.mean(axis=1) - factors * drawn.mean(axis=1)
        distributions[month::12] = [
            replace(each, quantiles=shift + factor * each.quantiles)
            for each, shift, factor in zip(
                model.distributions[month::12], shifts, factors, strict=True
            )
        ]
        lags = moved_on(lags, expected + shifts[:, None] + factors[:, None] * drawn)
    return replace(model, distributions=distributions)


def _structure(model: Pen, history: InflowHistory) -> Table:
    columns = {
        "activation": Column(Message("Activation")),
        "order": Column(Message("Order")),
        "neurons": Column(Message("Neurons")),
        "validation_mape": Column(Message("Validation MAPE (%)"), 1),
        "residuals": Column(Message("Residuals")),
        "residuals_p": Column(Message("Their K-S p-value"), 2),
    }
    rows = (
        (
            *(history.areas[place // 12], place % 12 + 1),
            *(network.shape.activation, network.shape.order, network.shape.neurons, network.error),
            *(residuals.family, residuals.p_value),
        )
        for place, (network, residuals) in enumerate(
            zip(model.networks, model.distributions, strict=True)
        )
    )
    caption = Message(
        "Each month's network had the least error on the validation years, so that error flatters "
        "it. The letters are the hidden and the output activation: P is linear, L logistic and T "
        "the hyperbolic tangent."
    )
    return Table.of("model", Message("Fitted model"), caption, AREA | MONTH | columns, rows)

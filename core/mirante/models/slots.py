"""A prediction with more values a day, or with one."""

from dataclasses import replace

import numpy as np

from mirante.models.interface import Prediction
from mirante.series import Floats


def repeated(prediction: Prediction, slots: int) -> Prediction:
    """Each value, and each of its errors, holds through the finer slots that it spans."""
    times, doubt = slots // prediction.load.shape[1], prediction.uncertainty
    if times == 1:
        return prediction
    own = doubt.slot_quantiles
    uncertainty = replace(
        doubt,
        past_errors=doubt.past_errors.repeat(times, axis=-1),
        spread=doubt.spread.repeat(times, axis=-1),
        weather=doubt.weather.repeat(times, axis=-1),
        cases={name: case.repeat(times, axis=-1) for name, case in doubt.cases.items()},
        slot_quantiles=None if own is None else own.repeat(times, axis=-1),
    )
    return replace(prediction, load=prediction.load.repeat(times, axis=-1), uncertainty=uncertainty)


def daily_means(prediction: Prediction) -> Prediction:
    load, doubt = prediction.load, prediction.uncertainty
    if load.shape[1] == 1:
        return prediction
    shares = load / load.sum(axis=1, keepdims=True)

    def mean(values: Floats) -> Floats:
        means: Floats = np.sum(values * shares, axis=-1, keepdims=True)
        return means

    uncertainty = replace(
        doubt,
        past_errors=mean(doubt.past_errors * doubt.spread) / mean(doubt.spread),
        spread=mean(doubt.spread),
        weather=mean(doubt.weather),
        cases={name: mean(case) for name, case in doubt.cases.items()},
        slot_quantiles=None,
    )
    return replace(prediction, load=load.mean(axis=1, keepdims=True), uncertainty=uncertainty)

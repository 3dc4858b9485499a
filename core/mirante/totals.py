"""Totals that are the sum of their parts."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import reduce

import numpy as np

from mirante.areas import area_label
from mirante.dataset import Dataset
from mirante.errors import MiranteError
from mirante.i18n import Message
from mirante.lifts import Lift
from mirante.models.interface import Prediction
from mirante.models.uncertainty import SIDES, Uncertainty
from mirante.readers.history.resampling import at_step
from mirante.series import DAY, Floats, Series

# A total whose own load is this close to its parts' sum has no losses to forecast.
_SUM_TOLERANCE = 0.002
# An assumption: forecasts of the weather in different regions err partly together.
_WEATHER_CORRELATION = 0.5


def is_sum(dataset: Dataset, code: str) -> bool:
    """Whether an area's forecast is its parts' sum, rather than a model's of its own load."""
    parts = dataset.tree.parts(code)
    if not parts or code not in dataset.areas:
        return bool(parts)
    own = dataset.areas[code].load
    try:
        summed = summed_load(dataset, parts)
    except MiranteError:
        return False
    if own.step == DAY:
        summed = at_step(summed, DAY)
    if summed.step != own.step:
        return False
    recent = own.end - 28 * DAY, own.end
    mine, theirs = own.between(*recent).values, summed.between(*recent).values
    shared = (mine > 0) & (theirs > 0)
    return bool(shared.any() and np.median(np.abs(mine / theirs - 1)[shared]) < _SUM_TOLERANCE)


def has_patamares(dataset: Dataset, code: str) -> bool:
    """Whether they are worth showing. They are Brazil's, and mean nothing elsewhere."""
    parts = measured_parts(dataset, code) if code in dataset.tree.parents else ()
    return all(dataset.calendar(part).is_brazilian for part in parts[:1])


def with_summed_parts(dataset: Dataset, codes: Iterable[str]) -> list[str]:
    """`codes` and whatever their sums are made of, each total after its parts."""
    tree, needed = dataset.tree, set(codes)
    order = list(tree.parts_first())
    for code in reversed(order):
        if code in needed and is_sum(dataset, code):
            needed.update(tree.parts(code))
    return [code for code in order if code in needed]


def measured_load(dataset: Dataset, code: str) -> Series:
    """An area's raw load, or the sum of its parts' if it has none of its own."""
    if code in dataset.areas:
        return dataset.areas[code].load
    return summed_load(dataset, dataset.tree.parts(code))


def measured_parts(dataset: Dataset, code: str) -> list[str]:
    """The area itself, or the nearest areas under it that have load."""
    if code in dataset.areas:
        return [code]
    return [leaf for part in dataset.tree.parts(code) for leaf in measured_parts(dataset, part)]


def summed_load(dataset: Dataset, parts: Sequence[str]) -> Series:
    """By the day, if any of them has only daily load."""
    areas = [dataset.areas[leaf] for part in parts for leaf in measured_parts(dataset, part)]
    steps = {area.load.step for area in areas if not area.is_daily}
    if len({area.unit for area in areas}) != 1 or len(steps) > 1:
        raise MiranteError(
            Message(
                "{parts} cannot be added up, since their units or time steps differ.",
                parts=", ".join(map(area_label, parts)),
            )
        )
    return added([area.load for area in areas])


def added(loads: Sequence[Series]) -> Series:
    """Over the time that they share, at the longest of their steps."""
    step = max(load.step for load in loads)
    loads = [at_step(load, step) for load in loads]
    start, end = max(load.start for load in loads), min(load.end for load in loads)
    values = reduce(np.add, (load.between(start, end).values for load in loads))
    return Series(start, step, values)


def summed_prediction(parts: Sequence[Prediction]) -> Prediction:
    """The parts' past errors are added day by day, so the total's keep their correlation.

    The parts end on the same day, and may start on different ones.
    """
    days = min(len(part.load) for part in parts)
    origins = min(len(part.uncertainty.past_errors) for part in parts)
    loads = np.array([part.load[-days:] for part in parts])
    shares = loads / loads.sum(axis=0)
    spreads = shares * [part.uncertainty.spread[-days:] for part in parts]
    weather = shares * [part.uncertainty.weather[-days:] for part in parts]
    errors = sum(
        part.uncertainty.past_errors[-origins:, -days:] * weight
        for part, weight in zip(parts, spreads / spreads.sum(axis=0), strict=True)
    )
    if np.isnan(errors).all(axis=(0, 2)).any():
        raise MiranteError(Message("The parts share too little history to give intervals."))
    together, apart = weather.sum(axis=0) ** 2, (weather**2).sum(axis=0)
    cases: dict[str, Floats] = {}
    for part, share in zip(parts, shares, strict=True):
        for name, case in part.uncertainty.cases.items():
            cases[name] = cases.get(name, 0) + share * case[-days:]
    uncertainty = Uncertainty(
        np.asarray(errors),
        spreads.sum(axis=0),
        np.sqrt(_WEATHER_CORRELATION * together + (1 - _WEATHER_CORRELATION) * apart),
        cases,
    )
    doubts = [part.uncertainty for part in parts]
    if any(doubt.slot_quantiles is not None for doubt in doubts):
        uncertainty = _with_slot_quantiles(uncertainty, doubts, shares)
    return Prediction(
        max(part.origin for part in parts),
        loads.sum(axis=0),
        uncertainty,
        used_temperature=any(part.used_temperature for part in parts),
        lift=reduce(Lift.__add__, (part.lift for part in parts)),
    )


def _with_slot_quantiles(
    total: Uncertainty, parts: Sequence[Uncertainty], shares: Floats
) -> Uncertainty:
    """The parts' own intervals added up, and narrowed by as much as their past errors cancel."""
    days, weights = len(total.spread), shares[:, None]
    own = np.sum(weights * [part.slot_sizes()[:, -days:] for part in parts], axis=0)
    in_step = np.sum(weights * [part.error_sizes()[:, -days:] for part in parts], axis=0)
    left = np.divide(total.error_sizes(), in_step, out=np.ones(own.shape), where=in_step > 0)
    return replace(total, slot_quantiles=SIDES * own * np.minimum(left, 1))

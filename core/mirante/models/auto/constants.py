"""The kernels' constants: one set for every input. `docs/models.md` says how they were fitted."""

from collections.abc import Mapping
from typing import NamedTuple

from mirante.models.auto.kernel import Term
from mirante.models.auto.surprises import Temperament


class Kernels(NamedTuple):
    level: Mapping[str, Term]
    shape: Mapping[str, Term]


WITH_WEATHER = Kernels(
    level={
        "fixed": Term(
            {"one": 200, "near": 4.1, "dst": 3.3, "Ty": 5.1, "e12": 290, "st": 14}
            | {"trend": 42, "hot24": 54, "st72": 19, "rest": 330, "rest_before": 110}
            | {"dull": 13, "dull5": 52, "seasonal_spell": 21, "st_range10": 30, "weekday": 8}
            | {"feast": 15, "tents": 5, "cold": 14, "kind": 4.9, "range10": 11, "extra": 3}
        ),
        "slow": Term({"one": 110, "T": 7, "rest": 20, "week": 1.5, "extra": 2}, tau=2800),
        "fast": Term({"one": 12, "off": 4.9, "spell": 5.1}, tau=1.9),
        "weather": Term({"one": 100, "st": 5.6}, {"T": 5.7, "e12": 4.2, "e168": 1.6, "st12": 3.6}),
        "season": Term(
            {"one": 2.3, "off_kind": 4.1, "range10": 40}, {"season": 0.59, "dst": 2.6}, tau=140
        ),
        "date": Term({"one": 1.6, "special": 13}, {"season": 0.0089}),
        "day type": Term(
            {"one": 39, "special": 28, "e12": 6.7},
            {"off": 0.32, "off_before": 0.13, "weekday": 2.9, "kind": 1.5, "season": 21},
        ),
        "blind": Term({"blind": 53}, tau=2.1),
        "noise": Term({"one": 5, "atypical": 110, "special": 5}, tau=0),
        "mid": Term({"one": 12, "week": 1.6}, tau=16),
        "local": Term(
            {"one": 8.2, "off": 3.6},
            {"e12": 0.68, "e48": 0.61, "season": 0.14, "range": 1.5},
            tau=8600,
        ),
    },
    shape={
        "fixed": Term(
            {"one": 84, "weekday": 9.1, "off": 29, "near": 3.7, "dst": 20, "e12": 23}
            | {"e48": 12, "range2": 6.5, "range10": 7.2, "st12": 5.7, "feast": 43}
            | {"trend": 17, "rest": 57, "rest_before": 12, "kind": 3.9, "tents": 4.3}
            | {"cold": 5.9, "hot24": 8.6, "extra": 2}
        ),
        "slow": Term(
            {"one": 22, "week": 3.2, "T": 6.7, "range": 8, "season": 10, "rest": 21}
            | {"rest_before": 6.4, "extra": 2},
            tau=2300,
        ),
        "fast": Term({"one": 3.3, "off": 5.1}, tau=0.69),
        "weather": Term(
            {"one": 41, "off": 21, "st": 2.5},
            {"T": 4.2, "e168": 1.8, "season": 4.1, "Ty": 7, "st": 10},
        ),
        "season": Term(
            {"one": 10, "off_kind": 8.3, "T": 2.7}, {"season": 0.76, "dst": 0.29}, tau=1900
        ),
        "date": Term({"one": 2.1, "special": 5.1}, {"season": 0.021}),
        "day type": Term(
            {"one": 12, "special": 15, "e12": 5.9},
            {"off": 0.24, "off_before": 0.78, "weekday": 2.5, "kind": 0.94, "season": 3.9}
            | {"off_after": 0.74},
        ),
        "noise": Term({"one": 12, "atypical": 42, "blind": 9.5, "special": 7.4, "hot": 4.4}, tau=0),
        "mid": Term({"one": 5.4, "off": 3.1}, tau=14),
    },
)

# With no temperature to explain them, spells of weather are errors that last a few days.
NO_WEATHER = Kernels(
    level={
        "fixed": Term(
            {"one": 230, "near": 6.4, "dst": 2.7, "trend": 47, "rest": 420}
            | {"rest_before": 120, "weekday": 13, "feast": 40, "tents": 3.4, "kind": 4.6}
            | {"season": 22, "extra": 3}
        ),
        "slow": Term({"one": 140, "rest": 21, "week": 1.7, "extra": 2}, tau=2100),
        "fast": Term({"one": 33, "off": 7.1}, tau=5.1),
        "season": Term({"one": 38, "off_kind": 3.3}, {"season": 0.69, "dst": 7.2}, tau=3600),
        "date": Term({"one": 4.2, "special": 14}, {"season": 0.011}),
        "day type": Term(
            {"one": 55, "special": 31},
            {"off": 0.41, "off_before": 0.14, "weekday": 3.3, "kind": 1.5, "season": 19},
        ),
        "noise": Term({"one": 4.4, "atypical": 110, "special": 3.8}, tau=0),
        "mid": Term({"one": 19, "week": 2}, tau=16),
        "spell": Term({"one": 18}, {"trend": 0.0034}),
    },
    shape={
        "fixed": Term(
            {"one": 84, "weekday": 11, "off": 31, "near": 4.1, "dst": 20, "feast": 40}
            | {"trend": 16, "rest": 61, "rest_before": 13, "kind": 4, "tents": 3.1}
            | {"extra": 2}
        ),
        "slow": Term(
            {"one": 23, "week": 3.6, "season": 8.5, "rest": 20, "rest_before": 6.8} | {"extra": 2},
            tau=3000,
        ),
        "fast": Term({"one": 16, "off": 6.3}, tau=0.82),
        "season": Term({"one": 18, "off_kind": 12}, {"season": 0.91, "dst": 0.29}, tau=2500),
        "date": Term({"one": 2.9, "special": 6.4}, {"season": 0.022}),
        "day type": Term(
            {"one": 14, "special": 15},
            {"off": 0.23, "off_before": 0.79, "weekday": 2, "kind": 0.77, "season": 3}
            | {"off_after": 0.61},
        ),
        "noise": Term({"one": 12, "atypical": 42, "special": 7.4}, tau=0),
        "mid": Term({"one": 6.6, "off": 3.4}, tau=15),
    },
)

LEVEL_TEMPERAMENT = Temperament(
    odd_above=0, odd_gain=0, run_half_life=2, step_above=14, step_gain=0.3
)
SHAPE_TEMPERAMENT = Temperament(
    odd_above=2.25, odd_gain=1, run_half_life=3, step_above=2.5, step_gain=0.03
)

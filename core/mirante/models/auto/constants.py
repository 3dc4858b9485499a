"""The kernels' constants: one set for every input. `docs/models.md` says how they were fitted."""

from collections.abc import Mapping
from typing import NamedTuple

from mirante.models.auto.kernel import Term
from mirante.models.auto.surprises import Response, Temperament


class Kernels(NamedTuple):
    level: Mapping[str, Term]
    shape: Mapping[str, Term]


WITH_WEATHER = Kernels(
    level={
        "fixed": Term(
            {"one": 230, "near": 4.9, "dst": 2.8, "Ty": 4.8, "e12": 290, "st": 15}
            | {"trend": 35, "hot24": 50, "st72": 22, "rest": 350, "rest_before": 120}
            | {"dull": 13, "dull5": 49, "seasonal_spell": 24, "st_range10": 29, "weekday": 10}
            | {"feast": 16, "tents": 6.1, "cold": 14, "kind": 4.8, "range10": 10, "off": 14}
            | {"extra": 3}
        ),
        "slow": Term(
            {"one": 120, "T": 4.8, "rest": 16, "week": 1.5, "e12": 4.1, "off": 7.1}
            | {"hot24": 9.2, "extra": 2},
            tau=2700,
        ),
        "fast": Term({"one": 12, "off": 5, "spell": 3.9, "e12": 3.3}, tau=1.9),
        "weather": Term(
            {"one": 120, "st": 5.8, "off": 7},
            {"T": 6.8, "e12": 4.7, "e168": 1.7, "st12": 2.8, "season": 16},
        ),
        "season": Term(
            {"one": 6.2, "off_kind": 5.1, "range10": 27}, {"season": 0.6, "dst": 2.7}, tau=220
        ),
        "date": Term({"one": 2.4, "special": 12}, {"date": 0.62}),
        "day type": Term(
            {"one": 39, "special": 30, "e12": 5.3},
            {"off": 0.29, "off_before": 0.13, "weekday": 2.8, "kind": 1.1, "season": 19},
        ),
        "blind": Term({"blind": 49}, tau=2),
        "noise": Term({"one": 5.9, "atypical": 35, "special": 6.8}, tau=0),
        "mid": Term({"one": 10, "week": 1.7}, tau=12),
        "local": Term(
            {"one": 6.5, "off": 3},
            {"e12": 0.71, "e48": 0.54, "season": 0.13, "range": 1.8},
            tau=9000,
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
        "date": Term({"one": 2.1, "special": 5.1}, {"date": 1.2}),
        "day type": Term(
            {"one": 12, "special": 15, "e12": 5.9},
            {"off": 0.24, "off_before": 0.78, "weekday": 2.5, "kind": 0.94, "season": 3.9}
            | {"off_after": 0.74},
        ),
        "noise": Term({"one": 12, "atypical": 25, "blind": 9.5, "special": 7.4, "hot": 4.4}, tau=0),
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
        "date": Term({"one": 4.2, "special": 14}, {"date": 0.64}),
        "day type": Term(
            {"one": 55, "special": 31},
            {"off": 0.41, "off_before": 0.14, "weekday": 3.3, "kind": 1.5, "season": 19},
        ),
        "noise": Term({"one": 4.4, "atypical": 35, "special": 3.8}, tau=0),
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
        "date": Term({"one": 2.9, "special": 6.4}, {"date": 1.3}),
        "day type": Term(
            {"one": 14, "special": 15},
            {"off": 0.23, "off_before": 0.79, "weekday": 2, "kind": 0.77, "season": 3}
            | {"off_after": 0.61},
        ),
        "noise": Term({"one": 12, "atypical": 25, "special": 7.4}, tau=0),
        "mid": Term({"one": 6.6, "off": 3.4}, tau=15),
    },
)

LEVEL_TEMPERAMENT = Temperament(
    run_half_life=2, odd=Response(16, 0.3), leap=Response(9, 1), lean=Response(16, 0.3)
)
SHAPE_TEMPERAMENT = Temperament(run_half_life=3, odd=Response(2.25, 1), lean=Response(2.5, 0.03))

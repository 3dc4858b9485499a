"""The two kernels."""

from mirante.models.auto.kernel import Term

LEVEL = {
    "fixed": Term(
        {"one": 250, "weekday": 40, "off": 50, "feast": 70, "near": 20, "tents": 30, "dst": 20}
        | {"T": 3, "Ty": 6, "e12": 130, "e48": 40, "st": 4}
    ),
    "slow": Term({"one": 100, "week": 2.5, "off": 17, "T": 3, "e12": 6, "st": 1}, tau=2400),
    "fast": Term({"one": 15, "off": 7, "e12": 11}, tau=3.2),
    "weather": Term({"one": 90, "off": 7, "st": 7}, {"T": 4, "e12": 1.4, "e168": 2.7, "season": 9}),
    "season": Term({"one": 10, "off_kind": 3.5}, {"season": 0.47, "dst": 3}, tau=500),
    "date": Term({"one": 4.5, "special": 22}, {"season": 0.1}),
    "day type": Term(
        {"one": 12, "special": 40},
        {"off": 0.45, "off_before": 0.13, "weekday": 3.4, "kind": 1.5, "season": 7},
    ),
    "blind": Term({"blind": 25}, tau=3),
    "noise": Term({"one": 1.5, "atypical": 70}, tau=0),
}

SHAPE = {
    "fixed": Term(
        {"one": 50, "weekday": 13, "off": 60, "kind": 13, "near": 5, "tents": 12, "dst": 20}
        | {"T": 2, "Ty": 3.5, "e12": 8, "e48": 10, "st": 1.2}
    ),
    "slow": Term(
        {"one": 33, "week": 3, "off": 15, "T": 6, "e12": 5, "st": 1.4, "range": 10}, tau=2400
    ),
    "fast": Term({"one": 4.7, "off": 7, "hot": 4}, tau=1.3),
    "weather": Term(
        {"one": 50, "off": 25, "st": 3.5}, {"T": 5, "e12": 2.6, "e168": 2.3, "season": 5}
    ),
    "season": Term({"one": 8, "off_kind": 5.5}, {"season": 0.66, "dst": 0.35}, tau=900),
    "date": Term({"one": 1.3, "special": 8.5}, {"season": 0.02}),
    "day type": Term(
        {"one": 10, "special": 20},
        {"off": 0.38, "off_before": 0.6, "weekday": 4, "kind": 1.1, "season": 3.5},
    ),
    "blind": Term({"blind": 10}, tau=0),
    "noise": Term({"one": 9, "atypical": 27, "hot": 4.5}, tau=0),
}

"""The first level, or potential load: day classes, a linear trend and the yearly cycle."""

from calendar import SUNDAY
from dataclasses import dataclass

import numpy as np

from mirante.models.tlsar.day_classes import CLASSES, HOLIDAY
from mirante.models.tlsar.history import YEAR, History
from mirante.models.tlsar.sbic import lowest_sbic
from mirante.series import Floats, Ints

_LEAST_DAYS_OF_A_CLASS = 2
_LEAST_DAYS_OF_A_MONTH = 5
_LEAST_DAYS_FOR_A_CYCLE = 330
# Until the seasons have begun to repeat, a trend cannot be told from the yearly cycle.
_LEAST_DAYS_FOR_A_TREND = 500
# SBIC takes days as independent, and would spend harmonics on one year's spells of weather.
_HARMONICS_A_YEAR = 2.5


@dataclass(frozen=True, eq=False)
class Terms:
    """What a history can support. `classes` are the ones it has enough days of."""

    classes: Ints
    has_cycle: bool
    has_trend: bool
    harmonics: int

    @classmethod
    def supported(cls, history: History, rows: Ints, most_harmonics: int) -> "Terms":
        seen = np.bincount(history.classes[rows], minlength=CLASSES)
        months = np.bincount(history.months[rows], minlength=13)[1:]
        has_cycle = len(rows) >= _LEAST_DAYS_FOR_A_CYCLE and months.min() >= _LEAST_DAYS_OF_A_MONTH
        harmonics = min(most_harmonics, round(_HARMONICS_A_YEAR * len(rows) / YEAR))
        return cls(
            np.flatnonzero(seen >= _LEAST_DAYS_OF_A_CLASS),
            bool(has_cycle),
            bool(has_cycle and len(rows) >= _LEAST_DAYS_FOR_A_TREND),
            harmonics if has_cycle else 0,
        )

    def columns(self, history: History, rows: Ints) -> Floats:
        """The classes add up to the constant. Harmonics come last, so fewer are a prefix."""
        classes = history.classes[rows]
        stand_ins = np.where(classes == HOLIDAY, SUNDAY, history.weekdays[rows])
        classes = np.where(np.isin(classes, self.classes), classes, stand_ins)
        years = rows[:, None] / YEAR
        angles = 2 * np.pi * years * np.arange(1, self.harmonics + 1)
        waves = np.stack([np.cos(angles), np.sin(angles)], axis=-1).reshape(len(rows), -1)
        return np.hstack([classes[:, None] == self.classes, years[:, : int(self.has_trend)], waves])


@dataclass(frozen=True, eq=False)
class Potential:
    """`coefficients` are columns by slots, and zero beyond each slot's own `harmonics`."""

    terms: Terms
    coefficients: Floats
    harmonics: Ints

    @classmethod
    def fit(cls, history: History, rows: Ints, terms: Terms) -> "Potential":
        load = history.load[rows]
        # One factoring gives the least squares of every prefix of the columns, for every slot.
        basis, triangle = np.linalg.qr(terms.columns(history, rows))
        parts = basis.T @ load
        left = np.square(load - basis @ parts).sum(axis=0)
        sizes = len(parts) - 2 * np.arange(terms.harmonics, -1, -1)
        squares = np.array([left + np.square(parts[size:]).sum(axis=0) for size in sizes])
        harmonics = lowest_sbic(squares, sizes, len(rows))
        kept = np.arange(len(parts))[:, None] < sizes[harmonics]
        return cls(terms, np.linalg.solve(triangle, parts * kept), harmonics)

    @property
    def parameters(self) -> Ints:
        return len(self.coefficients) - 2 * (self.terms.harmonics - self.harmonics)

    def load(self, history: History, rows: Ints) -> Floats:
        return self.terms.columns(history, rows) @ self.coefficients

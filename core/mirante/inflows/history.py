"""The measured inflows."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import Any

import numpy as np

from mirante.areas import area_code, area_label
from mirante.dataset import Source
from mirante.errors import MiranteError
from mirante.i18n import Message
from mirante.series import Floats


@dataclass(frozen=True, eq=False)
class InflowHistory:
    """Mean MW, as areas by years by twelve months. A value is positive, or NaN where unknown.

    `notes` say what the reading found missing or assumed.
    """

    areas: tuple[str, ...]
    first_year: int
    values: Floats
    notes: tuple[Message, ...] = ()
    sources: tuple[Source, ...] = ()
    synthetic: bool = False

    @property
    def by_month(self) -> Floats:
        """Areas by months, from the first January to the last month that any area has."""
        months = self.values.reshape(len(self.areas), -1)
        return months[:, : np.flatnonzero(~np.isnan(months).all(axis=0))[-1] + 1]

    @property
    def end(self) -> date:
        """The first day after `by_month`."""
        return self.month_at(self.by_month.shape[1])

    @property
    def long_run_means(self) -> Floats:
        """The MLT, as areas by twelve months."""
        means: Floats = np.nanmean(self.values, axis=1)
        return means

    def month_at(self, index: int) -> date:
        return date(self.first_year + index // 12, index % 12 + 1, 1)

    def only(self, area: str) -> "InflowHistory":
        wanted = area_code(area)
        for code, values in zip(self.areas, self.values, strict=True):
            if code.casefold() == wanted.casefold():
                return replace(self, areas=(code,), values=values[None])
        raise no_such_area(wanted, self.areas)

    def to_plain(self) -> dict[str, Any]:
        return {
            "areas": self.areas,
            "first_year": self.first_year,
            "values": np.nan_to_num(self.values, nan=-1).tolist(),
            "notes": [note.to_plain() for note in self.notes],
            "sources": [[source.name, source.sha256] for source in self.sources],
            "synthetic": self.synthetic,
        }

    @classmethod
    def from_plain(cls, plain: dict[str, Any]) -> "InflowHistory":
        values = np.array(plain["values"], dtype=np.float64)
        return cls(
            tuple(plain["areas"]),
            plain["first_year"],
            np.where(values > 0, values, np.nan),
            tuple(map(Message.from_plain, plain["notes"])),
            tuple(Source(*each) for each in plain["sources"]),
            plain["synthetic"],
        )


def no_such_area(area: str, known: Sequence[str]) -> MiranteError:
    return MiranteError(
        Message(
            "The inflows have no area {area}. They have: {known}.",
            area=area_label(area),
            known=", ".join(map(area_label, known)),
        )
    )

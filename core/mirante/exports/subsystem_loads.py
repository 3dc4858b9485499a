"""The subsystems' forecasts, as means over the periods of DESSEM or DECOMP."""

from collections.abc import Iterable, Mapping
from datetime import datetime, timedelta

import numpy as np

from mirante.areas import SUBSYSTEMS, area_code, area_label
from mirante.errors import MiranteError
from mirante.i18n import Message
from mirante.series import MINUTE, Series

SUBSYSTEM_NUMBERS = {"SE": 1, "S": 2, "NE": 3, "N": 4}
FICTITIOUS_NODE = 11

_MEGAWATT_SPELLINGS = ("mw", "mwmed", "mwh/h")
_LEAST_MW, _MOST_MW = 1, 999_999


class SubsystemLoads:
    """The forecasts that DESSEM or DECOMP can take, in order. Other areas only get a note."""

    def __init__(
        self,
        model: str,
        forecasts: Mapping[str, Series],
        units: Mapping[str, str],
        notes: list[Message],
    ) -> None:
        names = {area_code(name): name for name in forecasts}
        if len(names) < len(forecasts):
            raise MiranteError(Message("The forecast has one area under two names."))
        self._series = {area: forecasts[names[area]] for area in SUBSYSTEMS if area in names}
        self.areas = list(self._series)
        if not self.areas:
            raise MiranteError(no_subsystem(model))
        for area in self.areas:
            if (unit := units.get(names[area], "MW")).lower() not in _MEGAWATT_SPELLINGS:
                raise MiranteError(
                    Message(
                        "The forecast of {area} is in {unit}, and {model} needs MW.",
                        area=area_label(area),
                        unit=unit,
                        model=model,
                    )
                )
        if others := [area for area in names if area not in SUBSYSTEMS]:
            notes.append(
                Message("Not subsystems, so not exported: {areas}.", areas=list_areas(others))
            )

    @property
    def absent(self) -> list[str]:
        return [area for area in SUBSYSTEMS if area not in self.areas]

    @property
    def start(self) -> datetime:
        """When all the forecasts have begun."""
        return max(series.start for series in self._series.values())

    def coarser_than(self, step: timedelta) -> list[str]:
        return [area for area, series in self._series.items() if series.step > step]

    def absence_notes(self, *, in_deck: bool) -> list[Message]:
        if not self.absent:
            return []
        areas = list_areas(self.absent)
        if in_deck:
            return [Message("Without a forecast, so left as in the deck: {areas}.", areas=areas)]
        return [Message("Without a forecast, so without records: {areas}.", areas=areas)]

    def require(self, start: datetime, end: datetime) -> None:
        """Refuse unless every forecast has a value for all of a study."""
        for area, series in self._series.items():
            if series.start > start or series.end < end:
                raise MiranteError(
                    Message(
                        "The forecast of {area}, from {start} to {end}, does not cover the "
                        "study, from {study_start} to {study_end}.",
                        area=area_label(area),
                        start=series.start,
                        end=series.end,
                        study_start=start,
                        study_end=end,
                    )
                )
            values = self._by_minute(area, start, end).values
            if len(wrong := np.flatnonzero(~((values >= _LEAST_MW) & (values <= _MOST_MW)))):
                raise _bad_value(area, start + int(wrong[0]) * MINUTE, float(values[wrong[0]]))

    def mean(self, area: str, start: datetime, end: datetime) -> float:
        return float(self._by_minute(area, start, end).values.mean())

    def _by_minute(self, area: str, start: datetime, end: datetime) -> Series:
        series = self._series[area]
        part = series.between(start, end + series.step)
        values = np.repeat(part.values, series.step // MINUTE)
        return Series(part.start, MINUTE, values).between(start, end)


def has_subsystem(units: Mapping[str, str]) -> bool:
    """Whether DESSEM and DECOMP could take any of the areas that have these units."""
    return any(units.get(area, "").lower() in _MEGAWATT_SPELLINGS for area in SUBSYSTEMS)


def no_subsystem(model: str) -> Message:
    return Message(
        "{model} takes the load of SE/CO, S, NE and N, and the forecast has none.", model=model
    )


def list_areas(areas: Iterable[str]) -> str:
    return ", ".join(map(area_label, areas))


def _bad_value(area: str, moment: datetime, value: float) -> MiranteError:
    if np.isnan(value):
        return MiranteError(
            Message(
                "The forecast of {area} has a gap at {moment}.",
                area=area_label(area),
                moment=moment,
            )
        )
    return MiranteError(
        Message(
            "The forecast of {area} at {moment} is {value:.1f} MW, which is no subsystem's load.",
            area=area_label(area),
            moment=moment,
            value=value,
        )
    )

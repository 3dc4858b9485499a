"""The subsystems' forecasts, as means over DESSEM's periods."""

from collections.abc import Iterable, Mapping
from datetime import date, datetime

import numpy as np

from mirante.areas import SUBSYSTEMS, area_code, area_label
from mirante.errors import MiranteError
from mirante.i18n import Message
from mirante.readers.entdados import DP_LOAD
from mirante.series import DAY, HALF_HOUR, MINUTE, Series

SUBSYSTEM_NUMBERS = {"SE": 1, "S": 2, "NE": 3, "N": 4}

_MEGAWATT_SPELLINGS = ("mw", "mwmed", "mwh/h")
_LEAST_MW, _MOST_MW = 1, 999_999


class SubsystemLoads:
    """The forecasts that DESSEM can take, in its order. Other areas are left out, with a note."""

    def __init__(
        self, forecasts: Mapping[str, Series], units: Mapping[str, str], notes: list[Message]
    ) -> None:
        names = {area_code(name): name for name in forecasts}
        if len(names) < len(forecasts):
            raise MiranteError(Message("The forecast has one area under two names."))
        self._series = {area: forecasts[names[area]] for area in SUBSYSTEMS if area in names}
        self.areas = list(self._series)
        if not self.areas:
            raise MiranteError(
                Message("DESSEM takes the load of SE/CO, S, NE and N, and the forecast has none.")
            )
        for area in self.areas:
            if (unit := units.get(names[area], "MW")).lower() not in _MEGAWATT_SPELLINGS:
                raise MiranteError(
                    Message(
                        "The forecast of {area} is in {unit}, and DESSEM needs MW.",
                        area=area_label(area),
                        unit=unit,
                    )
                )
        if others := [area for area in names if area not in SUBSYSTEMS]:
            notes.append(
                Message("Not subsystems, so not exported: {areas}.", areas=list_areas(others))
            )
        if hourly := [area for area, series in self._series.items() if series.step > HALF_HOUR]:
            notes.append(
                Message(
                    "The forecast of {areas} is hourly, so both halves of an hour get one value.",
                    areas=list_areas(hourly),
                )
            )

    @property
    def absent(self) -> list[str]:
        return [area for area in SUBSYSTEMS if area not in self.areas]

    @property
    def usual_study_day(self) -> date:
        """The day after the forecast starts."""
        return max(series.start for series in self._series.values()).date() + DAY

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


def load_text(load: float, decimals: int, *, point: bool) -> str:
    """A load that fits the DP record's field, with fewer decimals if it must."""
    decimals = min(decimals, DP_LOAD.width - len(f"{load:.0f}."))
    return f"{load:{'#' if point else ''}.{decimals}f}"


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

"""The stages of a study as DP records need them: hours and mean load of each patamar."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from mirante.calendars.patamares import HourTable, Patamar
from mirante.calendars.revisions import PmoRevision
from mirante.errors import MiranteError
from mirante.exports.subsystem_loads import SubsystemLoads
from mirante.i18n import Message
from mirante.results import Forecast
from mirante.series import HOUR
from mirante.stages import Periods


@dataclass(frozen=True)
class StudyStage:
    """`spans` has the runs of pesada, media and leve. `end` is not included."""

    number: int
    start: datetime
    end: datetime
    spans: dict[Patamar, list[tuple[datetime, datetime]]]

    @property
    def hours(self) -> tuple[int, ...]:
        return tuple(
            sum((end - start) // HOUR for start, end in spans) for spans in self.spans.values()
        )

    def means(self, loads: SubsystemLoads, area: str) -> dict[Patamar, float]:
        return {
            patamar: sum(
                loads.mean(area, start, end) * ((end - start) / HOUR) for start, end in spans
            )
            / hours
            for (patamar, spans), hours in zip(self.spans.items(), self.hours, strict=True)
        }


def study_stages(pmo: PmoRevision, periods: Periods) -> list[StudyStage]:
    stages = []
    for number, (start, end) in enumerate(pmo.stages, start=1):
        spans: dict[Patamar, list[tuple[datetime, datetime]]] = {each: [] for each in Patamar}
        for period in periods:
            if start <= period.start < end:
                spans[period.patamar].append((period.start, period.end))
        stages.append(StudyStage(number, start, end, spans))
    return stages


def require_every_patamar(stages: Sequence[StudyStage]) -> None:
    for stage in stages:
        for patamar, spans in stage.spans.items():
            if not spans:
                raise MiranteError(
                    Message(
                        "The hour table gives stage {number} no hours of {patamar}, and DECOMP "
                        "needs a load for each of the three patamares.",
                        number=stage.number,
                        patamar=patamar.label,
                    )
                )


def has_hours_of(forecast: Forecast, table: HourTable) -> bool:
    """Whether a weekly forecast's patamares are, hour for hour, those of `table`."""
    pmo = forecast.pmo
    assert pmo is not None
    return study_stages(pmo, forecast.patamares) == study_stages(pmo, table.pmo_periods(pmo))

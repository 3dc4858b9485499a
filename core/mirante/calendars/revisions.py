"""The revisions of the monthly operation programme (PMO), and their stages."""

from calendar import SATURDAY
from dataclasses import dataclass
from datetime import date, datetime
from itertools import pairwise

from mirante.calendars.weeks import closing_friday
from mirante.errors import MiranteError
from mirante.i18n import Message
from mirante.series import DAY, WEEK, midnight


@dataclass(frozen=True)
class PmoRevision:
    """The revision whose first operative week starts on `saturday`."""

    saturday: date

    def __post_init__(self) -> None:
        if self.saturday.weekday() != SATURDAY:
            after = next_saturday(midnight(self.saturday))
            raise MiranteError(
                Message(
                    "A PMO revision starts on a Saturday, and {day} is not one. The nearest are "
                    "{before} and {after}.",
                    day=self.saturday,
                    before=after - WEEK,
                    after=after,
                )
            )

    @property
    def month(self) -> date:
        """The first day of the PMO's month, which is that of the week's Friday."""
        return closing_friday(self.saturday).replace(day=1)

    @property
    def number(self) -> int:
        """0 for rv0, up to 4."""
        return (closing_friday(self.saturday).day - 1) // 7

    @property
    def title(self) -> Message:
        month = f"{self.month:%m/%Y}"
        return Message("PMO {month}, rv{number}", month=month, number=self.number)

    @property
    def stages(self) -> tuple[tuple[datetime, datetime], ...]:
        """Each week that starts within the month, then the rest of the following month."""
        following = next_month(self.month)
        edges = [self.saturday]
        while edges[-1] < following:
            edges.append(edges[-1] + WEEK)
        return tuple(pairwise(map(midnight, (*edges, next_month(following)))))

    @property
    def days(self) -> int:
        return (self.stages[-1][1].date() - self.saturday).days


def next_saturday(moment: datetime) -> date:
    """The first Saturday that starts at `moment` or later."""
    day = moment.date() if moment == midnight(moment) else moment.date() + DAY
    return day + (SATURDAY - day.weekday()) % 7 * DAY


def next_month(day: date) -> date:
    return (day.replace(day=1) + 31 * DAY).replace(day=1)

"""The records of DESSEM's `entdados.dat` that bear on load, and the date in `dadvaz.dat`."""

import re
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from itertools import pairwise

from mirante.errors import FileError
from mirante.i18n import Message
from mirante.readers import limits
from mirante.readers.files import AnyPath, InputFile, file_beside, open_file
from mirante.readers.fixed_width import Field, Moment, Record, deck_lines
from mirante.readers.text import decode
from mirante.series import DAY, HALF_HOUR, midnight

TM_START = Moment(Field(5, 6), Field(10, 11), Field(15, 15))
TM_HOURS = Field(20, 24)
TM_NETWORK = Field(30, 30)
TM_PATAMAR = Field(34, 39)
DP_SUBSYSTEM = Field(5, 6)
DP_START = Moment(Field(9, 10), Field(12, 13), Field(15, 15))
DP_END = Moment(Field(17, 18), Field(20, 21), Field(23, 23))
DP_LOAD = Field(25, 34)

_DATE_HEADER = re.compile(r"\W*hr\s+dd\s+mm\s+ano", re.IGNORECASE)
_DATE_LINE = re.compile(r"\s*\d\d?\s+(\d\d?)\s+(\d\d?)\s+(\d{4})\b")
_LONGEST_STUDY_DAYS = 27  # Beyond this, a day of the month could name two dates.


@dataclass(frozen=True)
class Period:
    """A TM record. `offset` counts from the midnight that begins the study's first day."""

    record: Record
    day_of_month: int
    offset: timedelta
    length: timedelta
    has_network: bool


class Entdados:
    """A deck's lines, which joined after `mark` give back its bytes, and its periods."""

    def __init__(self, file: InputFile) -> None:
        self.place = file.place
        self.mark, self.lines = deck_lines(file, "DESSEM")
        self.periods = self._read_periods()

    def records(self, kind: str) -> list[Record]:
        prefix = f"{kind} ".encode()
        return [
            Record(self.place, number, line)
            for number, line in enumerate(self.lines, 1)
            if line[: len(prefix)].upper() == prefix
        ]

    def starts_on(self, day: date) -> bool:
        """Whether the periods' days of the month are those of a study that begins on `day`."""
        return all((day + period.offset).day == period.day_of_month for period in self.periods)

    def span(self, first_day: date) -> tuple[datetime, datetime]:
        zero, last = midnight(first_day), self.periods[-1]
        return zero + self.periods[0].offset, zero + last.offset + last.length

    def _read_periods(self) -> list[Period]:
        periods: list[Period] = []
        days = 0
        for record in self.records("TM"):
            day = record.integer(TM_START.day, 1, 31)
            if periods and day != periods[-1].day_of_month:
                days = max((periods[-1].offset + periods[-1].length).days, days + 1)
            offset = days * DAY + record.time_of_day(TM_START)
            network = record.integer(TM_NETWORK, 0, 9) > 0
            periods.append(Period(record, day, offset, _length(record), network))
        if not periods:
            raise FileError(self.place, Message("it has no TM records, so it is not an entdados"))
        for before, period in pairwise(periods):
            if period.offset != before.offset + before.length:
                raise period.record.error(
                    Message("this period does not begin where the one before it ends")
                )
        if (periods[-1].offset + periods[-1].length).days > _LONGEST_STUDY_DAYS:
            raise periods[-1].record.error(
                Message("the study is longer than {limit} days", limit=_LONGEST_STUDY_DAYS)
            )
        return periods


def find_dadvaz(entdados: AnyPath) -> AnyPath | None:
    return file_beside(entdados, "dadvaz.dat")


def read_study_date(dadvaz: AnyPath, deck: Entdados) -> date:
    """The date under `Hr Dd Mm Ano`, which must agree with the deck's periods."""
    lines = decode(open_file(dadvaz)).split("\n")
    header = next((n for n, line in enumerate(lines, 1) if _DATE_HEADER.match(line)), None)
    if header is None:
        raise FileError(dadvaz, Message('it has no "Hr Dd Mm Ano" line with the study date'))
    for number, line in enumerate(lines[header : header + 3], header + 1):
        if (match := _DATE_LINE.match(line)) and (day := _valid_date(*map(int, match.groups()))):
            if deck.starts_on(day):
                return day
            cause = Message(
                "the study date, {day}, does not fit the TM records of {deck}, which begin on "
                "day {first}",
                day=day,
                deck=deck.place,
                first=deck.periods[0].day_of_month,
            )
            raise FileError(dadvaz, cause, number)
    raise FileError(dadvaz, Message("there is no valid study date below this line"), header)


def _valid_date(day: int, month: int, year: int) -> date | None:
    try:
        return date(year, month, day) if limits.FIRST_YEAR <= year <= limits.LAST_YEAR else None
    except ValueError:
        return None


def _length(record: Record) -> timedelta:
    try:
        halves = 2 * float(record.text(TM_HOURS))
    except ValueError:
        raise record.bad_field(TM_HOURS) from None
    if not (halves.is_integer() and 0 < halves <= 48 * _LONGEST_STUDY_DAYS):
        raise record.bad_field(TM_HOURS)
    return int(halves) * HALF_HOUR

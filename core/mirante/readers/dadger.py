"""The records of DECOMP's `dadger` that bear on load: its date, and its DP records."""

import re
from calendar import SATURDAY
from dataclasses import dataclass
from datetime import date

from mirante.calendars.patamares import Patamar
from mirante.errors import FileError
from mirante.i18n import Message
from mirante.readers import limits
from mirante.readers.files import InputFile
from mirante.readers.fixed_width import Field, Record, deck_lines

DP_STAGE = Field(5, 6)
DP_SUBSYSTEM = Field(10, 11)
ONS_TEXT_SUBSYSTEM = Field(9, 10)
DP_PATAMAR_COUNT = Field(15, 15)
DP_LOADS = {
    Patamar.PESADA: Field(20, 29),
    Patamar.MEDIA: Field(40, 49),
    Patamar.LEVE: Field(60, 69),
}
DP_HOURS = {
    Patamar.PESADA: Field(30, 39),
    Patamar.MEDIA: Field(50, 59),
    Patamar.LEVE: Field(70, 79),
}

# Lines pasted from ONS's weekly text have it a column to the left, where 11 would read as 1.
_EITHER_SUBSYSTEM = Field(ONS_TEXT_SUBSYSTEM.first, DP_SUBSYSTEM.last)
_DT_DAY, _DT_MONTH, _DT_YEAR = Field(5, 6), Field(10, 11), Field(15, 18)
_NUMBER = re.compile(r"\+?(\d+\.?\d*|\.\d+)", re.ASCII)


@dataclass(frozen=True)
class StageRecord:
    """A DP record. `loads` and `hours` are of pesada, media and leve, and a blank is zero."""

    record: Record
    stage: int
    subsystem: int
    loads: tuple[float, ...]
    hours: tuple[float, ...]


class Dadger:
    """A deck's lines, which joined after `mark` give back its bytes, its date and its load."""

    def __init__(self, file: InputFile) -> None:
        self.place = file.place
        self.mark, self.lines = deck_lines(file, "DECOMP")
        self.saturday = self._read_date()
        self.stage_records = self._read_stage_records()

    def records(self, kind: str) -> list[Record]:
        """A record that is out of its columns is found too, so that it is not passed over."""
        opening = re.compile(rf"\s*{kind}\s".encode(), re.IGNORECASE)
        return [
            Record(self.place, number, line)
            for number, line in enumerate(self.lines, 1)
            if opening.match(line)
        ]

    def _read_date(self) -> date:
        records = self._aligned_records("DT")
        if not records:
            raise FileError(self.place, Message("it has no DT record, so it is not a dadger"))
        days = [_date_of(record) for record in records]
        for record, day in zip(records, days, strict=True):
            if day != days[0]:
                raise record.error(Message("an earlier DT record has another date"))
        return days[0]

    def _read_stage_records(self) -> list[StageRecord]:
        found: dict[tuple[int, int], StageRecord] = {}
        for each in map(_stage_record, self._aligned_records("DP")):
            earlier = found.setdefault((each.stage, each.subsystem), each)
            if earlier is not each:
                cause = Message(
                    "line {line} already has the DP record of this stage and subsystem",
                    line=earlier.record.line,
                )
                raise each.record.error(cause)
        if not found:
            raise FileError(self.place, Message("it has no DP records to take the load"))
        return list(found.values())

    def _aligned_records(self, kind: str) -> list[Record]:
        records = self.records(kind)
        for record in records:
            if record.raw[:1].isspace() or b"\t" in record.raw.rstrip():
                cause = Message(
                    "this {kind} record is out of its columns: start it in column 1, and align it "
                    "with plain spaces",
                    kind=kind,
                )
                raise record.error(cause)
        return records


def _date_of(record: Record) -> date:
    day, month = record.integer(_DT_DAY, 1, 31), record.integer(_DT_MONTH, 1, 12)
    try:
        found = date(record.integer(_DT_YEAR, limits.FIRST_YEAR, limits.LAST_YEAR), month, day)
    except ValueError:
        raise record.bad_field(_DT_DAY) from None
    if found.weekday() != SATURDAY:
        raise record.error(Message("the study's date, {day}, is not a Saturday", day=found))
    return found


def _stage_record(record: Record) -> StageRecord:
    stage, subsystem = record.integer(DP_STAGE, 1, 99), record.integer(_EITHER_SUBSYSTEM, 1, 99)
    if (count := record.integer(DP_PATAMAR_COUNT, 1, 9)) != len(Patamar):
        raise record.error(
            Message("this DP record has {count} patamar(es), and Mirante writes three", count=count)
        )
    loads, hours = (
        tuple(_number(record, field) for field in fields.values())
        for fields in (DP_LOADS, DP_HOURS)
    )
    return StageRecord(record, stage, subsystem, loads, hours)


def _number(record: Record, field: Field) -> float:
    text = record.text(field) or "0"
    if not _NUMBER.fullmatch(text):
        raise record.bad_field(field)
    return float(text)

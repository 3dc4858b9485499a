"""DP records alone, for a study whose periods come from the hour table."""

from datetime import date, datetime

from mirante.calendars.patamares import HourTable, guess_note
from mirante.calendars.weeks import closing_friday
from mirante.exports.dp_records import crlf_lines, fixed_line, synthetic_comment
from mirante.exports.subsystem_loads import FICTITIOUS_NODE, SUBSYSTEM_NUMBERS, SubsystemLoads
from mirante.i18n import Message
from mirante.readers.entdados import DP_END, DP_LOAD, DP_START, DP_SUBSYSTEM
from mirante.readers.fixed_width import KIND
from mirante.series import DAY, HALF_HOUR, midnight


def records_alone(
    loads: SubsystemLoads,
    first_day: date | None,
    hour_table: HourTable,
    notes: list[Message],
    *,
    synthetic: bool,
) -> bytes:
    """Half-hours on the first day, then runs of one patamar through Friday, in whole MW."""
    start = midnight(first_day or loads.start.date() + DAY)
    end = midnight(closing_friday(start.date())) + DAY
    loads.require(start, end)
    runs = hour_table.periods(start + DAY, end)
    halves = [(start + n * HALF_HOUR, start + (n + 1) * HALF_HOUR) for n in range(DAY // HALF_HOUR)]
    lines = [synthetic_comment()] if synthetic else []
    for periods in (halves, [(run.start, run.end) for run in runs]):
        for area in loads.areas:
            for period in periods:
                load = f"{loads.mean(area, *period):.0f}"
                lines.append(_record(SUBSYSTEM_NUMBERS[area], period[0], load))
    notes += loads.absence_notes(in_deck=False)
    if not loads.absent:
        lines.append(_record(FICTITIOUS_NODE, start, "0.0"))
    if guess := guess_note(runs):
        notes.append(guess)
    return crlf_lines(lines)


def _record(subsystem: int, start: datetime, load: str) -> str:
    fields = {
        KIND: "DP",
        DP_SUBSYSTEM: subsystem,
        DP_START.day: start.day,
        DP_START.hour: start.hour,
        DP_START.half: start.minute // 30,
        DP_END.day: "F",
        DP_LOAD: load,
    }
    return fixed_line(fields)

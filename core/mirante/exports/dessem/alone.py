"""DP records alone, for a study whose periods come from the hour table."""

from datetime import date, datetime

from mirante.calendars.patamares import HourTable, guess_note
from mirante.calendars.weeks import closing_friday
from mirante.exports.dessem.loads import SUBSYSTEM_NUMBERS, SubsystemLoads, list_areas, load_text
from mirante.i18n import Message
from mirante.readers.entdados import DP_END, DP_LOAD, DP_START, DP_SUBSYSTEM, KIND
from mirante.readers.forecasts import SYNTHETIC_TAG
from mirante.results import SYNTHETIC_NOTE
from mirante.series import DAY, HALF_HOUR, midnight

_FICTITIOUS_NODE = 11


def records_alone(
    loads: SubsystemLoads,
    first_day: date | None,
    hour_table: HourTable,
    notes: list[Message],
    *,
    synthetic: bool,
) -> bytes:
    """Half-hours on the first day, then runs of one patamar through Friday, in whole MW."""
    start = midnight(first_day or loads.usual_study_day)
    end = midnight(closing_friday(start.date())) + DAY
    loads.require(start, end)
    runs = hour_table.periods(start + DAY, end)
    halves = [(start + n * HALF_HOUR, start + (n + 1) * HALF_HOUR) for n in range(DAY // HALF_HOUR)]
    lines = [f"& {SYNTHETIC_TAG} {SYNTHETIC_NOTE}"] if synthetic else []
    for periods in (halves, [(run.start, run.end) for run in runs]):
        for area in loads.areas:
            for period in periods:
                load = load_text(loads.mean(area, *period), 0, point=False)
                lines.append(_record(SUBSYSTEM_NUMBERS[area], period[0], load))
    if loads.absent:
        notes.append(
            Message(
                "Without a forecast, so without records: {areas}.", areas=list_areas(loads.absent)
            )
        )
    else:
        lines.append(_record(_FICTITIOUS_NODE, start, "0.0"))
    if guess := guess_note(runs):
        notes.append(guess)
    return "".join(f"{line}\r\n" for line in lines).encode()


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
    line = ""
    for field, value in fields.items():
        line = line.ljust(field.first - 1) + str(value).rjust(field.width)
    return line

"""The load for DESSEM: DP records alone, or written into a copy of `entdados.dat`."""

from collections.abc import Iterable, Mapping
from datetime import date
from pathlib import Path

from mirante.calendars.patamares import HourTable
from mirante.exports.atomic import write_files
from mirante.exports.dessem.alone import records_alone
from mirante.exports.dessem.into_deck import into_deck
from mirante.exports.dessem.loads import SubsystemLoads
from mirante.i18n import Message
from mirante.readers.entdados import find_dadvaz
from mirante.readers.files import AnyPath
from mirante.results import SYNTHETIC_NOTE, Run
from mirante.series import Series

_NO_RULES = HourTable()


def export_dessem(
    forecast: Run | Mapping[str, Series],
    out: AnyPath,
    *,
    into: AnyPath | None = None,
    start: date | None = None,
    hour_table: HourTable = _NO_RULES,
    protected: Iterable[AnyPath] = (),
    units: Mapping[str, str] | None = None,
    synthetic: bool = False,
) -> tuple[Message, ...]:
    """Write `out`, and return what the user must know about it.

    `start` is the study's first day. With `into`, the periods are that deck's; without, they
    come from `hour_table`. Neither the deck nor a `protected` file is ever overwritten. A `Run`
    knows its own `units` and whether it is `synthetic`; bare series are in MW unless told.
    """
    notes: list[Message] = []
    if isinstance(forecast, Run):
        synthetic |= forecast.synthetic
        units = {area: result.unit for area, result in forecast.forecasts.items()}
        forecast = {area: result.load for area, result in forecast.forecasts.items()}
    if synthetic:
        notes.append(SYNTHETIC_NOTE)
    loads = SubsystemLoads(forecast, units or {}, notes)
    if into is None:
        data = records_alone(loads, start, hour_table, notes, synthetic=synthetic)
    else:
        data = into_deck(loads, into, start, notes)
        protected = [*protected, into, find_dadvaz(into) or into]
    write_files({Path(out): data}, protected)
    return tuple(notes)

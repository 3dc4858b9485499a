"""The load for DESSEM: DP records alone, or written into a copy of `entdados.dat`."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from mirante.calendars.patamares import HourTable
from mirante.exports import record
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


@dataclass(frozen=True)
class DessemLoad:
    """An export that is yet to be written. `deck_files` are those that were read for it."""

    data: bytes
    areas: list[str]
    notes: tuple[Message, ...]
    deck_files: tuple[AnyPath, ...]


def dessem_load(
    forecasts: Mapping[str, Series],
    units: Mapping[str, str],
    *,
    into: AnyPath | None,
    start: date | None,
    hour_table: HourTable,
    synthetic: bool,
) -> DessemLoad:
    notes = [SYNTHETIC_NOTE] if synthetic else []
    loads = SubsystemLoads(forecasts, units, notes)
    if into is None:
        data = records_alone(loads, start, hour_table, notes, synthetic=synthetic)
        return DessemLoad(data, loads.areas, tuple(notes), ())
    data = into_deck(loads, into, start, notes)
    return DessemLoad(data, loads.areas, tuple(notes), (into, *filter(None, [find_dadvaz(into)])))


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
    inputs: Iterable[AnyPath] = (),
) -> tuple[Message, ...]:
    """Write `out`, with a record that nobody reviewed it, and return what the user must know.

    `start` is the study's first day. With `into`, the periods are that deck's; without, they
    come from `hour_table`. Neither the deck nor a `protected` file is ever overwritten, nor are
    the `inputs`, whose hashes go in the record. A `Run` knows its own `units` and whether it is
    `synthetic`; bare series are in MW unless told.
    """
    run, out = None, Path(out)
    if isinstance(forecast, Run):
        run = forecast
        synthetic |= run.synthetic
        units = {area: result.unit for area, result in run.forecasts.items()}
        forecast = {area: result.load for area, result in run.forecasts.items()}
    load = dessem_load(
        forecast, units or {}, into=into, start=start, hour_table=hour_table, synthetic=synthetic
    )
    read = [*inputs, *load.deck_files]
    facts = record.of_export(out, load.data, load.areas, load.notes, read, synthetic=synthetic)
    facts |= record.of_unreviewed(run, load.areas)
    write_files(
        {out: load.data, record.record_path(out): record.to_bytes(facts)}, [*protected, *read]
    )
    return load.notes

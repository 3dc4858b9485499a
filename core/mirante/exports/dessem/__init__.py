"""The load for DESSEM: DP records alone, or written into a copy of `entdados.dat`."""

from collections.abc import Iterable, Mapping
from datetime import date

from mirante.calendars.patamares import HourTable
from mirante.exports.dessem.alone import records_alone
from mirante.exports.dessem.into_deck import into_deck
from mirante.exports.load_file import LoadFile, LoadSource, write_unreviewed
from mirante.exports.subsystem_loads import SubsystemLoads, list_areas
from mirante.i18n import Message
from mirante.readers.entdados import find_dadvaz
from mirante.readers.files import AnyPath
from mirante.results import SYNTHETIC_NOTE, Run
from mirante.series import HALF_HOUR, Series

DESSEM = "DESSEM"
_NO_RULES = HourTable()


def dessem_load(
    source: LoadSource, *, into: AnyPath | None, start: date | None, hour_table: HourTable
) -> LoadFile:
    notes = [SYNTHETIC_NOTE] if source.synthetic else []
    loads = SubsystemLoads(DESSEM, source.loads, source.units, notes)
    if hourly := loads.coarser_than(HALF_HOUR):
        notes.append(
            Message(
                "The forecast of {areas} is hourly, so both halves of an hour get one value.",
                areas=list_areas(hourly),
            )
        )
    if into is None:
        data = records_alone(loads, start, hour_table, notes, synthetic=source.synthetic)
        return LoadFile(DESSEM, data, loads.areas, tuple(notes))
    data = into_deck(loads, into, start, notes)
    deck_files = (into, *filter(None, [find_dadvaz(into)]))
    return LoadFile(DESSEM, data, loads.areas, tuple(notes), deck_files)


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
    source = LoadSource.of(forecast, units, synthetic=synthetic)
    load = dessem_load(source, into=into, start=start, hour_table=hour_table)
    write_unreviewed(load, source, out, inputs, protected)
    return load.notes

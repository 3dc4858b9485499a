"""The load for DECOMP: DP records alone, ONS's weekly text, or a copy of `dadger`."""

from collections.abc import Iterable, Mapping
from datetime import date

from mirante.alerts import AlertKind
from mirante.calendars.patamares import HourTable, guess_note
from mirante.calendars.revisions import PmoRevision, next_saturday
from mirante.errors import MiranteError
from mirante.exports.decomp import deck_fit
from mirante.exports.decomp.alone import DecompLayout, ons_text_name, records_alone
from mirante.exports.decomp.curve_checks import departure_notes, flat_day_notes
from mirante.exports.decomp.into_deck import into_deck
from mirante.exports.decomp.stage_loads import require_every_patamar, study_stages
from mirante.exports.load_file import LoadFile, LoadSource, write_unreviewed
from mirante.exports.subsystem_loads import SubsystemLoads, list_areas
from mirante.i18n import Message
from mirante.readers.dadger import Dadger
from mirante.readers.files import AnyPath, open_file
from mirante.readers.forecasts import SavedStages
from mirante.results import SYNTHETIC_NOTE, Run
from mirante.series import HOUR, Series, midnight
from mirante.stages import Periods

__all__ = ["DECOMP", "DecompLayout", "decomp_load", "export_decomp", "ons_text_name"]

DECOMP = "DECOMP"
_RUN_AGAIN = Message(
    "Import or edit the hour table until it has this PMO's hours. Then run and approve again."
)
_GIVE_TABLE = Message("Give an hour table that has this PMO's hours, with --patamares.")


def export_decomp(
    forecast: Run | Mapping[str, Series],
    out: AnyPath,
    *,
    into: AnyPath | None = None,
    start: date | None = None,
    layout: DecompLayout = DecompLayout.DP,
    hour_table: HourTable | None = None,
    protected: Iterable[AnyPath] = (),
    units: Mapping[str, str] | None = None,
    synthetic: bool = False,
    inputs: Iterable[AnyPath] = (),
) -> tuple[Message, ...]:
    """Write `out`, with a record that nobody reviewed it, and return what the user must know.

    `start` is the revision's Saturday: by default a weekly run's own, or else the deck's, or else
    the forecast's first. Without an `hour_table`, a weekly run keeps its own hours, and any other
    forecast takes the known ones. The rest is as in `export_dessem`.
    """
    source = LoadSource.of(forecast, units, synthetic=synthetic)
    load = decomp_load(source, into=into, start=start, layout=layout, hour_table=hour_table)
    write_unreviewed(load, source, out, inputs, protected)
    return load.notes


def decomp_load(
    source: LoadSource,
    *,
    into: AnyPath | None = None,
    start: date | None = None,
    layout: DecompLayout = DecompLayout.DP,
    hour_table: HourTable | None = None,
    saved_stages: SavedStages | None = None,
) -> LoadFile:
    """`saved_stages` are the means that the user saw, and any other result is warned of."""
    layout = DecompLayout(layout)
    if into is not None and layout is DecompLayout.ONS_TEXT:
        raise MiranteError(
            Message("ONS's weekly text is a file of its own, and goes into no deck.")
        )
    notes = [SYNTHETIC_NOTE] if source.synthetic else []
    loads = SubsystemLoads(DECOMP, source.loads, source.units, notes)
    if coarse := loads.coarser_than(HOUR):
        raise MiranteError(
            Message(
                "Patamares need an hourly or finer forecast: {areas}.", areas=list_areas(coarse)
            )
        )
    deck = None if into is None else Dadger(open_file(into))
    pmo = _revision(source, loads, deck, start, notes)
    records = {}
    if deck:
        records = deck_fit.records_by_area(deck, loads.areas)
        deck_fit.require_dates(deck, records[loads.areas[0]], pmo)
    loads.require(pmo.stages[0][0], pmo.stages[-1][1])
    periods, guesses = _periods(source, pmo, hour_table)
    stages = study_stages(pmo, periods)
    if deck:
        advice = _RUN_AGAIN if source.weekly and hour_table is None else _GIVE_TABLE
        for guess in guesses:
            advice = Message("{guess}\n{advice}", guess=guess, advice=advice)
        deck_fit.require_hours(deck, records[loads.areas[0]], stages, advice)
    require_every_patamar(stages)
    notes += [*guesses, *loads.absence_notes(in_deck=deck is not None)]
    notes += flat_day_notes(source, loads)
    notes += departure_notes(loads, stages, saved_stages or {})
    if deck:
        data = into_deck(deck, records, loads, stages, notes)
    else:
        data = records_alone(loads, stages, layout, synthetic=source.synthetic)
    return LoadFile(DECOMP, data, loads.areas, tuple(notes), () if into is None else (into,), pmo)


def _revision(
    source: LoadSource,
    loads: SubsystemLoads,
    deck: Dadger | None,
    start: date | None,
    notes: list[Message],
) -> PmoRevision:
    first = next_saturday(loads.start)
    if start is None:
        # A weekly run was made for its own revision, so another deck is most likely a slip.
        start = deck.saturday if deck and not source.weekly else first
    pmo = PmoRevision(midnight(start).date())
    if pmo.saturday > first:
        notes.append(
            Message(
                "The export is for {pmo}, from {day}. The forecast's weeks from {first} until then "
                "were left out.",
                pmo=pmo.title,
                day=pmo.saturday,
                first=first,
            )
        )
    return pmo


def _periods(
    source: LoadSource, pmo: PmoRevision, hour_table: HourTable | None
) -> tuple[Periods, list[Message]]:
    """The runs of each patamar, and the warning if they are a guess."""
    if hour_table is None and (weekly := source.weekly):
        forecasts = source.run.forecasts.values() if source.run else ()
        alerts = (alert for each in forecasts for alert in each.alerts)
        guesses = [alert.text for alert in alerts if alert.kind is AlertKind.GUESSED_PATAMARES]
        return weekly.patamares, guesses[:1]
    periods = (hour_table or HourTable()).pmo_periods(pmo)
    return periods, list(filter(None, [guess_note(periods)]))

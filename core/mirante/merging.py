"""Adding newly read data to what a project already holds."""

from collections.abc import Sequence
from dataclasses import replace

from mirante.areas import area_label, in_sector_order
from mirante.calendars.patamares import HourTable
from mirante.dataset import DEFAULT_HOLIDAYS, AreaData, Dataset, DeckSettings, WeatherColumn
from mirante.errors import MiranteError
from mirante.findings import LOAD, Finding
from mirante.i18n import Message
from mirante.readers.doubts import DoubtKind
from mirante.readers.history.basis import continued_area
from mirante.readers.history.changes import describe_changes
from mirante.readers.history.resampling import unit_factor
from mirante.readers.history.splicing import Splice, plan_splice
from mirante.readers.history.weather import caught_up, column_key, updated
from mirante.readers.names import SECTOR_AREAS
from mirante.readers.supplement import Supplement

NOTHING_NEW = Message("The project already has all of this data, so nothing changed.")


class BasisConflictError(MiranteError):
    """The new history is not spliced onto the old one unasked.

    It can replace it, and if it `may_splice` the user can still have the two joined.
    """

    def __init__(self, message: Message, *, may_splice: bool = False) -> None:
        super().__init__(message)
        self.may_splice = may_splice


def merge(
    held: Dataset, new: Dataset, *, replace_conflicting: bool = False, splice: bool = False
) -> Dataset:
    """`held` with the hours of `new` added, and its values wherever both have one.

    The result's notes open with what was added and restated. Weather or a calendar that was read
    alone goes to the areas that `held` has. All that the user has set or edited stays.
    """
    if isinstance(new, Supplement):
        merged = new.added_to(replace(held, notes=()))
        return _reported(held, merged, [], merged.notes)
    if held.areas and held.synthetic != new.synthetic:
        if not replace_conflicting:
            raise BasisConflictError(Message("Synthetic and real data cannot share a project."))
        held = Dataset(temperature_error=held.temperature_error)
    if not held.areas:
        holidays = new.holidays if held.holidays == DEFAULT_HOLIDAYS else held.holidays
        held = replace(held, holidays=holidays, timezone=new.timezone, synthetic=new.synthetic)
        return replace(_with_rest(held, new), areas=new.areas, notes=new.notes)
    new = _under_held_name(held, new)
    is_known = _was_imported(held, new) and not splice
    areas, report = dict(held.areas), []
    for code, data in new.areas.items():
        if code not in areas:
            areas[code] = data
            continue
        plan = plan_splice(code, areas[code], data)
        if plan.conflict and replace_conflicting:
            areas[code] = _replaced(areas[code], data)
            report.append(Message("The history of {area} was replaced.", area=area_label(code)))
        elif plan.load is None or (plan.conflict and not splice):
            assert plan.conflict is not None
            raise BasisConflictError(plan.conflict, may_splice=plan.load is not None)
        elif not is_known or (plan.load.start, plan.load.end) != _span(areas[code]):
            areas[code] = _spliced(areas[code], data, plan)
            report += [*plan.notes, *([plan.conflict] if plan.conflict else [])]
    ordered = {code: areas[code] for code in in_sector_order(areas)}
    return _reported(held, replace(_with_rest(held, new), areas=ordered), report, new.notes)


def _reported(
    held: Dataset, merged: Dataset, remarks: list[Message], notes: Sequence[Message]
) -> Dataset:
    if (merged.areas, merged.hour_table) == (held.areas, held.hour_table):
        return replace(held, notes=(NOTHING_NEW, *notes), answers=merged.answers)
    changes = [
        change
        for code, area in merged.areas.items()
        for change in describe_changes(code, held.areas.get(code), area)
    ]
    return replace(merged, notes=(*changes, *remarks, *notes))


def _with_rest(held: Dataset, new: Dataset) -> Dataset:
    """A deck's patamar hours come in once, and below the user's own."""
    of_decks, seen = set(new.deck_rules), set(held.deck_rules)
    rules = (
        *(rule for rule in new.hour_table.rules if rule not in of_decks),
        *(rule for rule in held.hour_table.rules if rule not in seen),
        *(rule for rule in new.hour_table.rules if rule not in seen),
        *held.hour_table.rules,
    )
    # With no new rule, the order that the user gave them stays.
    is_new = any(rule not in seen or rule not in of_decks for rule in new.hour_table.rules)
    return replace(
        held,
        hour_table=HourTable(tuple(dict.fromkeys(rules))) if is_new else held.hour_table,
        deck_rules=tuple(dict.fromkeys(held.deck_rules + new.deck_rules)),
        sources=tuple(dict.fromkeys(held.sources + new.sources)),
        parents={**new.parents, **held.parents},
        answers=held.answers_with(new.answers),
    )


def _was_imported(held: Dataset, new: Dataset) -> bool:
    """If so, and it is read as before, it must not undo what later files restated."""
    digests = {source.sha256 for source in held.sources}
    is_read_as_before = all(each in held.answers for each in new.answers if each.is_chosen)
    return bool(new.sources) and is_read_as_before and {s.sha256 for s in new.sources} <= digests


def _span(area: AreaData) -> tuple[object, object]:
    return area.load.start, area.load.end


def _under_held_name(held: Dataset, new: Dataset) -> Dataset:
    """A lone load takes its name from its file, so today's may come under another name."""
    if len(new.areas) != 1 or any(a.kind == DoubtKind.AREA and a.is_chosen for a in new.answers):
        return new
    ((name, data),) = new.areas.items()
    if name in held.areas or name in SECTOR_AREAS:
        return new
    alike = {code: area for code, area in held.areas.items() if area.unit == data.unit}
    continued = continued_area(alike, data.load)
    if continued is None:
        return new
    note = Message(
        'The load of "{name}" continues that of {area}, and was added to it.',
        name=name,
        area=area_label(continued),
    )
    return replace(new, areas={continued: data}, notes=(*new.notes, note))


def _replaced(held: AreaData, new: AreaData) -> AreaData:
    """A table of load alone leaves the weather and the special days in place."""
    factor = unit_factor(held.unit, new.unit)
    renewed = {column_key(column.name) for column in new.weather}
    kept = [each for each in held.weather if not renewed or column_key(each.name) in renewed]
    settings = new.deck_settings if new.deck_settings != DeckSettings() else held.deck_settings
    return replace(
        _with_rest_of_area(replace(held, weather=tuple(kept), deck_settings=settings), new),
        load=new.load,
        unit=new.unit,
        special_days=new.special_days or held.special_days,
        edits=tuple(
            replace(edit, value=edit.value * factor) if edit.series == LOAD and edit.value else edit
            for edit in held.edits
        ),
    )


def _spliced(held: AreaData, new: AreaData, plan: Splice) -> AreaData:
    assert plan.load is not None
    area = _with_rest_of_area(held, new)
    return replace(
        area,
        load=plan.load,
        weather=tuple(caught_up(column, plan.load.end) for column in area.weather),
        special_days={**held.special_days, **new.special_days},
    )


def _with_rest_of_area(held: AreaData, new: AreaData) -> AreaData:
    findings: dict[object, Finding] = {}
    for each in (*held.findings, *new.findings):
        findings.setdefault((each.series, each.start, each.end, each.kind), each)
    old, given = held.deck_settings, new.deck_settings
    return replace(
        held,
        weather=_updated_columns(held.weather, new.weather),
        daily_weather=_updated_columns(held.daily_weather, new.daily_weather),
        findings=tuple(findings.values()),
        deck_settings=DeckSettings(
            given.weights or old.weights,
            given.horizon or (None if given.weights else old.horizon),
            given.summer_times or old.summer_times,
        ),
    )


def _updated_columns(
    held: Sequence[WeatherColumn], new: Sequence[WeatherColumn]
) -> tuple[WeatherColumn, ...]:
    columns = {column_key(column.name): column for column in held}
    for column in new:
        old = columns.get(column_key(column.name))
        columns[column_key(column.name)] = updated(old, column) if old else column
    return tuple(columns.values())

"""Adding newly read data to what a project already holds."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from mirante.areas import area_label, in_sector_order
from mirante.calendars.patamares import HourTable
from mirante.dataset import DEFAULT_HOLIDAYS, AreaData, Dataset, DeckSettings
from mirante.errors import MiranteError
from mirante.findings import Finding
from mirante.i18n import Message
from mirante.readers.doubts import DoubtKind
from mirante.readers.history.basis import continued_area
from mirante.readers.history.changes import describe_changes
from mirante.readers.history.resolutions import (
    fit_to_go_aside,
    histories,
    in_unit,
    side_by_side,
    swapped,
)
from mirante.readers.history.splicing import Splice, plan_splice
from mirante.readers.history.weather import caught_up, column_key, updated_columns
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
        held = Dataset(temperature_error=held.temperature_error, settings=held.settings)
    if not held.areas:
        holidays = new.holidays if held.holidays == DEFAULT_HOLIDAYS else held.holidays
        held = replace(held, holidays=holidays, timezone=new.timezone, synthetic=new.synthetic)
        return replace(_with_rest(held, new), areas=new.areas, notes=new.notes)
    new = _under_held_name(held, new)
    joiner = _Joiner(replace_conflicting, splice, _was_imported(held, new) and not splice)
    areas = dict(held.areas)
    for code, data in new.areas.items():
        areas[code] = joiner.joined(code, areas[code], data) if code in areas else data
    ordered = {code: areas[code] for code in in_sector_order(areas)}
    return _reported(held, replace(_with_rest(held, new), areas=ordered), joiner.report, new.notes)


@dataclass(frozen=True)
class _Joiner:
    """Adds each of an area's new loads to the history of the same kind, daily or hourly."""

    replace_conflicting: bool
    splice: bool
    is_known: bool
    report: list[Message] = field(default_factory=list)

    def joined(self, code: str, held: AreaData, new: AreaData) -> AreaData:
        area = held
        for given in histories(new).values():
            if given.is_daily == area.is_daily:
                area = self._extended(code, area, given)
            elif area.daily_load is None:
                area = _caught_up(side_by_side(code, area, given, self.report))
            else:
                area = swapped(
                    self._extended(code, swapped(area), fit_to_go_aside(given, area.unit))
                )
        return area

    def _extended(self, code: str, held: AreaData, new: AreaData) -> AreaData:
        plan = plan_splice(code, held, new)
        if plan.conflict and self.replace_conflicting:
            self.report.append(
                Message("The history of {area} was replaced.", area=area_label(code))
            )
            return _replaced(held, new)
        if plan.load is None or (plan.conflict and not self.splice):
            assert plan.conflict is not None
            raise BasisConflictError(plan.conflict, may_splice=plan.load is not None)
        if self.is_known and (plan.load.start, plan.load.end) == _span(held):
            return held
        self.report.extend([*plan.notes, *([plan.conflict] if plan.conflict else [])])
        return _spliced(held, new, plan)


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
    renewed = {column_key(column.name) for column in new.weather}
    kept = [each for each in held.weather if not renewed or column_key(each.name) in renewed]
    settings = new.deck_settings if new.deck_settings != DeckSettings() else held.deck_settings
    rest = replace(in_unit(held, new.unit), weather=tuple(kept), deck_settings=settings)
    # The area's other history still needs its special days.
    others = {} if held.daily_load is None else held.special_days
    return replace(
        _with_rest_of_area(rest, new),
        load=new.load,
        special_days={**others, **new.special_days} if new.special_days else held.special_days,
    )


def _spliced(held: AreaData, new: AreaData, plan: Splice) -> AreaData:
    assert plan.load is not None
    special_days = {**held.special_days, **new.special_days}
    area = replace(_with_rest_of_area(held, new), load=plan.load, special_days=special_days)
    return _caught_up(area)


def _caught_up(area: AreaData) -> AreaData:
    end = area.load_end
    return replace(area, weather=tuple(caught_up(column, end) for column in area.weather))


def _with_rest_of_area(held: AreaData, new: AreaData) -> AreaData:
    findings: dict[object, Finding] = {}
    for each in (*held.findings, *new.findings):
        findings.setdefault((each.series, each.start, each.end, each.kind), each)
    old, given = held.deck_settings, new.deck_settings
    return replace(
        held,
        weather=updated_columns(held.weather, new.weather),
        daily_weather=updated_columns(held.daily_weather, new.daily_weather),
        findings=tuple(findings.values()),
        deck_settings=DeckSettings(
            given.weights or old.weights,
            given.horizon or (None if given.weights else old.horizon),
            given.summer_times or old.summer_times,
            given.weights_day or old.weights_day,
        ),
    )

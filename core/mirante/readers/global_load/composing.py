"""Adding up the parts of each area's global load."""

from collections.abc import Sequence
from functools import reduce

import numpy as np

from mirante.areas import area_label
from mirante.dataset import AreaData
from mirante.errors import FileError
from mirante.i18n import Message
from mirante.readers import limits
from mirante.readers.global_load import unsupervised
from mirante.readers.global_load.parts import Part, Term
from mirante.readers.history.basis import basis_change
from mirante.readers.history.joining import spans_too_long
from mirante.readers.history.resampling import at_step, scaled, unit_factor
from mirante.readers.plain.load import Piece
from mirante.readers.table import file_note, name_of
from mirante.series import DAY, Series


def composed(parts: Sequence[Part], notes: list[Message]) -> list[Piece]:
    """A part that names no area belongs to the only one that is named, if there is one."""
    named = {part.area for part in parts if part.area}
    by_area: dict[str | None, list[Part]] = {}
    for part in parts:
        by_area.setdefault(min(named) if len(named) == 1 else part.area, []).append(part)
    return [_piece(area, own, notes) for area, own in by_area.items()]


def _piece(area: str | None, parts: list[Part], notes: list[Message]) -> Piece:
    by_term = {term: [part for part in parts if part.term is term] for term in Term}
    if missing := [term.value for term, own in by_term.items() if not own]:
        cause = Message(
            "the global load of {area} also needs {columns}; give all its parts together, with "
            "zeros for one that the area does not have",
            area=area_label(area or parts[0].suggested_area),
            columns=", ".join(missing),
        )
        raise FileError(parts[0].place, cause)
    main = by_term[Term.SUPERVISED][0]
    code = area or main.suggested_area
    unit = main.unit or "MW"
    supervised, interchange, rest = (
        _joined(by_term[term], unit, main.series)
        for term in (Term.SUPERVISED, Term.INTERCHANGE, Term.UNSUPERVISED)
    )
    if rest.step == DAY:
        text = Message("each day's unsupervised generation is used as the mean power of its hours")
        notes.append(file_note(by_term[Term.UNSUPERVISED][0].place, text))
    rest, repairs = unsupervised.treated(rest)
    step = max(supervised.step, interchange.step)
    supervised = at_step(supervised, step)
    terms = {
        term: at_step(series, step).between(supervised.start, supervised.end).values
        for term, series in ((Term.INTERCHANGE, interchange), (Term.UNSUPERVISED, rest))
    }
    values = supervised.values - terms[Term.INTERCHANGE] + terms[Term.UNSUPERVISED]
    load = Series(supervised.start, step, values).trimmed()
    if not len(load):
        raise FileError(main.place, Message("the parts of global load have no hour in common"))
    notes.append(
        Message(
            "The load of {area}, in {unit}, is its supervised generation, less its interchange "
            "(exports positive), plus its unsupervised generation.",
            area=area_label(code),
            unit=unit,
        )
    )
    for term, known in terms.items():
        if len(lost := np.flatnonzero(np.isnan(known) & ~np.isnan(supervised.values))):
            text = Message(
                "{column} lacks {count} value(s) from {start} to {end}, where the load of {area} "
                "is therefore unknown",
                column=term.value,
                count=len(lost),
                start=supervised.time_at(lost[0]),
                end=supervised.time_at(lost[-1] + 1),
                area=area_label(code),
            )
            notes.append(file_note(by_term[term][0].place, text))
    found = [*(finding for part in parts for finding in part.findings), *repairs]
    findings = {each: None for each in found if each.start < load.end and load.start < each.end}
    weather = tuple(table for part in parts for table in part.weather)
    return Piece(
        main.place, code, AreaData(load, unit, findings=tuple(findings)), bool(area), weather
    )


def _joined(parts: list[Part], unit: str, near: Series) -> Series:
    """One term from all its files, at the step of the coarsest."""
    step = max(part.series.step for part in parts)
    parts = sorted(parts, key=lambda part: part.series.end)
    series = [scaled(at_step(p.series, step), unit_factor(p.unit or unit, unit)) for p in parts]
    for index, part in enumerate(parts):
        if spans_too_long(near, part.series):
            cause = Message("the dates span over {limit} years", limit=limits.MAX_SPAN_YEARS)
            raise FileError(part.place, cause)
        if index and basis_change(*(_size(each) for each in series[index - 1 : index + 1])):
            cause = Message(
                "its {column} differs from that of {other} on the same hours; give only one",
                column=part.term.value,
                other=name_of(parts[index - 1].place),
            )
            raise FileError(part.place, cause)
    return reduce(Series.overlaid, series)


def _size(series: Series) -> Series:
    return Series(series.start, series.step, np.abs(series.values))

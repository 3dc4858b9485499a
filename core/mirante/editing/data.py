"""Rejecting a repair, typing a value and excluding a period; and taking any of them back."""

import math
from dataclasses import replace
from datetime import datetime

import numpy as np

from mirante.dataset import DAILY_LOAD, AreaData, Dataset
from mirante.editing.areas import find_area, with_area
from mirante.errors import MiranteError
from mirante.findings import LOAD, DataEdit, EditAction, Finding, FindingKind
from mirante.i18n import Message
from mirante.lifts import Lift
from mirante.series import MINUTE, Series
from mirante.treatment.net_load import lift_of

_ACTIONS = {
    FindingKind.KEPT: EditAction.KEEP_RAW,
    FindingKind.TYPED: EditAction.SET_VALUE,
    FindingKind.EXCLUDED: EditAction.EXCLUDE,
}
_COLDEST, _HOTTEST = -60, 60
_LOADS = LOAD, DAILY_LOAD


def add_edit(dataset: Dataset, code: str, edit: DataEdit) -> Dataset:
    """The edit comes last, so it wins. One for the same period of the same series is dropped."""
    area = find_area(dataset, code)
    raw = raw_series(area).get(edit.series)
    if raw is None:
        raise MiranteError(Message('The area has no series "{name}".', name=edit.series))
    _check_period(raw, edit.start, edit.end)
    _check_value(area, edit)
    edits = (*(old for old in area.edits if _place(old) != _place(edit)), edit)
    _check_effect(raw, edit, edits)
    return with_area(dataset, code, replace(area, edits=edits))


def withdraw_edit(dataset: Dataset, code: str, edit: DataEdit) -> Dataset:
    area = find_area(dataset, code)
    if edit not in area.edits:
        raise MiranteError(Message("The area has no such edit to withdraw."))
    kept = tuple(each for each in area.edits if each != edit)
    return with_area(dataset, code, replace(area, edits=kept))


def is_users(finding: Finding) -> bool:
    return finding.kind in _ACTIONS


def edit_behind(area: AreaData, finding: Finding) -> DataEdit | None:
    """The edit that a finding tells of, if it tells of one."""
    action = _ACTIONS.get(finding.kind)
    fitting = (
        e for e in reversed(area.edits) if (e.action, _place(e)) == (action, _place(finding))
    )
    return next(fitting, None)


def raw_series(area: AreaData) -> dict[str, Series]:
    """What can be edited, by name: the loads, then each observed hourly weather column."""
    observed = {column.name: column.observed for column in area.weather if column.observed}
    loads = {LOAD: area.load} | ({DAILY_LOAD: area.daily_load} if area.daily_load else {})
    return loads | {name: each for name, each in observed.items() if name not in _LOADS}


def _place(of: DataEdit | Finding) -> tuple[str, datetime, datetime]:
    return of.series, of.start, of.end


def _check_period(raw: Series, start: datetime, end: datetime) -> None:
    if end <= start:
        raise MiranteError(Message("The period must end after it starts."))
    if start < raw.start or end > raw.end:
        raise MiranteError(
            Message(
                "The period must lie within the series, from {start} to {end}.",
                start=raw.start,
                end=raw.end,
            )
        )
    for moment in (start, end):
        if (moment - raw.start) % raw.step:
            raise MiranteError(
                Message(
                    "{moment} is inside an interval. The series has one every {minutes} minutes.",
                    moment=moment,
                    minutes=raw.step // MINUTE,
                )
            )


def _check_value(area: AreaData, edit: DataEdit) -> None:
    if edit.action is not EditAction.SET_VALUE:
        if edit.value is not None:
            raise MiranteError(Message("Only an edit that sets a value can have one."))
        return
    if edit.value is None or not math.isfinite(edit.value):
        raise MiranteError(Message("The value must be a number."))
    if edit.series in _LOADS:
        lift = lift_of(area.load) if edit.series == LOAD else Lift()
        if edit.value <= -lift.amount:
            raise MiranteError(
                Message(
                    "This load must be above {least:load}. Exclude the period instead.",
                    least=-lift.amount,
                )
            )
    is_temperature = any(each.is_temperature and each.name == edit.series for each in area.weather)
    if is_temperature and not _COLDEST <= edit.value <= _HOTTEST:
        raise MiranteError(
            Message("A temperature must be from {low} to {high} °C.", low=_COLDEST, high=_HOTTEST)
        )


def _check_effect(raw: Series, edit: DataEdit, edits: tuple[DataEdit, ...]) -> None:
    measured = ~np.isnan(raw.values)
    if edit.action is EditAction.KEEP_RAW and not measured[_slots(raw, edit)].any():
        raise MiranteError(
            Message("The period has no raw value to keep. Type one, or exclude the period.")
        )
    if edit.action is EditAction.EXCLUDE and edit.series in _LOADS:
        excluded = np.zeros(len(raw), dtype=bool)
        for each in edits:
            if each.series == edit.series:
                excluded[_slots(raw, each)] = each.action is EditAction.EXCLUDE
        if not (measured & ~excluded).any():
            raise MiranteError(Message("That would exclude the whole history of the load."))


def _slots(raw: Series, edit: DataEdit) -> slice:
    return slice(max(raw.index_of(edit.start), 0), max(raw.index_of(edit.end), 0))

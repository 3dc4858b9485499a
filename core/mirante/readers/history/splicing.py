"""How a new load would join the history that a project holds."""

from dataclasses import dataclass

import numpy as np

from mirante.areas import area_label
from mirante.dataset import AreaData
from mirante.i18n import Message
from mirante.readers.history.basis import basis_change, share_hours, step_at_join, weekly_change
from mirante.readers.history.joining import spans_too_long
from mirante.readers.history.resampling import at_step, scaled, unit_factor
from mirante.series import MINUTE, Series

# Below this relative difference, a value was only rounded another way.
ROUNDING = 1e-9


@dataclass(frozen=True)
class Splice:
    """The joined `load`, if there can be one, and the `conflict` that speaks against it."""

    load: Series | None
    conflict: Message | None = None
    notes: tuple[Message, ...] = ()


def plan_splice(code: str, held: AreaData, new: AreaData) -> Splice:
    """Both loads are daily, or neither is."""
    area, old = area_label(code), held.load
    if spans_too_long(old, new.load):
        conflict = Message(
            "The new load of {area} is too many years away from the project's.", area=area
        )
        return Splice(None, conflict)
    notes = []
    given = scaled(new.load, unit_factor(new.unit, held.unit))
    if new.unit != held.unit:
        notes.append(
            Message(
                "The new load of {area} was converted from {old} to {new}.",
                area=area,
                old=new.unit,
                new=held.unit,
            )
        )
    step = max(old.step, given.step)
    conflict_found = _conflict(area, at_step(old, step), at_step(given, step), notes)
    return Splice(_joined(area, old, given, notes), conflict_found, tuple(notes))


def _conflict(area: str, old: Series, new: Series, notes: list[Message]) -> Message | None:
    if not len(old) or not len(new):
        return None
    if change := basis_change(old, new):
        return Message(
            "The new load of {area} differs from the project's by {percent:.1f} % on the same "
            "hours, from {start} to {end}, so it is probably on another basis.",
            area=area,
            percent=100 * change.size,
            start=change.start,
            end=change.end,
        )
    if share_hours(old, new):
        return None
    if step := step_at_join(old, new):
        return Message(
            "The new load of {area} has no hour in common with the project's, and steps away from "
            "it by {percent:.1f} %, so it is probably on another basis.",
            area=area,
            percent=100 * step,
        )
    weekly = weekly_change(old, new) if new.start >= old.end else None
    if weekly is None:
        text = Message(
            "The new load of {area} has no hour in common with the project's, so its basis could "
            "not be checked.",
            area=area,
        )
    else:
        text = Message(
            "The new load of {area} has no hour in common with the project's, so its basis could "
            "not be checked. It differs by {percent:.1f} % from the same hours of the last week.",
            area=area,
            percent=100 * weekly,
        )
    notes.append(text)
    return None


def _joined(area: str, old: Series, new: Series, notes: list[Message]) -> Series:
    """The history keeps its step, unless a finer load covers all of it."""
    if new.step == old.step:
        return old.overlaid(_restating(old, new))
    if new.step > old.step:
        text = Message(
            "The new load of {area} has a value every {new} minutes. Each was repeated to fill "
            "the project's steps of {old} minutes, only where the project had none.",
            area=area,
            old=old.step // MINUTE,
            new=new.step // MINUTE,
        )
        joined = at_step(new, old.step).overlaid(old)
    elif new.start <= old.start and old.end <= new.end:
        text = Message(
            "The history of {area} now has a value every {new} minutes.",
            area=area,
            new=new.step // MINUTE,
        )
        joined = at_step(old, new.step).overlaid(new)
    else:
        text = Message(
            "The new load of {area} was averaged from {new} minutes to the project's {old}.",
            area=area,
            old=old.step // MINUTE,
            new=new.step // MINUTE,
        )
        joined = old.overlaid(_restating(old, at_step(new, old.step)))
    notes.append(text)
    return joined


def _restating(old: Series, new: Series) -> Series:
    before = old.between(new.start, new.end).values
    is_same = np.isclose(new.values, before, rtol=ROUNDING, atol=0)
    return Series(new.start, new.step, np.where(is_same, before, new.values))

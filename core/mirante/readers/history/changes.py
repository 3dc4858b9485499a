"""What an import added to an area, and what it restated."""

import numpy as np

from mirante.areas import area_label
from mirante.dataset import AreaData
from mirante.i18n import Message
from mirante.readers.history.resampling import at_step, scaled, unit_factor
from mirante.readers.history.resolutions import histories
from mirante.readers.history.splicing import ROUNDING
from mirante.readers.history.weather import column_key
from mirante.series import Floats, Ints, Series


def describe_changes(code: str, old: AreaData | None, new: AreaData) -> list[Message]:
    area = area_label(code)
    if old is None:
        text = Message(
            "{area} is a new area, with load from {start} to {end}.",
            area=area,
            start=new.load.start,
            end=new.load.end,
        )
        return [text]
    if old is new:
        return []
    changes, held = [], histories(old)
    for is_daily, history in histories(new).items():
        load, is_aside = history.load, is_daily and new.daily_load is not None
        name = Message("{area}, daily", area=area) if is_aside else area
        before = held[is_daily].load if is_daily in held else load.before(load.start)
        before = scaled(before, unit_factor(old.unit, new.unit))
        changes += _added_load(name, at_step(before, load.step), load)
        changes += _restated_load(name, before, load, new.unit)
    return [*changes, *_weather_changes(area, old, new)]


def _added_load(area: str | Message, old: Series, new: Series) -> list[Message]:
    added = _added(old, new)
    if not len(added):
        return []
    text = Message(
        "{area}: {count} value(s) of load were added, from {start} to {end}.",
        area=area,
        count=len(added),
        start=new.time_at(added[0]),
        end=new.time_at(added[-1] + 1),
    )
    return [text]


def _restated_load(area: str | Message, old: Series, new: Series, unit: str) -> list[Message]:
    step = max(old.step, new.step)
    new = at_step(new, step)
    slots, before, after = _restated(at_step(old, step), new)
    if not len(slots):
        return []
    largest = int(np.abs(after - before).argmax())
    text = Message(
        "{area}: {count} value(s) of load from {start} to {end} were restated, by {mean:.1f} "
        "{unit} ({percent:.1f} %) on average. The largest change is from {old:.1f} to {new:.1f} "
        "{unit}, at {moment}.",
        area=area,
        count=len(slots),
        start=new.time_at(slots[0]),
        end=new.time_at(slots[-1] + 1),
        mean=float(np.abs(after - before).mean()),
        unit=unit,
        percent=float(100 * np.abs(after - before).sum() / (np.abs(before).sum() or after.sum())),
        old=float(before[largest]),
        new=float(after[largest]),
        moment=new.time_at(slots[largest]),
    )
    return [text]


def _weather_changes(area: str, old: AreaData, new: AreaData) -> list[Message]:
    added, forecasts, restatements = 0, 0, []
    for held, columns in ((old.weather, new.weather), (old.daily_weather, new.daily_weather)):
        by_key = {column_key(column.name): column for column in held}
        for column in columns:
            was = by_key.get(column_key(column.name))
            forecasts += bool(column.forecast and (was is None or was.forecast != column.forecast))
            if not column.observed:
                continue
            earlier = (was and was.observed) or column.observed.before(column.observed.start)
            added += len(_added(earlier, column.observed))
            slots, before, after = _restated(earlier, column.observed)
            if len(slots):
                text = Message(
                    "{area}: {count} value(s) of {column} were restated, by up to {most:.1f}.",
                    area=area,
                    count=len(slots),
                    column=column.name,
                    most=float(np.abs(after - before).max()),
                )
                restatements.append(text)
    text = Message(
        "{area}: {count} value(s) of observed weather and {forecasts} forecast(s) were added.",
        area=area,
        count=added,
        forecasts=forecasts,
    )
    return [text, *restatements] if added or forecasts else restatements


def _added(old: Series, new: Series) -> Ints:
    before = old.between(new.start, new.end).values
    return np.flatnonzero(np.isnan(before) & ~np.isnan(new.values))


def _restated(old: Series, new: Series) -> tuple[Ints, Floats, Floats]:
    before = old.between(new.start, new.end).values
    slots = np.flatnonzero(np.abs(new.values - before) > ROUNDING * np.abs(before))
    return slots, before[slots], new.values[slots]

"""An hourly and a daily history of one area, held side by side and never spliced."""

from dataclasses import replace

import numpy as np

from mirante.areas import area_label
from mirante.dataset import DAILY_LOAD, AreaData, DeckSettings
from mirante.findings import LOAD
from mirante.i18n import Message
from mirante.readers.history.resampling import at_step, scaled, unit_factor
from mirante.readers.history.weather import updated_columns
from mirante.series import DAY

_OTHER_NAME = {LOAD: DAILY_LOAD, DAILY_LOAD: LOAD}


def swapped(area: AreaData) -> AreaData:
    """With `daily_load` as the load and the load set aside in its place, or back again.

    Whatever works on an area's load then works on its daily history.
    """
    assert area.daily_load is not None
    return replace(
        area,
        load=area.daily_load,
        daily_load=area.load,
        edits=tuple(replace(e, series=_OTHER_NAME.get(e.series, e.series)) for e in area.edits),
        findings=tuple(
            replace(f, series=_OTHER_NAME.get(f.series, f.series)) for f in area.findings
        ),
    )


def without_daily_load(area: AreaData) -> AreaData:
    if area.daily_load is None:
        return area
    return replace(
        area,
        daily_load=None,
        edits=tuple(each for each in area.edits if each.series != DAILY_LOAD),
        findings=tuple(each for each in area.findings if each.series != DAILY_LOAD),
    )


def histories(area: AreaData) -> dict[bool, AreaData]:
    """The area with each of its loads alone, by whether that is the daily one."""
    if area.daily_load is None:
        return {area.is_daily: area}
    return {False: without_daily_load(area), True: without_daily_load(swapped(area))}


def in_unit(area: AreaData, unit: str) -> AreaData:
    factor = unit_factor(area.unit, unit)
    return replace(
        area,
        unit=unit,
        load=scaled(area.load, factor),
        daily_load=None if area.daily_load is None else scaled(area.daily_load, factor),
        edits=tuple(
            replace(e, value=e.value * factor) if e.series in _OTHER_NAME and e.value else e
            for e in area.edits
        ),
    )


def side_by_side(code: str, held: AreaData, new: AreaData, notes: list[Message]) -> AreaData:
    """One of the two is daily and the other is not. The hourly one sets the unit."""
    hourly, daily = (new, held) if held.is_daily else (held, new)
    aside = swapped(replace(in_unit(daily, hourly.unit), daily_load=hourly.load))
    area = replace(
        held,
        load=hourly.load,
        daily_load=aside.daily_load,
        unit=hourly.unit,
        weather=updated_columns(held.weather, new.weather),
        daily_weather=updated_columns(held.daily_weather, new.daily_weather),
        special_days={**held.special_days, **new.special_days},
        findings=(*hourly.findings, *aside.findings),
        edits=(*hourly.edits, *aside.edits),
        deck_settings=hourly.deck_settings,
    )
    notes.append(_apart_note(code, area))
    return area


def fit_to_go_aside(daily: AreaData, unit: str) -> AreaData:
    """A PMO deck's settings are another program's, and must not displace the hourly deck's."""
    return replace(in_unit(daily, unit), deck_settings=DeckSettings())


def _apart_note(code: str, area: AreaData) -> Message:
    daily = area.daily_load
    assert daily is not None
    means = at_step(area.load, DAY).between(daily.start, daily.end).values
    shared = (means > 0) & (daily.values > 0)
    if not shared.any():
        return Message(
            "The daily and the hourly load of {area} are kept apart. They share no day.",
            area=area_label(code),
        )
    return Message(
        "The daily and the hourly load of {area} are kept apart. On the {days} day(s) that they "
        "share, the daily one differs by {percent:.1f} %.",
        area=area_label(code),
        days=int(shared.sum()),
        percent=100 * float(np.median(daily.values[shared] / means[shared]) - 1),
    )

"""One area's data, to and from a project's tables. Only what differs is written."""

import json
import sqlite3
from datetime import date, datetime
from typing import TypeAlias

from mirante.calendars.day_types import DayType
from mirante.dataset import AreaData, DeckSettings, WeatherColumn
from mirante.project.decisions import decisions_json, with_decisions
from mirante.project.packing import pack_series, unpack_series
from mirante.series import Series

# A series' role, its column's name, whether that is a daily one, and its start.
_Key: TypeAlias = tuple[str, str, bool, str]


def store_area(
    database: sqlite3.Connection, code: str, area: AreaData, stored: AreaData | None
) -> None:
    columns = [
        [(column.name, column.is_temperature) for column in group]
        for group in (area.weather, area.daily_weather)
    ]
    database.execute(
        "INSERT INTO area VALUES (?, ?, ?, ?) ON CONFLICT (code) DO UPDATE SET unit = "
        "excluded.unit, columns_json = excluded.columns_json, decisions_json = "
        "excluded.decisions_json",
        (code, area.unit, json.dumps(columns), decisions_json(area)),
    )
    old, new = _series_of(stored) if stored else {}, _series_of(area)
    database.executemany(
        "DELETE FROM series WHERE (area, role, name, is_daily, start) = (?, ?, ?, ?, ?)",
        [(code, *key) for key in old.keys() - new.keys()],
    )
    database.executemany(
        "REPLACE INTO series VALUES (?, ?, ?, ?, ?, ?, ?)",
        (
            (code, *key[:3], *pack_series(series))
            for key, series in new.items()
            if old.get(key) is not series and old.get(key) != series
        ),
    )
    if stored is None or stored.special_days != area.special_days:
        database.execute("DELETE FROM special_day WHERE area = ?", (code,))
        database.executemany(
            "INSERT INTO special_day VALUES (?, ?, ?)",
            [(code, day.isoformat(), int(kind)) for day, kind in area.special_days.items()],
        )
    if stored is None or stored.deck_settings != area.deck_settings:
        text = json.dumps(vars(area.deck_settings), default=lambda moment: moment.isoformat())
        database.execute("REPLACE INTO deck_settings VALUES (?, ?)", (code, text))


def load_area(database: sqlite3.Connection, code: str) -> AreaData:
    unit, columns, decisions, settings = database.execute(
        "SELECT unit, columns_json, decisions_json, json FROM area "
        "JOIN deck_settings ON area = code WHERE code = ?",
        (code,),
    ).fetchone()
    series: dict[tuple[str, str, bool], list[Series]] = {}
    for _, role, name, is_daily, *packed in database.execute(
        "SELECT * FROM series WHERE area = ?", (code,)
    ):
        series.setdefault((role, name, bool(is_daily)), []).append(unpack_series(*packed))
    # Sorted here, since SQLite would copy every blob to do it.
    for issued in series.values():
        issued.sort(key=lambda each: each.start)
    weather, daily_weather = (
        tuple(
            WeatherColumn(
                name,
                is_temperature,
                next(iter(series.get(("observed", name, is_daily), [])), None),
                next(iter(series.get(("forecast", name, is_daily), [])), None),
                tuple(series.get(("earlier", name, is_daily), [])),
            )
            for name, is_temperature in group
        )
        for is_daily, group in zip((False, True), json.loads(columns), strict=True)
    )
    days = database.execute("SELECT day, type FROM special_day WHERE area = ?", (code,))
    area = AreaData(
        series["load", "", False][0],
        unit,
        weather,
        {date.fromisoformat(day): DayType(kind) for day, kind in days},
        daily_weather=daily_weather,
        deck_settings=_settings_from(settings),
        daily_load=next(iter(series.get(("load", "", True), [])), None),
    )
    return with_decisions(area, decisions)


def _series_of(area: AreaData) -> dict[_Key, Series]:
    found = {("load", "", False, area.load.start.isoformat()): area.load}
    if area.daily_load is not None:
        found["load", "", True, area.daily_load.start.isoformat()] = area.daily_load
    for is_daily, columns in ((False, area.weather), (True, area.daily_weather)):
        for column in columns:
            earlier = [("earlier", series) for series in column.earlier_forecasts]
            roles = (("observed", column.observed), ("forecast", column.forecast), *earlier)
            for role, series in roles:
                if series is not None:
                    found[role, column.name, is_daily, series.start.isoformat()] = series
    return found


def _settings_from(text: str) -> DeckSettings:
    plain = json.loads(text)
    horizon = [datetime.fromisoformat(moment) for moment in plain["horizon"] or ()]
    return DeckSettings(
        weights={
            model: {int(step): weight for step, weight in steps.items()}
            for model, steps in plain["weights"].items()
        },
        weights_day=date.fromisoformat(day) if (day := plain["weights_day"]) else None,
        horizon=(horizon[0], horizon[1]) if horizon else None,
        summer_times=tuple(
            (date.fromisoformat(first), date.fromisoformat(last))
            for first, last in plain["summer_times"]
        ),
    )

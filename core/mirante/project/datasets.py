"""A project's data, to and from its tables."""

import json
import sqlite3
from dataclasses import astuple, replace
from datetime import date

from mirante.calendars.day_types import DayType
from mirante.calendars.patamares import HourRule, HourTable
from mirante.dataset import Answer, AreaData, Dataset, Source, WeatherColumn
from mirante.i18n import Message
from mirante.project.decisions import decisions_json, with_decisions
from mirante.project.packing import pack_series, unpack_series


def store_dataset(database: sqlite3.Connection, dataset: Dataset) -> None:
    for table in ("area", "source", "hour_rule"):
        database.execute(f"DELETE FROM {table}")
    settings = {
        "holidays": dataset.holidays,
        "timezone": dataset.timezone,
        "temperature_error": dataset.temperature_error,
        "synthetic": dataset.synthetic,
        "notes": [note.to_plain() for note in dataset.notes],
        "answers": [astuple(answer) for answer in dataset.answers],
    }
    database.executemany(
        "REPLACE INTO setting VALUES (?, ?)",
        [(name, json.dumps(value)) for name, value in settings.items()],
    )
    database.executemany(
        "INSERT INTO source VALUES (?, ?)",
        [(source.name, source.sha256) for source in dataset.sources],
    )
    database.executemany(
        "INSERT INTO hour_rule VALUES (?, ?, ?, ?, ?)",
        [
            (
                json.dumps(rule.months),
                rule.workday,
                rule.hours,
                rule.valid_from.isoformat(),
                rule.valid_to.isoformat(),
            )
            for rule in dataset.hour_table.rules
        ],
    )
    for code, area in dataset.areas.items():
        _store_area(database, code, area)


def load_dataset(database: sqlite3.Connection) -> Dataset:
    settings = {name: json.loads(text) for name, text in database.execute("SELECT * FROM setting")}
    areas = database.execute("SELECT * FROM area ORDER BY rowid").fetchall()
    if not settings:
        return Dataset()
    rules = tuple(
        HourRule(tuple(json.loads(months)), bool(workday), hours, *map(date.fromisoformat, valid))
        for months, workday, hours, *valid in database.execute(
            "SELECT * FROM hour_rule ORDER BY rowid"
        )
    )
    return Dataset(
        areas={
            code: with_decisions(_load_area(database, code, unit), decisions)
            for code, unit, decisions in areas
        },
        hour_table=HourTable(rules),
        holidays=settings["holidays"],
        timezone=settings["timezone"],
        temperature_error=tuple(settings["temperature_error"]),
        sources=tuple(
            Source(*row) for row in database.execute("SELECT * FROM source ORDER BY rowid")
        ),
        notes=tuple(map(Message.from_plain, settings["notes"])),
        synthetic=settings["synthetic"],
        answers=tuple(
            Answer(layout, kind, tuple(values), is_chosen)
            for layout, kind, values, is_chosen in settings["answers"]
        ),
    )


def _store_area(database: sqlite3.Connection, code: str, area: AreaData) -> None:
    database.execute("INSERT INTO area VALUES (?, ?, ?)", (code, area.unit, decisions_json(area)))
    rows = [(code, "load", "", False, *pack_series(area.load))]
    for column in area.weather:
        earlier = [("earlier", series) for series in column.earlier_forecasts]
        for role, series in (
            ("observed", column.observed),
            ("forecast", column.forecast),
            *earlier,
        ):
            if series is not None:
                rows.append((code, role, column.name, column.is_temperature, *pack_series(series)))
    database.executemany("INSERT INTO series VALUES (?, ?, ?, ?, ?, ?, ?)", rows)
    database.executemany(
        "INSERT INTO special_day VALUES (?, ?, ?)",
        [(code, day.isoformat(), int(kind)) for day, kind in area.special_days.items()],
    )


def _load_area(database: sqlite3.Connection, code: str, unit: str) -> AreaData:
    load = None
    weather: dict[str, WeatherColumn] = {}
    for _, role, name, is_temperature, *packed in database.execute(
        "SELECT * FROM series WHERE area = ? ORDER BY rowid", (code,)
    ):
        series = unpack_series(*packed)
        column = weather.get(name, WeatherColumn(name, bool(is_temperature)))
        if role == "load":
            load = series
        elif role == "observed":
            weather[name] = replace(column, observed=series)
        elif role == "forecast":
            weather[name] = replace(column, forecast=series)
        else:
            weather[name] = replace(column, earlier_forecasts=(*column.earlier_forecasts, series))
    if load is None:
        raise ValueError(f"no load for {code}")
    days = database.execute("SELECT day, type FROM special_day WHERE area = ?", (code,))
    special_days = {date.fromisoformat(day): DayType(kind) for day, kind in days}
    return AreaData(load, unit, tuple(weather.values()), special_days)

"""A project's data, to and from its tables."""

import json
import sqlite3
from dataclasses import astuple
from datetime import date
from typing import Any

from mirante.calendars.patamares import HourRule, HourTable
from mirante.dataset import Answer, Dataset, Source
from mirante.i18n import Message
from mirante.project.areas import load_area, store_area


def store_dataset(database: sqlite3.Connection, dataset: Dataset, stored: Dataset) -> None:
    """Write what differs from `stored`, the dataset that the database holds."""
    held = dict(database.execute("SELECT * FROM setting").fetchall())
    texts = {
        name: json.dumps(value, default=date.isoformat)
        for name, value in _settings(dataset).items()
    }
    database.executemany(
        "REPLACE INTO setting VALUES (?, ?)",
        [(name, text) for name, text in texts.items() if held.get(name) != text],
    )
    kept = len(stored.sources)
    if dataset.sources[:kept] != stored.sources:
        database.execute("DELETE FROM source")
        kept = 0
    database.executemany("INSERT INTO source VALUES (?, ?)", map(astuple, dataset.sources[kept:]))
    for code in stored.areas.keys() - dataset.areas.keys():
        database.execute("DELETE FROM area WHERE code = ?", (code,))
    for code, area in dataset.areas.items():
        if area is not stored.areas.get(code):
            store_area(database, code, area, stored.areas.get(code))


def load_dataset(database: sqlite3.Connection) -> Dataset:
    settings = {name: json.loads(text) for name, text in database.execute("SELECT * FROM setting")}
    if not settings:
        return Dataset()
    return Dataset(
        areas={code: load_area(database, code) for code in settings["areas"]},
        hour_table=HourTable(_rules_from(settings["hour_rules"])),
        holidays=settings["holidays"],
        timezone=settings["timezone"],
        temperature_error=tuple(settings["temperature_error"]),
        sources=tuple(
            Source(*row) for row in database.execute("SELECT * FROM source ORDER BY rowid")
        ),
        notes=tuple(map(Message.from_plain, settings["notes"])),
        parents=settings["parents"],
        settings=settings["settings"],
        synthetic=settings["synthetic"],
        answers=tuple(
            Answer(layout, kind, tuple(values), is_chosen)
            for layout, kind, values, is_chosen in settings["answers"]
        ),
        outdated_through=settings["outdated_through"],
        deck_rules=_rules_from(settings["deck_rules"]),
    )


def _settings(dataset: Dataset) -> dict[str, object]:
    return {
        "areas": list(dataset.areas),
        "holidays": dataset.holidays,
        "timezone": dataset.timezone,
        "temperature_error": dataset.temperature_error,
        "parents": dict(dataset.parents),
        "settings": dict(dataset.settings),
        "outdated_through": dataset.outdated_through,
        "synthetic": dataset.synthetic,
        "notes": [note.to_plain() for note in dataset.notes],
        "answers": [astuple(answer) for answer in dataset.answers],
        "hour_rules": [astuple(rule) for rule in dataset.hour_table.rules],
        "deck_rules": [astuple(rule) for rule in dataset.deck_rules],
    }


def _rules_from(plain: list[Any]) -> tuple[HourRule, ...]:
    return tuple(
        HourRule(tuple(months), workday, hours, *map(date.fromisoformat, valid))
        for months, workday, hours, *valid in plain
    )

"""A project's runs, to and from its tables."""

import json
import sqlite3
import zlib
from dataclasses import dataclass
from datetime import date, datetime
from itertools import accumulate, pairwise
from typing import Any

from mirante.calendars.revisions import PmoRevision
from mirante.dataset import Source
from mirante.errors import MiranteError
from mirante.i18n import Message
from mirante.project.forecasts import forecast_row, load_forecast
from mirante.project.packing import pack_json, unpack_json
from mirante.results import (
    Forecast,
    Run,
)
from mirante.version import __version__

_PREVIOUS_DAILY = "pmo_saturday IS NULL AND id < :id ORDER BY is_what_if, id DESC"
# A sum has no approval of its own, so any approval in its run counts next.
_PREVIOUS_WEEKLY = """pmo_saturday < :saturday ORDER BY
    run.id IN (SELECT run FROM approval WHERE area = :area) DESC,
    run.id IN (SELECT run FROM approval) DESC,
    is_what_if AND run.id NOT IN (SELECT run FROM approval),
    pmo_saturday DESC,
    id DESC"""


@dataclass(frozen=True)
class RunEntry:
    """A stored run, without its curves. `end` is not included. Only a weekly run has a `pmo`."""

    id: int
    created: datetime
    model: str
    start: datetime
    end: datetime
    is_what_if: bool
    areas: tuple[str, ...]
    program_version: str
    pmo: PmoRevision | None = None


def store_run(database: sqlite3.Connection, run: Run) -> int:
    forecasts = run.forecasts.values()
    details = {
        "failures": {area: cause.to_plain() for area, cause in run.failures.items()},
        "settings": dict(run.settings),
        "source_steps": _store_sources(database, run.sources),
    }
    run_id = database.execute(
        "INSERT INTO run VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
        (
            run.created.isoformat(),
            run.model,
            min(forecast.load.start for forecast in forecasts).isoformat(),
            max(forecast.load.end for forecast in forecasts).isoformat(),
            any(forecast.scenario for forecast in forecasts),
            run.pmo.saturday.isoformat() if run.pmo else None,
            json.dumps(list(run.forecasts)),
            run.synthetic,
            _checksum(run),
            __version__,
            pack_json(details),
        ),
    ).lastrowid
    assert run_id is not None
    database.executemany(
        "INSERT INTO forecast VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
        [(run_id, *forecast_row(forecast)) for forecast in forecasts],
    )
    return run_id


def last_run_id(database: sqlite3.Connection) -> int:
    """Zero if there is none."""
    last: int = database.execute("SELECT coalesce(max(id), 0) FROM run").fetchone()[0]
    return last


def latest_run(database: sqlite3.Connection, weekly: bool) -> int | None:
    query = "SELECT max(id) FROM run WHERE (pmo_saturday IS NOT NULL) = ?"
    latest: int | None = database.execute(query, (weekly,)).fetchone()[0]
    return latest


def list_runs(database: sqlite3.Connection) -> list[RunEntry]:
    moment = datetime.fromisoformat
    rows = database.execute(
        "SELECT id, created, model, start, end, is_what_if, areas_json, program_version, "
        "pmo_saturday FROM run ORDER BY id"
    )
    return [
        RunEntry(
            run_id,
            moment(created),
            model,
            moment(start),
            moment(end),
            bool(is_what_if),
            tuple(json.loads(areas)),
            version,
            PmoRevision(date.fromisoformat(saturday)) if saturday else None,
        )
        for run_id, created, model, start, end, is_what_if, areas, version, saturday in rows
    ]


def previous_run(database: sqlite3.Connection, run_id: int, area: str) -> int | None:
    start, end, synthetic, saturday = _header(
        database, run_id, "start, end, synthetic, pmo_saturday"
    )
    found = database.execute(
        "SELECT id FROM run WHERE start < :end AND end > :start AND synthetic = :synthetic "
        "AND EXISTS (SELECT 1 FROM forecast WHERE forecast.run = run.id AND area = :area) "
        f"AND {_PREVIOUS_WEEKLY if saturday else _PREVIOUS_DAILY} LIMIT 1",
        {
            "id": run_id,
            "start": start,
            "end": end,
            "synthetic": synthetic,
            "area": area,
            "saturday": saturday,
        },
    ).fetchone()
    return found[0] if found else None


def is_stored_as(database: sqlite3.Connection, run_id: int, run: Run) -> bool:
    return _header(database, run_id, "checksum") == (_checksum(run),)


def load_run(database: sqlite3.Connection, run_id: int, area: str | None = None) -> Run:
    """With an `area`, only that one and its parts, and no sources."""
    created, model, synthetic, areas, packed = _header(
        database, run_id, "created, model, synthetic, areas_json, details"
    )
    details, codes = unpack_json(packed), json.loads(areas)
    forecasts: dict[str, Forecast] = {}
    waiting = [code for code in codes if area in (None, code)]
    for code in waiting:
        if code not in forecasts:
            forecasts[code] = load_forecast(database, run_id, code)
            waiting += [part for part in forecasts[code].parts if part in codes]
    return Run(
        created=datetime.fromisoformat(created),
        model=model,
        forecasts=forecasts,
        failures={code: Message.from_plain(cause) for code, cause in details["failures"].items()},
        synthetic=bool(synthetic),
        sources=_load_sources(database, details["source_steps"]) if area is None else (),
        settings=details["settings"],
    )


def _header(database: sqlite3.Connection, run_id: int, columns: str) -> tuple[Any, ...]:
    header = None
    if 0 < run_id < 2**63:
        header = database.execute(f"SELECT {columns} FROM run WHERE id = ?", (run_id,)).fetchone()
    if header is None:
        raise MiranteError(Message("The project has no run {number}.", number=run_id))
    return tuple(header)


def _checksum(run: Run) -> int:
    checksum = zlib.crc32(run.created.isoformat().encode())
    for forecast in run.forecasts.values():
        checksum = zlib.crc32(forecast.load.values.astype("<f8").tobytes(), checksum)
    return checksum


def _store_sources(database: sqlite3.Connection, sources: tuple[Source, ...]) -> list[int]:
    """Each run has all the files of the one before, so it keeps only steps from id to id."""
    ids = dict(database.execute("SELECT json, id FROM run_source").fetchall())
    texts = [json.dumps([source.name, source.sha256]) for source in sources]
    for text in texts:
        if text not in ids:
            ids[text] = database.execute(
                "INSERT INTO run_source VALUES (NULL, ?)", (text,)
            ).lastrowid
    return [after - before for before, after in pairwise([0, *map(ids.__getitem__, texts)])]


def _load_sources(database: sqlite3.Connection, steps: list[int]) -> tuple[Source, ...]:
    texts = dict(database.execute("SELECT id, json FROM run_source").fetchall())
    listed = ",".join(texts[source_id] for source_id in accumulate(steps))
    return tuple(Source(*each) for each in json.loads(f"[{listed}]"))

"""A project's runs, to and from its tables."""

import json
import sqlite3
from dataclasses import asdict, dataclass
from datetime import date, datetime
from typing import Any

import numpy as np

from mirante.calendars.day_types import DayType
from mirante.calendars.patamares import Patamar
from mirante.i18n import Message
from mirante.project.packing import pack_array, unpack_array, unpack_series
from mirante.results import BOUND_NAMES, Bounds, DaySummary, Forecast, PatamarLoad, Run
from mirante.series import HOUR, MINUTE, Series


@dataclass(frozen=True)
class RunEntry:
    """A stored run, without its curves."""

    id: int
    created: datetime
    model: str
    start: datetime


def store_run(database: sqlite3.Connection, run: Run) -> int:
    start = min(forecast.load.start for forecast in run.forecasts.values())
    failures = {area: cause.to_plain() for area, cause in run.failures.items()}
    run_id: int = database.execute(
        "INSERT INTO run VALUES (NULL, ?, ?, ?, ?, ?) RETURNING id",
        (run.created.isoformat(), run.model, start.isoformat(), run.synthetic, _json(failures)),
    ).fetchone()[0]
    database.executemany(
        "INSERT INTO forecast VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
        [(run_id, *_forecast_row(forecast)) for forecast in run.forecasts.values()],
    )
    return run_id


def list_runs(database: sqlite3.Connection) -> list[RunEntry]:
    return [
        RunEntry(run_id, datetime.fromisoformat(created), model, datetime.fromisoformat(start))
        for run_id, created, model, start in database.execute(
            "SELECT id, created, model, start FROM run ORDER BY id"
        )
    ]


def load_run(database: sqlite3.Connection, run_id: int) -> Run | None:
    header = database.execute(
        "SELECT created, model, synthetic, failures_json FROM run WHERE id = ?", (run_id,)
    ).fetchone()
    if header is None:
        return None
    created, model, synthetic, failures = header
    rows = database.cursor()
    rows.row_factory = lambda cursor, row: sqlite3.Row(cursor, row)
    rows.execute("SELECT * FROM forecast WHERE run = ? ORDER BY rowid", (run_id,))
    return Run(
        created=datetime.fromisoformat(created),
        model=model,
        forecasts={row["area"]: _forecast_from(row) for row in rows},
        failures={area: Message.from_plain(cause) for area, cause in json.loads(failures).items()},
        synthetic=bool(synthetic),
    )


def _json(value: object) -> str:
    return json.dumps(value, default=lambda moment: moment.isoformat())


def _forecast_row(forecast: Forecast) -> tuple[object, ...]:
    curves = [forecast.load.values, *(getattr(forecast, name) for name in BOUND_NAMES)]
    temperature = forecast.temperature
    return (
        forecast.area,
        forecast.model,
        forecast.unit,
        forecast.load.start.isoformat(),
        forecast.load.step // MINUTE,
        pack_array(np.concatenate(curves)),
        temperature.start.isoformat() if temperature else None,
        pack_array(temperature.values) if temperature else None,
        _json([asdict(patamar) for patamar in forecast.patamares]),
        _json([asdict(day) for day in forecast.days]),
        _json([note.to_plain() for note in forecast.notes]),
    )


def _forecast_from(row: sqlite3.Row) -> Forecast:
    load, lo95, lo80, hi80, hi95 = unpack_array(row["curves"]).reshape(1 + len(BOUND_NAMES), -1)
    temperature = None
    if row["temperature"] is not None:
        temperature = unpack_series(row["temperature_start"], HOUR // MINUTE, row["temperature"])
    return Forecast(
        area=row["area"],
        model=row["model"],
        unit=row["unit"],
        load=Series(datetime.fromisoformat(row["start"]), row["step_minutes"] * MINUTE, load),
        lo95=lo95,
        lo80=lo80,
        hi80=hi80,
        hi95=hi95,
        patamares=tuple(map(_patamar_from, json.loads(row["patamares_json"]))),
        days=tuple(map(_day_from, json.loads(row["days_json"]))),
        temperature=temperature,
        notes=tuple(map(Message.from_plain, json.loads(row["notes_json"]))),
    )


def _patamar_from(plain: dict[str, Any]) -> PatamarLoad:
    return PatamarLoad(
        start=datetime.fromisoformat(plain["start"]),
        end=datetime.fromisoformat(plain["end"]),
        patamar=Patamar(plain["patamar"]),
        load=plain["load"],
        bounds=Bounds(*plain["bounds"]),
    )


def _day_from(plain: dict[str, Any]) -> DaySummary:
    return DaySummary(
        day=date.fromisoformat(plain["day"]),
        day_type=DayType(plain["day_type"]),
        mean=plain["mean"],
        bounds=Bounds(*plain["bounds"]),
        peak=plain["peak"],
        peak_time=datetime.fromisoformat(plain["peak_time"]),
        minimum=plain["minimum"],
    )

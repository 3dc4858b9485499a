"""One area's forecast, to and from its row."""

import sqlite3
from dataclasses import replace
from datetime import date, datetime
from typing import Any

import numpy as np

from mirante.alerts import Alert
from mirante.calendars.day_types import DayType
from mirante.calendars.patamares import Patamar
from mirante.exhibits import Exhibit
from mirante.i18n import Message
from mirante.lifts import Lift
from mirante.mixtures import Mixtures
from mirante.project.packing import pack_array, pack_json, unpack_array, unpack_json, unpack_series
from mirante.results import (
    BOUND_NAMES,
    Bounds,
    DaySummary,
    Forecast,
    PatamarLoad,
    Stage,
    StageLoad,
)
from mirante.scenarios import Scenario
from mirante.series import HOUR, MINUTE, Series


def forecast_row(forecast: Forecast) -> tuple[object, ...]:
    curves = [forecast.load.values, *(getattr(forecast, name) for name in BOUND_NAMES)]
    curves += [member.values for member in forecast.members.values()]
    temperature = forecast.temperature
    details = {
        "model": forecast.model,
        "unit": forecast.unit,
        "patamares": [vars(patamar) for patamar in forecast.patamares],
        "days": [vars(day) for day in forecast.days],
        "stages": [
            vars(stage) | {"loads": list(map(vars, stage.loads))} for stage in forecast.stages
        ],
        "notes": [note.to_plain() for note in forecast.notes],
        "alerts": [alert.to_plain() for alert in forecast.alerts],
        "scenario": forecast.scenario.to_plain(),
        "parts": forecast.parts,
        "is_sum": forecast.is_sum,
        "mixtures": forecast.mixtures.to_plain() if forecast.mixtures else None,
        "lift": vars(forecast.lift),
        "members": list(forecast.members),
        "exhibits": [exhibit.to_plain() for exhibit in forecast.exhibits],
    }
    return (
        forecast.area,
        forecast.load.start.isoformat(),
        forecast.load.step // MINUTE,
        pack_array(np.concatenate(curves)),
        temperature.start.isoformat() if temperature else None,
        pack_array(temperature.values) if temperature else None,
        pack_json(details),
    )


def load_forecast(database: sqlite3.Connection, run_id: int, area: str) -> Forecast:
    _, _, start, minutes, curves, since, temperature, packed = database.execute(
        "SELECT * FROM forecast WHERE (run, area) = (?, ?)", (run_id, area)
    ).fetchone()
    details = unpack_json(packed)
    count = 1 + len(BOUND_NAMES) + len(details["members"])
    values, lo95, lo80, hi80, hi95, *members = unpack_array(curves).reshape(count, -1)
    load = Series(datetime.fromisoformat(start), minutes * MINUTE, values)
    return Forecast(
        area=area,
        model=details["model"],
        unit=details["unit"],
        load=load,
        lo95=lo95,
        lo80=lo80,
        hi80=hi80,
        hi95=hi95,
        patamares=tuple(map(_patamar_from, details["patamares"])),
        days=tuple(map(_day_from, details["days"])),
        temperature=unpack_series(since, HOUR // MINUTE, temperature) if temperature else None,
        notes=tuple(map(Message.from_plain, details["notes"])),
        alerts=tuple(map(Alert.from_plain, details["alerts"])),
        scenario=Scenario.from_plain(details["scenario"]),
        parts=tuple(details["parts"]),
        is_sum=details["is_sum"],
        members={
            name: replace(load, values=each)
            for name, each in zip(details["members"], members, strict=True)
        },
        mixtures=Mixtures.from_plain(details["mixtures"]) if details["mixtures"] else None,
        lift=Lift(**details["lift"]),
        exhibits=tuple(map(Exhibit.from_plain, details["exhibits"])),
        stages=tuple(map(_stage_from, details["stages"])),
    )


def _patamar_from(plain: dict[str, Any]) -> PatamarLoad:
    return PatamarLoad(
        start=datetime.fromisoformat(plain["start"]),
        end=datetime.fromisoformat(plain["end"]),
        patamar=Patamar(plain["patamar"]),
        load=plain["load"],
        bounds=Bounds(*plain["bounds"]),
    )


def _stage_from(plain: dict[str, Any]) -> Stage:
    loads = (
        StageLoad(
            patamar=Patamar(each["patamar"]) if each["patamar"] else None,
            hours=each["hours"],
            load=each["load"],
            bounds=Bounds(*each["bounds"]),
        )
        for each in plain["loads"]
    )
    moment = datetime.fromisoformat
    return Stage(plain["number"], moment(plain["start"]), moment(plain["end"]), tuple(loads))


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

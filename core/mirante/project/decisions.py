"""An area's findings and the user's decisions on it, to and from JSON."""

import json
from dataclasses import asdict, replace
from datetime import date, datetime
from typing import Any

from mirante.calendars.day_types import DayType
from mirante.dataset import AreaData
from mirante.findings import DataEdit, EditAction, Finding, FindingKind
from mirante.i18n import Message


def decisions_json(area: AreaData) -> str:
    decisions = {
        "findings": [vars(each) | {"detail": each.detail.to_plain()} for each in area.findings],
        "edits": [asdict(edit) for edit in area.edits],
        "day_edits": {day.isoformat(): int(kind) for day, kind in area.day_edits.items()},
        "holidays": area.holidays,
        "patamar_shares": area.patamar_shares,
    }
    return json.dumps(decisions, default=datetime.isoformat)


def with_decisions(area: AreaData, text: str) -> AreaData:
    plain = json.loads(text)
    return replace(
        area,
        findings=tuple(
            Finding(
                *_place(each),
                FindingKind(each["kind"]),
                Message.from_plain(each["detail"]),
                each["repaired"],
            )
            for each in plain["findings"]
        ),
        edits=tuple(
            DataEdit(*_place(each), EditAction(each["action"]), each["value"])
            for each in plain["edits"]
        ),
        day_edits={
            date.fromisoformat(day): DayType(kind) for day, kind in plain["day_edits"].items()
        },
        holidays=plain["holidays"],
        patamar_shares=tuple(shares) if (shares := plain["patamar_shares"]) else None,
    )


def _place(plain: dict[str, Any]) -> tuple[str, datetime, datetime]:
    start, end = (datetime.fromisoformat(plain[name]) for name in ("start", "end"))
    return plain["series"], start, end

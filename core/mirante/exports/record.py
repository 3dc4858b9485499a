"""The record that goes beside an export: what it was made from, and who answered for it."""

import hashlib
import json
from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from pathlib import Path
from typing import Any, TypeAlias

from mirante.alerts import Alert
from mirante.areas import area_code
from mirante.calendars.revisions import PmoRevision
from mirante.errors import FileError
from mirante.i18n import Message, tr
from mirante.readers.files import AnyPath
from mirante.results import Forecast, Run
from mirante.review.review import Approval, AreaState, Review
from mirante.version import __version__

Facts: TypeAlias = dict[str, Any]


def record_path(out: Path) -> Path:
    return out.parent / f"{out.name}.record.json"


def to_bytes(facts: Facts) -> bytes:
    # Half of a surrogate pair has no UTF-8, and its backslash form is JSON's own.
    text = json.dumps(facts, indent=1, ensure_ascii=False, allow_nan=False)
    return f"{text}\n".encode(errors="backslashreplace")


def of_export(
    out: Path,
    data: bytes,
    areas: Sequence[str],
    notes: Iterable[Message],
    read: Iterable[AnyPath],
    *,
    synthetic: bool,
    model: str,
    pmo: PmoRevision | None,
) -> Facts:
    """What every record has. `read` are the files that were read to make the export."""
    return {
        "record_version": 1,
        "program_version": __version__,
        "exported": datetime.now().isoformat(timespec="seconds"),
        "synthetic": synthetic,
        "export": {
            "file": out.name,
            "sha256": hashlib.sha256(data).hexdigest(),
            "for": model,
            "pmo": _pmo(pmo),
            "areas": list(areas),
            "inputs": [_hashed(Path(path)) for path in read],
            "warnings": list(map(str, notes)),
        },
    }


def of_unreviewed(run: Run | None, exported: Sequence[str]) -> Facts:
    forecasts = run.forecasts if run else {}
    return {
        "reviewed": False,
        "statement": tr("Nobody reviewed or approved this forecast in Mirante."),
        "areas": {
            area: _forecast(forecast)
            for area, forecast in forecasts.items()
            if area_code(area) in exported
        },
        "run": _run(run) if run else None,
    }


def of_approved(
    review: Review,
    exported: Sequence[str],
    run_id: int,
    run_version: str,
    approval_versions: Mapping[str, str],
) -> Facts:
    """The parts of a subsystem are there too, since their adjustments move it."""
    areas: Facts = {}
    waiting = list(exported)
    for area in waiting:
        forecast, approval = review.run.forecasts[area], review.latest_approval(area)
        waiting += forecast.parts
        areas[area] = _forecast(forecast) | {
            "adjustments": [each.to_plain() for each in review.draft(area).adjustments],
            "approval": _approval(approval, approval_versions[area])
            if approval and review.state(area) is AreaState.APPROVED
            else None,
        }
    return {
        "reviewed": True,
        "statement": tr("The approver's name is as it was typed. It is a record, not a login."),
        "areas": areas,
        "run": {"number": run_id, "program_version": run_version, **_run(review.run)},
    }


def _run(run: Run) -> Facts:
    return {
        "created": run.created.isoformat(),
        "model": run.model,
        "pmo": _pmo(run.pmo),
        "failures": {area: str(cause) for area, cause in run.failures.items()},
        "inputs": [{"file": source.name, "sha256": source.sha256} for source in run.sources],
    }


def _pmo(pmo: PmoRevision | None) -> Facts | None:
    if pmo is None:
        return None
    return {"month": f"{pmo.month:%Y-%m}", "revision": pmo.number, "start": str(pmo.saturday)}


def _forecast(forecast: Forecast) -> Facts:
    return {
        "model": forecast.model,
        "unit": forecast.unit,
        "start": forecast.load.start.isoformat(),
        "end": forecast.load.end.isoformat(),
        "parts": list(forecast.parts),
        "is_sum": forecast.is_sum,
        "what_if": forecast.scenario.to_plain() if forecast.scenario else None,
    }


def _approval(approval: Approval, version: str) -> Facts:
    return {
        "revision": approval.revision,
        "name": approval.name,
        "comment": approval.comment,
        "moment": approval.moment.isoformat(),
        "program_version": version,
        "acknowledged": list(map(_alert, approval.acknowledged)),
    }


def _alert(alert: Alert) -> Facts:
    return alert.to_plain() | {"text": str(alert.text)}


def _hashed(path: Path) -> Facts:
    try:
        with path.open("rb") as file:
            return {"file": path.name, "sha256": hashlib.file_digest(file, "sha256").hexdigest()}
    except OSError as error:
        raise FileError.from_os_error(path, error) from None

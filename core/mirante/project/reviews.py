"""A run's drafts and approvals, to and from a project's tables."""

import json
import sqlite3
from collections.abc import Sequence
from datetime import datetime
from itertools import groupby
from typing import Any

from mirante.alerts import Alert
from mirante.errors import MiranteError
from mirante.i18n import Message
from mirante.project import runs
from mirante.project.history import EntryKind, log_entry
from mirante.project.packing import pack_json, pack_series, unpack_json, unpack_series
from mirante.review.adjustments import Adjustment
from mirante.review.drafts import Draft
from mirante.review.review import Approval, Review
from mirante.version import __version__


def load_review(
    database: sqlite3.Connection, run_id: int, area: str | None = None, as_of: int | None = None
) -> Review:
    """With an `area`, only that one and its parts. `as_of` is the last log entry that counts."""
    run = runs.load_run(database, run_id, area)
    drafts = {
        code: _draft_from(packed)
        for code, packed in _packed_drafts(database, run_id).items()
        if code in run.forecasts
    }
    approvals = tuple(
        _approval_from(code, *rest)
        for entry_id, code, *rest in _approval_rows(database, run_id)
        if code in run.forecasts and (as_of is None or entry_id <= as_of)
    )
    return Review(run, drafts, approvals)


def store_review(database: sqlite3.Connection, run_id: int, review: Review) -> None:
    if not runs.is_stored_as(database, run_id, review.run):
        raise MiranteError(Message("This review is not that of run {number}.", number=run_id))
    stored = tuple(_approval_from(*row[1:]) for row in _approval_rows(database, run_id))
    if review.approvals[: len(stored)] != stored:
        raise MiranteError(
            Message(
                "Run {number} has an approval that this review lacks, and an approval is never "
                "removed or changed.",
                number=run_id,
            )
        )
    old = _packed_drafts(database, run_id)
    new = {area: _pack_draft(draft) for area, draft in review.drafts.items()}
    database.executemany(
        "DELETE FROM draft WHERE (run, area) = (?, ?)",
        [(run_id, area) for area in old.keys() - new.keys()],
    )
    database.executemany(
        "REPLACE INTO draft VALUES (?, ?, ?)",
        [(run_id, area, packed) for area, packed in new.items() if old.get(area) != packed],
    )
    for _, together in groupby(
        review.approvals[len(stored) :],
        key=lambda each: (each.moment, each.name, each.comment, each.revision),
    ):
        _store_approvals(database, run_id, list(together))


def approval_versions(database: sqlite3.Connection, run_id: int) -> dict[str, str]:
    """By area, the version of the program in which the latest approval was given."""
    query = "SELECT area, program_version FROM approval WHERE run = ? ORDER BY id"
    return dict(database.execute(query, (run_id,)).fetchall())


def _store_approvals(database: sqlite3.Connection, run_id: int, given: Sequence[Approval]) -> None:
    first = given[0]
    entry_id = log_entry(
        database,
        EntryKind.REVISION,
        first.moment,
        run_id,
        areas=[each.area for each in given],
        revision=first.revision,
        name=first.name,
        comment=first.comment,
    )
    for each in given:
        details = {
            "name": each.name,
            "comment": each.comment,
            "moment": each.moment,
            "acknowledged": [alert.to_plain() for alert in each.acknowledged],
            "adjustments": [adjustment.to_plain() for adjustment in each.adjustments],
        }
        place = entry_id, run_id, each.area, each.revision
        database.execute(
            "INSERT INTO approval VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            (*place, __version__, pack_json(details), *pack_series(each.load)),
        )


def _approval_rows(database: sqlite3.Connection, run_id: int) -> list[Any]:
    return database.execute(
        "SELECT log, area, revision, details, start, step_minutes, data FROM approval "
        "WHERE run = ? ORDER BY id",
        (run_id,),
    ).fetchall()


def _approval_from(
    area: str, revision: int, packed: bytes, start: str, step_minutes: int, data: bytes
) -> Approval:
    details = unpack_json(packed)
    return Approval(
        area,
        revision,
        details["name"],
        details["comment"],
        datetime.fromisoformat(details["moment"]),
        tuple(map(Alert.from_plain, details["acknowledged"])),
        tuple(map(Adjustment.from_plain, details["adjustments"])),
        unpack_series(start, step_minutes, data),
    )


def _packed_drafts(database: sqlite3.Connection, run_id: int) -> dict[str, bytes]:
    query = "SELECT area, details FROM draft WHERE run = ?"
    return dict(database.execute(query, (run_id,)).fetchall())


def _pack_draft(draft: Draft) -> bytes:
    """The states of the undo history share their adjustments, so each is written once."""
    distinct = {id(each): each for state in draft.states for each in state}
    texts = {key: json.dumps(each.to_plain()) for key, each in distinct.items()}
    places = {text: place for place, text in enumerate(dict.fromkeys(texts.values()))}
    return pack_json(
        {
            "adjustments": list(map(json.loads, places)),
            "states": [[places[texts[id(each)]] for each in state] for state in draft.states],
            "position": draft.position,
        }
    )


def _draft_from(packed: bytes) -> Draft:
    plain = unpack_json(packed)
    adjustments = list(map(Adjustment.from_plain, plain["adjustments"]))
    states = tuple(tuple(adjustments[place] for place in state) for state in plain["states"])
    return Draft(states, plain["position"])

"""The log of a project: every run, revision and export, in the order in which they were stored."""

import json
import sqlite3
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum

from mirante.areas import area_label
from mirante.calendars.revisions import PmoRevision
from mirante.i18n import Message
from mirante.project.runs import list_runs


class EntryKind(StrEnum):
    RUN = "run"
    REVISION = "revision"
    EXPORT = "export"


@dataclass(frozen=True)
class HistoryEntry:
    """Something that happened to a run, whose `model`, `start`, `is_what_if` and `pmo` these are.

    A revision has the `areas` that were approved together, with `revision`, `name` and `comment`.
    An export has `file` and `sha256`.
    """

    id: int
    kind: EntryKind
    moment: datetime
    run_id: int
    model: str
    start: datetime
    is_what_if: bool
    areas: tuple[str, ...]
    revision: int | None = None
    name: str = ""
    comment: str = ""
    file: str = ""
    sha256: str = ""
    pmo: PmoRevision | None = None

    def describe(self) -> Message:
        if self.pmo is None:
            return self._event()
        return Message("{event} (weekly: {pmo})", event=self._event(), pmo=self.pmo.title)

    def _event(self) -> Message:
        if self.kind is EntryKind.REVISION:
            return Message(
                "Run {number}, revision {revision} of {areas}, approved by {name}",
                number=self.run_id,
                revision=self.revision or 1,
                areas=", ".join(map(area_label, self.areas)),
                name=self.name,
            )
        if self.kind is EntryKind.EXPORT:
            return Message("Run {number}, exported to {file}", number=self.run_id, file=self.file)
        if self.is_what_if:
            return Message(
                "Run {number}, a what-if from {start}, model {model}",
                number=self.run_id,
                start=self.start,
                model=self.model,
            )
        return Message(
            "Run {number}, from {start}, model {model}",
            number=self.run_id,
            start=self.start,
            model=self.model,
        )


def log_entry(
    database: sqlite3.Connection, kind: EntryKind, moment: datetime, run_id: int, **fields: object
) -> int:
    """`fields` are those of `HistoryEntry` that the run does not give."""
    entry_id = database.execute(
        "INSERT INTO log VALUES (NULL, ?, ?, ?, ?)",
        (kind.value, moment.isoformat(), run_id, json.dumps(fields)),
    ).lastrowid
    assert entry_id is not None
    return entry_id


def list_history(database: sqlite3.Connection) -> list[HistoryEntry]:
    runs = {run.id: run for run in list_runs(database)}
    entries = []
    for entry_id, kind, stamp, run_id, text in database.execute(
        "SELECT * FROM log ORDER BY id DESC"
    ):
        run, fields = runs[run_id], json.loads(text)
        areas = tuple(fields.pop("areas", run.areas))
        event = entry_id, EntryKind(kind), datetime.fromisoformat(stamp), run_id
        of_run = run.model, run.start, run.is_what_if
        entries.append(HistoryEntry(*event, *of_run, areas, pmo=run.pmo, **fields))
    return entries

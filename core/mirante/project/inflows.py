"""A project's inflow history and its runs of scenarios, which are read only when asked for."""

from dataclasses import dataclass
from datetime import datetime

import numpy as np

from mirante.errors import MiranteError
from mirante.i18n import Message
from mirante.inflows.history import InflowHistory
from mirante.inflows.run import InflowRun
from mirante.inflows.table import Table
from mirante.project.packing import pack_array, pack_json, unpack_array, unpack_json
from mirante.project.storage import Storage


@dataclass(frozen=True)
class InflowEntry:
    """A stored run, without its values."""

    id: int
    created: datetime
    model: str
    count: int
    months: int
    seed: int
    is_conditioned: bool


@dataclass(frozen=True)
class Inflows:
    """Each run keeps the history that it was made from, whatever is imported later."""

    _storage: Storage

    def history(self) -> InflowHistory | None:
        with self._storage.reading() as database:
            row = database.execute("SELECT details FROM inflow_history").fetchone()
            return InflowHistory.from_plain(unpack_json(row[0])) if row else None

    def set_history(self, history: InflowHistory) -> None:
        """It takes the place of the one before."""
        with self._storage.writing() as database:
            database.execute(
                "REPLACE INTO inflow_history VALUES (1, ?)", (pack_json(history.to_plain()),)
            )

    def add_run(self, run: InflowRun) -> int:
        """Store a run, and return its id."""
        details = {
            "history": run.history.to_plain(),
            "p_values": np.nan_to_num(run.p_values, nan=-1).tolist(),
            "tables": [table.to_plain() for table in run.tables.values()],
            "notes": [note.to_plain() for note in run.notes],
        }
        entry = run.created.isoformat(), run.model, *run.values.shape[1:], run.seed
        row = *entry, run.is_conditioned, pack_json(details), pack_array(run.values, level=0)
        with self._storage.writing(appends=True) as database:
            added = database.execute("INSERT INTO inflow_run VALUES (NULL, ?,?,?,?,?,?,?,?)", row)
        assert added.lastrowid is not None
        return added.lastrowid

    def runs(self) -> list[InflowEntry]:
        """Oldest first."""
        query = "SELECT id, created, model, count, months, seed, is_conditioned FROM inflow_run"
        with self._storage.reading() as database:
            return [
                InflowEntry(
                    run_id, datetime.fromisoformat(at), model, count, months, seed, bool(on)
                )
                for run_id, at, model, count, months, seed, on in database.execute(query)
            ]

    def run(self, run_id: int) -> InflowRun:
        entry = self._entry(run_id)
        with self._storage.reading() as database:
            query = "SELECT details, data FROM inflow_run WHERE id = ?"
            packed, data = database.execute(query, (run_id,)).fetchone()
            details = unpack_json(packed)
            p_values = np.array(details["p_values"], dtype=np.float64)
            tables = map(Table.from_plain, details["tables"])
            return InflowRun(
                created=entry.created,
                model=entry.model,
                history=InflowHistory.from_plain(details["history"]),
                seed=entry.seed,
                is_conditioned=entry.is_conditioned,
                values=unpack_array(data).reshape(-1, entry.count, entry.months),
                p_values=np.where(p_values < 0, np.nan, p_values),
                tables={table.exhibit.name: table for table in tables},
                notes=tuple(map(Message.from_plain, details["notes"])),
            )

    def remove_run(self, run_id: int) -> None:
        """Nobody signs for scenarios, so they are no part of the record that only grows."""
        self._entry(run_id)
        with self._storage.writing() as database:
            database.execute("DELETE FROM inflow_run WHERE id = ?", (run_id,))

    def _entry(self, run_id: int) -> InflowEntry:
        if found := [entry for entry in self.runs() if entry.id == run_id]:
            return found[0]
        raise MiranteError(Message("The project has no run {number}.", number=run_id))

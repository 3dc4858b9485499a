"""Opening, changing and saving a project."""

import dataclasses
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

from mirante.dataset import Answer, Dataset
from mirante.errors import FileError, MiranteError
from mirante.forecasting.daily_history import with_weekly_histories
from mirante.i18n import Message
from mirante.merging import merge
from mirante.models.weather_error import checked_temperature_error
from mirante.progress import Progress
from mirante.project import datasets, references, reviews, runs
from mirante.project.comparison import Comparison, compare
from mirante.project.history import EntryKind, HistoryEntry, list_history, log_entry
from mirante.project.packing import pack_json, unpack_json
from mirante.project.recovery import new_recovery_file
from mirante.project.storage import Storage
from mirante.results import Forecast, Run
from mirante.review.hindsight import RunScore, score_run
from mirante.review.review import Review
from mirante.series import Series
from mirante.totals import measured_load, measured_parts
from mirante.treatment.net_load import without_failures

if TYPE_CHECKING:
    from mirante.readers.preview import Preview

if TYPE_CHECKING:
    from mirante.project.inflows import Inflows


class Project:
    """Data, runs and their review in one SQLite file. Every change is on disk at once.

    Make one with `untitled`, `open`, `visit` or `recover`.
    """

    def __init__(self, storage: Storage) -> None:
        self._storage = storage
        try:
            with storage.reading() as database:
                self._dataset = datasets.load_dataset(database)
        except BaseException:
            storage.close()
            raise

    @classmethod
    def untitled(cls, folder: str | PathLike[str] | None = None) -> Self:
        """An empty project. Until `save_as` it is in a recovery file in `folder`, or in memory."""
        return cls(Storage.new(None if folder is None else new_recovery_file(folder)))

    @classmethod
    def open(cls, path: str | PathLike[str]) -> Self:
        """It is `read_only` if another has it open, or if it cannot be written."""
        return cls(Storage.open(Path(path)))

    @classmethod
    def visit(cls, path: str | PathLike[str]) -> Self:
        """Open without the lock, to read, add runs and export, whoever else has the project."""
        return cls(Storage.open(Path(path), visiting=True))

    @classmethod
    def recover(cls, path: str | PathLike[str]) -> Self:
        """Go on with one of the files that `recoverable` lists, as an untitled project."""
        storage = Storage.open(Path(path))
        if storage.refusal:
            storage.close()
            raise FileError(path, storage.refusal)
        storage.is_untitled = True
        return cls(storage)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, error_type: object, *_: object) -> None:
        self.close(keep_recovery=error_type is not None)

    def close(self, *, keep_recovery: bool = False) -> None:
        """An untitled project is given up, unless its recovery file is kept."""
        self._storage.close(discard=not keep_recovery)

    def save_as(self, path: str | PathLike[str]) -> None:
        """Write the whole project to `path`, and go on working there."""
        with self._storage.mutex:
            was_read_only = self.read_only
            self._storage.move_to(Path(path).absolute())
            if was_read_only:
                # The copy has whatever the holder has changed since this one was opened.
                with self._storage.reading() as database:
                    self._dataset = datasets.load_dataset(database)

    @property
    def path(self) -> Path | None:
        return None if self._storage.is_untitled else self._storage.file

    @property
    def files(self) -> tuple[Path, ...]:
        """Where the project is kept, even while untitled. No export may be written over these."""
        return (self._storage.file,) if self._storage.file else ()

    @property
    def has_unsaved_work(self) -> bool:
        if self.path is not None or self._dataset.areas:
            return self.path is None
        return self.has_inflows

    @property
    def has_inflows(self) -> bool:
        with self._storage.reading() as database:
            query = "SELECT 1 FROM inflow_history UNION SELECT 1 FROM inflow_run"
            return database.execute(query).fetchone() is not None

    @property
    def inflows(self) -> "Inflows":
        """The inflow history, and the scenarios drawn from it."""
        from mirante.project.inflows import Inflows

        return Inflows(self._storage)

    @property
    def read_only(self) -> bool:
        return self._storage.refusal is not None

    @property
    def holder(self) -> Message | None:
        """Why the project is `read_only`: who holds it, or what keeps it from being written."""
        return self._storage.refusal

    @property
    def backup(self) -> Path | None:
        """The copy that was made, if opening brought the file up from an older format."""
        return self._storage.backup

    @property
    def dataset(self) -> Dataset:
        return self._dataset

    def preview(
        self,
        paths: Sequence[str | PathLike[str]],
        answers: Sequence[Answer] = (),
        progress: Progress | None = None,
    ) -> "Preview":
        """Read files on this project's clock, with the answers it remembers. Nothing changes."""
        from mirante.readers.preview import preview

        return preview(paths, answers, held=self._dataset, progress=progress)

    def add_data(self, dataset: Dataset, replace: bool = False, splice: bool = False) -> None:
        """Add newly read data. `self.dataset.notes` then open with what changed.

        A history on another basis raises `BasisConflictError`, unless it may `replace` the old, or
        is to be joined to it all the same (`splice`).
        """
        with self._storage.mutex:
            self._store(merge(self._dataset, dataset, replace_conflicting=replace, splice=splice))

    def import_files(
        self, *paths: str | PathLike[str], replace: bool = False, splice: bool = False
    ) -> tuple[Message, ...]:
        """Read and add files, on this project's clock and with the answers it remembers.

        Returns what was added, restated and assumed.
        """
        from mirante.readers.inputs import read

        with self._storage.mutex:
            self.add_data(read(*paths, held=self._dataset), replace, splice)
            return self._dataset.notes

    def set_temperature_error(self, degrees: Sequence[float]) -> None:
        """Assume this error of a weather forecast's daily mean, in °C, for each lead day."""
        with self._storage.mutex:
            assumed = checked_temperature_error(degrees)
            self._store(dataclasses.replace(self._dataset, temperature_error=assumed))

    def change(self, edit: Callable[[Dataset], Dataset]) -> None:
        """Store what `edit` makes of the dataset. If it raises, nothing changes."""
        with self._storage.mutex:
            self._store(edit(self._dataset))

    def add_run(self, run: Run) -> int:
        """Store a run, and return its id."""
        with self._storage.writing(appends=True) as database:
            run_id = runs.store_run(database, run)
            log_entry(database, EntryKind.RUN, run.created, run_id)
        return run_id

    def runs(self) -> list[runs.RunEntry]:
        """Every stored run, oldest first."""
        with self._storage.reading() as database:
            return runs.list_runs(database)

    def run(self, run_id: int) -> Run:
        with self._storage.reading() as database:
            return runs.load_run(database, run_id)

    def latest_run(self, weekly: bool) -> int | None:
        """The newest weekly run, or the newest daily one."""
        with self._storage.reading() as database:
            return runs.latest_run(database, weekly)

    def previous_run(self, run_id: int, area: str) -> int | None:
        """The run of `area` to set this one against: of the same kind, and with days in common.

        For a daily run it is the latest earlier one. For a weekly run it is of an earlier Saturday:
        the latest that was approved, or else the latest. A what-if comes last.
        """
        with self._storage.reading() as database:
            return runs.previous_run(database, run_id, area)

    def review(self, run_id: int) -> Review:
        with self._storage.reading() as database:
            return reviews.load_review(database, run_id)

    def store_review(self, run_id: int, review: Review) -> None:
        """Write the drafts that changed and the new approvals, all or none."""
        with self._storage.writing() as database:
            reviews.store_review(database, run_id, review)

    def approval_versions(self, run_id: int) -> dict[str, str]:
        """By area, the version of Mirante in which the latest approval was given."""
        with self._storage.reading() as database:
            return reviews.approval_versions(database, run_id)

    def history(self) -> list[HistoryEntry]:
        """Every run, revision and export, newest first."""
        with self._storage.reading() as database:
            return list_history(database)

    def curve_of(self, entry: HistoryEntry, area: str) -> Series | None:
        """The model's curve for a run; for a revision or an export, the one approved by then."""
        forecast = self._forecast_of(entry, area)
        return forecast.load if forecast else None

    def compare(self, first: HistoryEntry, second: HistoryEntry, area: str) -> Comparison:
        """By slot, by day, by the patamares of `second`, and by stage if either is weekly."""
        one, two = self._forecast_of(first, area), self._forecast_of(second, area)
        if one is None or two is None:
            lacking = (first if one is None else second).describe()
            raise MiranteError(Message("{entry}: it has no curve of this area.", entry=lacking))
        return compare(one.load, two.load, two.patamares, two if two.stages else one)

    @contextmanager
    def exporting(self, run_id: int) -> Iterator[Callable[[dict[str, Any], Path], None]]:
        """Keep the project still while a run is exported. Gives the function that logs it."""
        with self._storage.writing(appends=True) as database:

            def log(record: dict[str, Any], file: Path) -> None:
                entry_id = log_entry(
                    database,
                    EntryKind.EXPORT,
                    datetime.fromisoformat(record["exported"]),
                    run_id,
                    areas=record["export"]["areas"],
                    file=str(file),
                    sha256=record["export"]["sha256"],
                )
                database.execute("INSERT INTO export VALUES (?, ?)", (entry_id, pack_json(record)))
                database.commit()

            yield log

    def export_record(self, entry: HistoryEntry) -> dict[str, Any] | None:
        """The record that was written beside an export. Other entries have none."""
        with self._storage.reading() as database:
            rows = database.execute("SELECT record FROM export WHERE id = ?", (entry.id,))
            return next((unpack_json(packed) for (packed,) in rows.fetchall()), None)

    def add_reference(self, area: str, name: str, series: Series) -> None:
        """Keep a curve to compare with. One of the same name and step is continued by it."""
        with self._storage.writing() as database:
            references.store_reference(database, area, name, series)

    def references(self, area: str) -> dict[str, Series]:
        with self._storage.reading() as database:
            return references.load_references(database, area)

    def remove_reference(self, area: str, name: str) -> None:
        with self._storage.writing() as database:
            references.delete_reference(database, area, name)

    def run_scores(
        self, area: str, progress: Progress | None = None, *, weekly: bool = False
    ) -> list[RunScore]:
        """The daily runs, or the `weekly` ones, against the load measured since, oldest first.

        A what-if counts only if it was approved.
        """
        progress, dataset = progress or Progress(), self._dataset
        if area not in dataset.tree.parents:
            return []
        if weekly:
            dataset = with_weekly_histories(dataset, measured_parts(dataset, area), datetime.max)
        measured = without_failures(measured_load(dataset, area))
        of_kind = (each for each in self.runs() if bool(each.pmo) == weekly)
        due = [each for each in of_kind if area in each.areas and each.start < measured.end]
        scores = []
        for done, entry in enumerate(due):
            progress.report(done / len(due))
            with self._storage.reading() as database:
                review = reviews.load_review(database, entry.id, area)
            if review.run.synthetic != dataset.synthetic:
                continue
            score = score_run(entry.id, review, area, measured)
            if score and (score.approved is not None or not entry.is_what_if):
                scores.append(score)
        progress.report(1)
        return scores

    def _forecast_of(self, entry: HistoryEntry, area: str) -> Forecast | None:
        with self._storage.reading() as database:
            review = reviews.load_review(database, entry.run_id, area, as_of=entry.id)
        forecast = review.run.forecasts.get(area)
        if forecast is None or entry.kind is EntryKind.RUN:
            return forecast
        return review.approved(area)

    def _store(self, dataset: Dataset) -> None:
        with self._storage.writing() as database:
            outdated = self._dataset.outdated_through
            if not dataset.forecasts_like(self._dataset):
                outdated = runs.last_run_id(database)
            dataset = dataclasses.replace(dataset, outdated_through=outdated)
            datasets.store_dataset(database, dataset, self._dataset)
        self._dataset = dataset

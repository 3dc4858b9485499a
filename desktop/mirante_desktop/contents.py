"""What the widgets are shown of a project."""

from dataclasses import dataclass
from datetime import datetime
from importlib import import_module

from mirante.areas import in_sector_order
from mirante.dataset import Dataset
from mirante.editing.outdated import is_outdated
from mirante.project import Project, RunEntry
from mirante.results import Run
from mirante.review.review import Review


@dataclass(frozen=True)
class Contents:
    """A project as the widgets see it, so that they never wait for its file."""

    dataset: Dataset
    history_end: datetime | None = None
    runs: tuple[RunEntry, ...] = ()
    run_id: int | None = None
    # As it was read. `ReviewSession.review` follows the changes made since.
    opened_review: Review | None = None

    @property
    def run(self) -> Run | None:
        return self.opened_review.run if self.opened_review else None

    @property
    def areas(self) -> list[str]:
        in_run = {*self.run.forecasts, *self.run.failures} if self.run else set()
        return in_sector_order({*self.dataset.areas, *in_run})

    @property
    def synthetic(self) -> bool:
        return self.run.synthetic if self.run else self.dataset.synthetic

    @property
    def last_run_id(self) -> int | None:
        return self.runs[-1].id if self.runs else None

    @property
    def run_is_outdated(self) -> bool:
        """Whether the data or the calendars have changed since the run on show."""
        return self.run_id is not None and is_outdated(self.dataset, self.run_id)


def read_contents(project: Project, run_id: int | None) -> Contents:
    from mirante.forecasting import default_start

    # The charts come next, and loading their library on the window's thread would stall it.
    import_module("pyqtgraph")
    # Checks have their own thread, and two threads that load the same modules can trip each other.
    import_module("mirante.checking")
    import_module("mirante.review.checks")
    dataset = project.dataset
    return Contents(
        dataset,
        default_start(dataset) if dataset.areas else None,
        tuple(project.runs()),
        run_id,
        None if run_id is None else project.review(run_id),
    )

"""What the widgets are shown of a project."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date, datetime
from functools import cached_property

from mirante.area_tree import AreaTree
from mirante.areas import in_sector_order
from mirante.dataset import AreaData, Dataset
from mirante.errors import MiranteError
from mirante.exports.subsystem_loads import has_subsystem
from mirante.project import Project, RunEntry
from mirante.results import Run
from mirante.review.review import Review
from mirante.totals import measured_load, measured_parts
from mirante_desktop.preload import load_library
from mirante_desktop.routine import Routine


@dataclass(frozen=True)
class Contents:
    """A project as the widgets see it, so that they never wait for its file.

    Each routine may have a run open. The run on show is that of `routine`.
    """

    dataset: Dataset
    history_end: datetime | None = None
    runs: tuple[RunEntry, ...] = ()
    opened: Mapping[Routine, tuple[int, Review]] = field(default_factory=dict)
    routine: Routine = Routine.DAILY
    next_saturday: date | None = None

    @property
    def open_ids(self) -> list[int]:
        return [run_id for run_id, _ in self.opened.values()]

    @property
    def run_id(self) -> int | None:
        return self.opened[self.routine][0] if self.routine in self.opened else None

    @property
    def opened_review(self) -> Review | None:
        """As it was read. `ReviewSession.review` follows the changes made since."""
        return self.opened[self.routine][1] if self.routine in self.opened else None

    @property
    def run(self) -> Run | None:
        return self.opened_review.run if self.opened_review else None

    @cached_property
    def tree(self) -> AreaTree:
        return self.dataset.tree

    @cached_property
    def areas(self) -> list[str]:
        """Each total before its parts, and then whatever only the run on show has."""
        in_run = {*self.run.forecasts, *self.run.failures} if self.run else set()
        return [*_top_down(self.tree, None), *in_sector_order(in_run - set(self.tree.parents))]

    def is_bare_total(self, code: str | None) -> bool:
        """Whether this is a total with no load of its own."""
        return code in self.tree.parents and code not in self.dataset.areas

    @property
    def synthetic(self) -> bool:
        return self.run.synthetic if self.run else self.dataset.synthetic

    @cached_property
    def is_for_submission(self) -> bool:
        """Whether DESSEM or DECOMP could take the run on show or, until there is one, the data."""
        if self.run:
            return has_subsystem({code: each.unit for code, each in self.run.forecasts.items()})
        units = {code: unit_of(self.dataset, code) for code in self.tree.parents}
        return not units or has_subsystem(units)

    def runs_of(self, routine: Routine) -> list[RunEntry]:
        return [run for run in self.runs if Routine.of(run.pmo) is routine]

    @property
    def last_run_id(self) -> int | None:
        return max((run.id for run in self.runs_of(self.routine)), default=None)

    def lacks_hours(self, code: str) -> bool:
        """Whether the area, or a part of it, has only daily load, which no daily run can use."""
        parts = measured_parts(self.dataset, code) if code in self.tree.parents else ()
        return any(self.dataset.areas[part].is_daily for part in parts)

    @property
    def run_is_outdated(self) -> bool:
        """Whether the data or the calendars have changed since the run on show."""
        return self.run_id is not None and self.run_id <= self.dataset.outdated_through


def area_data(dataset: Dataset, code: str) -> AreaData:
    """An area's data, or for a total with none of its own, the sum of its parts' load."""
    if code in dataset.areas:
        return dataset.areas[code]
    return AreaData(measured_load(dataset, code), unit=unit_of(dataset, code))


def measured_data(contents: Contents, area: str) -> AreaData | None:
    dataset = contents.dataset
    # A project may keep runs of the demo after real data has taken its place.
    if contents.synthetic != dataset.synthetic or area not in dataset.tree.parents:
        return None
    try:
        load = measured_load(dataset, area)
    except MiranteError:
        return None  # The run gives the same cause, where the grid would be.
    return AreaData(load, dataset.areas[measured_parts(dataset, area)[0]].unit)


def unit_of(dataset: Dataset, code: str) -> str:
    return next((dataset.areas[part].unit for part in measured_parts(dataset, code)), "")


def _top_down(tree: AreaTree, total: str | None) -> Iterator[str]:
    for code in tree.parts(total):
        yield code
        yield from _top_down(tree, code)


def open_runs(project: Project, run_ids: Iterable[int]) -> dict[Routine, tuple[int, Review]]:
    reviews = ((run_id, project.review(run_id)) for run_id in run_ids)
    return {Routine.of(review.run.pmo): (run_id, review) for run_id, review in reviews}


def read_contents(project: Project, run_ids: Iterable[int] = ()) -> Contents:
    load_library()
    from mirante.forecasting import default_saturday, default_start

    dataset = project.dataset
    return Contents(
        dataset,
        default_start(dataset) if dataset.areas else None,
        tuple(project.runs()),
        open_runs(project, run_ids),
        next_saturday=default_saturday(dataset) if dataset.areas else None,
    )

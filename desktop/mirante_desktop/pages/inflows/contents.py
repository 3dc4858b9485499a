"""What the page is shown of a project's inflows, read in a job. No widgets."""

from dataclasses import dataclass

from mirante.inflows.history import InflowHistory
from mirante.inflows.run import InflowRun
from mirante.project import Project
from mirante.project.inflows import InflowEntry, Inflows
from mirante.series import Floats

_LEVELS = (0.025, 0.1, 0.5, 0.9, 0.975)


@dataclass(frozen=True, eq=False)
class OpenRun:
    """`bands` has the lower 95 and 80 % bounds, the median and the upper ones, as `quantiles`."""

    entry: InflowEntry
    run: InflowRun
    bands: Floats
    driest_and_wettest: list[tuple[int, int]]


@dataclass(frozen=True, eq=False)
class InflowContents:
    """`counterpart` is the other model's run that can stand beside the `chosen` one."""

    history: InflowHistory | None = None
    entries: tuple[InflowEntry, ...] = ()
    chosen: OpenRun | None = None
    counterpart: OpenRun | None = None

    @property
    def shown_history(self) -> InflowHistory | None:
        return self.chosen.run.history if self.chosen else self.history

    @property
    def is_outdated(self) -> bool:
        """Whether the chosen run was drawn from a history that has since been replaced."""
        if self.chosen is None or self.history is None:
            return False
        return not self.chosen.run.is_drawn_from(self.history)


def read_inflow_contents(project: Project, run_id: int | None = None) -> InflowContents:
    """With no `run_id`, it opens the latest run, unless that is of an earlier history."""
    inflows = project.inflows
    history, entries = inflows.history(), tuple(inflows.runs())
    wanted = [entry for entry in entries if entry.id == run_id]
    for entry in wanted or entries[-1:]:
        run = inflows.run(entry.id)
        if wanted or history is None or run.is_drawn_from(history):
            other = _counterpart(inflows, entries, entry, run)
            return InflowContents(history, entries, _opened(entry, run), other)
    return InflowContents(history, entries)


def _counterpart(
    inflows: Inflows, entries: tuple[InflowEntry, ...], own: InflowEntry, run: InflowRun
) -> OpenRun | None:
    def distance(entry: InflowEntry) -> tuple[bool, int]:
        return (entry.count, entry.seed) != (own.count, own.seed), abs(entry.id - own.id)

    alike = [
        entry
        for entry in reversed(entries)
        if entry.model != own.model
        and (entry.months, entry.is_conditioned) == (own.months, own.is_conditioned)
    ]
    for entry in sorted(alike, key=distance):
        if (other := inflows.run(entry.id)).is_drawn_from(run.history):
            return _opened(entry, other)
    return None


def _opened(entry: InflowEntry, run: InflowRun) -> OpenRun:
    return OpenRun(entry, run, run.quantiles(_LEVELS), run.driest_and_wettest())

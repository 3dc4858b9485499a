"""What the chart, the grid and the panels share: the area's curves, the selection, the reason."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import date, datetime
from typing import TypeAlias, TypeVar

import numpy as np
from PySide6.QtCore import QObject, Signal

from mirante.areas import area_label
from mirante.calendars.patamares import Patamar
from mirante.errors import MiranteError
from mirante.i18n import tr
from mirante.progress import Progress
from mirante.results import Stage
from mirante.review.adjustments import Adjustment, Operation, Reason
from mirante.review.review import Review
from mirante.review.similar_days import SimilarDay, similar_days
from mirante.series import Series
from mirante.totals import has_patamares
from mirante_desktop.grid.period_tables import Versions
from mirante_desktop.routine import Routine
from mirante_desktop.workspace import Workspace, describe_error

Period: TypeAlias = tuple[datetime, datetime]
# Patamares, with `None` for all the hours.
Parts: TypeAlias = tuple[Patamar | None, ...]
Result = TypeVar("Result")

ALL_HOURS: Parts = (None,)


class Desk(QObject):
    """`moved` says that the area, the run or the data is another, and comes before `changed`.
    If more than the area is another, `renewed` comes before both.

    What is selected is the hours of `parts` within the period `selection`.
    """

    renewed = Signal()
    moved = Signal()
    changed = Signal()
    sketched = Signal()
    selection_changed = Signal()
    led_to = Signal(object, object)

    def __init__(self, workspace: Workspace, routine: Routine, parent: QObject) -> None:
        super().__init__(parent)
        self.workspace, self.session = workspace, workspace.sessions[routine]
        self.weekly = routine is Routine.WEEKLY
        self.area = ""
        self.versions: Versions | None = None
        self.sketch: Versions | None = None
        self.selection: Period | None = None
        self.parts = ALL_HOURS
        self.reason, self.note = Reason.JUDGEMENT, ""
        self._subject: tuple[object, ...] = (None, None)
        self._job_keys: set[str] = set()
        self._similar: dict[date, list[SimilarDay]] = {}

    @property
    def in_use(self) -> bool:
        return self.workspace.session is self.session

    @property
    def shown(self) -> Versions | None:
        return self.sketch or self.versions

    @property
    def adjustments(self) -> tuple[Adjustment, ...]:
        review = self.session.review
        return review.draft(self.area).adjustments if review else ()

    @property
    def stages(self) -> tuple[Stage, ...]:
        """The model's. A daily run has none."""
        return self.versions.model.stages if self.versions else ()

    @property
    def why_locked(self) -> str | None:
        """Why the curve cannot be adjusted, if it cannot."""
        if self.versions is None:
            return tr("There is no forecast to adjust.")
        if self.session.read_only:
            return tr("This project is open read-only, so nothing can be adjusted.")
        if self.versions.model.is_sum:
            return tr(
                "{area} is the sum of {parts}. Adjust those, and it follows.",
                area=area_label(self.area),
                parts=", ".join(map(area_label, self.versions.model.parts)),
            )
        return None

    def follow_workspace(self) -> None:
        """Once every part that listens to the desk has been made."""
        workspace = self.workspace
        for signal in (
            workspace.changed,
            workspace.area_changed,
            workspace.routine_changed,
            self.session.changed,
        ):
            signal.connect(self._refresh_if_in_use)
        self.refresh()

    def refresh(self) -> None:
        review, area = self.session.review, self.workspace.area or ""
        self.versions = (
            self._versions(review, area) if review and area in review.run.forecasts else None
        )
        self.sketch = None
        subject = (review.run if review else None, self.workspace.contents.dataset)
        is_new = any(a is not b for a, b in zip(subject, self._subject, strict=True))
        if is_new or area != self.area:
            if self.weekly and subject[0] is not self._subject[0]:
                self.selection = None  # Another revision's stages have other days.
            self.area, self._subject, self._similar = area, subject, {}
            for key in self._job_keys:
                self.session.cancel(key)
            self.selection = self._within_forecast(self.selection)
            if self.versions and not self.versions.with_patamares:
                self.parts = ALL_HOURS
            if is_new:
                self.renewed.emit()
            self.moved.emit()
        self.changed.emit()

    def select(self, period: Period | None, parts: Sequence[Patamar | None] = ALL_HOURS) -> None:
        period, parts = self._within_forecast(period), hours_meant(parts)
        if (period, parts) != (self.selection, self.parts):
            self.selection, self.parts = period, parts
            self.selection_changed.emit()

    def lead_to(self, start: datetime, end: datetime, patamar: Patamar | None = None) -> None:
        self.select((start, end), (patamar,))
        self.led_to.emit(start, end)

    def similar_to(self, day: date) -> list[SimilarDay] | None:
        """`None` until the area's past has been read."""
        if day not in self._similar and self.versions and (past := self.session.past(self.area)):
            self._similar[day] = similar_days(past, self.versions.model, day)
        return self._similar.get(day)

    def preview(self, drawn: Series | None) -> None:
        """Show what a stroke would do, and store nothing."""
        review = self.session.review
        if drawn is None or review is None:
            self.sketch = None
        else:
            try:
                tried = review.adjust(self.area, Adjustment.of_values(drawn, self.reason))
            except MiranteError:
                return  # The session says why, if the stroke ends like this.
            self.sketch = self._versions(tried, self.area)
        self.sketched.emit()

    def draw(self, drawn: Series) -> bool:
        stored = self.add(Adjustment.of_values(drawn, self.reason, self.note))
        if stored:
            self.select((drawn.start, drawn.end))
        return stored

    def set_values(self, start: datetime, values: Sequence[float]) -> bool:
        assert self.versions
        return self.draw(replace(self.versions.model.load, start=start, values=np.array(values)))

    def set_means(self, means: Mapping[Period, float]) -> bool:
        return self.add(
            *(
                Adjustment(Operation.MEAN, *period, self.reason, self.note, mean)
                for period, mean in means.items()
            )
        )

    def add(self, *adjustments: Adjustment) -> bool:
        return self.store((*self.adjustments, *adjustments))

    def store(self, adjustments: Iterable[Adjustment]) -> bool:
        """One step that can be undone."""
        return self.session.apply(lambda review: review.with_adjustments(self.area, adjustments))

    def work_out(
        self,
        key: str,
        work: Callable[[Progress], Result],
        on_done: Callable[[Result], None],
        on_refusal: Callable[[str], None],
        on_progress: Callable[[float], object] | None = None,
    ) -> None:
        """In the background, until the desk moves on or is given other work under this `key`."""
        self._job_keys.add(key)
        self.session.compute(
            work, on_done, key, lambda error: on_refusal(describe_error(error)), on_progress
        )

    def _refresh_if_in_use(self) -> None:
        """The other routine's desk catches up when its turn comes."""
        if self.in_use:
            self.refresh()

    def _versions(self, review: Review, area: str) -> Versions:
        approved = review.approved(area)
        return Versions(
            review.run.forecasts[area],
            review.adjusted(area),
            approved.load if approved else None,
            review.losses(area),
            has_patamares(self.workspace.contents.dataset, area),
        )

    def _within_forecast(self, period: Period | None) -> Period | None:
        if period is None or self.versions is None:
            return None
        load = self.versions.model.load
        start = max(load.time_at(load.index_of(period[0])), load.start)
        end = min(load.time_at(-((load.start - period[1]) // load.step)), load.end)
        return (start, end) if start < end else None


def hours_meant(parts: Sequence[Patamar | None]) -> Parts:
    """All three patamares are all the hours. The mean beside a patamar adds nothing to it."""
    patamares = tuple(part for part in parts if part)
    return patamares if 0 < len(patamares) < len(Patamar) else ALL_HOURS

"""What the report and the workbook say of a run."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from mirante.alerts import Alert
from mirante.areas import area_label
from mirante.calendars.patamares import Patamar
from mirante.dataset import Dataset
from mirante.i18n import Message, format_day, tr
from mirante.results import Forecast, Run, Stage, StageLoad
from mirante.review.adjustments import Adjustment
from mirante.review.review import Approval, AreaState, Review
from mirante.review.weeks import stage_holidays
from mirante.stages import STAGE_PARTS
from mirante.totals import has_patamares
from mirante.version import __version__


@dataclass(frozen=True, eq=False)
class AreaReport:
    """`current` is the approved curve if the area `is_approved`, and else the draft.

    `approvals` are all its revisions or, for a sum, the latest of each part.
    """

    model: Forecast
    current: Forecast
    state: AreaState
    adjustments: tuple[Adjustment, ...]
    alerts: tuple[Alert, ...]
    approvals: tuple[Approval, ...]
    with_patamares: bool

    @property
    def stage_parts(self) -> Sequence[Patamar | None]:
        return STAGE_PARTS if self.with_patamares else (None,)

    def loads_of(self, stage: Stage) -> list[StageLoad]:
        return [each for each in stage.loads if each.patamar in self.stage_parts]

    @property
    def label(self) -> str:
        return area_label(self.model.area)

    @property
    def decimals(self) -> int:
        """Enough for four figures."""
        largest = np.abs(self.current.load.values).max() or 1
        return int(np.clip(3 - np.floor(np.log10(largest)), 0, 4))

    @property
    def is_approved(self) -> bool:
        return self.state is AreaState.APPROVED

    @property
    def status(self) -> str:
        if self.is_approved:
            return tr("Approved")
        if self.state is AreaState.CHANGED_SINCE_APPROVAL:
            return tr("DRAFT: changed since its approval, and not for submission")
        return tr("DRAFT: not approved, and not for submission")

    @property
    def curve_name(self) -> str:
        return tr("Approved") if self.is_approved else tr("Draft")

    def holidays(self, stage: Stage) -> str:
        days = stage_holidays(stage, self.model, with_patamares=self.with_patamares)
        return ", ".join(map(format_day, days))

    @property
    def remarks(self) -> list[Message]:
        """How the curve was made."""
        parts = ", ".join(map(area_label, self.model.parts))
        remarks = [*self.model.scenario.describe(), *self.model.notes]
        if self.model.is_sum:
            remarks.append(Message("It is adjusted and approved through {parts}.", parts=parts))
        elif parts:
            remarks.append(Message("It also moves with the adjustments of {parts}.", parts=parts))
        return list(dict.fromkeys(remarks))


@dataclass(frozen=True, eq=False)
class RunReport:
    run_id: int
    run: Run
    areas: tuple[AreaReport, ...]

    @classmethod
    def of(
        cls,
        run_id: int,
        review: Review,
        open_alerts: Mapping[str, Sequence[Alert]],
        dataset: Dataset,
    ) -> "RunReport":
        """`open_alerts` are those of the areas that await approval."""
        areas = []
        for area, model in review.run.forecasts.items():
            state, approval = review.state(area), review.latest_approval(area)
            alerts = tuple(open_alerts.get(area, model.alerts))
            if approval and state is AreaState.APPROVED:
                alerts = approval.acknowledged
            approvals = [each for each in review.approvals if each.area == area]
            areas.append(
                AreaReport(
                    model,
                    review.adjusted(area),
                    state,
                    review.draft(area).adjustments,
                    alerts,
                    tuple(_latest_approvals(review, area) if model.is_sum else approvals),
                    has_patamares(dataset, area),
                )
            )
        return cls(run_id, review.run, tuple(areas))

    @property
    def title(self) -> str:
        title = tr(
            "Run {number} of {created}. Written by Mirante {version}.",
            number=self.run_id,
            created=self.run.created,
            version=__version__,
        )
        return f"{self.run.pmo.title}. {title}" if self.run.pmo else title


def _latest_approvals(review: Review, area: str) -> list[Approval]:
    forecast = review.run.forecasts[area]
    if forecast.is_sum:
        return [each for part in forecast.parts for each in _latest_approvals(review, part)]
    approval = review.latest_approval(area)
    return [approval] if approval else []


def part_name(patamar: Patamar | None) -> str:
    return patamar.label if patamar else tr("All hours")

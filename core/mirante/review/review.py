"""One run under review. A `Review` never changes: each step gives the next one."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from enum import Enum, auto

import numpy as np

from mirante.alerts import Alert
from mirante.areas import area_label
from mirante.errors import MiranteError
from mirante.i18n import Message
from mirante.results import Forecast, Run
from mirante.review.adjustments import Adjustment, adjusted_load
from mirante.review.curves import with_load
from mirante.review.drafts import Draft
from mirante.series import Series


class AreaState(Enum):
    FAILED = auto()
    FORECAST = auto()
    ADJUSTED = auto()
    APPROVED = auto()
    CHANGED_SINCE_APPROVAL = auto()


@dataclass(frozen=True)
class Approval:
    """One frozen revision of an area. `name` is a record of who approved, and not a login."""

    area: str
    revision: int
    name: str
    comment: str
    moment: datetime
    acknowledged: tuple[Alert, ...]
    adjustments: tuple[Adjustment, ...]
    load: Series


@dataclass(frozen=True, eq=False)
class Review:
    """The model's curves are `run.forecasts`; `adjusted` and `approved` give the other two."""

    run: Run
    drafts: Mapping[str, Draft] = field(default_factory=dict)
    approvals: tuple[Approval, ...] = ()

    def draft(self, area: str) -> Draft:
        return self.drafts.get(area, Draft())

    def adjusted(self, area: str) -> Forecast:
        return with_load(self._forecast(area), self.adjusted_load(area))

    def adjusted_load(self, area: str) -> Series:
        """A total moves with its parts, and then by its own adjustments."""
        forecast = self._forecast(area)
        values = forecast.load.values
        for part in forecast.parts:
            values = values + (self.adjusted_load(part).values - self._forecast(part).load.values)
        return adjusted_load(replace(forecast.load, values=values), self.draft(area).adjustments)

    def losses(self, area: str) -> Series | None:
        """What a total with a load of its own has beyond its parts: losses, and any other areas."""
        forecast = self._forecast(area)
        if forecast.is_sum or not forecast.parts:
            return None
        parts = sum(self.adjusted_load(part).values for part in forecast.parts)
        return replace(forecast.load, values=self.adjusted_load(area).values - parts)

    def adjust(self, area: str, adjustment: Adjustment) -> "Review":
        if not adjustment.touches(self._forecast(area).load):
            raise MiranteError(Message("The adjustment is outside the forecast."))
        return self.with_adjustments(area, (*self.draft(area).adjustments, adjustment))

    def with_adjustments(self, area: str, adjustments: Iterable[Adjustment]) -> "Review":
        """One step that can be undone: use it to remove, reword or clear adjustments."""
        if self._forecast(area).is_sum:
            raise MiranteError(
                Message("{area} is the sum of its parts. Adjust those.", area=area_label(area))
            )
        return self._with_draft(area, self.draft(area).changed(adjustments))

    def undo(self, area: str) -> "Review":
        return self._with_draft(area, self.draft(area).undone())

    def redo(self, area: str) -> "Review":
        return self._with_draft(area, self.draft(area).redone())

    def latest_approval(self, area: str) -> Approval | None:
        return next((each for each in reversed(self.approvals) if each.area == area), None)

    def approved(self, area: str) -> Forecast | None:
        """The latest approved curve, whatever was changed since. A sum's is its parts' sum."""
        forecast = self._forecast(area)
        if not forecast.is_sum:
            approval = self.latest_approval(area)
            return with_load(forecast, approval.load) if approval else None
        parts = [part.load.values for part in map(self.approved, forecast.parts) if part]
        if len(parts) < len(forecast.parts):
            return None
        return with_load(forecast, replace(forecast.load, values=np.sum(parts, axis=0)))

    def state(self, area: str) -> AreaState:
        if area not in self.run.forecasts:
            return AreaState.FAILED
        forecast, load = self._forecast(area), self.adjusted_load(area)
        if forecast.is_sum:
            states = set(map(self.state, forecast.parts))
            if states == {AreaState.APPROVED}:
                return AreaState.APPROVED
            if AreaState.CHANGED_SINCE_APPROVAL in states:
                return AreaState.CHANGED_SINCE_APPROVAL
        elif approval := self.latest_approval(area):
            same = approval.adjustments == self.draft(area).adjustments and np.allclose(
                approval.load.values, load.values, rtol=1e-12, atol=0
            )
            return AreaState.APPROVED if same else AreaState.CHANGED_SINCE_APPROVAL
        return AreaState.FORECAST if load == forecast.load else AreaState.ADJUSTED

    def revision(self, area: str) -> int:
        """From 1. A change after an approval starts the next."""
        approval = self.latest_approval(area)
        if approval is None:
            return 1
        return approval.revision + (self.state(area) is not AreaState.APPROVED)

    def awaiting_approval(self) -> list[str]:
        """Sums are never among them: they are approved with their parts."""
        return [
            area
            for area, forecast in self.run.forecasts.items()
            if not forecast.is_sum and self.state(area) is not AreaState.APPROVED
        ]

    def approve(
        self,
        alerts: Mapping[str, Sequence[Alert]],
        name: str,
        comment: str = "",
        acknowledged: Collection[Alert] = (),
    ) -> "Review":
        """Freeze the areas of `alerts`, which has what `checks.open_alerts` gives for each.

        A sum has no approval of its own, so its warnings are recorded with its parts'.
        """
        if not name.strip():
            raise MiranteError(Message("An approval needs the name of who gives it."))
        moment, waiting = datetime.now().replace(microsecond=0), self.awaiting_approval()
        sums = [area for area in alerts if self._forecast(area).is_sum]
        for area in (area for area in alerts if area in waiting or area in sums):
            for alert in alerts[area]:
                if alert not in acknowledged:
                    raise MiranteError(
                        Message(
                            "{area} has a warning that was not acknowledged. {warning}",
                            area=area_label(area),
                            warning=alert.text,
                        )
                    )
        approvals = list(self.approvals)
        for area in (area for area in alerts if area in waiting):
            totals = [total for total in sums if total in self._area_and_totals(area)]
            raised = [
                *alerts[area],
                *(_of_total(alert, total) for total in totals for alert in alerts[total]),
            ]
            approvals.append(
                Approval(
                    area,
                    self.revision(area),
                    name.strip(),
                    comment.strip(),
                    moment,
                    tuple(raised),
                    self.draft(area).adjustments,
                    self.adjusted_load(area),
                )
            )
        return replace(self, approvals=tuple(approvals))

    def _forecast(self, area: str) -> Forecast:
        if area not in self.run.forecasts:
            raise MiranteError(
                Message("This run has no forecast of {area}.", area=area_label(area))
            )
        return self.run.forecasts[area]

    def _with_draft(self, area: str, draft: Draft) -> "Review":
        changed = replace(self, drafts={**self.drafts, area: draft})
        for code in changed._area_and_totals(area):
            values, least = changed.adjusted_load(code).values, -self._forecast(code).lift.amount
            if not (np.isfinite(values) & (values > least)).all():
                raise MiranteError(
                    Message(
                        "That would take the load of {area} to {least:load} or below.",
                        area=area_label(code),
                        least=least,
                    )
                )
        return changed

    def _area_and_totals(self, area: str) -> list[str]:
        totals = (code for code, each in self.run.forecasts.items() if area in each.parts)
        return [area, *(code for total in totals for code in self._area_and_totals(total))]


def _of_total(alert: Alert, total: str) -> Alert:
    text = Message("In {area}: {warning}", area=area_label(total), warning=alert.text)
    return replace(alert, text=text)

"""Scores by lead day, hour, patamar, day type and month."""

from enum import StrEnum

import numpy as np

from mirante.calendars.day_types import DayType
from mirante.calendars.patamares import Patamar
from mirante.evaluation.scores import Scores, score_groups
from mirante.evaluation.trials import Trial
from mirante.i18n import Message, month_name
from mirante.series import HOUR, Ints


class Breakdown(StrEnum):
    """Its groups are numbers: the origin's own day is lead day 0, and January is month 1."""

    LEAD_DAY = "lead_day"
    HOUR = "hour"
    PATAMAR = "patamar"
    DAY_TYPE = "day_type"
    MONTH = "month"

    @property
    def label(self) -> str:
        return str(_LABELS[self])

    def group_label(self, group: int) -> str:
        match self:
            case Breakdown.LEAD_DAY:
                return f"D+{group}"
            case Breakdown.HOUR:
                return f"{group:02}:00"
            case Breakdown.PATAMAR:
                return tuple(Patamar)[group].label
            case Breakdown.DAY_TYPE:
                return DayType(group).label
            case Breakdown.MONTH:
                return month_name(group)

    def group_code(self, group: int) -> str:
        """The group as result files name it, in every language."""
        return tuple(Patamar)[group].value if self is Breakdown.PATAMAR else str(group)


_LABELS = {
    Breakdown.LEAD_DAY: Message("Lead day"),
    Breakdown.HOUR: Message("Hour"),
    Breakdown.PATAMAR: Message("Patamar"),
    Breakdown.DAY_TYPE: Message("Day type"),
    Breakdown.MONTH: Message("Month"),
}


def break_down(trial: Trial, by: Breakdown) -> dict[int, Scores]:
    """The scores of each group. A group with nothing to score is left out."""
    if trial.step > HOUR and by in (Breakdown.HOUR, Breakdown.PATAMAR):
        return {}
    return score_groups(trial, _groups(trial, by))


def _groups(trial: Trial, by: Breakdown) -> Ints:
    _, days, slots = trial.load.shape
    match by:
        case Breakdown.LEAD_DAY:
            return np.arange(days)[:, None]
        case Breakdown.HOUR:
            return np.arange(24).repeat(slots // 24)
        case Breakdown.PATAMAR:
            return trial.patamares
        case Breakdown.DAY_TYPE:
            return trial.day_types[:, :, None]
        case Breakdown.MONTH:
            dates = np.array(trial.origins, dtype="datetime64[D]")[:, None] + np.arange(days)
            months: Ints = dates.astype("datetime64[M]").astype(np.int64) % 12 + 1
            return months[:, :, None]

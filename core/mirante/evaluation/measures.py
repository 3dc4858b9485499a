"""How each score is named, explained and written for the user."""

import math
from dataclasses import dataclass

from mirante.evaluation.scores import Scores
from mirante.i18n import Message, format_number

NO_VALUE = "\N{EN DASH}"
SYNTHETIC_SCORES_NOTE = Message("Scores on synthetic data say nothing about accuracy.")
NET_LOAD_NOTE = Message(
    "The load falls to about zero or below, where MAPE means nothing. nMAE takes its place, and "
    "every percentage is of the mean absolute load."
)


@dataclass(frozen=True)
class Measure:
    """One field of `Scores`. Without a `unit`, it is in the load's. `aim` is its ideal value."""

    name: str
    label: Message
    meaning: Message
    unit: str | None = None
    decimals: int | None = None
    aim: float | None = None

    def of(self, scores: Scores) -> float:
        value: float = getattr(scores, self.name)
        return value

    def title(self, load_unit: str) -> str:
        return f"{self.label} ({self.unit or load_unit})"

    def text(self, scores: Scores, load_decimals: int) -> str:
        value = self.of(scores)
        decimals = load_decimals if self.decimals is None else self.decimals
        return format_number(value, decimals) if math.isfinite(value) else NO_VALUE


def error_decimals(overall: Scores) -> int:
    """Decimals that show about three figures of a typical error, in the load's unit."""
    return sum(1 for limit in (100, 10, 1) if overall.mae < limit)


MEASURES = {
    measure.name: measure
    for measure in (
        Measure(
            "mape",
            Message("MAPE"),
            Message("The mean absolute error, in per cent of the measured load."),
            "%",
            2,
        ),
        Measure(
            "nmae",
            Message("nMAE"),
            Message("The mean absolute error, in per cent of the mean absolute load."),
            "%",
            2,
        ),
        Measure("mae", Message("MAE"), Message("The mean absolute error.")),
        Measure(
            "rmse",
            Message("RMSE"),
            Message("The root mean square error, in which large misses weigh more."),
        ),
        Measure(
            "bias",
            Message("Bias"),
            Message("The mean error. Above zero, the forecast was too high."),
        ),
        Measure(
            "peak_error",
            Message("Peak error"),
            Message("How far each day's forecast peak was from its measured peak."),
            "%",
            2,
        ),
        Measure(
            "peak_time_error",
            Message("Peak time"),
            Message("How far the time of each day's forecast peak was from the measured one."),
            "min",
            0,
        ),
        Measure(
            "coverage80",
            Message("Coverage 80"),
            Message("How often the 80 % interval held the measured load. The aim is 80 %."),
            "%",
            1,
            aim=80,
        ),
        Measure(
            "coverage95",
            Message("Coverage 95"),
            Message("How often the 95 % interval held the measured load. The aim is 95 %."),
            "%",
            1,
            aim=95,
        ),
        Measure("width80", Message("Width 80"), Message("The mean width of the 80 % interval.")),
        Measure("width95", Message("Width 95"), Message("The mean width of the 95 % interval.")),
        Measure(
            "pinball",
            Message("Pinball loss"),
            Message("One score for the forecast and its intervals together. Lower is better."),
        ),
        Measure(
            "skill",
            Message("Skill"),
            Message("How much lower the error in per cent was than that of repeating last week."),
            "%",
            1,
        ),
    )
}


def headline_measure(is_net: bool) -> Measure:
    return MEASURES["nmae" if is_net else "mape"]

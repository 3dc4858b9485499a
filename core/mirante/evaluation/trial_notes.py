"""What a trial says of how it was made."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from mirante.dataset import Dataset
from mirante.evaluation.replay import Plan
from mirante.i18n import Message

WEEKLY_NOTE = Message(
    "The model forecasts weekly means, so its weeks start on each origin, and are its rows in "
    "backtest.csv. The other scores are of those means spread over the hours."
)


def weather_note(dataset: Dataset, plan: Plan, used_temperature: bool) -> Message:
    if not used_temperature:
        return Message("No temperature was used.")
    if plan.weather_days == 0:
        return Message("No weather forecast was used, only the weather before each origin.")
    if plan.weather_days is not None and plan.weather_days < plan.days:
        return Message(
            "For the first {days} day(s) only: {note}",
            days=plan.weather_days,
            note=weather_note(dataset, replace(plan, weather_days=None), used_temperature),
        )
    if not plan.weather_error:
        return Message(
            "Observed weather stood in for a weather forecast, which flatters any model."
        )
    assumed = dataset.temperature_error[: plan.days]
    return Message(
        "Observed weather was used, with a seeded temperature error of {least:.1f} to {most:.1f} "
        "°C added, as a weather forecast is assumed to have.",
        least=min(assumed),
        most=max(assumed),
    )


def counted(counts: Counter[str], examples: dict[str, Message], origins: int) -> Iterator[Message]:
    for kind, count in counts.items():
        if count == origins:
            yield examples[kind]
        else:
            yield Message(
                "At {count} of {origins} origins, for example: {note}",
                count=count,
                origins=origins,
                note=examples[kind],
            )

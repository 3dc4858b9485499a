"""The tables that show how a forecast came about."""

from collections import Counter
from collections.abc import Sequence
from datetime import date

from mirante.calendars.day_types import DayType
from mirante.exhibits import Cell, Column, Exhibit
from mirante.i18n import Message
from mirante.models.prevcarga.members import Member
from mirante.models.prevcarga.routes import Correction, Route
from mirante.models.prevcarga.walk import Walk
from mirante.models.prevcarga.weights import Weights
from mirante.series import DAY, Ints

_ROUTES = {
    Route.NORMAL: Message("SVM or network"),
    Route.QUANTILE: Message("Quantile regression"),
    Route.AFTER_SPECIAL: Message("SVM or network, after a special day"),
    Route.DYNAMIC: Message("Dynamic regression"),
    Route.SIMILAR_PU: Message("Similar days, in p.u."),
    Route.SIMILAR_MW: Message("Similar days, unscaled"),
    Route.WEEKEND: Message("No similar day: the last weekend"),
    Route.AS_NORMAL: Message("No similar day: as a normal day"),
}
_CORRECTIONS = {
    Correction.NONE: None,
    Correction.AVERAGED: Message("Averaged with the regression"),
    Correction.INTERVAL: Message("Moved into the regression's interval"),
    Correction.RATIO: Message("Set to the usual ratio to the day before"),
}


def weights_exhibit(weights: Weights, members: Sequence[Member], source: Message) -> Exhibit:
    values = [*weights.members.transpose(1, 0, 2), weights.intercept]
    names: list[Cell] = [*(member.name for member in members), Message("Intercept")]
    rows = [
        (name, float(each[0].mean()), float(each.mean()), float(each.min()), float(each.max()))
        for name, each in zip(names, values, strict=True)
    ]
    # An intercept in MW would dwarf the bars of the weights.
    intercept = (names[-1], rows[-1][1], None, *rows[-1][3:])
    return Exhibit(
        "weights",
        Message("Weights of the members"),
        Message(
            "{source} They may change from hour to hour. An intercept is in the load's unit.",
            source=source,
        ),
        (
            Column(Message("Member")),
            Column(Message("First day"), 3),
            Column(Message("Mean weight"), 3, is_charted=True),
            Column(Message("Lowest"), 3),
            Column(Message("Highest"), 3),
        ),
        (*rows[:-1], *([intercept] if weights.intercept.any() else [])),
    )


def routes_exhibit(walk: Walk, origin: date, types: Ints) -> Exhibit:
    """Of the walk's first case."""
    rows: list[tuple[Cell, ...]] = []
    for lead, day_type in enumerate(types.tolist()):
        day = Message("{day}", day=origin + lead * DAY), DayType(day_type).message
        ways = list(zip(walk.routes[0, lead], walk.corrections[0, lead], strict=True))
        stepped = Counter(
            way for way, step in zip(ways, walk.stepped[0, lead], strict=True) if step
        )
        rows += [
            (*day, _ROUTES[Route(way[0])], _CORRECTIONS[Correction(way[1])], count, stepped[way])
            for way, count in Counter(ways).most_common()
        ]
    return Exhibit(
        "routes",
        Message("How each day was forecast"),
        Message(
            "How many members took each route under the expected temperature, and how many of "
            "those had a step at midnight removed."
        ),
        (
            Column(Message("Day")),
            Column(Message("Day type")),
            Column(Message("Route")),
            Column(Message("Check on the mean")),
            Column(Message("Members")),
            Column(Message("Steps removed")),
        ),
        tuple(rows),
    )

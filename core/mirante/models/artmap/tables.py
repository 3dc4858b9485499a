"""The exhibits of `artmap`, `lsq` and `artmap-lsq`."""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from mirante.exhibits import Column, Exhibit
from mirante.i18n import Message
from mirante.series import Floats


class Growth(NamedTuple):
    """A network's totals once it had learnt `day`."""

    day: date
    patterns: int
    input_categories: int
    output_categories: int


def growth_table(growth: Sequence[Growth]) -> Exhibit:
    weekly = growth[(len(growth) - 1) % 7 :: 7]
    return Exhibit(
        "category_growth",
        Message("Growth of the network"),
        Message(
            "The totals after every seven days learnt. A pattern that fits no category makes a new "
            "one, so nearly as many categories as patterns means that the load seldom repeats."
        ),
        (
            Column(Message("Learnt up to")),
            Column(Message("Patterns")),
            Column(Message("Input categories"), is_charted=True),
            Column(Message("Output categories")),
        ),
        tuple((Message("{day}", day=day), *totals) for day, *totals in weekly),
    )


def coefficient_table(coefficients: Floats, lags: int, *, has_statistics: bool) -> Exhibit:
    names = [Message("Constant"), Message("Time of day"), Message("Day of the week")]
    if has_statistics:
        names += [
            Message("Highest load at this weekday and time"),
            Message("Lowest load at this weekday and time"),
            Message("Mean load at this weekday and time"),
        ]
    names += [Message("Load {steps} step(s) before", steps=lag) for lag in range(lags, 0, -1)]
    return Exhibit(
        "coefficients",
        Message("Coefficients"),
        Message(
            "The next value is the sum of each input times its coefficient. The time runs from 0 "
            "to 1 through the day, and the day from 0 on Sunday to 1 on Saturday."
        ),
        (Column(Message("Input")), Column(Message("Coefficient"), 4)),
        tuple(zip(names, coefficients.tolist(), strict=True)),
    )

"""Combining the members: by a deck's COMBINA, by their past errors, or equally."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.optimize import nnls

from mirante.dataset import EVERY_STEP
from mirante.i18n import Message
from mirante.models.prevcarga.members import Member, find_member
from mirante.series import Floats

_HALF_HOURS = 48
# The pull towards equal weights counts as much as this many days of errors.
_PRIOR_DAYS = 10


@dataclass(frozen=True, eq=False)
class Weights:
    """Lead days by members by hours, and an intercept in the load's unit by lead days by hours."""

    members: Floats
    intercept: Floats

    @classmethod
    def by_day(cls, shares: Floats, days: int) -> "Weights":
        """From lead days by members. The last day's hold from there on."""
        held = shares[np.minimum(np.arange(days), len(shares) - 1)]
        return cls(held[:, :, None].repeat(24, axis=2), np.zeros((days, 24)))

    @classmethod
    def equal(cls, count: int, days: int) -> "Weights":
        return cls.by_day(np.full((1, count), 1 / count), days)

    def combine(self, curves: Floats) -> Floats:
        """From cases by lead days by members by hours."""
        load: Floats = np.einsum("cdmh,dmh->cdh", curves, self.members) + self.intercept
        return load


def deck_weights(
    table: Mapping[str, Mapping[int, float]], members: Sequence[Member], days: int
) -> tuple[Weights | None, list[Message]]:
    """`None` if the table gives no weight to any member that Mirante has.

    A missing member's weight goes to a stand-in. Rescaling the others would not do, since ONS's
    weights may be negative, and the rest may then add up to anything.
    """
    steps = _steps(table, days)
    shares, intercept = np.zeros((days, len(members), 24)), np.zeros((days, 24))
    strays, named = np.zeros((days, 24)), set()
    unknown, lacking = [], []
    for name, by_step in table.items():
        halves = [by_step.get(step, by_step.get(EVERY_STEP, 0.0)) for step in steps]
        hourly = np.reshape(halves, (days, 24, 2)).mean(axis=2)
        if name.strip("() ").lower() in ("intercept", "intercepto"):
            intercept += hourly
        elif not any(by_step.values()):
            continue
        elif (member := find_member(name)) is None:
            unknown.append(name)
            strays += hourly
        else:
            if member not in members:
                lacking.append(name)
                member = member.without_temperature
            named.add(members.index(member))
            shares[:, members.index(member)] += hourly
    if not named:
        note = Message(
            "COMBINA gives no weight to any member that Mirante has. It names: {names}.",
            names=", ".join(table),
        )
        return None, [note]
    shares[:, sorted(named)] += strays[:, None] / len(named)
    notes = []
    if unknown:
        notes.append(
            Message(
                "COMBINA names {names}, which Mirante does not have. That weight was shared "
                "equally among the other members that it names.",
                names=", ".join(unknown),
            )
        )
    if lacking:
        notes.append(
            Message(
                "COMBINA names {names}, which cannot run without temperature. Each one's weight "
                "went to the Univariado member of its kind.",
                names=", ".join(lacking),
            )
        )
    if 0 < (last := max(steps)) < len(steps):
        notes.append(
            Message(
                "COMBINA's weights end at half-hour {step}, so its last ones are repeated.",
                step=last,
            )
        )
    return Weights(shares, intercept), notes


def _steps(table: Mapping[str, Mapping[int, float]], days: int) -> list[int]:
    """The table's step for each half-hour from the first midnight.

    Where it has none, the same time on the day before serves, or else the half-hour before.
    """
    listed = {step for by_step in table.values() for step in by_step}
    steps: list[int] = []
    for step in range(1, days * _HALF_HOURS + 1):
        if step in listed:
            steps.append(step)
        elif step > _HALF_HOURS:
            steps.append(steps[-_HALF_HOURS])
        else:
            steps.append(steps[-1] if steps else min(listed))
    return steps


def fitted_shares(curves: Floats, actual: Floats) -> Floats:
    """Lead days by members: non-negative, adding up to one, with the least relative error.

    `curves` is origins by lead days by members by hours, and `actual` has no members.
    """
    count = curves.shape[2]
    shares = np.full((curves.shape[1], count), 1 / count)
    for lead in range(len(shares)):
        errors = (curves[:, lead] / actual[:, lead, None] - 1).transpose(0, 2, 1)
        known = ~np.isnan(errors.sum(axis=2))
        size = np.square(errors[known]).sum() / count
        if not size:
            shares[lead] = shares[max(lead - 1, 0)]
            continue
        moments = errors[known].T @ errors[known] / size
        moments += np.eye(count) * _PRIOR_DAYS / np.count_nonzero(known.any(axis=1))
        # With one more row that asks for a sum of one, the solution is right but for its scale.
        system = np.vstack([np.linalg.cholesky(moments).T, np.ones(count)])
        solution = nnls(system, np.eye(count + 1)[-1], maxiter=50 * count)[0]
        shares[lead] = solution / solution.sum()
    return shares

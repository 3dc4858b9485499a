"""The run that goes into the CSV tables: the curves on show, each saying what it is."""

from dataclasses import replace

from mirante.i18n import Message
from mirante.results import Run
from mirante.review.review import AreaState, Review


def as_reviewed(review: Review) -> Run:
    forecasts = {}
    for area in review.run.forecasts:
        adjusted = review.adjusted(area)
        notes = (_standing(review, area), _origin(review, area), *adjusted.notes)
        forecasts[area] = replace(adjusted, notes=notes)
    return replace(review.run, forecasts=forecasts)


def _standing(review: Review, area: str) -> Message:
    if review.state(area) is not AreaState.APPROVED:
        return Message("Not approved: this load is a draft.")
    approval = review.latest_approval(area)
    if approval is None:
        return Message("Approved, as the sum of its approved parts.")
    return Message(
        "Revision {number}, approved by {name} on {moment}.",
        number=approval.revision,
        name=" ".join(approval.name.split()),
        moment=approval.moment,
    )


def _origin(review: Review, area: str) -> Message:
    if review.adjusted_load(area) == review.run.forecasts[area].load:
        return Message("The load is the model's own, with no adjustment.")
    return Message("The load is the adjusted curve, and not the model's own.")

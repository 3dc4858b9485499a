"""Each area's state, in words and as an icon whose shape alone tells it."""

from dataclasses import dataclass, replace

from mirante.editing.attention import late_end
from mirante.i18n import tr
from mirante.review.review import AreaState, Review
from mirante_desktop.checks import Checks
from mirante_desktop.workspace import Workspace


@dataclass(frozen=True)
class Status:
    """`brief` takes the place of a `text` that is too long to share a line with the name."""

    text: str
    icon: str
    explanation: str = ""
    warnings: int = 0
    brief: str = ""


def area_status(workspace: Workspace, checks: Checks, code: str) -> Status:
    contents, review = workspace.contents, workspace.session.review
    if workspace.is_forecasting and code in contents.tree.parents:
        return Status(tr("Running"), "running")
    if review and code in review.run.forecasts:
        return _reviewed(workspace, review, code)
    if review and code in review.run.failures:
        cause = review.run.failures[code]
        return Status(tr("Failed: {cause}", cause=cause), "failed", brief=tr("Failed"))
    area, end = contents.dataset.areas.get(code), contents.history_end
    if checks.recent(code) or (area and end and late_end(area, end)):
        return Status(tr("Check the data"), "warning")
    return Status(tr("No forecast yet"), "waiting")


def _reviewed(workspace: Workspace, review: Review, code: str) -> Status:
    if review.state(code) is AreaState.APPROVED:
        return _approved(review, code)
    status, alerts = _unapproved(workspace, review, code), workspace.session.alerts(code) or []
    lines = [status.explanation, *(str(alert.text) for alert in alerts)]
    return replace(status, explanation="\n".join(filter(None, lines)), warnings=len(alerts))


def _unapproved(workspace: Workspace, review: Review, code: str) -> Status:
    state = review.state(code)
    if state is AreaState.CHANGED_SINCE_APPROVAL:
        why = tr("It has changed since its approval, and cannot be exported without another.")
        return Status(tr("Approve again"), "revised", why)
    if workspace.contents.run_is_outdated:
        return Status(tr("Out of date"), "warning", tr("The project has changed since this run."))
    if workspace.session.is_checking(code):
        return Status(tr("Checking"), "running")
    if state is AreaState.ADJUSTED:
        return Status(tr("Adjusted"), "pencil")
    return Status(tr("Forecast ready"), "curve", brief=tr("Ready"))


def _approved(review: Review, code: str) -> Status:
    approval = review.latest_approval(code)
    if approval is None:
        return Status(tr("Parts approved"), "done")
    by = tr("Approved by {name} on {moment}.", name=approval.name, moment=approval.moment)
    text = tr("Approved, rev. {revision}", revision=approval.revision)
    brief = tr("Rev. {revision}", revision=approval.revision)
    return Status(text, "done", f"{by}\n{approval.comment}".strip(), brief=brief)

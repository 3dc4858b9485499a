"""Asks which areas to approve, in whose name, and for each warning to be acknowledged."""

from dataclasses import dataclass
from itertools import pairwise

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QDialog, QGridLayout, QLineEdit, QWidget

from mirante.alerts import Alert
from mirante.areas import area_label
from mirante.i18n import tr
from mirante.results import OUTDATED_NOTE, SYNTHETIC_NOTE
from mirante.review.review import AreaState, Review
from mirante_desktop import theme
from mirante_desktop.dialogs.acknowledgements import Acknowledgements
from mirante_desktop.dialogs.parts import caution, decision_buttons, scrolling, tick_box
from mirante_desktop.widgets.basics import button, column, label, named, row
from mirante_desktop.workspace import Workspace

_MOST_AREAS_IN_VIEW = 5


@dataclass(frozen=True)
class ApprovalRequest:
    alerts: dict[str, list[Alert]]
    name: str
    comment: str
    acknowledged: list[Alert]


class ApprovalDialog(QDialog):
    """It stays open until its owner says that the approval was stored."""

    requested = Signal(ApprovalRequest)

    def __init__(self, parent: QWidget, workspace: Workspace, review: Review, name: str) -> None:
        super().__init__(parent)
        theme.dress(self)
        self._session, self._review = workspace.session, review
        self.setWindowTitle(tr("Approve"))
        self.areas = {
            code: tick_box(area_label(code), True)
            for code in workspace.contents.areas
            if code in review.awaiting_approval()
        }
        self.warnings = Acknowledgements()
        self.name = QLineEdit(name)
        self.comment = QLineEdit(placeholderText=tr("Optional"))
        self.obstacle = label(role="muted", wrap=True)
        self.failure = label(role="error", wrap=True)
        self.failure.hide()
        buttons, self.approve = decision_buttons(self, tr("Approve"))
        record = tr("The name is a record, not a login. A later change needs a new approval.")
        self.setLayout(
            column(
                *_heading(workspace, review),
                2,
                self._areas_heading(),
                self._area_rows(review),
                2,
                (self.warnings, 1),
                2,
                row((named(tr("&Name"), self.name), 1), (named(tr("&Comment"), self.comment), 2)),
                label(record, "muted", wrap=True),
                self.failure,
                row((self.obstacle, 1), buttons),
                spacing=6,
                margin=20,
            )
        )
        self.setMinimumWidth(680)

        for box in self.areas.values():
            box.toggled.connect(self._list_warnings)
        self._session.changed.connect(self._list_warnings)
        self.warnings.changed.connect(self._offer_approval)
        self.name.textChanged.connect(self._offer_approval)
        workspace.failed.connect(self._show_failure)
        self._list_warnings()
        next(iter(self.warnings.boxes), self.name).setFocus()

    def accept(self) -> None:
        if self.approve.isEnabled():
            self.requested.emit(
                ApprovalRequest(
                    self._alerts(self._chosen()),
                    self.name.text(),
                    self.comment.text(),
                    self.warnings.ticked(),
                )
            )

    def _areas_heading(self) -> QWidget:
        heading = QWidget()
        every = button(tr("A&ll"), lambda: self._choose_all(True), "link")
        none = button(tr("N&one"), lambda: self._choose_all(False), "link")
        heading.setLayout(row(label(tr("Areas"), "heading"), None, every, none, spacing=2))
        return heading

    def _area_rows(self, review: Review) -> QWidget:
        rows = QGridLayout()
        rows.setHorizontalSpacing(24)
        rows.setVerticalSpacing(4)
        rows.setColumnStretch(2, 1)
        for number, (code, box) in enumerate(self.areas.items()):
            count = len(review.draft(code).adjustments)
            changes = tr("{count} adjustment(s)", count=count) if count else tr("No adjustments")
            revision = tr("Revision {number}", number=review.revision(code))
            rows.addWidget(box, number, 0)
            rows.addWidget(label(revision, "muted"), number, 1)
            rows.addWidget(label(changes, None if count else "muted"), number, 2)
        sheet = scrolling(rows)
        sheet.setParent(self)  # The boxes are measured in the dialog's style.
        height = max(box.sizeHint().height() for box in self.areas.values()) + 4
        sheet.setFixedHeight(min(len(self.areas), _MOST_AREAS_IN_VIEW) * height + 22)
        return sheet

    def _choose_all(self, chosen: bool) -> None:
        for box in self.areas.values():
            box.setChecked(chosen)

    def _chosen(self) -> list[str]:
        return [code for code, box in self.areas.items() if box.isChecked()]

    def _concerned(self) -> list[str]:
        """The chosen areas, and the sums that their approval completes."""
        review, chosen = self._review, self._chosen()

        def will_stand(code: str) -> bool:
            forecast = review.run.forecasts[code]
            if forecast.is_sum:
                return all(map(will_stand, forecast.parts))
            return code in chosen or code not in self.areas

        sums = (code for code, forecast in review.run.forecasts.items() if forecast.is_sum)
        waiting = (code for code in sums if review.state(code) is not AreaState.APPROVED)
        return [*chosen, *filter(will_stand, waiting)]

    def _alerts(self, areas: list[str]) -> dict[str, list[Alert]]:
        known = {code: self._session.alerts(code) for code in areas}
        return {code: alerts for code, alerts in known.items() if alerts is not None}

    def _list_warnings(self) -> None:
        alerts = self._alerts(concerned := self._concerned())
        self.warnings.show_alerts(alerts, complete=len(alerts) == len(concerned))
        for earlier, later in pairwise(
            [*self.areas.values(), *self.warnings.boxes, self.name, self.comment]
        ):
            self.setTabOrder(earlier, later)
        self._offer_approval()

    def _offer_approval(self) -> None:
        obstacle = self._obstacle()
        self.obstacle.setText(obstacle)
        self.approve.setEnabled(not obstacle)

    def _obstacle(self) -> str:
        unknown = [code for code in self._chosen() if self._session.alerts(code) is None]
        if not self._chosen():
            return tr("Choose at least one area.")
        if any(map(self._session.is_checking, self._concerned())):
            return tr("The checks are still running.")
        if unknown:
            names = ", ".join(map(area_label, unknown))
            return tr("{areas} could not be checked against the project's data.", areas=names)
        if left := sum(not box.isChecked() for box in self.warnings.boxes):
            return tr("{count} warning(s) left to acknowledge.", count=left)
        return "" if self.name.text().strip() else tr("Type your name.")

    def _show_failure(self, headline: str, detail: str) -> None:
        self.failure.setText(f"{headline} {detail}")
        self.failure.show()


def _heading(workspace: Workspace, review: Review) -> list[QWidget]:
    run, contents = review.run, workspace.contents
    loads = [forecast.load for forecast in run.forecasts.values()]
    period = tr(
        "From {start} to {end}. Approving freezes each curve as it is now.",
        start=min(load.start for load in loads),
        end=max(load.end for load in loads),
    )
    number = contents.run_id or 0
    title = tr("Approve daily run {number}", number=number)
    if run.pmo:
        title = tr("Approve weekly run {number}: {pmo}", number=number, pmo=run.pmo.title)
    lines: list[QWidget] = [label(title, "title"), label(period, "muted", wrap=True)]
    if run.synthetic:
        lines.append(label(str(SYNTHETIC_NOTE), "synthetic"))
    cautions = []
    if contents.run_is_outdated:
        cautions.append(str(OUTDATED_NOTE))
    if any(forecast.scenario for forecast in run.forecasts.values()):
        cautions.append(tr("This is a what-if run, with other weather or days than the data's."))
    if run.failures:
        names = ", ".join(map(area_label, run.failures))
        cautions.append(tr("This run has no forecast of {area}.", area=names))
    return [*lines, caution("\n".join(cautions))] if cautions else lines

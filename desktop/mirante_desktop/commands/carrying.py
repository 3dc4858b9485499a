"""Offering a new run the adjustments of the one before."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QWidget

from mirante.areas import area_label
from mirante.errors import MiranteError
from mirante.i18n import tr
from mirante.review.adjustments import Adjustment
from mirante.review.carry_over import CarryOver, carry_over
from mirante.review.review import Review
from mirante_desktop.actions import Actions
from mirante_desktop.dialogs import questions
from mirante_desktop.workspace import Workspace

_MOST_LISTED = 8


class CarryCommands(QObject):
    noticed = Signal(str, str)

    def __init__(self, window: QWidget, workspace: Workspace, actions: Actions) -> None:
        super().__init__(window)
        self._window, self._workspace = window, workspace
        workspace.run_added.connect(self._offer_later)
        workspace.opened.connect(self._remind)
        actions.carry_over.triggered.connect(self._offer_on_request)

    def _offer_later(self, shown_before: int | None) -> None:
        # Once the job that stored the run is over, so that the run is drawn behind the question.
        QTimer.singleShot(0, self, lambda: self._offer(shown_before))

    def _offer_on_request(self) -> None:
        if not self._offer(None):
            self.noticed.emit(
                tr("There is nothing to carry over."),
                tr("The previous run has no other adjustment that reaches into these days."),
            )

    def _remind(self) -> None:
        """A run that a scheduled task stored was offered nothing."""
        review = self._workspace.session.review
        if review is None or review.approvals or self._workspace.read_only:
            return
        if any(draft.can_undo or draft.can_redo for draft in review.drafts.values()):
            return
        if (found := next(self._offers(None), None)) and found[1].carried:
            self.noticed.emit(
                tr("Run {number} has adjustments that this run lacks.", number=found[0]),
                tr("To apply them here, choose Forecast > Carry over adjustments."),
            )

    def _offer(self, shown_before: int | None) -> bool:
        """False if there was nothing to tell of."""
        told = False
        for number, offer in self._offers(shown_before):
            self._ask(number, offer)
            told = True
        return told

    def _ask(self, number: int, offer: CarryOver) -> None:
        refused = ""
        if offer.refused:
            lines = _lines(offer.review, offer.refused)
            refused = "\n".join([tr("These cannot be applied to the new curves:"), *lines])
        if not offer.carried:
            self.noticed.emit(tr("Run {number} keeps its adjustments.", number=number), refused)
            return
        listed = "\n".join(_lines(offer.review, offer.carried))
        if questions.ask_to_carry_over(self._window, number, f"{listed}\n\n{refused}".strip()):
            self._workspace.session.apply(lambda _: offer.review)

    def _offers(self, shown_before: int | None) -> Iterator[tuple[int, CarryOver]]:
        """From the run that was on show, or else from the previous one.

        An area that failed in that run has its offer from an earlier one. Each offer is made of
        the review as the one before left it.
        """
        workspace = self._workspace
        project, session, run_id = workspace.project, workspace.session, workspace.contents.run_id
        if session.review is None or run_id is None:
            return
        run = session.review.run
        unserved = set(run.forecasts)
        try:
            previous = (project.previous_run(run_id, area) for area in run.forecasts)
            just_before = (each.id for each in workspace.contents.runs if each.id == run_id - 1)
            for number in filter(None, dict.fromkeys([shown_before, *just_before, *previous])):
                earlier = project.review(number)
                drafts = {area: earlier.draft(area) for area in unserved}
                offer = carry_over(replace(earlier, drafts=drafts), session.review)
                if earlier.run.synthetic == run.synthetic and (offer.carried or offer.refused):
                    unserved -= set(earlier.run.forecasts)
                    yield number, offer
        except MiranteError as error:
            workspace.reporter(tr("The previous run could not be read."))(error)


def _lines(review: Review, adjustments: Mapping[str, Sequence[Adjustment]]) -> list[str]:
    lines = list(_described(review, adjustments))
    if len(lines) <= _MOST_LISTED:
        return lines
    return [*lines[:_MOST_LISTED], tr("And {count} more.", count=len(lines) - _MOST_LISTED)]


def _described(review: Review, adjustments: Mapping[str, Sequence[Adjustment]]) -> Iterator[str]:
    for area, listed in adjustments.items():
        for each in listed:
            yield tr(
                "{area}: {change}, from {start} to {end} ({reason})",
                area=area_label(area),
                change=each.describe(review.run.forecasts[area].unit),
                start=each.start,
                end=each.end,
                reason=each.reason.label,
            )

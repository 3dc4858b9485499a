"""Offering a new run the adjustments of the one before, and a weekly run the daily one's."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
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
from mirante_desktop.review_session import ReviewSession
from mirante_desktop.routine import Routine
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

    def _offer_later(self, routine: Routine, shown_before: int | None) -> None:
        session = self._workspace.sessions[routine]
        # Once the job that stored the run is over, so that the run is drawn behind the question.
        QTimer.singleShot(0, self, lambda: self._offer(session, shown_before))

    def _offer_on_request(self) -> None:
        if not self._offer(self._workspace.session, None):
            self.noticed.emit(
                tr("There is nothing to carry over."),
                tr("The previous run has no other adjustment that reaches into these days."),
            )

    def _remind(self) -> None:
        """A run that a scheduled task stored was offered nothing."""
        for session in self._workspace.sessions.values():
            review = session.review
            if review is None or review.approvals or session.read_only:
                continue
            if any(draft.can_undo or draft.can_redo for draft in review.drafts.values()):
                continue
            found = next(self._offers(session, self._forerunners(session, None)), None)
            if found and found[1].carried:
                self._tell_of(found[0], session.routine)
                return

    def _tell_of(self, number: int, routine: Routine) -> None:
        headline = tr("Run {number} has adjustments that this run lacks.", number=number)
        advice = tr("To apply them here, choose Forecast > Carry over adjustments.")
        if routine is Routine.WEEKLY:
            headline = tr("Run {number} has adjustments that the weekly run lacks.", number=number)
            advice = tr("On the Weekly page, choose Forecast > Carry over adjustments.")
        self.noticed.emit(headline, advice)

    def _offer(self, session: ReviewSession, shown_before: int | None) -> bool:
        """False if there was nothing to tell of."""
        told = False
        for number, offer in self._offers(session, self._forerunners(session, shown_before)):
            self._ask(session, number, offer, from_daily=False)
            told = True
        if session.routine is Routine.WEEKLY:
            daily = self._workspace.sessions[Routine.DAILY].contents
            for number, offer in self._offers(session, [daily.run_id or daily.last_run_id]):
                self._ask(session, number, offer, from_daily=True)
                told = True
        return told

    def _ask(
        self, session: ReviewSession, number: int, offer: CarryOver, *, from_daily: bool
    ) -> None:
        refused = ""
        if offer.refused:
            lines = _lines(offer.review, offer.refused)
            refused = "\n".join([tr("These cannot be applied to the new curves:"), *lines])
        if not offer.carried:
            self.noticed.emit(tr("Run {number} keeps its adjustments.", number=number), refused)
            return
        listed = "\n".join([*_lines(offer.review, offer.carried), "", refused]).strip()
        if questions.ask_to_carry_over(self._window, number, listed, from_daily=from_daily):
            session.apply(lambda _: offer.review)

    def _forerunners(
        self, session: ReviewSession, shown_before: int | None
    ) -> Iterator[int | None]:
        """The run that was on show, the one just before, and then each area's previous one."""
        contents = session.contents
        if (run_id := contents.run_id) is None or contents.run is None:
            return
        yield shown_before
        numbers = (each.id for each in contents.runs_of(session.routine))
        yield max((number for number in numbers if number < run_id), default=None)
        for area in contents.run.forecasts:
            yield self._workspace.project.previous_run(run_id, area)

    def _offers(
        self, session: ReviewSession, sources: Iterable[int | None]
    ) -> Iterator[tuple[int, CarryOver]]:
        """From the first of `sources` that has any.

        An area that failed in that run has its offer from a later source. Each offer is made of
        the review as the one before left it.
        """
        if session.review is None:
            return
        run = session.review.run
        unserved = set(run.forecasts)
        try:
            for number in filter(None, dict.fromkeys(sources)):
                earlier = self._workspace.project.review(number)
                drafts = {area: earlier.draft(area) for area in unserved}
                offer = carry_over(replace(earlier, drafts=drafts), session.review)
                if earlier.run.synthetic == run.synthetic and (offer.carried or offer.refused):
                    unserved -= set(earlier.run.forecasts)
                    yield number, offer
        except MiranteError as error:
            self._workspace.reporter(tr("The previous run could not be read."))(error)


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

"""Undo, redo and approval."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from mirante.areas import area_label
from mirante.i18n import tr
from mirante.review.review import Review
from mirante_desktop.actions import Actions
from mirante_desktop.preferences import Preferences
from mirante_desktop.review_session import ReviewSession
from mirante_desktop.workspace import Workspace

if TYPE_CHECKING:
    from mirante_desktop.dialogs.approval import ApprovalDialog, ApprovalRequest


class ReviewCommands(QObject):
    approved = Signal(str, str)

    def __init__(
        self, window: QWidget, workspace: Workspace, actions: Actions, preferences: Preferences
    ) -> None:
        super().__init__(window)
        self._window, self._workspace, self._preferences = window, workspace, preferences
        self.dialog: ApprovalDialog | None = None
        actions.undo.triggered.connect(lambda: self._step(Review.undo))
        actions.redo.triggered.connect(lambda: self._step(Review.redo))
        actions.approve.triggered.connect(self._ask_for_approval)

    def _step(self, step: Callable[[Review, str], Review]) -> None:
        area = self._workspace.area or ""
        self._workspace.session.apply(lambda review: step(review, area))

    def _ask_for_approval(self) -> None:
        from mirante_desktop.dialogs.approval import ApprovalDialog

        session = self._workspace.session
        if review := session.review:
            name = self._preferences.operator_name
            self.dialog = ApprovalDialog(self._window, self._workspace, review, name)
            self.dialog.requested.connect(partial(self._approve, session))
            self.dialog.finished.connect(self.dialog.deleteLater)
            self.dialog.open()

    def _approve(self, session: ReviewSession, asked: "ApprovalRequest") -> None:
        stored = session.apply(
            lambda it: it.approve(asked.alerts, asked.name, asked.comment, asked.acknowledged)
        )
        if not (stored and self.dialog and session.review):
            return
        self.dialog.done(self.dialog.DialogCode.Accepted)
        self._preferences.operator_name = name = asked.name.strip()
        areas = ", ".join(map(area_label, asked.alerts))
        waiting = ", ".join(map(area_label, session.review.awaiting_approval()))
        self.approved.emit(
            tr("{name} approved {areas}.", name=name, areas=areas),
            tr("Still to approve: {areas}.", areas=waiting) if waiting else "",
        )

"""The warnings on the area's curve, each leading to its place, and the run's notes."""

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QPushButton, QSizePolicy, QWidget

from mirante.alerts import Alert, AlertKind
from mirante.areas import area_label
from mirante.editing.attention import RECENT_DAYS
from mirante.i18n import Message, tr
from mirante.results import SYNTHETIC_NOTE
from mirante.review.review import AreaState
from mirante_desktop import theme
from mirante_desktop.checks import Checks
from mirante_desktop.review.desk import Desk
from mirante_desktop.review.parts import Panel, period_text
from mirante_desktop.widgets.basics import (
    ICON_SIZE,
    button,
    column,
    icon_label,
    label,
    replace_contents,
    row,
)

_PAGES_OF_INPUTS = {
    AlertKind.STALE_DATA: Message("Show the end of the load on the Data page"),
    AlertKind.REPAIRED_DATA: Message("Show the period on the Data page"),
    AlertKind.MISSING_WEATHER: Message("Show the temperature on the Data page"),
    AlertKind.GUESSED_PATAMARES: Message("Show the patamar table on the Calendars page"),
    AlertKind.MISSING_SHARES: Message("Give the shares, above the chart"),
}


class ChecksPanel(Panel):
    """`input_wanted` carries a warning whose cause is on another page."""

    counted = Signal(int)
    input_wanted = Signal(object)

    def __init__(self, desk: Desk, checks: Checks) -> None:
        super().__init__(tr("Checks"), desk)
        self._checks = checks
        self._shown: object = None
        self.links: list[QPushButton] = []
        self._warnings, self._notes = column(spacing=6), column(spacing=8)
        self.hold(column(self._warnings, 4, label(tr("Notes"), "heading"), self._notes, None))
        desk.changed.connect(self._refresh)
        checks.changed.connect(self._follow_data)

    def _follow_data(self) -> None:
        if self.desk.in_use:
            self._refresh()

    def _refresh(self) -> None:
        desk = self.desk
        alerts = desk.session.alerts(desk.area) if desk.versions else []
        checking = desk.session.is_checking(desk.area)
        summed = desk.versions.model.parts if desk.versions else ()
        parts = ", ".join(area_label(part) for part in summed if self._pending(part))
        pending = self._pending(desk.area)
        told = {alert.text for alert in alerts or ()}
        notes = [note for note in dict.fromkeys(self._gather_notes()) if note not in told]
        if (
            shown := (alerts, notes, desk.versions is None, checking, parts, pending)
        ) == self._shown:
            return
        self._shown, self.links = shown, []
        warnings = [self._warning(alert, alert in pending) for alert in alerts or ()]
        if alerts is None and checking:
            warnings = [_line("waiting", tr("Checking the forecast…"))]
        elif alerts is None:
            warnings = [_line("warning", tr("This run could not be checked against the data."))]
        elif desk.versions and not alerts and not parts:
            warnings = [_line("done", tr("No warnings."))]
        if parts:
            warnings.append(_line("warning", tr("See the warnings of {parts}.", parts=parts)))
        replace_contents(self._warnings, warnings)
        lines = [_line("note", str(note)) for note in notes]
        replace_contents(self._notes, lines or [label(tr("Nothing to report."), "muted")])
        self.counted.emit(len(pending))

    def _pending(self, area: str) -> list[Alert]:
        """The warnings that still call for action: an approval that stands has answered its own."""
        review, alerts = self.desk.session.review, self.desk.session.alerts(area) or []
        if not (review and alerts) or review.state(area) is not AreaState.APPROVED:
            return alerts
        approval = review.latest_approval(area)
        # A sum has none. Its warnings were asked when the last of its parts was approved.
        return [alert for alert in alerts if approval and alert not in approval.acknowledged]

    def _warning(self, alert: Alert, pending: bool) -> QWidget:
        name = alert.kind.label
        told = str(alert.text) if pending else tr("Acknowledged. {warning}", warning=alert.text)
        if page := _PAGES_OF_INPUTS.get(alert.kind):
            link = button(name, partial(self.input_wanted.emit, alert), "link")
            link.setToolTip(str(page))
        else:
            link = button(name, partial(self.desk.lead_to, alert.start, alert.end), "link")
            period = period_text(alert.start, alert.end, self.desk.stages)
            link.setToolTip(tr("Show {period}", period=period))
        link.setIcon(theme.icon("warning" if pending else "done"))
        link.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.links.append(link)
        warning = QWidget()
        text = row(ICON_SIZE.width() + 9, (label(told, wrap=True), 1), spacing=0)
        warning.setLayout(column(link, text, spacing=0))
        return warning

    def _gather_notes(self) -> list[Message]:
        contents, area, versions = self.desk.session.contents, self.desk.area, self.desk.versions
        notes = [SYNTHETIC_NOTE] if contents.synthetic else []
        notes += versions.model.notes if versions else ()
        if contents.synthetic == contents.dataset.synthetic and area in contents.dataset.areas:
            if recent := self._checks.recent(area):
                notes.append(
                    Message(
                        "The last {days} days of data have {count} finding(s). See the Data page.",
                        days=RECENT_DAYS,
                        count=len(recent),
                    )
                )
            notes += contents.dataset.notes
        if contents.run and versions:
            notes.append(Message("This run was made on {moment}.", moment=contents.run.created))
        return notes


def _line(icon: str, text: str) -> QWidget:
    line = QWidget()
    line.setLayout(row(3, icon_label(icon), (label(text, wrap=True), 1), spacing=6))
    return line

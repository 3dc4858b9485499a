"""Whether the last days of data, in any area, call for the operator."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QFrame

from mirante.areas import area_label
from mirante.editing.attention import RECENT_DAYS, late_end
from mirante.i18n import tr
from mirante_desktop import theme
from mirante_desktop.checks import Checks
from mirante_desktop.widgets.basics import (
    ICON_SIZE,
    button,
    column,
    icon_label,
    label,
    plain_tooltip,
    row,
    set_role,
)
from mirante_desktop.workspace import Workspace

_MOST_LINES = 3


class Verdict(QFrame):
    """`chosen` carries an area and one of its recent findings: the next at each press of Show."""

    chosen = Signal(str, object)

    def __init__(self, workspace: Workspace, checks: Checks) -> None:
        super().__init__()
        self._workspace, self._checks = workspace, checks
        self._shown = 0
        self._icon = icon_label("waiting")
        self.headline = label(role="heading", wrap=True)
        self.detail = label(wrap=True)
        self.show_next = button(tr("Show"), self._show_next, "link")
        self.show_next.setToolTip(tr("Goes to each recent finding in turn."))
        self._icon.setAlignment(Qt.AlignmentFlag.AlignVCenter)
        header = row(self._icon, (self.headline, 1), self.show_next)
        self.setLayout(column(header, self.detail, spacing=2, margin=8))
        checks.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        areas = self._workspace.contents.dataset.areas
        lines = [line for code in areas for line in self._troubles(code)]
        self._shown = 0
        self.show_next.setVisible(any(map(self._checks.recent, areas)))
        self.setToolTip(plain_tooltip("\n".join(lines)) if len(lines) > _MOST_LINES + 1 else "")
        if len(lines) > _MOST_LINES + 1:
            lines[_MOST_LINES:] = [tr("And {count} more.", count=len(lines) - _MOST_LINES)]
        if lines:
            self._say("warning", tr("Check the last {days} days", days=RECENT_DAYS), lines)
        elif all(map(self._checks.of, areas)):
            count = sum(len(self._checks.recent(code, routine=True)) for code in areas)
            gaps = [tr("{count} short gap(s) in the weather were filled.", count=count)]
            headline = tr("Nothing to check in the last {days} days", days=RECENT_DAYS)
            self._say("done", headline, gaps if count else [])
        else:
            self._say("waiting", tr("Checking the data"), [])

    def _say(self, icon: str, headline: str, lines: list[str]) -> None:
        set_role(self, "warning" if icon == "warning" else "card")
        self._icon.setPixmap(theme.icon(icon).pixmap(ICON_SIZE))
        self.headline.setText(headline)
        self.detail.setText("\n".join(lines))
        self.detail.setVisible(bool(lines))

    def _troubles(self, code: str) -> list[str]:
        contents, name, lines = self._workspace.contents, area_label(code), []
        if (check := self._checks.of(code)) and check.failure:
            lines.append(tr("{area}: the check failed.", area=name))
        if recent := self._checks.recent(code):
            lines.append(
                tr(
                    "{area}: {count} finding(s), {repaired} repaired.",
                    area=name,
                    count=len(recent),
                    repaired=sum(each.repaired for each in recent),
                )
            )
        latest = contents.history_end
        if latest and (end := late_end(contents.dataset.areas[code], latest)):
            lines.append(tr("{area}: the load ends early, at {moment}.", area=name, moment=end))
        return lines

    def _show_next(self) -> None:
        areas = self._workspace.contents.dataset.areas
        recent = [(code, each) for code in areas for each in self._checks.recent(code)]
        if recent:
            self.chosen.emit(*recent[self._shown % len(recent)])
            self._shown += 1

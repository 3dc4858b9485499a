"""Which findings call for the operator before today's run."""

from collections.abc import Iterable
from datetime import datetime

from mirante.dataset import AreaData
from mirante.editing.data import is_users
from mirante.findings import Finding
from mirante.series import DAY

RECENT_DAYS = 7


def recent_findings(findings: Iterable[Finding], history_end: datetime) -> list[Finding]:
    """Those of the history's last days, newest first, without the user's own edits."""
    since = history_end - RECENT_DAYS * DAY
    recent = (each for each in findings if each.end > since and not is_users(each))
    return sorted(recent, key=lambda finding: finding.start, reverse=True)


def late_end(area: AreaData, history_end: datetime) -> datetime | None:
    """Where an area's load ends, if that of another goes further."""
    end = area.load.trimmed().end
    return end if end < history_end else None

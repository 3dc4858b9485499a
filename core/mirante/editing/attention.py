"""Which findings call for the operator before today's run."""

import math
from collections.abc import Iterable
from datetime import datetime

from mirante.dataset import DAILY_LOAD, AreaData
from mirante.editing.data import is_users
from mirante.findings import LOAD, Finding, FindingKind
from mirante.series import DAY, HOUR

RECENT_DAYS = 7
_LONGEST_ROUTINE_GAP = 3 * HOUR


def recent_findings(findings: Iterable[Finding], history_end: datetime) -> list[Finding]:
    """Those of the history's last days, newest first, without the user's own edits."""
    since = history_end - RECENT_DAYS * DAY
    recent = (each for each in findings if each.end > since and not is_users(each))
    return sorted(recent, key=lambda finding: finding.start, reverse=True)


def is_routine(finding: Finding) -> bool:
    """A short gap in the weather that was filled: stations skip an hour nearly every week."""
    is_short = finding.end - finding.start <= _LONGEST_ROUTINE_GAP
    is_weather_gap = finding.kind is FindingKind.GAP and finding.series not in (LOAD, DAILY_LOAD)
    return is_weather_gap and is_short and finding.repaired


def late_end(area: AreaData, history_end: datetime) -> datetime | None:
    """Where an area's load ends, if that of another goes further."""
    load = area.load
    # Trimming reads the whole history, and is seldom needed.
    end = load.end if len(load) and not math.isnan(load.values[-1]) else load.trimmed().end
    return end if end < history_end else None

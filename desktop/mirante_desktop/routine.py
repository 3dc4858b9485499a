"""The operator's two routines. Each has its own page, and its own run open."""

from enum import Enum, auto

from mirante.calendars.revisions import PmoRevision
from mirante.i18n import tr


class Routine(Enum):
    DAILY = auto()
    WEEKLY = auto()

    @classmethod
    def of(cls, pmo: PmoRevision | None) -> "Routine":
        return cls.WEEKLY if pmo else cls.DAILY

    @property
    def label(self) -> str:
        return tr("Weekly") if self is Routine.WEEKLY else tr("Daily")

    @property
    def title(self) -> str:
        """Its page's, where there is a load to submit."""
        return tr("Weekly (PMO)") if self is Routine.WEEKLY else tr("Daily (DESSEM)")

    @property
    def program(self) -> str:
        """The one that its load is submitted to."""
        return "DECOMP" if self is Routine.WEEKLY else "DESSEM"

"""Two parts, one above the other, whose shares of the height the user can drag."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSplitter, QWidget

from mirante_desktop.preferences import Preferences

# More pixels than there are, so that sizes act as proportions.
_WHOLE = 10_000


class Splitter(QSplitter):
    """Its `name` is the key under which the user's own split is remembered."""

    def __init__(self, name: str, upper: QWidget, lower: QWidget, upper_share: float) -> None:
        super().__init__(Qt.Orientation.Vertical, childrenCollapsible=False, handleWidth=8)
        self.setObjectName(name)
        self.is_users = False
        self.addWidget(upper)
        self.addWidget(lower)
        self._share(upper_share)

    def remember_in(self, preferences: Preferences) -> None:
        def keep() -> None:
            upper, lower = self.sizes()
            self.is_users = True
            preferences.remember_split(self.objectName(), upper / (upper + lower))

        if share := preferences.split(self.objectName()):
            self.is_users = True
            self._share(share)
        self.splitterMoved.connect(keep)

    def _share(self, upper: float) -> None:
        self.setSizes([round(_WHOLE * share) for share in (upper, 1 - upper)])

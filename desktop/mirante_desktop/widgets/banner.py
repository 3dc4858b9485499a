"""The strip above the page that says how the last request ended."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QFontDatabase
from PySide6.QtWidgets import QFrame

from mirante.i18n import tr
from mirante_desktop import theme
from mirante_desktop.widgets.basics import (
    ICON_SIZE,
    button,
    column,
    icon_label,
    label,
    row,
    set_role,
)


class Banner(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self._icon = icon_label("note")
        self.headline = label(role="heading", wrap=True)
        self.detail = label(wrap=True)
        self.table, self.advice = label(), label(wrap=True)
        self.table.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
        self.table.setContentsMargins(12, 4, 0, 4)
        self.table.setMinimumWidth(1)
        self._texts = self.detail, self.table, self.advice
        for text in self._texts:
            text.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        dismiss = button("", self.hide, "quiet")
        dismiss.setIcon(theme.icon("close"))
        dismiss.setAccessibleName(tr("Dismiss this message"))
        dismiss.setToolTip(dismiss.accessibleName())
        texts = column(self.headline, *self._texts, spacing=0)
        self._icon.setAlignment(Qt.AlignmentFlag.AlignVCenter)
        self.setLayout(row(11, self._icon, 4, (texts, 1), dismiss, 5, spacing=4, margin=3))
        self.hide()

    def show_error(self, headline: str, detail: str, table: str = "") -> None:
        """`table` is a part of `detail` whose lines align only in a fixed-width font."""
        self._show("error", "failed", headline, detail, table)

    def show_success(self, headline: str, detail: str) -> None:
        # Sentences run on, since each line is taken from the chart.
        self._show("notice", "done", headline, detail.replace(".\n", ". "))

    def show_notice(self, headline: str, detail: str) -> None:
        self._show("notice", "note", headline, detail)

    def _show(self, role: str, icon: str, headline: str, detail: str, table: str = "") -> None:
        set_role(self, role)
        self._icon.setPixmap(theme.icon(icon).pixmap(ICON_SIZE))
        self.headline.setText(headline)
        parts = detail.partition(table) if table else (detail, "", "")
        for place, text in zip(self._texts, parts, strict=True):
            place.setText(text.strip())
            place.setVisible(bool(place.text()))
        self.show()

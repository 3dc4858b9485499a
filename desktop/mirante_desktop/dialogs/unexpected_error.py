"""Telling the user of a fault in the program, with what a maintainer needs to find it."""

from pathlib import Path

from PySide6.QtGui import QFontDatabase, QGuiApplication
from PySide6.QtWidgets import QDialog, QPlainTextEdit

from mirante.i18n import tr
from mirante.log import describe_installation
from mirante_desktop import theme
from mirante_desktop.widgets.basics import button, column, icon_label, label, row


class UnexpectedErrorDialog(QDialog):
    """It has no parent, since the fault may lie in the window or in a dialog that is closing."""

    def __init__(self, log_file: Path | None) -> None:
        super().__init__(modal=True)
        theme.dress(self)
        self.setWindowTitle("Mirante")
        self.details = QPlainTextEdit(describe_installation(), readOnly=True, tabChangesFocus=True)
        self.details.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
        self.details.setAccessibleName(tr("Details of the error"))
        self.whereabouts = label(
            tr("The details are in {file}", file=str(log_file))
            if log_file
            else tr("The log could not be written, so copy the details now."),
            "muted",
            wrap=True,
        )
        self.copy = button(tr("&Copy the details"), self._copy)
        self.dismiss = button(tr("Close"), self.accept, "primary")
        self.dismiss.setDefault(True)
        headline = label(tr("Mirante met an unexpected error."), "heading")
        advice = tr(
            "What the project already holds is safe, but the last action may not have been done. "
            "If the window misbehaves, save the project and start Mirante again. "
            "Send these details to whoever supports Mirante."
        )
        self.setLayout(
            column(
                row(icon_label("failed"), (headline, 1)),
                label(advice, wrap=True),
                (self.details, 1),
                self.whereabouts,
                row(self.copy, None, self.dismiss),
                margin=14,
            )
        )
        self.resize(720, 440)
        self.dismiss.setFocus()

    def add(self, details: str) -> None:
        self.details.appendPlainText(f"\n{details}")

    def _copy(self) -> None:
        QGuiApplication.clipboard().setText(self.details.toPlainText())

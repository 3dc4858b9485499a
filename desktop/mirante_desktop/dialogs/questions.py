"""The questions that stop the user."""

from collections.abc import Sequence
from pathlib import Path
from typing import Literal

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox, QWidget

from mirante.i18n import tr
from mirante_desktop.widgets.basics import set_role


def ask_to_save(parent: QWidget) -> bool | None:
    """True to save, False to discard, None to stay in the project."""
    answer = _ask(
        parent,
        tr("Save this project first?"),
        tr("Its data and runs are not in any file yet."),
        accept=tr("&Save…"),
        destroy=tr("&Discard"),
    )
    if answer == QMessageBox.ButtonRole.RejectRole:
        return None
    return answer == QMessageBox.ButtonRole.AcceptRole


def ask_about_basis(
    parent: QWidget, conflict: str, *, may_splice: bool
) -> Literal["replace", "splice"] | None:
    """What to do with a history on another basis. None leaves the project as it is."""
    question = tr("Replace the project's history with the new one?")
    other = tr("&Join them anyway") if may_splice else None
    match _ask(parent, question, conflict, destroy=tr("&Replace"), other=other):
        case QMessageBox.ButtonRole.DestructiveRole:
            return "replace"
        case QMessageBox.ButtonRole.ActionRole:
            return "splice"
    return None


def ask_to_discard_table(parent: QWidget) -> bool:
    question = tr("Discard the changes to the patamar table?")
    detail = tr("The table on the Calendars page has changes that are not saved.")
    answer = _ask(parent, question, detail, destroy=tr("&Discard"))
    return answer == QMessageBox.ButtonRole.DestructiveRole


def ask_to_remove_table(parent: QWidget, dates: str) -> bool:
    question = tr('Remove the patamar table "{dates}"?', dates=dates)
    detail = tr("Its days will take the hours of another table, or a guess.")
    answer = _ask(parent, question, detail, destroy=tr("&Remove"))
    return answer == QMessageBox.ButtonRole.DestructiveRole


def may_write(parent: QWidget, paths: Sequence[Path]) -> bool:
    """True if none of the files exists, or the user lets them be replaced."""
    existing = [str(path) for path in paths if path.is_file()]
    if not existing:
        return True
    question = tr("Replace what is already there?")
    answer = _ask(parent, question, "\n".join(existing), destroy=tr("&Replace"))
    return answer == QMessageBox.ButtonRole.DestructiveRole


def _ask(
    parent: QWidget,
    question: str,
    detail: str,
    *,
    destroy: str,
    accept: str | None = None,
    other: str | None = None,
) -> QMessageBox.ButtonRole:
    box = QMessageBox(parent)
    box.setWindowTitle("Mirante")
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(f"{question}\n\n{detail}")
    box.addButton(destroy, QMessageBox.ButtonRole.DestructiveRole)
    default = cancel = box.addButton(tr("Cancel"), QMessageBox.ButtonRole.RejectRole)
    if other:
        box.addButton(other, QMessageBox.ButtonRole.ActionRole)
    if accept:
        default = box.addButton(accept, QMessageBox.ButtonRole.AcceptRole)
    set_role(default, "primary")
    box.setDefaultButton(default)
    box.setEscapeButton(cancel)
    box.exec()
    answer = box.buttonRole(box.clickedButton() or cancel)
    box.deleteLater()
    return answer

"""The questions that stop the user."""

import textwrap
from collections.abc import Sequence
from datetime import datetime
from pathlib import Path
from typing import Literal

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox, QWidget

from mirante.i18n import tr
from mirante_desktop import theme
from mirante_desktop.widgets.basics import set_role

_LINE_CHARACTERS = 100
_MOST_FILES_LISTED = 10
_LEAST_PIXELS, _SPARE_PIXELS = 380, 12


def ask_to_save(parent: QWidget) -> bool | None:
    """True to save, False to discard, None to stay in the project."""
    answer = _ask(
        parent,
        tr("Save this project first?"),
        tr("Its data and runs are not in a project file yet."),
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


def ask_to_replace_inflows(parent: QWidget, held: str, new: str) -> bool:
    question = tr("Replace the project's inflow history?")
    spans = (
        tr("In the project: {history}", history=held),
        tr("In the files: {history}", history=new),
    )
    detail = "\n".join((*spans, "", tr("Stored runs keep the history that they were drawn from.")))
    answer = _ask(parent, question, detail, destroy=tr("&Replace"))
    return answer == QMessageBox.ButtonRole.DestructiveRole


def ask_to_remove_scenarios(parent: QWidget, run: str, settings: str) -> bool:
    answer = _ask(
        parent, tr('Remove "{run}" from the project?', run=run), settings, destroy=tr("&Remove")
    )
    return answer == QMessageBox.ButtonRole.DestructiveRole


def ask_to_carry_over(parent: QWidget, run_id: int, adjustments: str, *, from_daily: bool) -> bool:
    question = tr("Carry over the adjustments of run {number}?", number=run_id)
    if from_daily:
        question = tr("Take the adjustments of daily run {number} into the weeks?", number=run_id)
    detail = tr("They will act on the new curves. Run {number} keeps its own.", number=run_id)
    answer = _ask(
        parent,
        question,
        f"{adjustments}\n\n{detail}",
        accept=tr("&Carry over"),
        refuse=tr("&Leave them"),
    )
    return answer == QMessageBox.ButtonRole.AcceptRole


def ask_to_recover(parent: QWidget, moment: datetime) -> bool | None:
    """True to recover, False to discard, None to be asked again at the next start."""
    answer = _ask(
        parent,
        tr("Recover the project that was not saved?"),
        tr("Mirante stopped before it was saved. Its last change was on {moment}.", moment=moment),
        accept=tr("&Recover"),
        destroy=tr("&Discard"),
        refuse=tr("&Later"),
    )
    if answer == QMessageBox.ButtonRole.RejectRole:
        return None
    return answer == QMessageBox.ButtonRole.AcceptRole


def may_write(parent: QWidget, paths: Sequence[Path]) -> bool:
    """True if none of the files exists, or the user lets them be replaced."""
    existing = [str(path) for path in paths if path.is_file()]
    if not existing:
        return True
    if len(existing) > _MOST_FILES_LISTED:
        rest = len(existing) - _MOST_FILES_LISTED + 1
        existing[-rest:] = [tr("and {count} more files", count=rest)]
    question = tr("Replace what is already there?")
    answer = _ask(parent, question, "\n".join(existing), destroy=tr("&Replace"))
    return answer == QMessageBox.ButtonRole.DestructiveRole


def _ask(
    parent: QWidget,
    question: str,
    detail: str,
    *,
    destroy: str | None = None,
    accept: str | None = None,
    refuse: str | None = None,
    other: str | None = None,
) -> QMessageBox.ButtonRole:
    box = QMessageBox(parent)
    theme.dress(box)
    box.setWindowTitle("Mirante")
    box.setTextFormat(Qt.TextFormat.PlainText)
    _set_text(box, f"{question}\n\n{detail}")
    if destroy:
        box.addButton(destroy, QMessageBox.ButtonRole.DestructiveRole)
    default = cancel = box.addButton(refuse or tr("Cancel"), QMessageBox.ButtonRole.RejectRole)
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


def _set_text(box: QMessageBox, text: str) -> None:
    """Under a style sheet that gives it a width, a message box neither wraps nor grows."""
    lines = [
        line
        for paragraph in text.split("\n")
        for line in textwrap.wrap(paragraph, _LINE_CHARACTERS, break_on_hyphens=False) or [""]
    ]
    box.setText("\n".join(lines))
    width = max(_LEAST_PIXELS, *map(box.fontMetrics().horizontalAdvance, lines)) + _SPARE_PIXELS
    rule = f"QMessageBox QLabel#qt_msgbox_label {{ min-width: {width}px; }}"
    box.setStyleSheet(box.styleSheet() + rule)

"""Pieces that the dialogs share."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QLayout,
    QPushButton,
    QScrollArea,
    QWidget,
)

from mirante.i18n import tr
from mirante_desktop.widgets.basics import (
    card,
    column,
    icon_label,
    label,
    row,
    set_role,
    without_mnemonics,
)


def decision_buttons(dialog: QDialog, verb: str) -> tuple[QDialogButtonBox, QPushButton]:
    """Cancel and the button that accepts, which is returned as well."""
    buttons = QDialogButtonBox()
    accept = buttons.addButton(verb, QDialogButtonBox.ButtonRole.AcceptRole)
    buttons.addButton(tr("Cancel"), QDialogButtonBox.ButtonRole.RejectRole)
    set_role(accept, "primary")
    accept.setDefault(True)
    buttons.accepted.connect(dialog.accept)
    buttons.rejected.connect(dialog.reject)
    return buttons, accept


def scrolling(contents: QLayout) -> QWidget:
    """A card whose contents scroll when they are too many."""
    sheet = QWidget()
    sheet.setProperty("role", "sheet")
    sheet.setLayout(column(contents, None, spacing=0, margin=10))
    area = QScrollArea(widgetResizable=True)
    area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setWidget(sheet)
    return card(column(area))


def tick_box(text: str, ticked: bool) -> QCheckBox:
    """For text that may be the user's, in which an ampersand is no mnemonic."""
    box = QCheckBox(without_mnemonics(text))
    box.setChecked(ticked)
    return box


def caution(text: str) -> QWidget:
    return card(row(icon_label("warning"), (label(text, wrap=True), 1), margin=6), "warning")

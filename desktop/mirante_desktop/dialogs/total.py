"""Asks for a new total's name and its parts."""

from collections.abc import Sequence

from PySide6.QtWidgets import QDialog, QLineEdit, QWidget

from mirante.areas import area_code, area_label
from mirante.i18n import tr
from mirante_desktop import theme
from mirante_desktop.dialogs.parts import decision_buttons, scrolling, tick_box
from mirante_desktop.widgets.basics import column, label, named, row


class TotalDialog(QDialog):
    def __init__(self, parent: QWidget, areas: Sequence[str], selected: str | None) -> None:
        super().__init__(parent)
        theme.dress(self)
        self.setWindowTitle(tr("New total"))
        self.name = QLineEdit()
        self.parts = {code: tick_box(area_label(code), code == selected) for code in areas}
        self.obstacle = label(role="muted", wrap=True)
        buttons, self.make = decision_buttons(self, tr("Make the total"))
        advice = tr("From the next run on, it is forecast as the sum of its parts.")
        self.setLayout(
            column(
                label(tr("New total"), "title"),
                label(advice, "muted", wrap=True),
                named(tr("&Name"), self.name),
                label(tr("Its parts, which leave the total that they are in"), "muted", wrap=True),
                (scrolling(column(*(row(box, None) for box in self.parts.values()), spacing=4)), 1),
                row((self.obstacle, 1), buttons),
                margin=20,
            )
        )
        self.resize(520, 440)
        self.name.textChanged.connect(self._refresh)
        for box in self.parts.values():
            box.toggled.connect(self._refresh)
        self._refresh()

    def chosen_parts(self) -> list[str]:
        return [code for code, box in self.parts.items() if box.isChecked()]

    def _refresh(self) -> None:
        code, obstacle = area_code(self.name.text()), ""
        if not code:
            obstacle = tr("Type a name.")
        elif code in self.parts:
            obstacle = tr("That name is in use.")
        elif not self.chosen_parts():
            obstacle = tr("Choose at least one area.")
        self.obstacle.setText(obstacle)
        self.make.setEnabled(not obstacle)

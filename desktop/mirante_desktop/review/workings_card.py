"""The exhibits of the forecast on the desk, which take the place of its chart and grid."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFrame

from mirante.areas import area_label
from mirante.i18n import tr
from mirante_desktop.actions import Actions
from mirante_desktop.review.desk import Desk
from mirante_desktop.widgets.basics import action_button, button, column, label, row
from mirante_desktop.widgets.exhibit_view import ExhibitView
from mirante_desktop.widgets.model_choice import short_label


class WorkingsCard(QFrame):
    dismissed = Signal()

    def __init__(self, desk: Desk, actions: Actions) -> None:
        super().__init__()
        self.setProperty("role", "card")
        self._desk = desk
        self.title, self.subtitle = label(role="title"), label(role="muted", wrap=True)
        self.view = ExhibitView(actions)
        self.back = button(tr("Bac&k to the forecast"), self.dismissed.emit, "link")
        copy = action_button(actions.copy_table, "quiet", "")
        header = row(6, self.title, 4, (self.subtitle, 1), self.view.choice, copy, self.back)
        self.setLayout(column(header, (self.view, 1), spacing=2, margin=6))
        desk.moved.connect(self._refresh)

    def _refresh(self) -> None:
        forecast = self._desk.versions.model if self._desk.versions else None
        if forecast is None or not forecast.exhibits:
            self.dismissed.emit()
            return
        self.title.setText(area_label(forecast.area))
        self.subtitle.setText(tr("Workings of {model}", model=short_label(forecast.model)))
        self.view.show_exhibits({str(each.title): each for each in forecast.exhibits})

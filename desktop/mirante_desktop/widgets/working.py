"""The progress of a panel's own job, and its Cancel."""

from collections.abc import Callable

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QProgressBar, QWidget

from mirante.i18n import tr
from mirante_desktop.widgets.basics import button, column, label, row

_STEPS = 1000
_DELAY_MS = 300


class Working(QWidget):
    """Appears only if the job lasts, so that a quick model makes nothing flicker."""

    def __init__(self, cancel: Callable[[], object]) -> None:
        super().__init__()
        self.activity = label(role="muted", wrap=True)
        self.progress = QProgressBar(textVisible=False)
        self.progress.setAccessibleName(tr("Progress"))
        self.cancel = button(tr("Cancel"), cancel, "link")
        self._delay = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._delay.timeout.connect(self.show)
        self.setLayout(row((column(self.activity, self.progress, spacing=2), 1), self.cancel))
        self.hide()

    def begin(self, activity: str) -> None:
        self.activity.setText(activity)
        self.progress.setRange(0, 0)
        if not self._delay.isActive():
            self._delay.start()

    def advance(self, fraction: float) -> None:
        self.progress.setRange(0, _STEPS)
        self.progress.setValue(round(fraction * _STEPS))

    def end(self) -> None:
        self._delay.stop()
        self.hide()

"""The page of an empty project: it says how to begin."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from mirante.i18n import tr
from mirante_desktop.actions import Actions
from mirante_desktop.preferences import Preferences
from mirante_desktop.widgets.basics import (
    action_button,
    button,
    card,
    column,
    icon_label,
    label,
    plain_tooltip,
    replace_contents,
    row,
    without_mnemonics,
)

_WIDTH = 620
_RECENT_SHOWN = 4


class WelcomePage(QWidget):
    project_chosen = Signal(Path)

    def __init__(self, actions: Actions, preferences: Preferences, to_inflows: QAction) -> None:
        super().__init__()
        self._preferences = preferences
        name = column(
            label("Mirante", "hero"),
            label(tr("Load forecasts for DESSEM and DECOMP"), "muted"),
            spacing=0,
        )
        advice = tr("A zip, a folder, or files of load and weather. Then press Run.")
        drop_zone = column(
            row(None, label(tr("Drop ONS's deck, or your own data, here"), "title"), None),
            row(None, label(advice, "muted"), None),
            10,
            row(
                None,
                action_button(actions.import_files),
                action_button(actions.import_folder),
                None,
            ),
            spacing=4,
            margin=36,
        )
        self._recent = column(spacing=0)
        self.recent = QWidget()
        self.recent.setLayout(self._recent)
        actions.open.enabledChanged.connect(self.recent.setEnabled)
        self.inflows = button(tr("Draw inflow scenarios"), to_inflows.trigger, "link")
        others = column(
            _heading(tr("Other ways to begin")),
            action_button(actions.open, "link"),
            action_button(actions.open_demo, "link"),
            self.inflows,
            None,
            spacing=0,
        )
        recent = column(_heading(tr("Recent projects")), self.recent, None, spacing=0)
        sheet = column(
            row(icon_label("mirante", QSize(60, 60)), name, None, spacing=16),
            card(drop_zone, "drop"),
            row((recent, 1), (others, 1), spacing=24),
            spacing=22,
        )
        sheet.addStrut(_WIDTH)  # The least: longer texts widen it.
        self.setLayout(column(None, row(None, sheet, None), None))

    def list_recent_projects(self) -> None:
        links = [self._link(path) for path in self._preferences.recent_projects()[:_RECENT_SHOWN]]
        if not links:
            links = [label(tr("Projects that you save appear here."), "muted")]
            links[0].setContentsMargins(5, 4, 0, 0)
        replace_contents(self._recent, links)

    def _link(self, path: Path) -> QWidget:
        name = self.fontMetrics().elidedText(
            path.stem, Qt.TextElideMode.ElideMiddle, _WIDTH // 2 - 30
        )
        link = button(without_mnemonics(name), partial(self.project_chosen.emit, path), "link")
        link.setToolTip(plain_tooltip(str(path)))
        return link


def _heading(text: str) -> QWidget:
    heading = label(text, "heading")
    heading.setContentsMargins(2, 0, 0, 4)
    return heading

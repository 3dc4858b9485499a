"""The history chart with its title, the choice of series, its spans and its key."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QCheckBox, QComboBox, QFrame, QWidget

from mirante.i18n import tr
from mirante.results import SYNTHETIC_NOTE
from mirante.series import DAY
from mirante_desktop import theme
from mirante_desktop.actions import Actions
from mirante_desktop.chart.history import mark_names
from mirante_desktop.chart.history_chart import HistoryChart
from mirante_desktop.chart.legend import Swatch, legend_key
from mirante_desktop.pages.data.findings import series_label
from mirante_desktop.widgets.basics import action_button, button, column, icon_label, label, row

_SERIES_CHARACTERS = 14


class ChartCard(QFrame):
    def __init__(self, actions: Actions) -> None:
        super().__init__()
        self.setProperty("role", "card")
        self.title = label(role="title")
        self.title.setMinimumWidth(1)
        self.series = QComboBox(minimumContentsLength=_SERIES_CHARACTERS)
        self.series.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.series.setMaximumWidth(self.fontMetrics().averageCharWidth() * 36)
        self.series.setAccessibleName(tr("Series"))
        self.synthetic = label(tr("Synthetic demo data"), "synthetic")
        self.synthetic.setToolTip(str(SYNTHETIC_NOTE))
        self.chart = chart = HistoryChart()
        self.shows_raw = QCheckBox(tr("Raw"))
        self.shows_raw.setChecked(True)
        self.shows_raw.setToolTip(tr("Hide the raw values when a spike flattens the rest."))
        self.choosing = button("", lambda: None, "quiet")
        self.choosing.setIcon(theme.icon("select"))
        self.choosing.setCheckable(True)
        self.choosing.setAccessibleName(tr("Drag to choose a period, as with Shift"))
        self.choosing.setToolTip(self.choosing.accessibleName())
        self.spans = [
            button(name, partial(chart.show_last, length), "quiet")
            for name, length in (
                (tr("Week"), 7 * DAY),
                (tr("Month"), 31 * DAY),
                (tr("Year"), 366 * DAY),
                (tr("All"), None),
            )
        ]
        self._lay_out(actions)
        self.shows_raw.toggled.connect(chart.plot.show_raw)
        self.choosing.toggled.connect(chart.set_choosing)

    def offer_series(self, names: Sequence[str], chosen: str) -> None:
        with QSignalBlocker(self.series):
            self.series.clear()
            for name in names:
                self.series.addItem(series_label(name), name)
            self.series.setCurrentIndex(self.series.findData(chosen))

    def _lay_out(self, actions: Actions) -> None:
        zooms = (actions.zoom_out, actions.zoom_in, actions.zoom_reset)
        tools = row(self.choosing, *(action_button(zoom, "quiet", "") for zoom in zooms), spacing=0)
        badge = column(None, self.synthetic, None, spacing=0)
        header = row(6, self.title, 4, self.series, None, badge, tools)
        key = row(
            8,
            legend_key(tr("Treated"), Swatch("treated", line=2)),
            row(Swatch("raw", line=2, dashed=True), self.shows_raw, spacing=6),
            *(_mark_key(icon, name) for icon, name in mark_names().items()),
            None,
            row(*self.spans, spacing=0),
            spacing=12,
        )
        self.setLayout(column(header, (self.chart, 1), key, spacing=2, margin=6))


def _mark_key(icon: str, name: str) -> QWidget:
    picture, key = icon_label(icon), QWidget()
    picture.setAlignment(Qt.AlignmentFlag.AlignVCenter)
    key.setLayout(row(picture, label(name, "muted"), spacing=2))
    return key

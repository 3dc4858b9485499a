"""The fields that set up a backtest."""

from datetime import date, datetime

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QCheckBox, QComboBox, QLayout, QPushButton, QSpinBox, QWidget

from mirante.calendars.revisions import next_saturday
from mirante.evaluation.default_span import default_span
from mirante.i18n import tr
from mirante.models import DEFAULT_MODEL, model_label
from mirante.preparation import LONGEST_HORIZON_DAYS
from mirante.series import DAY, WEEK, Series, midnight
from mirante_desktop.backtests import BacktestRequest
from mirante_desktop.widgets.basics import (
    action_button,
    column,
    label,
    plain_tooltip,
    row,
    without_mnemonics,
)
from mirante_desktop.widgets.day_edit import DayEdit
from mirante_desktop.widgets.model_choice import ModelMenu, short_label

_FIRST_MODELS = (DEFAULT_MODEL, "naive")
_LONGEST_NAMES = 20
_DAYS, _PMO_DAYS = 7, 42


class ModelChooser(QPushButton):
    """A menu of models to tick. At least one stays ticked."""

    def __init__(self) -> None:
        super().__init__()
        self.setProperty("role", "menu")
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        menu = ModelMenu(self, several=True)
        self.choices = menu.choices
        menu.show_ticked(_FIRST_MODELS)
        menu.picked.connect(self._refresh)
        self.setMenu(menu)
        self._refresh()

    def chosen(self) -> tuple[str, ...]:
        return tuple(name for name, choice in self.choices.items() if choice.isChecked())

    def _refresh(self) -> None:
        chosen = self.chosen()
        for name, choice in self.choices.items():
            choice.setEnabled(chosen != (name,))
        names = ", ".join(map(short_label, chosen))
        if len(chosen) > 1 and len(names) > _LONGEST_NAMES:
            names = tr("{count} models", count=len(chosen))
        self.setText(without_mnemonics(names))
        self.setToolTip(plain_tooltip("\n".join(map(model_label, chosen))))


class BacktestSettings(QWidget):
    """The dates follow the area and the days, until the user sets others."""

    def __init__(self, run: QAction) -> None:
        super().__init__()
        self._load: Series | None = None
        self._offered: tuple[date, date] | None = None
        self.history_suffices = True
        self.models = ModelChooser()
        self.first = DayEdit(tr("The day of the first forecast"))
        self.last = DayEdit(tr("The last day on which a forecast is made"))
        self.every = QSpinBox(minimum=1, maximum=365)
        self.days = QSpinBox(minimum=1, maximum=LONGEST_HORIZON_DAYS, value=_DAYS)
        self.cut = QComboBox(sizeAdjustPolicy=QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.weather_error = QCheckBox(tr("&Weather error"))
        self.weather_days = QSpinBox(minimum=-1, maximum=LONGEST_HORIZON_DAYS, value=-1)
        self.weather_days.setSpecialValueText(tr("Every day"))
        # The owner gives this and `weather_error` a place: the row has no room left.
        self.weekly = QCheckBox(tr("As the &PMO: each Saturday, six weeks ahead"))
        for field, tip in (
            (self.weather_days, tr("The weather is known for this many days; past years after.")),
            (self.first, self.first.accessibleName()),
            (self.last, self.last.accessibleName()),
            (self.every, tr("How many days lie between one forecast and the next.")),
            (self.days, tr("How many days to forecast, counting the first.")),
            (self.cut, tr("Each forecast is given its first day's load up to this time.")),
            (self.weather_error, tr("Adds the assumed error of a forecast to the weather.")),
        ):
            field.setToolTip(tip)
        start = action_button(run, "primary")
        for lower in (self.models, start):
            lower.setProperty("beside_fields", True)
        self.setLayout(
            row(
                _named(tr("&Models"), self.models),
                _named(tr("F&rom"), self.first),
                _named(tr("&To"), self.last),
                _named(tr("Ever&y (days)"), self.every),
                _named(tr("&Days ahead"), self.days),
                _named(tr("Morning &cut"), self.cut),
                _named(tr("Weather &known (days)"), self.weather_days),
                None,
                column(None, start),
                spacing=12,
            )
        )
        self.days.valueChanged.connect(self._offer_dates)
        self.weekly.toggled.connect(self._set_up)

    def fit(self, load: Series, *, forget_dates: bool) -> None:
        """Offer the dates and the cuts that this history allows."""
        if load is self._load:
            return
        self._load = load
        if forget_dates:
            self._offered = None
        self._offer_dates()
        chosen = self.cut.currentText()
        self.cut.clear()
        self.cut.addItem(tr("None"))
        for slot in range(1, load.slots_per_day):
            moment = datetime.min + slot * load.step
            self.cut.addItem(f"{moment:%H:%M}", moment.time())
        self.cut.setCurrentText(chosen)

    def request(self) -> BacktestRequest:
        self.every.interpretText()
        self.days.interpretText()
        self.weather_days.interpretText()
        if self.weekly.isChecked():
            self.first.set_day(next_saturday(midnight(self.first.day())))
        return BacktestRequest(
            first=self.first.day(),
            last=self.last.day(),
            models=self.models.chosen(),
            every=self.every.value(),
            days=self.days.value(),
            cut=self.cut.currentData(),
            weather_error=self.weather_error.isChecked(),
            weather_days=None if self.weather_days.value() < 0 else self.weather_days.value(),
        )

    def _set_up(self, weekly: bool) -> None:
        self.every.setValue(WEEK.days if weekly else 1)
        self.days.setValue(_PMO_DAYS if weekly else _DAYS)
        self.cut.setCurrentIndex(0)
        for field in (self.every, self.cut):
            field.setEnabled(not weekly)
        self._offer_dates()

    def _offer_dates(self) -> None:
        if self._load is None:
            return
        span = default_span(self._load, self.days.value())
        if span and self.weekly.isChecked():
            first, after = (next_saturday(midnight(day)) for day in (span[0], span[1] + DAY))
            span = (first, after - WEEK) if first < after else None
        self.history_suffices = span is not None
        if self._offered in (None, (self.first.day(), self.last.day())):
            self._offered = span or ((self._load.end - DAY).date(),) * 2
            self.first.set_day(self._offered[0])
            self.last.set_day(self._offered[1])


def _named(name: str, field: QWidget) -> QLayout:
    return column(label(name, "muted", buddy=field), field, None, spacing=2)

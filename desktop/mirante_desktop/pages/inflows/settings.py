"""The fields that set up a run of scenarios."""

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QCheckBox, QComboBox, QSpinBox, QWidget

from mirante.i18n import tr
from mirante.inflows.run import MODELS
from mirante_desktop.pages.inflows.session import ScenarioRequest
from mirante_desktop.widgets.basics import action_button, column, named, row


class ScenarioSettings(QWidget):
    def __init__(self, run: QAction) -> None:
        super().__init__()
        self.model = QComboBox(sizeAdjustPolicy=QComboBox.SizeAdjustPolicy.AdjustToContents)
        self._choices = [*((model,) for model in MODELS), tuple(MODELS)]
        self.model.addItems([*map(str, MODELS.values()), tr("Both")])
        # Not read from the generator, whose import is slow. It refuses what is too much.
        self.count = QSpinBox(minimum=1, maximum=99_999, value=200, singleStep=100)
        self.months = QSpinBox(minimum=1, maximum=1200, value=60, singleStep=12)
        self.seed = QSpinBox(minimum=0, maximum=2**31 - 1)
        self.conditioned = QCheckBox(tr("Cont&inue from the latest months"))
        self.conditioned.setChecked(True)
        self.full_search = QCheckBox(tr("F&ull search for PEN (about 100 times as long)"))
        for field, tip in (
            (self.model, tr("PAR(p), an autoregression, is quick. PEN first trains networks.")),
            (self.seed, tr("The same history, settings and seed give the same scenarios.")),
            (self.conditioned, tr("Otherwise the scenarios start from the long-run state.")),
            (self.full_search, tr("Tries every network of the dissertation. It can take hours.")),
        ):
            field.setToolTip(tip)
        start = action_button(run, "primary")
        start.setProperty("beside_fields", True)
        self.setLayout(
            row(
                named(tr("&Model"), self.model),
                named(tr("&Scenarios"), self.count),
                named(tr("Mo&nths"), self.months),
                named(tr("See&d"), self.seed),
                4,
                column(None, self.conditioned, self.full_search, spacing=4),
                None,
                column(None, start),
                spacing=12,
            )
        )
        self.model.currentIndexChanged.connect(self._offer_search)
        self._offer_search()

    def request(self) -> ScenarioRequest:
        for field in (self.count, self.months, self.seed):
            field.interpretText()
        return ScenarioRequest(
            models=self._choices[self.model.currentIndex()],
            count=self.count.value(),
            months=self.months.value(),
            conditioned=self.conditioned.isChecked(),
            seed=self.seed.value(),
            full_search=self.full_search.isChecked(),
        )

    def _offer_search(self) -> None:
        self.full_search.setEnabled("pen" in self._choices[self.model.currentIndex()])

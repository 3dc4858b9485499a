"""Make the manual's pictures of the window, from the synthetic demo.

Run it with the project's own Python. It needs no screen, and leaves the user's settings alone.
"""

import os
import sys
import tempfile
from pathlib import Path

from PySide6.QtCore import QEventLoop
from PySide6.QtWidgets import QApplication

from mirante.calendars.patamares import Patamar
from mirante.findings import FindingKind
from mirante.i18n import set_language
from mirante.review.adjustments import Adjustment, Operation, Reason
from mirante.series import DAY, HOUR
from mirante_desktop import theme
from mirante_desktop.main_window import MainWindow
from mirante_desktop.preferences import Preferences

PICTURES = Path(__file__).parents[1] / "docs" / "images"


def main() -> None:
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    set_language("en")
    application = QApplication([])
    theme.prepare(application)
    with tempfile.TemporaryDirectory() as folder:
        preferences = Preferences.in_file(Path(folder, "settings.ini"))
        preferences.theme = theme.LIGHT
        window = MainWindow(preferences)
        window.resize(1600, 900)
        window.show()
        window.workspace.open_demo()
        settle(window)
        if window.daily is None or window.daily.chart.curves.forecast is None:
            sys.exit(f"The demo was not forecast: {window.banner.detail.text()}")
        start = window.daily.chart.curves.forecast.load.start
        evening = start + DAY + 17 * HOUR, start + DAY + 21 * HOUR
        window.daily.desk.add(Adjustment(Operation.SCALE, *evening, Reason.EVENT, amount=-2))
        window.daily.desk.select(evening)
        window.daily.chart.show_period(start - DAY, start + 3 * DAY)
        window.daily.panels.open(window.daily.panels.adjust)
        save(window, "window")
        window.act.undo.trigger()  # Or the weekly run would stop to offer it.

        window.to_weekly.trigger()
        window.act.run.trigger()
        settle(window)
        if window.weekly is None or not window.weekly.desk.stages:
            sys.exit(f"The demo's stages were not forecast: {window.banner.detail.text()}")
        desk, stage = window.weekly.desk, window.weekly.desk.stages[1]
        assert desk.versions
        warmer = Adjustment(Operation.SCALE, stage.start, stage.end, Reason.WEATHER, amount=3)
        desk.add(warmer.within(Patamar.PESADA, desk.versions.model))
        desk.select((stage.start, stage.end), (Patamar.PESADA,))
        window.weekly.panels.open(window.weekly.panels.compare)
        save(window, "weekly")

        window.act.undo.trigger()
        window.to_daily.trigger()
        window.to_data.trigger()
        assert window.data
        kinds = [finding.kind for finding in window.data.findings.listed]
        window.data.findings.view.selectRow(
            kinds.index(FindingKind.STUCK) if FindingKind.STUCK in kinds else 0
        )
        save(window, "data")

        window.to_calendars.trigger()
        assert window.calendars
        window.calendars.to_patamares.click()
        save(window, "patamares")
        window.close()


def settle(window: MainWindow) -> None:
    while window.workspace.jobs.busy or window.checks.jobs.busy or window.workspace.session.busy:
        QApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
    QApplication.processEvents()


def save(window: MainWindow, name: str) -> None:
    settle(window)
    if not window.grab().save(str(path := PICTURES / f"{name}.png")):
        sys.exit(f"{path} could not be written")


if __name__ == "__main__":
    main()

"""Make the pictures of the operator's guide and of the manual, from the synthetic demo.

Run it with the project's own Python. It needs no screen, and leaves the user's settings alone.
"""

import argparse
import os
import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, tzinfo
from functools import partial
from pathlib import Path
from typing import Self
from unittest.mock import patch

from PIL import Image, ImageQt
from PySide6.QtCore import QEventLoop, QTimer
from PySide6.QtWidgets import QApplication, QWidget

from mirante.calendars.patamares import Patamar
from mirante.demo import demo_dataset
from mirante.i18n import LANGUAGES, language, tr
from mirante.review.adjustments import Adjustment, Operation, Reason
from mirante.series import DAY, HOUR
from mirante_desktop import theme
from mirante_desktop.language import apply as apply_language
from mirante_desktop.main_window import MainWindow
from mirante_desktop.preferences import Preferences

GUIDE = Path("resources", "mirante_resources", "guide")
MANUAL = Path("docs", "images")
# The manual's name for each of the guide's English pictures that it shows.
IN_MANUAL = {"adjust": "window", "data": "data", "weekly": "weekly", "patamares": "patamares"}
SIZE = 1366, 768
APPROVER = {"en": "Shift B", "pt_BR": "Turno B"}

Scenes = Iterator[tuple[str, QWidget]]


class Morning(datetime):
    """A Wednesday, three days after the demo's meter for SE was stuck."""

    @classmethod
    def now(cls, tz: tzinfo | None = None) -> Self:
        return cls(2025, 12, 3, 7, 30, tzinfo=tz)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("root", nargs="?", type=Path, help="a folder to use for the checkout")
    root: Path = parser.parse_args().root or Path(__file__).parents[1]
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    application = QApplication([])
    application.setCursorFlashTime(0)
    theme.prepare(application)
    for code in LANGUAGES:
        apply_language(code)
        with fixed_morning(), new_window() as window:
            for scenes in (daily_routine, weekly_routine, patamar_table):
                for name, widget in scenes(window):
                    settle(window)
                    if (window.width(), window.height()) != SIZE:
                        sys.exit(f"In {code}, the window outgrew the screen for {name}.png")
                    save(widget, root / GUIDE / code / f"{name}.png")
    (root / MANUAL).mkdir(parents=True, exist_ok=True)
    for name, in_manual in IN_MANUAL.items():
        shutil.copyfile(root / GUIDE / "en" / f"{name}.png", root / MANUAL / f"{in_manual}.png")


@contextmanager
def fixed_morning() -> Iterator[None]:
    with (
        patch("mirante.demo.demo_dataset", partial(demo_dataset, Morning.now().date())),
        patch("mirante.forecasting.run.datetime", Morning),
        patch("mirante.review.review.datetime", Morning),
    ):
        yield


@contextmanager
def new_window() -> Iterator[MainWindow]:
    with tempfile.TemporaryDirectory() as folder:
        preferences = Preferences.in_file(Path(folder, "settings.ini"))
        preferences.theme, preferences.language = theme.LIGHT, language()
        preferences.operator_name = APPROVER[language()]
        window = MainWindow(preferences)
        window.resize(*SIZE)
        window.show()
        try:
            yield window
        finally:
            window.workspace.close()
            window.hide()


def daily_routine(window: MainWindow) -> Scenes:
    yield "welcome", window
    window.act.open_demo.trigger()
    settle(window)
    page = window.pages.daily
    if page is None or page.desk.versions is None:
        sys.exit(f"The demo was not forecast: {window.banner.detail.text()}")

    window.pages.to_data.trigger()
    settle(window)
    assert window.pages.data
    window.pages.data.verdict.show_next.click()
    yield "data", window

    window.pages.to_daily.trigger()
    page.chart.setFocus()
    yield "checks", window

    start = page.desk.versions.model.load.start
    evening = start + DAY + 17 * HOUR, start + DAY + 21 * HOUR
    page.desk.add(Adjustment(Operation.SCALE, *evening, Reason.EVENT, amount=-2))
    page.desk.select(evening)
    page.chart.show_period(start - DAY, start + 3 * DAY)
    page.panels.open(page.panels.adjust)
    form = page.panels.adjust
    form.wording.show_words(Reason.EVENT, "")
    form.operation.setCurrentText(tr("Scale by"))
    form.amount.setText("-2")
    yield "adjust", window

    page.desk.select(None)
    page.panels.open(page.panels.compare)
    settle(window)
    page.panels.compare.boxes[tr("Last week")].click()
    yield "compare", window

    yield "approve", fill_in_approval(window)
    confirm_approval(window)
    yield from export_form(window, "dessem", "entdados.dat")
    window.act.undo.trigger()  # Or the weekly run would stop to offer it.


def weekly_routine(window: MainWindow) -> Scenes:
    window.pages.to_weekly.trigger()
    window.act.run.trigger()
    settle(window)
    page = window.pages.weekly
    if page is None or page.desk.versions is None:
        sys.exit(f"The demo's stages were not forecast: {window.banner.detail.text()}")
    stage = page.desk.stages[1]
    warmer = Adjustment(Operation.SCALE, stage.start, stage.end, Reason.WEATHER, amount=3)
    page.desk.add(warmer.within(Patamar.PESADA, page.desk.versions.model))
    page.desk.select((stage.start, stage.end), (Patamar.PESADA,))
    page.panels.open(page.panels.compare)
    yield "weekly", window

    fill_in_approval(window)
    confirm_approval(window)
    review = window.workspace.session.review
    assert review and review.run.pmo
    yield from export_form(window, "decomp", f"dadger.rv{review.run.pmo.number}")


def patamar_table(window: MainWindow) -> Scenes:
    window.banner.hide()
    window.pages.to_calendars.trigger()
    settle(window)
    assert window.pages.calendars
    window.pages.calendars.to_patamares.click()
    yield "patamares", window


def fill_in_approval(window: MainWindow) -> QWidget:
    settle(window)
    window.act.approve.trigger()
    settle(window)
    dialog = window.reviews.dialog
    assert dialog
    for box in dialog.warnings.boxes:
        box.click()
    dialog.name.setFocus()
    return dialog


def confirm_approval(window: MainWindow) -> None:
    assert window.reviews.dialog
    window.reviews.dialog.approve.click()
    settle(window)


def export_form(window: MainWindow, name: str, deck_file: str) -> Scenes:
    window.act.export_load.trigger()
    if (dialog := window.exports.dialog) is None:
        sys.exit(f"The export was refused: {window.banner.detail.text()}")
    dialog.into_deck.click()
    dialog.into_deck.setFocus()
    # Examples, in place of the suggested path, which would be this computer's.
    dialog.deck.setText(rf"D:\{name.upper()}\deck\{deck_file}")
    dialog.out.setText(rf"D:\{name.upper()}\mirante\{deck_file}")
    yield name, dialog
    dialog.reject()


def settle(window: MainWindow) -> None:
    """Until the background work is done, and the timers that follow it have run."""
    quiet_spells = 0
    while quiet_spells < 3:
        pause = QEventLoop()
        QTimer.singleShot(50, pause.quit)
        pause.exec()
        quiet_spells = 0 if window.is_busy else quiet_spells + 1


def save(widget: QWidget, path: Path) -> None:
    """With a palette, which takes a third of the room."""
    path.parent.mkdir(parents=True, exist_ok=True)
    picture = ImageQt.fromqpixmap(widget.grab()).convert("RGB")
    reduced = picture.quantize(256, Image.Quantize.MAXCOVERAGE, kmeans=1, dither=Image.Dither.NONE)
    reduced.save(path, optimize=True)


if __name__ == "__main__":
    main()

"""How soon the window is up, and the event loop's longest stall during each action.

Run it on a real or virtual display. A timer asks to run every 2 ms, and a stall is the time between
two of its turns. Each round is a new process, so that every page and library is met for the first
time. `--program` times the start of another build, such as the standalone one.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

BUDGET_MS, START_BUDGET_S = 100, 2


class Stopwatch:
    def __init__(self, shell):
        from PySide6.QtCore import Qt, QTimer

        self.shell, self.stalls, self.gaps = shell, {}, []
        self._last = time.perf_counter(), time.thread_time()
        self._beat = QTimer(interval=2, timerType=Qt.TimerType.PreciseTimer, timeout=self._tick)
        self._beat.start()

    def _tick(self):
        now = time.perf_counter(), time.thread_time()
        self.gaps.append([1000 * (new - old) for new, old in zip(now, self._last, strict=True)])
        self._last = now

    def time(self, name, action):
        """From the action until the window has been idle for a while."""
        from PySide6.QtCore import QEventLoop, QTimer

        loop, idle = QEventLoop(), [0]

        def look():
            idle[0] = 0 if self.shell.is_busy else idle[0] + 1
            if idle[0] > 8:
                loop.quit()

        watch = QTimer(interval=60, timeout=look)
        watch.start()
        QTimer.singleShot(0, action)
        self._last, self.gaps = (time.perf_counter(), time.thread_time()), []
        loop.exec()
        watch.stop()
        banner = self.shell.window.banner
        assert not (banner.isVisible() and banner.property("role") == "error"), banner.detail.text()
        worst = [max(column) for column in zip(*self.gaps, strict=True)]
        self.stalls[name] = list(map(max, worst, self.stalls.get(name, worst)))


def work_a_day(watch, folder, models):
    from common import DATA, DECK
    from PySide6.QtWidgets import QFileDialog

    from mirante.review.adjustments import Adjustment, Operation, Reason
    from mirante.series import HOUR

    window, do = watch.shell.window, watch.time
    act = window.act

    def save(action, name):
        QFileDialog.getSaveFileName = lambda *_, **__: (str(folder / name), "")
        action.trigger()

    def approve():
        dialog = window.reviews.dialog
        for box in dialog.warnings.boxes:
            box.click()
        dialog.name.setText("Shift B")
        dialog.approve.click()

    do("Import the deck", lambda: window.projects.take([DECK]))
    do("Save the project", lambda: save(act.save_as, "day.mirante"))
    do("Run, with the Daily page made", act.run.trigger)
    for model in models:
        window.command_bar.model.choose(model)
        do(f"Train and run `{model}`", act.run.trigger)
    window.command_bar.model.choose("auto")
    do("Run again", act.run.trigger)
    page = window.pages.daily
    for panel in page.panels.all:
        do("Open a review panel", lambda panel=panel: page.panels.open(panel))
    start = page.desk.versions.model.load.start
    raised = Adjustment(Operation.SCALE, start, start + 5 * HOUR, Reason.WEATHER, amount=2)
    do("Adjust, and undo", lambda: page.desk.add(raised))
    do("Adjust, and undo", act.undo.trigger)
    do("Approve", act.approve.trigger)
    do("Approve", approve)
    do("Export", act.export_load.trigger)
    do("Export", window.exports.dialog.reject)
    do("Export", lambda: save(act.export_report, "day.pdf"))
    do("Export", lambda: save(act.export_workbook, "day.xlsx"))
    do("Export", lambda: save(act.save_picture, "day.png"))
    do("Open Weekly", window.pages.to_weekly.trigger)
    do("Run the PMO", act.run.trigger)
    do("Open Accuracy", window.pages.to_accuracy.trigger)
    do("Backtest a year", act.backtest.trigger)
    do("Open Calendars", window.pages.to_calendars.trigger)
    do("Open Calendars", lambda: window.pages.calendars.to_patamares.click())
    do("Open History", window.pages.to_history.trigger)
    do("Open Inflows", window.pages.to_inflows.trigger)
    do("Import inflows", lambda: window.projects.take([DATA / "ena" / "ena.csv"]))
    do("Draw scenarios", act.run_inflows.trigger)
    for switch in window.pages.tabs.switches:
        do("Return to a page", switch.trigger)
    do("Return to a page", window.pages.to_daily.trigger)
    do("Open the settings", act.settings.trigger)
    do("Open the settings", lambda: window.settings.dialog.reject())
    do("Open the guide", act.guide.trigger)
    do("Open the guide", lambda: window.view.guide.close())
    do("Change the theme", act.themes["dark"].trigger)
    do("Open the demo, and forecast it", act.open_demo.trigger)
    do("Change area", act.next_area.trigger)
    do("Open a project", lambda: window.projects.open(folder / "day.mirante"))
    do("Change the language", act.languages["pt_BR"].trigger)


def one_round(models):

    from mirante_desktop import app
    from mirante_desktop.preferences import Preferences

    with tempfile.TemporaryDirectory() as folder:
        preferences = Preferences.in_file(Path(folder) / "settings.ini")
        app.start_application(preferences)
        watch = Stopwatch(app.open_window(app.parse_options([]), preferences))
        watch.time("", lambda: watch.shell.window.resize(1366, 768))
        del watch.stalls[""]
        work_a_day(watch, Path(folder), models)
        watch.shell.window.workspace.close()
    print(json.dumps(watch.stalls))


def seconds_to_start(program):
    """Until the X server has the window on show, as `xdotool` sees it."""
    with tempfile.TemporaryDirectory() as home:
        places = {"XDG_CONFIG_HOME": home, "XDG_STATE_HOME": home}
        began = time.perf_counter()
        with subprocess.Popen([program], env=os.environ | places) as process:
            search = ["xdotool", "search", "--onlyvisible", "--pid", str(process.pid)]
            while subprocess.run(search, capture_output=True).returncode:
                assert process.poll() is None
                time.sleep(0.02)
            seconds = time.perf_counter() - began
            process.kill()
    return seconds


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--models", nargs="*", default=["prevcarga", "tlsar", "bayes"])
    parser.add_argument("--program", default=Path(sys.executable).with_name("mirante-desktop"))
    parser.add_argument("--one-round", action="store_true", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.one_round:
        one_round(options.models)
        return
    from common import print_table

    starts = [seconds_to_start(options.program) for _ in range(5)]
    print(f"The window is up in {median(starts):.2f} s, and at worst {max(starts):.2f}.")
    command = [sys.executable, __file__, "--one-round", "--models", *options.models]
    rounds = [json.loads(subprocess.check_output(command)) for _ in range(options.rounds)]
    rows, over = [], []
    for name in rounds[0] if rounds else ():
        stalls, own = zip(*(each[name] for each in rounds), strict=True)
        rows.append([name, *(f"{ms:.0f}" for ms in (median(stalls), max(stalls), median(own)))])
        over += [name] * (max(stalls) > BUDGET_MS)
    header = ["Action", "Median", "Worst", "The window's own CPU"]
    print_table(f"Longest stall in milliseconds, over {options.rounds} rounds", header, rows)
    if over or median(starts) > START_BUDGET_S:
        sys.exit(f"Over budget: {', '.join(over) or 'the start'}.")


if __name__ == "__main__":
    main()

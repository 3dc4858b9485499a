"""How long the Data page's chart takes to redraw, on 30 years of 15-minute load with 5,000 spikes.

It needs a screen, real or virtual.
"""

from datetime import datetime
from time import perf_counter

import numpy as np
from PySide6.QtWidgets import QApplication
from shiboken6 import delete

from mirante.findings import LOAD, Finding, FindingKind
from mirante.i18n import Message
from mirante.series import DAY, MINUTE, Series
from mirante_desktop import theme
from mirante_desktop.chart.history import History
from mirante_desktop.chart.history_chart import HistoryChart

YEAR_SLOTS = 365 * 96


def long_history():
    random, slots = np.random.default_rng(0), np.arange(30 * YEAR_SLOTS)
    cycles = 6000 * np.sin(2 * np.pi * slots / 96) + 3000 * np.sin(2 * np.pi * slots / YEAR_SLOTS)
    sound = 40_000 + cycles + random.normal(0, 300, len(slots))
    spikes, raw = np.sort(random.choice(slots, 5000, replace=False)), sound.copy()
    raw[spikes] *= 1.6
    raw, treated = (Series(datetime(1995, 1, 1), 15 * MINUTE, each) for each in (raw, sound))
    findings = tuple(
        Finding(LOAD, raw.time_at(at), raw.time_at(at + 1), FindingKind.SPIKE, Message(""), True)
        for at in spikes
    )
    return History("MW", "MW", raw, treated, findings)


def main():
    application = QApplication([])
    theme.prepare(application)
    theme.apply(theme.LIGHT)
    chart, history = HistoryChart(), long_history()
    chart.resize(1330, 560)
    chart.show()
    while not chart.windowHandle().isExposed():
        application.processEvents()
    began = perf_counter()
    chart.show_history(history)
    chart.show_last(None)
    chart.viewport().repaint()
    print(f"First drawing: {1000 * (perf_counter() - began):.0f} ms")
    for days in (3, 14, 31, 366, 3650, 10_000):
        times = []
        for step in range(20):
            start, began = history.raw.start + step * days * DAY / 300, perf_counter()
            chart.show_period(start, start + days * DAY)
            chart.viewport().repaint()
            times.append(1000 * (perf_counter() - began))
            application.processEvents()
        print(f"{days} days in view: median {np.median(times):.0f} ms, most {max(times):.0f} ms")
    delete(chart)  # Before the application goes.


if __name__ == "__main__":
    main()

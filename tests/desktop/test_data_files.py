from datetime import datetime, timedelta

import numpy as np
import pandas as pd
import pytest

from mirante.series import HOUR

CUT = datetime(2025, 4, 15, 10, 30)


def write_load(path, hourly, minutes, start, end):
    times = pd.date_range(start, end, freq=f"{minutes}min", inclusive="left")
    values = np.interp((times - hourly.start) / HOUR, np.arange(len(hourly)), hourly.values)
    pd.DataFrame({"time": times, "load (MW)": values.round(1)}).to_csv(path, index=False)
    return path


@pytest.mark.parametrize("minutes", [30, 15])
def test_fine_history_that_ends_in_mid_morning(operator, window, small_dataset, tmp_path, minutes):
    hourly, step = small_dataset.areas["S"].load, timedelta(minutes=minutes)
    assert operator.drop(write_load(tmp_path / "town.csv", hourly, minutes, hourly.start, CUT))
    operator.click(window.imports.dialog.take)
    assert window.command_bar.known_to.text() == "Load known to 2025-04-15 10:30"
    operator.press(window.act.run)
    page = window.pages.daily
    rows = page.grid.view.table.rows
    assert (rows[0].start, rows[0].end, rows[-1].end) == (CUT, CUT + step, datetime(2025, 4, 19))
    assert ("Quarter" in page.grid.by_interval.text()) == (minutes == 15)
    for moment, first_line in ((CUT - step, "Measured"), (CUT, "Forecast")):
        page.chart.point_at(moment)
        reading = page.chart.reading
        assert (reading.start, reading.end) == (moment, moment + step)
        assert reading.lines[0][0] == first_line
    page.grid.by_patamar.click()
    assert page.grid.view.table.rows[0].start == CUT

    operator.press(window.pages.to_accuracy)
    assert window.pages.accuracy.settings.cut.itemText(1) == f"00:{minutes}"


def test_several_files_are_imported_at_once(operator, window, small_dataset, tmp_path):
    for name, code in (("SE.csv", "SE"), ("S.txt", "S")):
        hourly = small_dataset.areas[code].load
        operator.will_choose(write_load(tmp_path / name, hourly, 60, hourly.start, hourly.end))
    operator.press(window.act.import_files)
    assert window.imports.dialog.tally.text() == "2 files, 2 with doubts"
    operator.click(window.imports.dialog.take)
    assert [entry.name for entry in window.pages.sidebar.areas.entries] == ["SE/CO", "S"]

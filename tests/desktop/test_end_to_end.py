import csv
import shutil
from datetime import datetime

import numpy as np
import pytest


def test_import_run_export_save_and_reopen_the_real_deck(operator, window, deck_path, tmp_path):
    deck = shutil.copytree(deck_path, tmp_path / "deck")
    operator.press(window.act.import_folder, choosing=deck)
    assert window.command_bar.known_to.text() == "Load known to 2021-06-16 00:00"
    assert not window.act.export_load.isEnabled()

    operator.press(window.act.run)
    forecast = window.pages.daily.chart.curves.forecast
    assert (forecast.model, forecast.load.start) == ("auto", datetime(2021, 6, 16))
    assert window.pages.daily.grid.view.model().rowCount() == 144
    assert not window.pages.daily.synthetic.isVisible()

    operator.approve("Operator A")
    operator.press(window.act.export_load)
    dialog = window.exports.dialog
    dialog.out.setText(str(tmp_path / "dp.dat"))
    dialog.export.click()
    operator.wait()
    assert "dp.dat" in operator.message()
    lines = (tmp_path / "dp.dat").read_text().splitlines()
    first_day = [float(line[24:34]) for line in lines if line.startswith("DP   1  17")]
    assert first_day == pytest.approx(forecast.load.values[48:96], abs=0.51)

    operator.press(window.act.export_tables, choosing=tmp_path)
    with (tmp_path / "forecast.csv").open(encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file, delimiter=";"))
    assert (len(rows), rows[0]["start"]) == (144, "2021-06-16 00:00")

    assert window.isWindowModified()
    operator.press(window.act.save, choosing=tmp_path / "junho")
    assert not window.isWindowModified()
    shown = window.pages.daily.grid.view.table
    assert window.close()

    shutil.rmtree(deck)
    again = operator.open_window()
    operator.press(again.act.open, choosing=tmp_path / "junho.mirante")
    assert again.pages.daily.grid.view.table == shown
    assert np.isfinite(again.pages.daily.chart.load_plot.measured.getData()[1]).sum() == 14 * 24
    operator.press(again.act.run)
    assert again.pages.sidebar.runs.count() == 2
    assert again.pages.daily.chart.curves.forecast.load.values == pytest.approx(
        forecast.load.values
    )

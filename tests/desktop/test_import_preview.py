import json
from datetime import datetime

import numpy as np
import pandas as pd
import pytest

from mirante.readers.doubts import DoubtKind
from mirante.series import DAY, HOUR

START = datetime(2025, 1, 13)


def write_days(path, first, days, header="time;carga", stamp="%Y-%m-%d %H:%M"):
    times = pd.date_range(first, periods=24 * days, freq="h")
    lines = [f"{time:{stamp}};{900 + 7 * time.hour + time.day},5" for time in times]
    path.write_text("\n".join([header, *lines]) + "\n", encoding="utf-8")
    return path


def field(window, kind):
    return window.imports.dialog.form.fields[kind][0]


def load_of(window):
    (area,) = window.workspace.project.dataset.areas.values()
    return area.load


def test_a_clean_deck_goes_straight_in_unless_the_preview_is_asked_for(operator, window, deck_path):
    operator.press(window.act.import_preview, choosing=next(deck_path.glob("*CARGAHIST*")))
    dialog = window.imports.dialog
    assert "DataHora;Carga" in dialog.view.lines.toPlainText()
    assert "every 1 h" in dialog.view.summary.text()
    operator.click(dialog.cancel)
    assert window.pages.welcome.isVisible()
    operator.drop(deck_path)
    assert window.imports.dialog is None
    assert load_of(window).end == datetime(2021, 6, 16)


def test_a_doubt_is_shown_changed_and_remembered_after_reopening(operator, window, tmp_path):
    stamp = "%m/%d/%Y %H:%M"
    operator.drop(write_days(tmp_path / "town.csv", datetime(2025, 3, 4), 1, stamp=stamp))
    dialog = window.imports.dialog
    assert dialog.view.rows.table.rows[0].cells[1].text == "2025-04-03 00:00"
    operator.choose(field(window, DoubtKind.DATE_ORDER), "Month first")
    assert dialog.view.rows.table.rows[0].cells[1].text == "2025-03-04 00:00"
    assert dialog.view.chart.history.raw.start == datetime(2025, 3, 4)
    assert not window.workspace.project.dataset.areas
    operator.click(dialog.take)
    operator.press(window.act.save, choosing=tmp_path / "town")

    again = operator.reopen()
    operator.drop(write_days(tmp_path / "town.csv", datetime(2025, 3, 5), 1, stamp=stamp))
    assert again.imports.dialog is None
    assert (load_of(again).start, len(load_of(again))) == (datetime(2025, 3, 4), 48)


def test_each_choice_updates_the_reading_and_a_bad_one_can_be_mended(operator, window, tmp_path):
    path = write_days(tmp_path / "a.csv", START, 20, stamp="%d/%m/%Y %H:%M")
    operator.press(window.act.import_preview, choosing=path)
    dialog = window.imports.dialog
    reached, fields = dialog.form, []
    while (reached := reached.nextInFocusChain()) is not dialog.cancel:
        fields.append(reached)
    assert field(window, DoubtKind.STAMPS) in fields
    operator.choose(field(window, DoubtKind.STAMPS), "The end")
    operator.choose(field(window, DoubtKind.UNIT), "kW")
    assert "from 2025-01-12 23:00" in dialog.view.summary.text()
    operator.type_into(field(window, DoubtKind.AREA), "Serra")
    assert dialog.isVisible() and dialog.view.series.currentText() == "Load of Serra"
    operator.choose(field(window, DoubtKind.DATE_ORDER), "Month first")
    assert not dialog.take.isEnabled() and "a.csv" in dialog.status.text()
    operator.choose(field(window, DoubtKind.DATE_ORDER), "Day first")
    operator.click(dialog.take)
    area = window.workspace.project.dataset.areas["Serra"]
    assert (area.load.start, area.unit) == (START - HOUR, "kW")


def test_the_load_service_and_a_workbook_are_taken_by_drop(operator, window, tmp_path):
    ends = pd.date_range("2025-01-13 03:30", periods=96, freq="30min")
    records = [
        {
            "cod_areacarga": "S",
            "din_referenciautc": f"{end:%Y-%m-%dT%H:%M}:00.000Z",
            "val_cargaglobal": 9000.0 + at,
        }
        for at, end in enumerate(ends)
    ]
    (tmp_path / "carga.json").write_text(json.dumps(records))
    operator.drop(tmp_path / "carga.json")
    assert (load_of(window).start, load_of(window).end) == (START, START + 2 * DAY)

    times = pd.date_range(START, periods=48, freq="h")
    sheet = pd.DataFrame({"time": times, "NE (MW)": 8000.0 + np.arange(48)})
    sheet.to_excel(tmp_path / "carga.xlsx", index=False)
    operator.drop(tmp_path / "carga.xlsx")
    operator.click(window.imports.dialog.take)
    assert window.workspace.project.dataset.areas["NE"].load.values[-1] == 8047


def test_daily_load_is_drawn_and_a_daily_run_refuses_it(operator, window, tmp_path):
    days = pd.date_range(START, periods=200)
    lines = [f"{day:%Y-%m-%d};{40000 - 900 * day.weekday() + day.day}" for day in days]
    path = tmp_path / "SECO_2025-08-01_CARGAHIST.csv"
    path.write_text("\n".join(["Data;Carga", *lines]) + "\n")
    weather = tmp_path / "SECO_2025-08-01_EXOGENAHIST.csv"
    lines = [f"{day:%Y-%m-%d};{25 + day.weekday()}" for day in days]
    weather.write_text("\n".join(["Data;Exo_TemperaturaMax", *lines]) + "\n")
    operator.drop(path, weather)
    operator.choose(window.pages.data.card.series, "Exo_TemperaturaMax")
    assert (
        window.pages.data.chart.history.raw.values[0] == 25
        and not window.pages.data.editor.isVisible()
    )
    operator.choose(window.pages.data.card.series, "Load")
    assert window.pages.data.chart.history.treated.step == DAY
    assert window.pages.data.chart.period()[1] == pytest.approx(START + 200 * DAY, abs=HOUR)
    operator.press(window.pages.to_daily)
    operator.press(window.act.run)
    assert "one value a day" in operator.message()

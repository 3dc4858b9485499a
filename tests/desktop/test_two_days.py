"""Two mornings of an operator, on ONS's Curva de Carga and INMET's temperatures."""

import hashlib
import json
from datetime import date, datetime, timedelta

import numpy as np
import pytest

from mirante.areas import SUBSYSTEMS
from mirante.exports.record import record_path
from mirante.review.adjustments import Adjustment, Operation, Reason
from mirante.series import DAY

TUESDAY, WEDNESDAY = date(2023, 6, 13), date(2023, 6, 14)
EVENINGS = [
    Adjustment(Operation.ADD, start, start + timedelta(hours=3), Reason.EVENT, "Match", 900)
    for start in (datetime(2023, 6, 13, 18), datetime(2023, 6, 14, 18))
]


def cut_morning(shared_data, folder, since, today):
    """The load up to midnight, and temperatures that run a week on, in place of a forecast."""

    def cut(sources, name, stamp_of, end):
        tables = [source.read_text(encoding="utf-8").splitlines() for source in sources]
        lines = [line for table in tables for line in table[1:]]
        kept = [line for line in lines if str(since) <= stamp_of(line)[:10] < str(end)]
        (folder / name).write_text("\n".join([tables[0][0], *kept]) + "\n", encoding="utf-8")

    folder.mkdir()
    years = [shared_data / "curva-carga" / f"CURVA_CARGA_{year}.csv" for year in (2022, 2023)]
    cut(years, "CURVA_CARGA.csv", lambda line: line.split(";")[2], today)
    for code in SUBSYSTEMS:
        cut([shared_data / "weather" / f"{code}.csv"], f"{code}.csv", str, today + 7 * DAY)
    return sorted(folder.iterdir())


def measured_hours(shared_data, code, day):
    lines = (shared_data / "curva-carga" / "CURVA_CARGA_2023.csv").read_text().splitlines()
    rows = [line.split(";") for line in lines if line.startswith(f"{code};")]
    return np.array([float(row[3]) for row in rows if row[2].startswith(str(day))])


def import_and_run(operator, window, files, today):
    for file in files:
        operator.will_choose(file)
    operator.press(window.act.import_files)
    if today == TUESDAY:
        # The first time, the preview asks whether these tables are weather.
        window.imports.dialog.accept()
        operator.wait()
    assert window.command_bar.known_to.text() == f"Load known to {today} 00:00"
    assert not window.act.export_load.isEnabled()
    operator.press(window.act.run)
    forecasts = window.workspace.session.review.run.forecasts
    assert set(forecasts) == {*SUBSYSTEMS, "SIN"}
    assert all(forecasts[code].temperature for code in SUBSYSTEMS)
    return forecasts


def exported_day(operator, window, out, day):
    operator.press(window.act.export_load)
    window.exports.dialog.out.setText(str(out))
    operator.click(window.exports.dialog.export)
    lines = out.read_text().splitlines()
    return {
        code: [float(line[24:34]) for line in lines if line.startswith(f"DP   {n}  {day.day}")]
        for n, code in enumerate(SUBSYSTEMS, 1)
    }


def test_from_the_first_import_to_the_next_days_score(operator, window, shared_data, tmp_path):
    files = cut_morning(shared_data, tmp_path / "tuesday", date(2022, 1, 1), TUESDAY)
    first = import_and_run(operator, window, files, TUESDAY)
    operator.press(window.act.save, choosing=tmp_path / "sin")
    for adjustment in EVENINGS:
        operator.adjust("SE", adjustment)
    operator.press(window.act.export_load)
    assert "Not approved: SE/CO, S, NE" in operator.message()

    operator.approve("Operator A")
    assert operator.states() == {"SIN": "Parts approved"} | dict.fromkeys(
        ("SE/CO", "S", "NE", "N"), "Approved, rev. 1"
    )
    out, match = tmp_path / "wednesday.dat", np.zeros(48)
    match[36:42] = 900
    for code, loads in exported_day(operator, window, out, WEDNESDAY).items():
        expected = first[code].load.values[48:96] + match * (code == "SE")
        assert loads == pytest.approx(expected, abs=0.51)
    record = json.loads(record_path(out).read_text(encoding="utf-8"))
    assert record["export"]["sha256"] == hashlib.sha256(out.read_bytes()).hexdigest()

    window = operator.reopen()
    assert operator.states()["SE/CO"] == "Approved, rev. 1"
    operator.answers = ["Carry over"]
    files = cut_morning(shared_data, tmp_path / "wednesday", TUESDAY - 6 * DAY, WEDNESDAY)
    second = import_and_run(operator, window, files, WEDNESDAY)
    review = window.workspace.session.review
    assert review.draft("SE").adjustments == (EVENINGS[1],)
    added = review.adjusted_load("SIN").values - second["SIN"].load.values
    assert added[:48] == pytest.approx(match, abs=1e-6)

    operator.approve()
    thursday = exported_day(operator, window, tmp_path / "thursday.dat", WEDNESDAY + DAY)
    assert thursday["N"] == pytest.approx(second["N"].load.values[48:96], abs=0.51)

    operator.press(window.pages.to_accuracy)
    scored = window.pages.accuracy.hindsight
    assert scored.isVisible()
    actual = measured_hours(shared_data, "SE", TUESDAY)
    model, approved = (
        100 * np.abs((first["SE"].load.values[:48] + extra).reshape(24, 2).mean(1) / actual - 1)
        for extra in (0, match)
    )
    (row,) = scored.runs.table.rows
    assert [cell.value for cell in row.cells[2:]] == pytest.approx(
        [24, model.mean(), approved.mean()]
    )
    assert model.mean() < 3
    (reason,) = scored.reasons.table.rows
    assert reason.cells[0].text == "Match or event"
    assert [cell.value for cell in reason.cells[3:]] == pytest.approx(
        [model[18:21].mean(), approved[18:21].mean()]
    )

    operator.press(window.pages.to_history)
    events = [row.cells[4].text for row in window.pages.history.log.table.rows]
    assert events == ["Exported", "Revision 1", "Forecast"] * 2

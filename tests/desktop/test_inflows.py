import csv
import subprocess
import sys
import threading
import time
import zipfile
from dataclasses import replace
from datetime import date, datetime

import numpy as np
import pytest
from PySide6.QtCore import Qt

from mirante.demo.inflows import demo_inflows
from mirante.i18n import format_number
from mirante.inflows import generation
from mirante.inflows.generation import inflow_scenarios
from mirante.inflows.pen import search
from mirante.project import Project


@pytest.fixture(scope="module")
def history():
    """Two subsystems from 2000 to March 2020. S lacks 2018."""
    demo = demo_inflows(date(2020, 4, 1))
    values = demo.values[:2, -21:].copy()
    values[1, 18] = np.nan
    return replace(demo, areas=demo.areas[:2], first_year=2000, values=values, synthetic=False)


@pytest.fixture(scope="module")
def run(history):
    return inflow_scenarios(history, count=50, months=24)


@pytest.fixture
def ena_file(tmp_path, history):
    lines = ["ano,mes,ENA SE,ENA S"]
    for index, values in enumerate(history.by_month.T):
        month = history.month_at(index)
        lines.append(f"{month.year},{month.month},{values[0]},{values[1]}".replace("nan", ""))
    path = tmp_path / "ena.csv"
    path.write_text("\n".join(lines) + "\n")
    return path


@pytest.fixture
def inflow_project(tmp_path, history, run):
    with Project.untitled() as project:
        project.inflows.set_history(history)
        project.inflows.add_run(run)
        project.save_as(tmp_path / "rivers.mirante")
        return project.path


@pytest.fixture
def inflows(operator, window, inflow_project):
    operator.press(window.act.open, choosing=inflow_project)
    return window.pages.inflows


def run_names(page):
    return [entry.name for entry in page.sidebar.runs.entries]


def press_key(operator, key):
    operator.window.activateWindow()
    operator.qtbot.waitUntil(operator.window.isActiveWindow)
    operator.qtbot.keyClick(operator.window, key)


def test_who_never_opens_the_page_pays_nothing(tmp_path, project_path):
    script = """
import sqlite3, sys, time
from pathlib import Path
statements, connect = [], sqlite3.connect
def traced(*args, **options):
    database = connect(*args, **options)
    if "morning" in str(args[0]):
        database.set_trace_callback(statements.append)
    return database
sqlite3.connect = traced
from mirante_desktop import app
application = app.QApplication([])
preferences = app.Preferences.in_file(Path(sys.argv[1]))
window = app.open_window(app.parse_options(sys.argv[2:]), preferences).window
while not window.pages.daily or window.is_busy:
    application.processEvents()
    time.sleep(0.01)
window.close()
reads = [each for each in statements if each.startswith("SELECT")]
print(bool(reads), *(each for each in (*sys.modules, *reads) if "inflow" in each))
"""
    command = [sys.executable, "-c", script, tmp_path / "settings.ini", project_path]
    done = subprocess.run(command, capture_output=True, text=True, check=True, timeout=120)
    assert done.stdout == "True\n"


def test_the_welcome_page_leads_to_a_labelled_synthetic_history(operator, window):
    operator.click(window.pages.welcome.inflows)
    page = window.pages.inflows
    assert page.absence.headline.text() == "No inflow history yet"
    assert page.choose_files.isVisible() and not window.act.run_inflows.isEnabled()
    operator.click(page.try_demo)
    assert page.results.synthetic.isVisible()
    assert "Press Run" in page.results.subtitle.text()
    assert not window.workspace.has_unsaved_work
    operator.press(window.pages.to_data)
    assert window.pages.welcome.isVisible() and window.act.import_files.isEnabled()


def test_a_project_of_inflows_alone_is_saved_and_reopened(operator, window, ena_file, tmp_path):
    operator.drop(ena_file)  # On the welcome page, which sends it on.
    page = window.pages.inflows
    assert page.isVisible() and "SE/CO, S, from 2000 to Mar 2020" in operator.message()
    assert any("2018" in note for note in operator.notes(page.results.notes))
    page.settings.count.setValue(30)
    page.settings.seed.setValue(7)
    page.settings.conditioned.setChecked(False)
    press_key(operator, Qt.Key.Key_F5)
    operator.wait()
    expected = inflow_scenarios(page.session.contents.history, count=30, seed=7, conditioned=False)

    operator.answers.append("Cancel")
    assert not window.close()
    operator.press(window.act.save, choosing=tmp_path / "saved.mirante")
    window = operator.reopen()
    assert window.pages.inflows.isVisible() and run_names(window.pages.inflows) == ["Run 1, PAR(p)"]
    assert np.array_equal(window.pages.inflows.session.contents.chosen.run.values, expected.values)
    operator.press(window.act.new)
    assert window.pages.welcome.isVisible()
    operator.click(window.pages.welcome.inflows)
    assert window.pages.inflows.absence.isVisible() and run_names(window.pages.inflows) == []


def test_the_commands_are_those_of_the_page_in_view(operator, window, page, ena_file):
    act = window.act
    operator.press(window.pages.to_inflows)
    operator.press(act.import_inflows, choosing=ena_file)
    of_load = (act.run, act.approve, act.import_files, act.backtest, *act.run_exports)
    assert not any(each.isVisible() or each.isEnabled() for each in of_load)
    for part in (window.pages.sidebar, window.command_bar.model, window.command_bar.known_to):
        assert not part.isVisible()
    operator.press(act.next_area)
    assert (window.pages.inflows.results.title.text(), window.workspace.area) == ("S", "SE")
    operator.press(window.pages.to_daily)
    assert (
        act.run.isEnabled() and act.export_report.isEnabled() and window.pages.sidebar.isVisible()
    )
    assert not act.run_inflows.isEnabled() and not window.pages.inflows.sidebar.isVisible()


def test_opening_the_page_leaves_a_forecast_running(operator, window, page, endless_forecast):
    operator.press(window.act.run, wait=False)
    operator.press(window.pages.to_inflows, wait=False)
    operator.qtbot.waitUntil(
        lambda: window.pages.inflows is not None and window.pages.inflows.choose_files.isVisible()
    )
    assert window.workspace.is_forecasting and not window.pages.inflows.choose_files.isEnabled()


def test_the_chart_reads_months_in_mw_and_in_per_cent(operator, inflows, run):
    fans, qtbot = inflows.results.fans, operator.qtbot
    inflows.sidebar.step_area(1)
    values = run.values[1]
    driest, mlt = values.sum(axis=1).argmin(), np.nanmean(run.history.values[1, :, 4])
    fans.number.setValue(3)
    fans.driest.click()
    for unit, scale in (("MW", 1), ("% of MLT", 100 / mlt)):
        operator.choose(fans.unit, unit)
        qtbot.keyClick(fans.chart, Qt.Key.Key_Home)
        qtbot.keyClick(fans.chart, Qt.Key.Key_Right)
        lines, may = dict(fans.chart.reading.lines), values[:, 1] * scale
        assert fans.chart.readout.title.text() == f"May 2020 ({unit})"
        assert lines["Median"] == format_number(np.median(may))
        assert lines["80 %"] == " to ".join(map(format_number, np.quantile(may, (0.1, 0.9))))
        assert lines["Scenario 3"] == format_number(may[2])
        assert lines[f"Driest, no. {driest + 1}"] == format_number(may[driest])
    fans.chart.point_at(datetime(2018, 6, 1))
    assert dict(fans.chart.reading.lines) == {"Measured": "Missing"}


def test_both_models_stand_side_by_side_on_one_scale(
    operator, window, inflows, history, monkeypatch
):
    monkeypatch.setattr(search, "DEFAULT_SEARCH", search.Search((1,), (1,), 1))
    inflows.session.set_history(replace(history, areas=("SE",), values=history.values[:1]))
    operator.wait()
    operator.choose(inflows.settings.model, "Both")
    inflows.settings.months.setValue(24)
    operator.press(window.act.run_inflows)
    fans = inflows.results.fans
    left, right = fans.panels
    assert left.title.text().startswith("Run 2, PAR(p)")
    assert right.isVisible() and right.title.text().startswith("Run 3, PEN")
    fans.wettest.click()
    operator.press(window.act.zoom_in)
    assert np.allclose(left.chart.plot.viewRange(), right.chart.plot.viewRange())
    right.chart.point_at(datetime(2020, 8, 1))
    assert left.chart.reading.start == datetime(2020, 8, 1)
    assert left.chart.reading.lines != right.chart.reading.lines
    inflows.sidebar.runs.setCurrentRow(2)  # Of the earlier history, so it has no counterpart.
    operator.wait()
    assert not right.isVisible() and not fans.side_by_side.isVisible()


def test_the_grid_crosses_the_months_that_fail(operator, inflows, run):
    tests = inflows.results.tests
    operator.click(inflows.results.to_tests)
    for against, title in enumerate(("The whole history", "The test years")):
        operator.choose(tests.against, title)
        rows, p_values = tests.grid.table.rows, run.p_values[against, :, 0]
        assert [cell.text for cell in rows[0].cells[:5]] == ["t", "2020", "", "", ""]
        cells = [cell for row in rows for cell in row.cells if cell.value is not None]
        assert [cell.value for cell in cells] == p_values.ravel().tolist()
        assert [not cell.text[0].isdigit() for cell in cells] == list(p_values.ravel() <= 0.05)
        assert f"Levene {100 * (p_values[1] > 0.05).mean():.0f} %" in tests.shares.text()
    assert (run.p_values[:, :, 0] <= 0.05).any()


def test_every_table_can_be_chosen(operator, inflows, run):
    tables = inflows.results.tables
    operator.click(inflows.results.to_tables)
    assert tables.choice.count() == len(run.tables)
    operator.choose(tables.choice, "Correlations")
    assert [cell.text for cell in inflows.grid_in_use().table.rows[0].cells[:2]] == ["SE/CO", "S"]


def test_a_cancelled_or_refused_run_stores_nothing(operator, window, inflows, monkeypatch):
    settings = inflows.settings
    assert (settings.months.maximum(), settings.seed.maximum()) == (
        generation.MOST_MONTHS,
        generation.MOST_SEED,
    )
    settings.count.setValue(settings.count.maximum())
    operator.press(window.act.run_inflows)
    assert "could not be drawn" in operator.message() and "1 to" in operator.message()
    asked, ended = [], threading.Event()

    def endless(history, *, progress, full_search, **_):
        asked.append(full_search)
        try:
            while True:
                progress.report(0.4)
                time.sleep(0.01)
        finally:
            ended.set()

    monkeypatch.setattr(generation, "inflow_scenarios", endless)
    operator.choose(settings.model, "PEN")
    operator.click(settings.full_search)
    operator.press(window.act.run_inflows, wait=False)
    operator.qtbot.waitUntil(lambda: window.status_bar.progress.value() == 400)
    press_key(operator, Qt.Key.Key_Escape)
    operator.qtbot.waitUntil(ended.is_set)
    assert asked == [True] and len(window.workspace.project.inflows.runs()) == 1
    assert window.act.run_inflows.isEnabled()


def test_a_new_history_is_asked_about_and_old_runs_keep_theirs(operator, inflows, ena_file):
    ena_file.write_text("nothing here\n")
    operator.drop(ena_file)
    assert operator.message().startswith("No inflows were imported.")
    ena_file.write_text("ano,mes,N\n" + "".join(f"1990,{m},{5000 + m}\n" for m in range(1, 13)))
    operator.answers += ["Cancel", "Replace"]
    operator.drop(ena_file)
    assert inflows.session.contents.history.areas == ("SE", "S")
    operator.drop(ena_file)
    assert inflows.results.title.text() == "N" and inflows.session.contents.chosen is None
    inflows.sidebar.runs.setCurrentRow(0)
    operator.wait()
    assert inflows.results.title.text() == "SE/CO"
    assert any("earlier history" in note for note in operator.notes(inflows.results.notes))


def test_a_run_is_removed_after_a_question(operator, window, inflows):
    operator.answers += ["Cancel", "Remove"]
    operator.press(inflows.sidebar.remove)
    assert run_names(inflows) == ["Run 1, PAR(p)"]
    operator.press(inflows.sidebar.remove)
    assert run_names(inflows) == window.workspace.project.inflows.runs() == []
    assert not window.act.export_scenarios.isEnabled()


def test_a_read_only_project_shows_and_exports(operator, window, inflow_project, run, tmp_path):
    act = window.act
    with Project.open(inflow_project):
        operator.press(act.open, choosing=inflow_project)
    changes = act.run_inflows, act.import_inflows, window.pages.inflows.sidebar.remove
    assert window.workspace.read_only and not any(each.isEnabled() for each in changes)
    operator.press(act.export_scenarios, choosing=tmp_path)
    with (tmp_path / "scenarios.csv").open() as file:
        values = [
            float(row["ena"].replace(",", ".")) for row in csv.DictReader(file, delimiter=";")
        ]
    assert values == pytest.approx(run.values.ravel(), abs=0.01)
    operator.answers.append("Cancel")
    operator.press(act.export_scenarios, choosing=tmp_path)
    assert "scenarios.csv" in operator.questions[0]
    operator.press(act.export_scenario_book, choosing=tmp_path / "book")
    assert zipfile.is_zipfile(tmp_path / "book.xlsx") and "Run 1, PAR(p)" in operator.message()
    operator.press(act.save_as, choosing=tmp_path / "copy.mirante")
    assert all(each.isEnabled() for each in changes)

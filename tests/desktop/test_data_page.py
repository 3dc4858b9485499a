from dataclasses import replace
from datetime import date, datetime

import numpy as np
import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QGuiApplication

from mirante.dataset import Source
from mirante.findings import LOAD, EditAction, Finding, FindingKind
from mirante.i18n import Message
from mirante.series import DAY, HOUR, MINUTE, Series
from mirante_desktop.chart.history import History
from mirante_desktop.chart.time_axis import to_x

SPIKE, GAP = datetime(2025, 4, 14, 10), datetime(2025, 2, 5, 6)
SHIFT, LEFT = Qt.KeyboardModifier.ShiftModifier, Qt.MouseButton.LeftButton


def with_area(dataset, code, **changes):
    return replace(dataset, areas={**dataset.areas, code: replace(dataset.areas[code], **changes)})


@pytest.fixture(scope="module")
def faulty(small_dataset):
    load = small_dataset.areas["S"].load
    values = load.values.copy()
    values[load.index_of(SPIKE)] *= 3
    values[load.index_of(GAP) :][:4] = np.nan
    return with_area(small_dataset, "S", load=replace(load, values=values))


@pytest.fixture
def data(operator, window, save_project, faulty, small_run):
    """The Data page of a saved project with a run, at the spike of area S."""
    operator.press(window.act.open, choosing=save_project(faulty, small_run))
    operator.press(window.pages.to_data)
    operator.click(window.pages.data.verdict.show_next)
    return window.pages.data


def treated_at(page, moment):
    treated = page.chart.history.treated
    return treated.values[treated.index_of(moment)]


def edits(window):
    return window.workspace.project.dataset.areas["S"].edits


def point_of(chart, moment):
    view = chart.plot.vb
    middle = sum(view.viewRange()[1]) / 2
    return chart.mapFromScene(view.mapViewToScene(QPointF(to_x(moment), middle)))


def test_a_clean_import_says_so_and_is_one_press_from_its_forecast(
    operator, window, import_dataset, small_dataset
):
    import_dataset(replace(small_dataset, notes=(Message("Read."),), sources=(Source("a", "b"),)))
    page = window.pages.data
    assert page.verdict.headline.text() == "Nothing to check in the last 7 days"
    assert "Read." in operator.notes(page.provenance.notes)
    assert [entry.name for entry in page.provenance.sources.entries] == ["a"]
    operator.press(window.act.run)
    assert window.pages.daily.grid.view.isVisible()


def test_an_import_shows_a_recent_fault_of_any_area_at_once(window, import_dataset, faulty):
    import_dataset(faulty)
    assert window.workspace.area == "SE"
    assert window.pages.data.verdict.isVisible()
    assert window.pages.data.verdict.detail.text() == "S: 1 finding(s), 1 repaired."
    assert [e.detail for e in window.pages.sidebar.areas.entries] == [
        "No forecast yet",
        "Check the data",
    ]


@pytest.mark.parametrize(
    ("hours", "told"),
    [(1, "1 short gap(s) in the weather were filled."), (9, "S: 1 finding(s), 1 repaired.")],
)
def test_only_a_long_gap_in_the_weather_calls_for_the_operator(
    window, import_dataset, small_dataset, hours, told
):
    column, *others = small_dataset.areas["S"].weather
    values = column.observed.values.copy()
    values[column.observed.index_of(SPIKE) :][:hours] = np.nan
    holed = replace(column, observed=replace(column.observed, values=values))
    import_dataset(with_area(small_dataset, "S", weather=(holed, *others)))
    assert window.pages.data.verdict.detail.text() == told
    assert window.pages.data.verdict.show_next.isVisible() == (hours == 9)


def test_an_area_whose_load_is_late_is_named(window, import_dataset, small_dataset):
    early = small_dataset.areas["S"].load.before(datetime(2025, 4, 15))
    import_dataset(with_area(small_dataset, "S", load=early))
    assert window.pages.data.verdict.detail.text() == "S: the load ends early, at 2025-04-15 00:00."


def test_the_list_is_newest_first_filters_and_jumps(operator, window, data):
    assert window.workspace.area == "S"
    starts = [finding.start for finding in data.findings.listed]
    assert starts[0] == SPIKE and starts == sorted(starts, reverse=True)
    operator.choose(data.findings.kinds, "Gap")
    assert {finding.kind for finding in data.findings.listed} == {FindingKind.GAP}
    data.findings.view.selectRow([each.start for each in data.findings.listed].index(GAP))
    start, end = data.chart.period()
    assert GAP - 3 * DAY < start < GAP < end < GAP + 3 * DAY
    assert data.editor.period() == (GAP, GAP + 4 * HOUR)
    assert not data.editor.reject.isEnabled()
    data.chart.point_at(GAP)
    assert data.chart.reading.lines[0] == ("Raw", "No value")


def test_a_repair_is_rejected_and_the_rejection_withdrawn(operator, window, data):
    repaired = treated_at(data, SPIKE)
    assert data.chart.plot.rings.getData()[1] == pytest.approx([3 * repaired], rel=0.05)
    operator.click(data.editor.reject)
    assert treated_at(data, SPIKE) == pytest.approx(3 * repaired, rel=0.05)
    assert data.editor.heading.text() == "Repair rejected"
    operator.click(data.editor.withdraw)
    assert (treated_at(data, SPIKE), edits(window)) == (repaired, ())
    assert data.editor.heading.text() == "Spike"


def test_a_typed_value_outdates_the_run_also_after_reopening(operator, window, data, tmp_path):
    window.command_bar.start.set_day(date(2025, 4, 15))
    assert not data.outdated.isVisible()
    operator.type_into(data.editor.value, "12345")
    assert treated_at(data, SPIKE) == 12345
    assert data.outdated.isVisible()
    assert window.command_bar.start.day() == date(2025, 4, 15)

    again = operator.reopen()
    assert [(edit.start, edit.value) for edit in edits(again)] == [(SPIKE, 12345)]
    assert again.pages.daily.outdated.isVisible()
    assert again.pages.sidebar.areas.entries[0].detail == "Out of date"
    operator.press(again.act.export_tables, choosing=tmp_path)
    assert "predates a change" in operator.message()
    operator.press(again.act.run)
    assert not again.pages.daily.outdated.isVisible()
    again.pages.sidebar.runs.setCurrentRow(1)
    assert again.pages.daily.outdated.isVisible()


def test_a_dragged_period_is_excluded(operator, qtbot, window, data):
    chart, first = data.chart, SPIKE - 30 * HOUR
    in_view = chart.period()
    qtbot.mousePress(chart.viewport(), LEFT, SHIFT, point_of(chart, first + 30 * MINUTE))
    for hours in (3, 5.5):
        qtbot.wait(20)
        operator.drag_to(chart.viewport(), point_of(chart, first + hours * HOUR), SHIFT)
    qtbot.mouseRelease(chart.viewport(), LEFT, SHIFT, point_of(chart, first + 5.5 * HOUR))
    assert chart.period() == in_view
    operator.click(data.editor.exclude)
    (edit,) = edits(window)
    assert (edit.start, edit.end, edit.action) == (first, first + 6 * HOUR, EditAction.EXCLUDE)
    assert data.editor.heading.text() == "Excluded"


def test_a_period_is_chosen_by_keyboard_in_a_weather_column(operator, qtbot, window, data, faulty):
    name = faulty.areas["S"].weather[0].name
    operator.choose(data.card.series, name)
    data.chart.point_at(SPIKE)
    for _ in range(2):
        qtbot.keyClick(data.chart, Qt.Key.Key_Right, SHIFT)
    operator.type_into(data.editor.value, "21.5")
    (edit,) = edits(window)
    assert (edit.series, edit.end - edit.start, treated_at(data, SPIKE)) == (name, 3 * HOUR, 21.5)


def test_a_wrong_period_is_refused_with_its_cause(operator, window, data):
    data.editor.end.set_moment(SPIKE - DAY)
    operator.click(data.editor.exclude)
    assert "must end after it starts" in operator.message()
    assert edits(window) == () and not data.outdated.isVisible()


def test_editing_waits_for_a_forecast(operator, window, data, endless_forecast):
    operator.press(window.act.run, wait=False)
    assert not data.editor.isEnabled()
    operator.press(window.act.cancel)
    assert data.editor.isEnabled()


def test_a_failed_check_is_told_and_the_raw_load_still_drawn(
    window, import_dataset, small_dataset, monkeypatch
):
    monkeypatch.setattr("mirante.checking.check", lambda *_, **__: 1 / 0)
    import_dataset(small_dataset)
    assert "the check failed" in window.pages.data.verdict.detail.text()
    assert "ZeroDivisionError" in window.pages.data.findings.absence.advice.text()
    assert window.pages.data.chart.history.raw == small_dataset.areas["SE"].load


def test_one_spike_in_thirty_years_is_drawn_at_every_zoom(data):
    values = np.full(30 * 365 * 96, 100.0)
    treated = Series(datetime(1995, 1, 1), 15 * MINUTE, values.copy())
    values[[500_001, 500_300]] = 900, 0
    data.chart.show_history(History("", "MW", replace(treated, values=values), treated))
    moment = treated.time_at(500_001)
    for days in (5, 60, 700, 9000):
        data.chart.show_period(moment - days * DAY, moment + days * DAY)
        drawn = data.chart.plot.raw.getData()[1]
        assert (np.nanmin(drawn), np.nanmax(drawn)) == (0, 900)
        assert len(drawn) < 5 * data.chart.width()
    data.card.shows_raw.click()
    assert data.chart.plot.viewRange()[1][1] < 102


def test_thousands_of_findings_are_listed_and_names_are_copied_as_text(operator, window, data):
    moments = [SPIKE - hour * HOUR for hour in range(20_000, 0, -1)]
    found = [Finding(LOAD, at, at + HOUR, FindingKind.GAP, Message("None.")) for at in moments]
    data.findings.show_findings((*found[:-1], replace(found[-1], series="=A1")))
    operator.press(window.act.copy_table)
    lines = QGuiApplication.clipboard().text().splitlines()
    assert len(lines) == 20_001
    assert lines[1] == "2025-04-14 09:00\t1 h\t'=A1\tGap\tReported\tNone."

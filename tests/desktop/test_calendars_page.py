from datetime import date

import pytest
from PySide6.QtCore import Qt

from mirante.calendars.day_types import DayType
from mirante.calendars.hour_sheets import DayKind
from mirante.calendars.patamares import Patamar

GOOD_FRIDAY, JULY_MONDAY = date(2025, 4, 18), date(2025, 7, 7)


@pytest.fixture
def days(operator, window, page):
    operator.press(window.pages.to_calendars)
    return window.pages.calendars.special_days


@pytest.fixture
def tables(operator, window, days):
    operator.click(window.pages.calendars.to_patamares)
    return window.pages.calendars.patamares


def texts(days, day):
    return [cell.text for cell in days.view.table.rows[list(days.listed).index(day)].cells]


def hours_on(window, day):
    return window.workspace.project.dataset.hour_table.hours_on(day)


def cell(grid, row, hour):
    return grid.visualRect(grid.model().index(row, hour)).center()


def test_a_changed_day_reaches_the_next_run_and_is_kept(operator, window, days):
    assert texts(days, GOOD_FRIDAY)[1:] == [
        "2, Holiday like a Sunday",
        "Public calendar",
        "Good Friday",
    ]
    days.view.selectRow(list(days.listed).index(GOOD_FRIDAY))
    operator.choose(days.day_type, "0")
    operator.click(days.set_type)
    assert texts(days, GOOD_FRIDAY)[1:3] == ["0, Normal day", "Yours"]

    again = operator.reopen()
    assert again.pages.daily.outdated.isVisible()
    operator.press(again.act.run)
    forecasts = again.workspace.contents.run.forecasts
    types = [forecasts[code].days[-1].day_type for code in ("SE", "S")]
    assert types == [DayType.NORMAL, DayType.HOLIDAY_LIKE_SUNDAY]


def test_a_day_is_added_to_every_area_and_withdrawn(operator, window, days):
    match = date(2026, 6, 24)
    days.day.set_day(match)
    operator.choose(days.day_type, "12")
    days.all_areas.click()
    operator.click(days.set_type)
    operator.press(window.act.next_area)
    assert (days.year.value(), texts(days, match)[1]) == (2026, "12, Atypical day")
    operator.click(days.withdraw)
    assert not any(area.day_edits for area in window.workspace.project.dataset.areas.values())


def test_calendar_and_zone_are_chosen_or_typed_and_a_wrong_one_refused(operator, window, days):
    settings = days.settings
    operator.choose(settings.area_holidays, "BR-SP")
    assert texts(days, date(2025, 7, 9))[3] == "Constitutionalist Revolution"
    operator.type_into(settings.holidays, "us-ca")
    operator.choose(settings.timezone, "America/Manaus")
    operator.type_into(settings.timezone, "Mars/Base")
    assert "not a time zone" in operator.message()
    assert settings.timezone.currentText() == "America/Manaus"
    held = operator.reopen().workspace.project.dataset
    assert (held.holidays, held.timezone) == ("US-CA", "America/Manaus")
    assert [area.holidays for area in held.areas.values()] == ["BR-SP", None]


def test_a_guess_is_marked_adopted_painted_and_saved(operator, qtbot, window, tables):
    editor, grid = tables.editor, tables.editor.grid
    assert "Guessed on" in tables.tables.currentItem().text()
    assert [grid.rows[DayKind(True, month)].state for month in (4, 7)] == ["Shipped", "Guessed"]
    guess = hours_on(window, JULY_MONDAY)
    qtbot.mouseClick(grid.viewport(), Qt.MouseButton.LeftButton, pos=cell(grid, 6, 3))
    assert grid.rows[DayKind(True, 7)].hours == guess[0]

    operator.click(editor.adopt)
    operator.click(editor.brushes[Patamar.MEDIA])
    qtbot.mousePress(grid.viewport(), Qt.MouseButton.LeftButton, pos=cell(grid, 4, 15))
    operator.drag_to(grid.viewport(), cell(grid, 7, 16))
    qtbot.mouseRelease(grid.viewport(), Qt.MouseButton.LeftButton, pos=cell(grid, 7, 16))
    grid.setCurrentIndex(grid.model().index(6, 0))
    qtbot.keyClicks(grid, "lm")
    assert [grid.rows[DayKind(True, month)].state for month in (3, 7)] == ["Guessed", ""]
    painted = "LM" + "L" * 6 + "M" * 9 + "P" * 5 + "MM"
    assert [grid.model().index(6, column).data() for column in (24, 25, 26)] == ["5", "12", "7"]
    assert hours_on(window, JULY_MONDAY) == guess and not tables.tables.isEnabled()

    operator.click(editor.save)
    assert tables.tables.isEnabled()
    assert not any("Guessed" in e.detail for e in tables.tables.entries if e.key == 2025)
    assert hours_on(operator.reopen(), JULY_MONDAY) == (painted, False)


def test_a_draft_shows_its_faults_and_is_not_lost_unasked(operator, qtbot, window, tables):
    operator.click(tables.editor.adopt)
    tables.editor.grid.setCurrentIndex(tables.editor.grid.model().index(6, 0))
    qtbot.keyClick(tables.editor.grid, Qt.Key.Key_Delete)
    assert any("month(s) 7 are missing" in note for note in operator.notes(tables.remarks))
    tables.editor.last.set_day(date(2020, 1, 1))
    operator.click(tables.editor.save)
    assert "comes before its first" in operator.message()
    operator.answers = ["Cancel"]
    assert not window.close()
    operator.click(tables.editor.discard)
    assert not window.workspace.project.dataset.hour_table.rules
    assert window.close()


@pytest.mark.parametrize(
    ("file", "dates", "day"),
    [
        ("deck-2021-06/SECO_2021-06-16_PATAMARES.csv", "2020-12-26 to 2021-12-31", "2021-06-16"),
        ("dessem/2023-11-29/entdados.dat", "2022-12-31 to 2023-12-29", "2023-11-29"),
    ],
)
def test_a_real_table_is_imported_and_removed(
    operator, window, tables, shared_data, file, dates, day
):
    operator.will_choose(shared_data / file)
    operator.click(tables.import_table)
    assert "were imported" in operator.message()
    assert tables.tables.currentItem().text().startswith(dates)
    day = date.fromisoformat(day)
    assert tables.editor.grid.rows[DayKind.of(day)].hours == hours_on(window, day)[0]
    operator.answers = ["Remove"]
    operator.click(tables.editor.remove)
    assert not window.workspace.project.dataset.hour_table.rules


def test_a_file_that_is_no_table_is_named(operator, tables, tmp_path):
    (tmp_path / "notes.csv").write_text("a;b\n1;2\n")
    operator.will_choose(tmp_path / "notes.csv")
    operator.click(tables.import_table)
    assert "Nothing was imported" in operator.message() and "notes.csv" in operator.message()

from dataclasses import replace
from datetime import date

import pytest

from mirante import MiranteError
from mirante.calendars.day_types import DayType
from mirante.calendars.hour_sheets import DayKind, HourSheet, sheets_of
from mirante.calendars.patamares import HourTable
from mirante.editing import days, hours
from mirante.editing.days import DayOrigin

MAY_DAY, STATE_DAY = date(2024, 5, 1), date(2024, 7, 9)
SHAPE, OTHER_SHAPE = "L" * 8 + "M" * 8 + "P" * 8, "L" * 8 + "P" * 8 + "M" * 8
JULY = DayKind(True, 7)
YEAR = HourSheet(date(2030, 1, 1), date(2030, 12, 31), {JULY: SHAPE})


def listed(dataset, code="SE"):
    return {each.day: each for each in days.special_days(dataset, code, 2024)}


def type_of(dataset, code, day):
    return dataset.calendar(code).day_types(day, 1)[0]


def test_each_special_day_has_the_models_type_its_name_and_its_origin(held):
    year = listed(held)
    types = held.calendar("SE").day_types(date(2024, 1, 1), 366)
    assert [each.day_type for each in year.values()] == types[types > 0].tolist()
    assert (year[MAY_DAY].origin, year[MAY_DAY].overruled) == (DayOrigin.DECK, 1)
    carnival = year[date(2024, 2, 13)]
    assert (carnival.name, carnival.origin) == ("Carnival", DayOrigin.PUBLIC)


def test_the_user_overrules_the_deck_in_one_area_or_all_and_can_take_it_back(held):
    one = days.set_day_type(held, MAY_DAY, DayType.NORMAL, "SE")
    assert [type_of(one, code, MAY_DAY) for code in ("SE", "S")] == [0, 1]
    assert (listed(one)[MAY_DAY].origin, listed(one)[MAY_DAY].overruled) == (DayOrigin.USER, 2)
    both = days.set_day_type(held, MAY_DAY, DayType.ATYPICAL)
    assert [type_of(both, code, MAY_DAY) for code in ("SE", "S")] == [12, 12]
    assert type_of(days.clear_day_type(both, MAY_DAY, "S"), "SE", MAY_DAY) == 12
    assert days.clear_day_type(both, MAY_DAY) == held


def test_an_area_has_its_own_calendar_or_the_projects(held):
    own = days.set_area_holidays(held, "SE", " br-sp ")
    assert listed(own)[STATE_DAY].name == "Constitutionalist Revolution"
    assert STATE_DAY not in listed(own, "S")
    abroad = days.set_holidays(own, "US-CA")
    assert [type_of(abroad, code, date(2024, 7, 4)) for code in ("SE", "S")] == [0, 1]
    assert days.set_area_holidays(own, "SE", None) == held
    assert days.set_timezone(held, "America/Manaus").timezone == "America/Manaus"


def test_a_table_is_added_changed_and_removed(held):
    added = hours.save_hour_sheet(held, YEAR)
    assert added.hour_table.hours_on(date(2030, 7, 1)) == (SHAPE, False)
    moved = replace(YEAR, valid_from=date(2030, 7, 2), rows={JULY: OTHER_SHAPE})
    changed = hours.save_hour_sheet(added, moved, YEAR.validity)
    assert sheets_of(changed.hour_table) == [moved]
    assert hours.remove_hour_sheet(changed, moved.validity) == held


def test_the_table_saved_or_imported_last_wins(held):
    week = HourSheet(date(2030, 7, 1), date(2030, 7, 5), {JULY: OTHER_SHAPE})
    both = hours.save_hour_sheet(hours.save_hour_sheet(held, YEAR), week)
    assert [both.hour_table.hours_on(date(2030, 7, d))[0] for d in (5, 8)] == [OTHER_SHAPE, SHAPE]
    again = hours.add_hour_rules(both, HourTable(YEAR.rules()))
    assert again.hour_table.hours_on(date(2030, 7, 5))[0] == SHAPE


@pytest.mark.parametrize(
    ("change", "arguments", "cause"),
    [
        (days.set_holidays, ["BR-XX"], "not a known calendar"),
        (days.set_holidays, [""], "not a known calendar"),
        (days.set_area_holidays, ["NE", "BR"], "no area"),
        (days.set_timezone, ["Mars/Base"], "not a time zone"),
        (days.set_timezone, [""], "not a time zone"),
        (days.set_day_type, [date(224, 1, 1), DayType.BRIDGE], "1900 to 2199"),
        (days.set_day_type, [MAY_DAY, 13], "0 to 12"),
        (hours.save_hour_sheet, [YEAR], "already have"),
        (hours.save_hour_sheet, [HourSheet()], "no hours"),
        (hours.save_hour_sheet, [HourSheet(rows={JULY: "PML"})], "needs 24 hours"),
        (hours.save_hour_sheet, [HourSheet(rows={DayKind(True, 13): SHAPE})], "no month 13"),
        (hours.save_hour_sheet, [replace(YEAR, valid_to=MAY_DAY)], "comes before"),
        (hours.remove_hour_sheet, [(MAY_DAY, MAY_DAY)], "no table"),
    ],
)
def test_a_wrong_change_is_refused_with_its_cause(held, change, arguments, cause):
    with pytest.raises(MiranteError, match=cause):
        change(hours.save_hour_sheet(held, YEAR), *arguments)

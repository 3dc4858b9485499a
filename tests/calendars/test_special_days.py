from datetime import date, timedelta

import pytest

from mirante import MiranteError
from mirante.calendars.clock import daylight_saving
from mirante.calendars.day_types import DayType
from mirante.calendars.holiday_names import calendar_choices, holiday_names
from mirante.calendars.special_days import Calendar


def type_of(day, code="BR", special=None):
    return Calendar(code, special or {}).day_types(day, 1)[0]


def test_derived_types_agree_with_the_real_deck_on_national_days(deck):
    national = {day: kind for day, kind in deck.areas["SE"].special_days.items() if kind <= 10}
    differing = [day for day, kind in national.items() if type_of(day) != kind]
    # ONS marked this Saturday holiday as like a Sunday.
    assert differing == [date(2021, 5, 1)]
    assert len(national) > 100


def test_the_decks_missing_christmas_is_completed_and_its_own_days_win(deck):
    special = deck.areas["SE"].special_days
    assert date(2016, 12, 25) not in special
    assert type_of(date(2016, 12, 25), special=special) == DayType.FEAST
    assert type_of(date(2018, 6, 22), special=special) == DayType.ATYPICAL


def test_state_and_foreign_calendars():
    assert type_of(date(2024, 7, 9)) == DayType.NORMAL
    assert type_of(date(2024, 7, 9), "BR-SP") == DayType.HOLIDAY_LIKE_SATURDAY
    assert type_of(date(2024, 7, 8), "BR-SP") == DayType.BRIDGE
    assert type_of(date(2024, 7, 4), "US-CA") == DayType.HOLIDAY_LIKE_SATURDAY
    assert type_of(date(2024, 2, 13), "US-CA") == DayType.NORMAL


def test_an_unknown_calendar_or_zone_is_named():
    with pytest.raises(MiranteError, match="BR-XX"):
        type_of(date(2024, 1, 1), "BR-XX")
    with pytest.raises(MiranteError, match="Mars/Base"):
        daylight_saving("Mars/Base", date(2024, 1, 1), 1)


def test_summer_time_of_2018():
    first = date(2018, 11, 1)
    summer = daylight_saving("America/Sao_Paulo", first, 365).nonzero()[0].tolist()
    assert first + timedelta(summer[0]) == date(2018, 11, 4)
    assert first + timedelta(summer[-1]) == date(2019, 2, 16)


def test_a_year_derives_every_type_but_the_atypical():
    types = Calendar("BR").day_types(date(2021, 1, 1), 365)
    assert set(types.tolist()) == set(DayType) - {DayType.ATYPICAL}


def test_holidays_are_named_in_the_users_language_whatever_the_locale(monkeypatch):
    monkeypatch.setenv("LANGUAGE", "uk")
    assert holiday_names("BR", 2031)[date(2031, 9, 7)] == "Independence Day"
    monkeypatch.setenv("MIRANTE_LANGUAGE", "pt_BR")
    assert holiday_names("BR", 2031)[date(2031, 9, 7)] == "Independência do Brasil"


def test_every_state_of_brazil_is_offered():
    states = [code for code in calendar_choices() if code.startswith("BR-")]
    assert len(states) == 27
    assert all(type_of(date(2024, 12, 25), code) == DayType.FEAST for code in states)

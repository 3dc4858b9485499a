from dataclasses import replace
from datetime import date

import pandas as pd
import pytest

from mirante.calendars.hour_faults import shape_faults, sheet_faults
from mirante.calendars.hour_sheets import (
    DayKind,
    HourOrigin,
    HourSheet,
    days_between,
    days_by_origin,
    hours_in_use,
    sheet_in_use,
    sheets_of,
)
from mirante.calendars.patamares import HourTable, Patamar, shipped_rules
from mirante.readers.hour_tables import read_hour_table

JULY = DayKind(True, 7)
YEAR = date(2030, 1, 1), date(2030, 12, 31)
SOUND = sheet_in_use(HourTable(), *YEAR)


def faults(sheet, *others):
    return " ".join(map(str, sheet_faults(sheet, others)))


def test_each_day_is_the_users_shipped_or_guessed():
    own = HourSheet(date(2025, 4, 28), date(2025, 4, 29), {DayKind(True, 4): "P" * 24})
    in_use = hours_in_use(HourTable(own.rules()), date(2025, 4, 22), date(2025, 5, 2))
    assert days_by_origin(in_use) == {
        HourOrigin.USER: 2,
        HourOrigin.SHIPPED: 7,
        HourOrigin.GUESSED: 2,
    }
    usual, odd = in_use[DayKind(True, 4)]
    assert (usual.origin, usual.days, odd.hours, odd.last) == (
        HourOrigin.SHIPPED,
        5,
        "P" * 24,
        own.valid_to,
    )


def test_a_guess_made_the_users_own_has_the_same_hours_and_is_no_guess():
    table = HourTable(SOUND.rules())
    for day in days_between(*YEAR):
        assert table.hours_on(day) == (HourTable().hours_on(day)[0], False)
    assert sheets_of(table) == [SOUND]
    assert faults(SOUND) == ""


def test_no_shipped_day_has_a_faulty_shape():
    assert [f for sheet in sheets_of(HourTable(shipped_rules())) for f in shape_faults(sheet)] == []


@pytest.mark.parametrize(
    ("kind", "hours", "patamar", "fault"),
    [
        (JULY, range(12, 24), Patamar.MEDIA, "workdays of month(s) 7 have no pesada"),
        (JULY, range(3, 4), Patamar.PESADA, "more than one run of pesada"),
        (JULY, range(8), Patamar.MEDIA, "no leve hour"),
        (DayKind(False, 7), range(18, 19), Patamar.PESADA, "holidays of month(s) 7 have pesada"),
        (DayKind(False, 7), range(24), Patamar.LEVE, "no média hour"),
    ],
)
def test_odd_days_are_reported(kind, hours, patamar, fault):
    assert fault in faults(SOUND.painted(kind, hours, patamar))


def test_gaps_and_overlaps_are_reported_only_where_days_are_affected():
    assert "workdays of month(s) 7 are missing" in faults(SOUND.without(JULY))
    assert faults(replace(SOUND.without(JULY), valid_to=date(2030, 6, 30))) == ""
    earlier = replace(SOUND, valid_from=date(2029, 1, 1), valid_to=date(2029, 12, 20))
    assert "covers 2029-12-21 to 2029-12-31" in faults(SOUND, earlier)
    other = earlier.painted(JULY, range(15, 16), Patamar.PESADA)
    assert faults(SOUND, replace(other, valid_to=date(2030, 6, 30))) == ""
    assert "same days, in month(s) 7" in faults(SOUND, replace(other, valid_to=date.max))


def test_the_real_decks_faulty_summer_weekends_are_reported(deck):
    (sheet,) = sheets_of(deck.hour_table)
    assert sheet.is_among(deck.deck_rules) and not SOUND.is_among(deck.deck_rules)
    in_use = hours_in_use(deck.hour_table, *sheet.validity, deck.deck_rules)
    assert set(days_by_origin(in_use)) == {HourOrigin.DECK}
    assert "holidays of month(s) 1, 2, 3, 11, 12 have" in faults(sheet)


def test_an_imported_table_with_no_pesada_is_used_and_reported(tmp_path):
    header = ",".join(["months", "day_kind", *(f"h{hour:02}" for hour in range(24))])
    (tmp_path / "t.csv").write_text(f"{header}\n7,workday,{','.join('L' * 8 + 'M' * 16)}\n")
    table, notes = read_hour_table(tmp_path / "t.csv")
    assert len(table.rules) == 1
    assert ["no pesada" in str(note) for note in notes] == [True]


def test_a_table_saved_as_a_workbook_gives_the_same_hours(shared_data, tmp_path):
    source = shared_data / "calendar" / "patamares.csv"
    pd.read_csv(source).to_excel(tmp_path / "hours.xlsx", index=False)
    assert read_hour_table(tmp_path / "hours.xlsx")[0] == read_hour_table(source)[0]

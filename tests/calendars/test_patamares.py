import csv
from collections import Counter
from datetime import date, datetime, timedelta
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mirante.calendars.patamares import HourRule, HourTable, guess_note
from mirante.calendars.workdays import is_workday
from mirante.series import DAY, HOUR, midnight

ALL_MONTHS = tuple(range(1, 13))


def runs(periods):
    return [(f"{p.start:%d %H:%M}", f"{p.end:%d %H:%M}", p.patamar.value) for p in periods]


def read_rows(path):
    return list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))


def stage_periods(table, stage):
    last = datetime.fromisoformat(stage["stage_last_day"])
    return table.periods(datetime.fromisoformat(stage["stage_first_day"]), last + DAY)


def hours_match(periods, stage):
    hours = Counter()
    for period in periods:
        hours[period.patamar.value.lower()] += (period.end - period.start) / HOUR
    return all(hours[name] == int(stage[name]) for name in ("pesada", "media", "leve"))


def test_runs_start_in_mid_morning_and_are_cut_at_midnight():
    periods = HourTable().periods(datetime(2021, 6, 19, 9, 30), datetime(2021, 6, 20, 19))
    assert runs(periods) == [
        ("19 09:30", "19 18:00", "LEVE"),
        ("19 18:00", "19 22:00", "MEDIA"),
        ("19 22:00", "20 00:00", "LEVE"),
        ("20 00:00", "20 18:00", "LEVE"),
        ("20 18:00", "20 19:00", "MEDIA"),
    ]
    assert guess_note(periods) is None


@pytest.mark.parametrize(
    ("day", "workday"),
    [
        ("2025-03-03", True),  # Carnival Monday
        ("2025-03-04", False),
        ("2025-03-05", True),
        ("2025-04-18", False),
        ("2025-06-19", False),
        ("2025-06-20", True),
        ("2023-11-20", True),
        ("2024-11-20", False),
        ("2025-12-24", True),
        ("2025-12-31", True),
    ],
)
def test_patamar_holidays(day, workday):
    assert is_workday(date.fromisoformat(day)) is workday


def test_users_rule_wins_only_while_it_is_valid():
    rule = HourRule((6,), True, "P" * 24, date(2021, 6, 16), date(2021, 6, 16))
    periods = HourTable((rule,)).periods(datetime(2021, 6, 16), datetime(2021, 6, 17, 7))
    assert runs(periods) == [("16 00:00", "17 00:00", "PESADA"), ("17 00:00", "17 07:00", "LEVE")]


def test_unknown_hours_are_a_marked_guess_from_the_nearest_table():
    table = HourTable()
    assert table.hours_on(date(2026, 12, 21)) == (table.hours_on(date(2026, 4, 6))[0], True)
    assert table.hours_on(date(2017, 7, 3)) == (table.hours_on(date(2019, 7, 1))[0], True)
    # In that season only the workdays are known.
    note = guess_note(table.periods(datetime(2023, 11, 30), datetime(2023, 12, 5)))
    assert "2 day(s) from 2023-12-02 to 2023-12-03" in str(note)


def test_an_expired_rule_of_the_user_can_be_the_nearest():
    rule = HourRule(ALL_MONTHS, True, "M" * 24, date(2027, 1, 1), date(2027, 12, 31))
    assert HourTable((rule,)).hours_on(date(2028, 1, 4)) == ("M" * 24, True)


def test_updating_puts_newer_rules_first_without_duplicates():
    a, b, c = (HourRule(ALL_MONTHS, True, letter * 24) for letter in "PML")
    assert HourTable((a, b)).updated(HourTable((c, b))).rules == (c, b, a)


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.datetimes(datetime(2010, 1, 1), datetime(2035, 1, 1)), st.integers(1, 20_000))
def test_periods_tile_any_span(start, minutes):
    end = start + timedelta(minutes=minutes)
    periods = HourTable().periods(start, end)
    assert (periods[0].start, periods[-1].end) == (start, end)
    assert all(p.start < p.end <= midnight(p.start) + DAY for p in periods)
    for before, after in pairwise(periods):
        assert before.end == after.start
        assert before.patamar != after.patamar or after.start == midnight(after.start)


def test_shipped_hours_give_every_real_stage_whose_hours_are_known(shared_data):
    stages = read_rows(shared_data / "calendar" / "decomp_stage_hours.csv")
    known = [s for s in stages if guess_note(stage_periods(HourTable(), s)) is None]
    assert len(known) > 50
    assert [s for s in known if not hours_match(stage_periods(HourTable(), s), s)] == []


def test_holidays_give_the_real_stages_where_only_counts_are_known(shared_data):
    rows = read_rows(shared_data / "calendar" / "patamares.csv")
    stages, wrong = read_rows(shared_data / "calendar" / "decomp_stage_hours.csv"), []
    assert len(stages) == 281
    for stage in stages:
        rules = tuple(
            HourRule(
                tuple(map(int, row["months"].split())),
                row["day_kind"] == "workday",
                "P" * int(row["n_pesada"]) + "M" * int(row["n_media"]) + "L" * int(row["n_leve"]),
            )
            for row in rows
            if row["n_leve"] and row["valid_from"] <= stage["deck_start"] <= row["valid_to"]
        )
        if not hours_match(stage_periods(HourTable(rules), stage), stage):
            wrong.append(stage["stage_first_day"])
    assert wrong == ["2024-04-27"]  # Not even the counts of April 2024 are known.


@pytest.mark.parametrize("name", ["2022-09-03", "2023-11-29", "2025-10-04"])
def test_periods_are_those_of_real_dessem_decks(shared_data, name):
    (path,) = (shared_data / "dessem" / name).glob("[eE]*")
    lines = path.read_text(encoding="utf-8").splitlines()
    records = [line.split() for line in lines if line.startswith("TM ")][48:]
    expected = [(int(r[1]), int(r[2]), float(r[4]), r[6]) for r in records]
    start = datetime.fromisoformat(name) + DAY
    periods = HourTable().periods(start, start + sum(r[2] for r in expected) * HOUR)
    found = [(p.start.day, p.start.hour, (p.end - p.start) / HOUR, p.patamar) for p in periods]
    assert found == expected
    assert guess_note(periods) is None

import csv
from datetime import date, datetime
from itertools import groupby, pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mirante import MiranteError
from mirante.calendars.patamares import HourTable, guess_note
from mirante.calendars.revisions import PmoRevision, next_saturday
from mirante.series import DAY, HOUR, WEEK, midnight


@pytest.mark.parametrize(
    ("saturday", "title", "weeks", "last"),
    [
        ("2020-03-14", "PMO 03/2020, rv2", 3, "2020-04-04 2020-04-30"),
        ("2025-04-26", "PMO 05/2025, rv0", 6, "2025-06-07 2025-06-30"),
        ("2025-05-24", "PMO 05/2025, rv4", 2, "2025-06-07 2025-06-30"),
        ("2025-10-25", "PMO 10/2025, rv4", 1, "2025-11-01 2025-11-30"),
        ("2025-12-27", "PMO 01/2026, rv0", 6, "2026-02-07 2026-02-28"),
    ],
)
def test_worked_revisions(saturday, title, weeks, last):
    pmo = PmoRevision(date.fromisoformat(saturday))
    start, end = pmo.stages[-1]
    assert (str(pmo.title), len(pmo.stages) - 1) == (title, weeks)
    assert f"{start:%Y-%m-%d} {end - DAY:%Y-%m-%d}" == last


@given(st.datetimes(datetime(2000, 1, 1), datetime(2100, 1, 1)))
def test_stages_follow_on_for_at_most_ten_weeks(moment):
    pmo = PmoRevision(next_saturday(moment))
    assert moment <= midnight(pmo.saturday) < moment + WEEK
    assert all(one[1] == other[0] == one[0] + WEEK for one, other in pairwise(pmo.stages))
    assert pmo.stages[-1][1].day == 1
    assert 28 < pmo.days <= 70


def test_another_weekday_is_refused_with_the_saturdays_around_it():
    with pytest.raises(MiranteError, match="2025-06-07 and 2025-06-14"):
        PmoRevision(date(2025, 6, 11))


def test_real_decks_have_these_stages_and_hours(shared_data):
    with (shared_data / "calendar" / "decomp_stage_hours.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    checked = 0
    for start, stages in groupby(rows, lambda row: row["deck_start"]):
        pmo = PmoRevision(date.fromisoformat(start))
        periods = HourTable().pmo_periods(pmo)
        for row, (first, end) in zip(stages, pmo.stages, strict=True):
            assert row["stage_first_day"] == f"{first:%Y-%m-%d}"
            own = [each for each in periods if first <= each.start < end]
            if guess_note(own):
                continue
            for name in ("pesada", "media", "leve"):
                hours = sum((p.end - p.start) / HOUR for p in own if p.patamar == name.upper())
                assert hours == float(row[name])
            checked += 1
    assert checked > 50


def test_a_december_study_keeps_its_own_years_hours_in_january():
    periods = HourTable().pmo_periods(PmoRevision(date(2022, 12, 17)))
    tuesday = [each for each in periods if each.start.date() == date(2023, 1, 10)]
    assert [each.start.hour for each in tuesday if each.patamar == "PESADA"] == [10]
    assert HourTable().hours_on(date(2023, 1, 10))[0].index("P") == 13

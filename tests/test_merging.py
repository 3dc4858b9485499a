"""Importing into a project, day after day, as the window does."""

from dataclasses import replace
from datetime import date, datetime

import numpy as np
import pytest

from mirante import Dataset, MiranteError, Project, read
from mirante.calendars.day_types import DayType
from mirante.calendars.patamares import HourTable
from mirante.dataset import AreaData
from mirante.findings import LOAD, DataEdit, EditAction, Finding, FindingKind
from mirante.i18n import Message
from mirante.merging import NOTHING_NEW, BasisConflictError, merge
from mirante.series import DAY, HALF_HOUR, HOUR, Series

START = datetime(2023, 3, 1)


@pytest.fixture
def table(tmp_path):
    """Read a file whose one column has a value for each day from day `first` on."""

    def table(name, column, first, values, zone=""):
        hours = enumerate(np.repeat(values, 24), 24 * first)
        rows = "".join(f"{START + n * HOUR}{zone},{value}\n" for n, value in hours)
        (tmp_path / name).write_text(f"time,{column}\n{rows}")
        return read(tmp_path / name)

    return table


def daily(first, *values):
    return Series(START + first * DAY, HOUR, np.repeat(np.array(values, dtype=float), 24))


def imported(*datasets):
    held = Dataset()
    for dataset in datasets:
        held = merge(held, dataset)
    return held


def test_each_day_turns_forecast_into_observed_and_keeps_the_forecast(table, tmp_path):
    with Project.untitled() as project:
        project.save_as(tmp_path / "p.mirante")
        project.add_data(table("carga.csv", "SE", 0, [40000] * 2))
        project.add_data(table("SE.csv", "rio", 0, [20, 21, 30, 31]))
        project.add_data(table("carga.csv", "SE", 2, [41000]))
        project.add_data(table("SE.csv", "Rio", 2, [22, 32, 33]))
    with Project.open(tmp_path / "p.mirante") as project:
        (column,) = project.dataset.areas["SE"].weather
    assert column.observed == daily(0, 20, 21, 22)
    assert column.forecasts == (daily(2, 30, 31), daily(3, 32, 33))


def test_the_same_file_twice_changes_nothing(table):
    load, weather = table("carga.csv", "SE", 0, [40000] * 2), table("w.csv", "rio", 0, [20] * 4)
    held = imported(load, weather)
    for again in (load, weather):
        assert (merge(held, again), merge(held, again).notes[0]) == (held, NOTHING_NEW)


def test_an_old_file_again_does_not_undo_a_restatement(table):
    old = table("a.csv", "SE", 0, [40000] * 5)
    held = imported(old, table("b.csv", "SE", 0, [40000] * 4 + [41000] * 2))
    assert merge(held, old) == held


def test_yesterdays_file_does_not_displace_what_was_measured(table):
    old = table("w.csv", "rio", 0, [20, 30, 31])
    held = imported(
        table("carga.csv", "SE", 0, [40000]),
        old,
        table("carga.csv", "SE", 1, [40000]),
        table("w.csv", "rio", 1, [21, 32]),
    )
    assert merge(held, old).areas["SE"].weather[0].observed == daily(0, 20, 21)


def test_a_corrected_forecast_replaces_the_days_own_and_says_so(table):
    held = imported(
        table("carga.csv", "SE", 0, [40000]),
        table("w.csv", "rio", 0, [20, 30]),
        table("w.csv", "rio", 1, [28]),
    )
    assert held.areas["SE"].weather[0].forecasts == (daily(1, 28),)
    assert "replaces the forecast issued at 2023-03-02" in str(held.notes[-1])


def test_months_of_weather_ahead_of_the_load_become_observed(table):
    held = imported(
        table("carga.csv", "SE", 0, [40000] * 10),
        table("w.csv", "temp", 0, [20] * 102),
        table("carga.csv", "SE", 10, [40000] * 90),
    )
    (column,) = held.areas["SE"].weather
    assert (column.observed, column.forecasts) == (daily(0, *[20] * 100), (daily(100, 20, 20),))


def test_weather_in_utc_goes_on_the_projects_clock(table):
    held = replace(table("load.csv", "load", 0, [900] * 3), timezone="Asia/Tokyo")
    merged = merge(held, table("w.csv", "temp", 0, [20], zone="Z"))
    assert merged.areas["load"].weather[0].observed.start == START + 9 * HOUR


def test_calendars_alone_join_a_project_that_has_load(table, shared_data, deck_path):
    load = table("carga.csv", "SE", 0, [40000])
    holidays = read(deck_path / "SECO_2021-06-16_FERIADOS.csv")
    assert merge(load, holidays).areas["SE"].special_days[date(2021, 6, 4)] == 11
    entdados = min((shared_data / "dessem").rglob("entdados*"))
    for path in (deck_path / "SECO_2021-06-16_PATAMARES.csv", entdados):
        merged = merge(load, read(path))
        assert merged.hour_table.rules
        assert (merged.areas, merged.sources[-1].name) == (load.areas, path.name)


def test_a_decks_weather_forecast_alone_stays_a_forecast(deck, deck_path):
    area = deck.areas["SE"]
    bare = replace(area, weather=(replace(area.weather[0], forecast=None),))
    alone = read(deck_path / "SECO_2021-06-16_EXOGENAPREV.csv")
    assert merge(replace(deck, areas={"SE": bare}), alone).areas == deck.areas


def test_an_empty_project_refuses_them_with_advice(table, tmp_path):
    (tmp_path / "feriados.csv").write_text("Data;Tipo\n2023-03-02;2\n")
    for alone in (table("w.csv", "rio", 0, [20]), read(tmp_path / "feriados.csv")):
        with pytest.raises(MiranteError, match=r"no load in .*\.csv.* Give a deck or a table"):
            merge(Dataset(), alone)


def test_a_nameless_load_continues_the_projects_but_another_stands_apart(table):
    held = table("historico.csv", "load", 0, [900, 1100])
    assert merge(held, table("hoje.csv", "load", 2, [1000])).areas["historico"].load == daily(
        0, 900, 1100, 1000
    )
    for other in (table("b.csv", "load", 0, [500, 600]), table("b.csv", "load", 2, [100])):
        assert list(merge(held, other).areas) == ["b", "historico"]


def test_replacing_the_load_keeps_the_weather(table):
    held = imported(table("carga.csv", "SE", 0, [40000]), table("w.csv", "rio", 0, [20]))
    area = merge(held, table("carga.csv", "SE", 0, [44000]), replace_conflicting=True).areas["SE"]
    assert (area.load, area.weather[0].observed) == (daily(0, 44000), daily(0, 20))


def test_the_two_real_decks_are_not_spliced(deck, shared_data):
    older = read(shared_data / "deck-2021-01")
    with pytest.raises(BasisConflictError, match="another basis"):
        merge(older, deck)
    assert merge(older, deck, replace_conflicting=True).areas == deck.areas


def of(load, unit="MW"):
    return Dataset({"SE": AreaData(load, unit)})


def said(dataset):
    return "\n".join(map(str, dataset.notes))


@pytest.fixture(scope="module")
def real(deck):
    """The deck's load between two days counted back from its end, times a factor."""
    load = deck.areas["SE"].load

    def real(first, last, factor=1.0):
        part = load.between(load.end - first * DAY, load.end - last * DAY)
        return replace(part, values=part.values * factor)

    return real


def test_the_report_says_what_was_added_and_restated(real):
    today = real(400, 0).overlaid(real(3, 1, 1.02))
    merged = merge(of(real(400, 1)), of(today))
    assert merged.areas["SE"].load == today
    added, restated = map(str, merged.notes)
    assert "24 value(s) of load were added, from 2021-06-15 00:00 to 2021-06-16 00:00" in added
    assert "48 value(s) of load from 2021-06-13 00:00 to 2021-06-15 00:00" in restated
    assert f"by {0.02 * real(3, 1).values.mean():,.1f} MW (2.0 %)" in restated


def test_another_basis_in_part_of_the_overlap_or_of_the_day(real):
    held = of(real(900, 1))
    with pytest.raises(BasisConflictError, match=r"3\.0 % .* from 2021-05-17"):
        merge(held, of(real(900, 0).overlaid(real(30, 0, 1.03))))
    with_sun = real(900, 0, np.tile([1] * 8 + [1.08] * 9 + [1] * 7, 900))
    with pytest.raises(BasisConflictError):
        merge(held, of(with_sun))


@pytest.mark.parametrize("shared_hours", [0, 1, 30])
def test_another_basis_met_with_little_overlap(real, shared_hours):
    held = of(real(400, 0).before(real(7, 0).start + shared_hours * HOUR))
    assert merge(held, of(real(7, 0))).areas["SE"].load == real(400, 0)
    with pytest.raises(BasisConflictError, match="another basis") as caught:
        merge(held, of(real(7, 0, 1.06)))
    assert caught.value.may_splice
    spliced = merge(held, of(real(7, 0, 1.06)), splice=True)
    assert spliced.areas["SE"].load == real(400, 7).overlaid(real(7, 0, 1.06))
    assert "another basis" in said(spliced)


def test_across_a_gap_the_basis_is_said_to_be_unchecked(real):
    assert "could not be checked. It differs by" in said(merge(of(real(99, 9)), of(real(7, 0))))
    with pytest.raises(BasisConflictError):
        merge(of(real(99, 9)), of(real(7, 0, 1000)))


def test_other_steps_and_units():
    hourly = daily(0, 900, 900)
    halves = Series(START + DAY, HALF_HOUR, np.tile([890.0, 910.0], 49)[:-1])
    merged = merge(of(hourly), of(replace(halves, values=halves.values * 1000), "kW"))
    assert merged.areas["SE"] == AreaData(daily(0, 900, 900, 900))
    assert "averaged from 30 minutes" in said(merged) and "from kW to MW" in said(merged)
    finer = merge(of(halves), of(hourly)).areas["SE"].load
    assert finer == Series(START, HALF_HOUR, np.concatenate([[900] * 48, halves.values]))
    assert merge(of(daily(1, 900)), of(halves)).areas["SE"].load == halves
    days = Series(START, DAY, np.full(3, 900.0))
    assert merge(of(hourly), of(days), splice=True).areas["SE"] == AreaData(hourly, daily_load=days)


@pytest.mark.parametrize("factor", [1, 1.06])
def test_the_users_own_outlives_any_import(deck, real, factor):
    own = {
        "edits": (DataEdit(LOAD, START, START + HOUR, EditAction.SET_VALUE, 5.0),),
        "day_edits": {date(2021, 6, 4): DayType.NORMAL},
        "holidays": "BR-SP",
        "findings": (Finding(LOAD, START, START + HOUR, FindingKind.DUPLICATE, Message("Gap")),),
    }
    area = deck.areas["SE"]
    first, *others = deck.hour_table.rules
    painted = HourTable((replace(first, hours="P" * 24), *others))
    held = replace(deck, areas={"SE": replace(area, load=real(99, 1), **own)}, hour_table=painted)
    next_year = replace(first, valid_to=date(2022, 12, 31))
    new = replace(deck, areas={"SE": replace(area, load=real(99, 0, factor))}, sources=())
    merged = merge(held, new, replace_conflicting=True)
    assert merged.areas["SE"] == replace(area, load=real(99, 0, factor), **own)
    assert merged.hour_table == painted
    later = replace(new, hour_table=HourTable((next_year,)), deck_rules=(next_year,))
    assert merge(merged, later).hour_table.rules[:2] == (painted.rules[0], next_year)

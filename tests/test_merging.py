"""Importing into a project, day after day, as the window does."""

from dataclasses import replace
from datetime import date, datetime

import numpy as np
import pytest

from mirante import Dataset, MiranteError, Project, read
from mirante.merging import BasisConflictError, merge
from mirante.series import DAY, HOUR, Series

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
    assert merge(held, weather) == held
    assert merge(held, load).areas == held.areas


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

"""A PMO deck and an hourly deck of one area, read together or imported in turn."""

from datetime import datetime

import numpy as np
import pytest

from mirante import Dataset, MiranteError, Project, read
from mirante.dataset import DAILY_LOAD
from mirante.editing.data import add_edit
from mirante.editing.shares import with_patamar_shares
from mirante.findings import LOAD, DataEdit, EditAction
from mirante.merging import NOTHING_NEW, BasisConflictError, merge
from mirante.series import DAY, HOUR

START = datetime(2024, 3, 1)


@pytest.fixture
def deck(tmp_path):
    def deck(folder, step, days, level, day="2024-04-01", mark="", unit=""):
        (tmp_path / folder).mkdir(exist_ok=True)
        key, form = ("Data", "%d/%m/%Y") if step == DAY else ("DataHora", "%Y-%m-%d %H:%M")
        tables = {
            "CARGAHIST": (f"Carga{unit}", level, step == HOUR),
            "EXOGENAHIST": ("Exo_Temperatura", 20, 0),
        }
        for table, (name, value, late) in tables.items():
            slots = range(days * DAY // step)
            rows = [f"{START + (n + late) * step:{form}};{value + n % 3}\n" for n in slots]
            path = tmp_path / folder / f"SECO_{day}_{table}{mark}.csv"
            path.write_text("".join([f"{key};{name}\n", *rows]))
        return tmp_path / folder

    return deck


def said(dataset):
    return " ".join(map(str, dataset.notes))


@pytest.mark.parametrize(
    ("folder", "naming"),
    [("deck/pmo", {}), ("deck2", {}), ("deck", {"mark": " (1)"}), ("deck", {"day": "2024-03-28"})],
)
def test_together_or_in_either_order_nothing_is_lost(deck, folder, naming):
    paths = deck("deck", HOUR, 20, 40000), deck(folder, DAY, 27, 42400, **naming)
    hourly, daily = read(deck("one", HOUR, 20, 40000)), read(deck("other", DAY, 27, 42400))
    for dataset in (read(*paths), merge(hourly, daily), merge(daily, hourly)):
        area, fine, coarse = (each.areas["SE"] for each in (dataset, hourly, daily))
        assert (area.load, area.weather) == (fine.load, fine.weather)
        assert (area.daily_load, area.daily_weather) == (coarse.load, coarse.daily_weather)
        assert "the daily one differs by 6.0 %" in said(dataset)


def test_only_the_newest_deck_of_each_kind_is_read(deck):
    deck("all", DAY, 10, 30000, day="2024-03-11")
    deck("all", DAY, 20, 42400, day="2024-03-21")
    dataset = read(deck("all", HOUR, 31, 40000))
    assert len(dataset.areas["SE"].daily_load) == 20 and "2024-03-11 were left out" in said(dataset)


def test_each_history_grows_and_is_replaced_by_itself(deck):
    hourly, daily = read(deck("h", HOUR, 20, 40000)), read(deck("d", DAY, 20, 42400))
    held = merge(merge(Dataset(), hourly), daily)
    assert merge(held, daily).notes[0] == NOTHING_NEW
    grown = merge(held, read(deck("longer", DAY, 27, 42400)))
    assert "SE/CO, daily: 7 value(s) of load were added" in said(grown)
    rebased = read(deck("rebased", DAY, 25, 50, unit=" (GW)"))
    with pytest.raises(BasisConflictError, match="another basis"):
        merge(grown, rebased)
    area = merge(grown, rebased, replace_conflicting=True).areas["SE"]
    assert (area.load, area.unit) == (hourly.areas["SE"].load, "MW")
    assert (len(area.daily_load), area.daily_load.values[0]) == (25, 50000)
    in_gw = read(deck("gw", HOUR, 20, 30, unit=" (GW)"))
    area = merge(grown, in_gw, replace_conflicting=True).areas["SE"]
    assert (area.unit, area.daily_load.values[0]) == ("GW", pytest.approx(42.4))


def test_edits_and_shares_outlive_an_hourly_import_and_are_saved(deck, tmp_path):
    edit = DataEdit(LOAD, START, START + DAY, EditAction.SET_VALUE, 42000.0)
    dataset = add_edit(read(deck("d", DAY, 27, 42400)), "SE", edit)
    with Project.untitled() as project:
        project.add_data(with_patamar_shares(dataset, "SE", (1.1, 1.0, 0.9)))
        project.save_as(tmp_path / "both.mirante")
        project.import_files(deck("h", HOUR, 20, 40000))
        held = project.dataset.areas["SE"]
    with Project.open(tmp_path / "both.mirante") as project:
        assert project.dataset.areas["SE"] == held
    assert held.patamar_shares == (1.1, 1.0, 0.9) and len(held.daily_load) == 27
    assert [(each.series, each.value) for each in held.edits] == [(DAILY_LOAD, 42000)]


def test_weather_is_observed_up_to_the_later_load(deck, tmp_path):
    rows = "".join(f"{START + n * HOUR},{20 + np.sin(n):.1f}\n" for n in range(30 * 24))
    (tmp_path / "SE.csv").write_text(f"time,temp_rio\n{rows}")
    paths = deck("h", HOUR, 5, 40000), deck("d", DAY, 27, 42400)
    station = read(*paths, weather=[tmp_path / "SE.csv"]).areas["SE"].weather[-1]
    assert station.observed.end == station.forecast.start == START + 27 * DAY


def test_an_empty_load_beside_a_deck_of_its_date_is_named(deck):
    paths = deck("h", HOUR, 5, 40000), deck("d", DAY, 5, 42400)
    (paths[1] / "SECO_2024-04-01_CARGAHIST.csv").write_text("")
    with pytest.raises(MiranteError, match="the file is empty"):
        read(*paths)

from datetime import datetime

import numpy as np
import pytest

from mirante import FileError, read
from mirante.findings import FindingKind
from mirante.series import DAY, HOUR, Series

START, DAYS = datetime(2023, 3, 1), 40
TIMES = [START + n * HOUR for n in range(24 * DAYS)]
SUPERVISED = 9000.0 + np.arange(len(TIMES)) % 24 * 100
INTERCHANGE = 400.0 - np.arange(len(TIMES)) % 7 * 150
DAILY = 500.0 + np.arange(DAYS) * 2 + np.arange(DAYS) % 3
NET = SUPERVISED - INTERCHANGE
MEASURED = "time,geracao_supervisionada,intercambio"
HEADER = f"{MEASURED},geracao_nao_supervisionada"


def rows(*columns):
    return [["" if cell != cell else cell for cell in row] for row in zip(*columns, strict=True)]


@pytest.fixture
def compose(write):
    def compose(daily, header="geracao_nao_supervisionada"):
        days = [f"{START + n * DAY:%d/%m/%Y}" for n in range(len(daily))]
        return read(
            write("S.csv", MEASURED, rows(TIMES, SUPERVISED, INTERCHANGE)),
            write("mmgd.csv", f"Data,{header}", rows(days, daily)),
        )

    return compose


def test_hourly_parts_keep_their_shape_and_their_nights(write):
    sun = np.repeat(DAILY, 24) * np.tile([0] * 7 + [1] * 10 + [0] * 7, DAYS)
    holed = sun.copy()
    holed[24 * 5 + 12] = np.nan
    sun[24 * 5 + 12] = np.sqrt(DAILY[4] * DAILY[6])
    area = read(write("S.csv", HEADER, rows(TIMES, SUPERVISED, INTERCHANGE, holed))).areas["S"]
    assert area.load == Series(START, HOUR, NET + sun)
    assert [finding.start for finding in area.findings] == [START + 5 * DAY]


def test_daily_generation_in_any_arrangement(write, compose):
    expected = Series(START, HOUR, NET + np.repeat(DAILY, 24))
    assert compose(DAILY).areas["S"].load == expected
    energy = compose(24 * DAILY, "Geração Não Supervisionada (MWh)").areas["S"].load
    np.testing.assert_allclose(energy.values, expected.values)
    once_a_day = np.full(len(TIMES), np.nan)
    once_a_day[::24] = DAILY
    path = write("S.csv", HEADER, rows(TIMES, SUPERVISED, INTERCHANGE, once_a_day))
    assert read(path).areas["S"].load == expected


def test_a_file_a_part_and_a_row_an_area(write):
    def table(name, column, values):
        lines = [(a, t, v * k) for a, k in (("SECO", 4), ("S", 1)) for t, v in rows(TIMES, values)]
        return write(name, f"subsistema,time,{column}", lines)

    areas = read(
        table("a.csv", "geracao_supervisionada", SUPERVISED),
        table("b.csv", "Intercâmbio (kW)", 1000 * INTERCHANGE),
        table("c.csv", "geracao_nao_supervisionada", np.repeat(DAILY, 24)),
    ).areas
    np.testing.assert_allclose(areas["SE"].load.values, 4 * (NET + np.repeat(DAILY, 24)))
    np.testing.assert_allclose(areas["S"].load.values, NET + np.repeat(DAILY, 24))


def test_files_named_for_their_parts_are_not_taken_for_load(write):
    parts = {
        "geracao_supervisionada": SUPERVISED,
        "intercâmbio": INTERCHANGE,
        "geracao_nao_supervisionada": np.repeat(DAILY, 24),
    }
    paths = [write(f"{n}.csv", "time,S,RJ (MW)", rows(TIMES, v, 2 * v)) for n, v in parts.items()]
    areas = read(*paths).areas
    assert areas["S"].load == Series(START, HOUR, NET + np.repeat(DAILY, 24))
    assert areas["RJ"].load == Series(START, HOUR, 2 * areas["S"].load.values)
    with pytest.raises(FileError, match="also needs"):
        read(paths[0])


def test_a_load_beside_its_parts_is_read_as_it_is(write):
    path = write("S.csv", f"{MEASURED},carga", rows(TIMES, SUPERVISED, INTERCHANGE, NET + 7))
    assert read(path).areas["S"].load == Series(START, HOUR, NET + 7)


def test_lost_negative_and_wild_days_are_treated_and_reported(compose):
    damaged = DAILY.copy()
    damaged[[5, 10, 15, 25]] = np.nan, -3, 0, 5000
    area = compose(damaged).areas["S"]
    used = (area.load.values - NET)[::24]
    for day in (5, 10, 15):
        assert used[day] == pytest.approx(np.sqrt(DAILY[day - 1] * DAILY[day + 1]))
    np.testing.assert_allclose(used, DAILY, rtol=0.01)
    kinds = {(finding.start - START).days: finding.kind for finding in area.findings}
    assert kinds == dict.fromkeys((5, 10, 15), FindingKind.GAP) | {25: FindingKind.SPIKE}


def test_a_missing_part_is_never_zero(write, compose):
    with pytest.raises(FileError, match="also needs geracao_nao_supervisionada"):
        read(write("S.csv", MEASURED, rows(TIMES, SUPERVISED, INTERCHANGE)))
    short = DAILY[:-2].copy()
    short[10:20] = np.nan
    dataset = compose(short)
    load = dataset.areas["S"].load
    assert (load.end, np.isnan(load.values).sum()) == (START + 38 * DAY, 240)
    assert "geracao_nao_supervisionada lacks 288 value(s)" in str(dataset.notes[-1])

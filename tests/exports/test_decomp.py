import csv
import json
import re
from dataclasses import replace
from datetime import date, datetime

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from idecomp.decomp import Dadger

from mirante import DecompLayout, MiranteError, Series, export_decomp
from mirante.calendars.patamares import HourRule, HourTable
from mirante.calendars.revisions import PmoRevision
from mirante.exports.decomp import decomp_load, ons_text_name
from mirante.exports.load_file import LoadSource
from mirante.series import DAY, HALF_HOUR, HOUR, WEEK, midnight

KNOWN = ["2020-03-14", "2021-05-29"]
COUNTED = ["2025-03-01", "2025-05-24", "2025-12-27"]
LEVELS = {"SE": 42000, "S": 13000, "NE": 12000, "N": 6500}
MAY = date(2021, 5, 29)
LOAD_COLUMNS = {*range(19, 29), *range(39, 49), *range(59, 69)}


def curves(first_day, days=72, areas=LEVELS):
    noise = np.random.default_rng(1).uniform(0.8, 1.2, 48 * days)
    return {area: Series(midnight(first_day), HALF_HOUR, LEVELS[area] * noise) for area in areas}


def expected_means(load, table, saturday):
    """Hour by hour from each day's letters, apart from the code that cuts periods."""
    stages = []
    for start, end in PmoRevision(saturday).stages:
        days = [(start + n * DAY).date() for n in range((end - start).days)]
        letters = np.array([list(table.hours_on(day)[0]) for day in days]).ravel().repeat(2)
        values = load.between(start, end).values
        stages.append([round(values[letters == letter].mean()) for letter in "PML"])
    return stages


def read_back(path):
    """Given as text, since idecomp would have to guess the encoding."""
    return Dadger.read(path.read_bytes().decode("latin-1").replace("\r\n", "\n"))


def said(notes):
    return "\n".join(map(str, notes))


@pytest.fixture
def deck_of(shared_data):
    return lambda name: next((shared_data / "decomp" / name).iterdir())


@pytest.fixture
def counted_table(shared_data):
    """Made-up hours, with the real number of each patamar in a day."""
    with (shared_data / "calendar" / "patamares.csv").open() as file:
        rows = [row for row in csv.DictReader(file) if row["valid_from"] > "2024-12"]
    return HourTable(
        tuple(
            HourRule(
                tuple(map(int, row["months"].split())),
                row["day_kind"] == "workday",
                "L" * int(row["n_leve"]) + "P" * int(row["n_pesada"]) + "M" * int(row["n_media"]),
                date.fromisoformat(row["valid_from"]),
                date.fromisoformat(row["valid_to"]),
            )
            for row in rows
            if row["n_leve"]
        )
    )


@pytest.fixture
def out(tmp_path):
    return tmp_path / "new" / "dadger.rv0"


@pytest.fixture
def small_deck(tmp_path):
    """A dadger of the June 2021 PMO, as `edit` leaves its text."""

    def make(edit=lambda text: text):
        records = decomp_load(LoadSource.of(curves(MAY))).data.decode()
        path = tmp_path / "dadger.rv0"
        path.write_bytes(edit(f"& Março\r\n{records}DT  29   05   2021").encode("latin-1"))
        return path

    return make


@pytest.mark.parametrize("name", KNOWN + COUNTED)
def test_only_the_load_fields_of_a_real_deck_change(name, deck_of, counted_table, out):
    saturday, deck = date.fromisoformat(name), deck_of(name)
    loads, table = curves(saturday - 2 * DAY), counted_table if name in COUNTED else HourTable()
    notes = export_decomp(loads, out, into=deck, hour_table=table)
    assert "guess" not in said(notes)
    assert "electrical constraint" in said(notes)

    new, old = read_back(out), read_back(deck)
    for number, area in enumerate(LEVELS, start=1):
        records = new.dp(codigo_submercado=number)
        assert [each.carga for each in records] == expected_means(loads[area], table, saturday)
    assert [each.duracao for each in new.dp()] == [each.duracao for each in old.dp()]

    before, after = (path.read_bytes().split(b"\n") for path in (deck, out))
    changed = [(a, b) for a, b in zip(before, after, strict=True) if a != b]
    assert len(changed) == 4 * len(PmoRevision(saturday).stages)
    for a, b in changed:
        assert re.match(rb"DP +\d +[1-4] +3( +\d+\.0){6}\r?$", b)
        assert {n for n, (x, y) in enumerate(zip(a, b, strict=True)) if x != y} <= LOAD_COLUMNS


@pytest.mark.parametrize("name", COUNTED)
def test_other_hours_than_the_decks_are_refused_with_both_shown(name, deck_of, out):
    saturday, deck = date.fromisoformat(name), deck_of(name)
    with pytest.raises(MiranteError, match="means would be wrong") as refusal:
        export_decomp(curves(saturday), out, into=deck)
    assert not out.parent.exists()
    export_decomp(curves(saturday), out)
    rows = re.findall(r"deck ([\d /]+) h +\|  Mirante ([\d /]+) h(.*)", str(refusal.value))
    both = (read_back(path).dp(codigo_submercado=1) for path in (deck, out))
    for (theirs, ours, mark), *records in zip(rows, *both, strict=True):
        assert [list(map(int, each.split("/"))) for each in (theirs, ours)] == [
            each.duracao for each in records
        ]
        assert bool(mark) == (theirs != ours)
    assert "are a guess" in str(refusal.value)
    assert "--patamares" in str(refusal.value)


@pytest.mark.parametrize("name", KNOWN)
def test_records_alone_are_the_lines_that_go_into_the_deck(name, deck_of, out, tmp_path):
    loads = curves(date.fromisoformat(name))
    export_decomp(loads, out, into=deck_of(name))
    assert export_decomp(loads, tmp_path / "dp.txt") == ()
    in_deck = [line for line in out.read_bytes().splitlines() if line.startswith(b"DP")]
    assert (tmp_path / "dp.txt").read_bytes() == b"".join(line + b"\r\n" for line in in_deck)


def test_the_weekly_text_is_that_of_ons_byte_for_byte(shared_data, out):
    pmo = PmoRevision(date(2019, 11, 30))
    real = (shared_data / "pmo" / ons_text_name(pmo)).read_bytes()
    loads = curves(pmo.saturday)
    for stage, number, *figures in (
        line.split()[1:] for line in real.splitlines() if re.match(rb"DP +\d +\d ", line)
    ):
        load, (start, end) = list(loads.values())[int(number) - 1], pmo.stages[int(stage) - 1]
        for each in HourTable().periods(start, end):
            slots = slice(load.index_of(each.start), load.index_of(each.end))
            load.values[slots] = float(figures[1 + 2 * "PML".index(each.patamar.letter)])
    export_decomp(loads, out, layout=DecompLayout.ONS_TEXT)
    assert out.read_bytes() == real
    assert ons_text_name(PmoRevision(date(2020, 3, 14))) == "CargaDecomp_PMO_Marco20_rv2.txt"


@given(st.integers(0, 480), st.permutations("P" * 5 + "M" * 9 + "L" * 10))
def test_records_keep_the_energy_and_the_hours_of_each_stage(week, letters):
    pmo = PmoRevision(date(2019, 1, 5) + week * WEEK)
    months = tuple(range(1, 13))
    table = HourTable(tuple(HourRule(months, kind, "".join(letters)) for kind in (True, False)))
    loads = curves(pmo.saturday, pmo.days, ["S"])
    lines = decomp_load(LoadSource.of(loads), hour_table=table).data.splitlines()
    for line, (start, end) in zip(lines, pmo.stages, strict=True):
        means, hours = np.array(line.split()[4:], dtype=float).reshape(3, 2).T
        assert hours.tolist() == [count * (end - start).days for count in (5, 9, 10)]
        whole = loads["S"].between(start, end).values.mean()
        assert np.average(means, weights=hours) == pytest.approx(whole, abs=0.5)


def test_a_later_saturday_comes_from_the_deck_or_from_start(small_deck, out):
    loads = curves(MAY - 10 * DAY, 80)
    assert "from 2021-05-22 until then were left out" in said(export_decomp(loads, out, start=MAY))
    export_decomp(loads, out, into=small_deck())
    means = [each.carga for each in read_back(out).dp(codigo_submercado=1)]
    assert means == expected_means(loads["SE"], HourTable(), MAY)
    record = json.loads(out.with_name("dadger.rv0.record.json").read_bytes())["export"]
    assert record["for"] == "DECOMP"
    assert record["pmo"] == {"month": "2021-06", "revision": 0, "start": "2021-05-29"}


def test_other_dates_are_refused_with_both_shown(small_deck, out):
    with pytest.raises(MiranteError) as refusal:
        export_decomp(curves(MAY), out, into=small_deck(), start=MAY + WEEK)
    text = str(refusal.value)
    assert "starts on 2021-05-29 (PMO 06/2021, rv0), and the export on 2021-06-05" in text
    assert "deck 2021-05-29 to 2021-06-04, 168 h  |  Mirante 2021-06-05 to 2021-06-11" in text
    assert "Stage 6:  deck 2021-07-03 to 2021-07-31, 696 h  |  Mirante -" in text


@pytest.mark.parametrize(
    ("pattern", "new", "cause"),
    [
        (r"DP   6.*\n", "", r"(?s)not those of PMO 06/2021.*Stage 6:  deck - "),
        (r"DP   6(.*\n)", r"DP   6\1DP   7\1", r"Stage 7:  deck 2021-08-01 to 2021-08-29"),
        (r" 320\.0", " 296.0", r"2021-07-30, 672 h  \|  Mirante 2021-07-03 to 2021-07-31, 696 h"),
        (r"(DP   2    2)", r"&\1", "stage 2 has no DP record of S"),
        (r"(DP   1    2.*\n)", r"\1\1", "line 4: line 3 already has"),
        (r"(DP   1    3.*) 88\.0", r"\1 87.0", "line 4: this DP record has 48 / 32 / 87 h"),
        (r"(DP   1    1   3).*", r"\1", "line 2: a stage cannot last 0 / 0 / 0 h"),
        (r"(DP   1    1.*)88\.0", r"\g<1>88,0", 'line 2: "88,0" is not valid in columns 70 to 79'),
        (r"DP   1    1   3", "DP   1    1   2", "line 2: this DP record has 2 patamar"),
        (r"DP   3    4", "DP\t3\t4", "line 15: this DP record is out of its columns"),
        (r"DP   3    4", " DP  3    4", "line 15: this DP record is out of its columns"),
        (r"DP ", "&DP ", "no DP records"),
        (r"DT .*", "", "no DT record"),
        (r"DT  29", "DT  28", "line 32: the study's date, 2021-05-28, is not a Saturday"),
        (r"29   05", "31   06", 'line 32: "31" is not valid'),
        (r"05   2021", "05     21", '"21" is not valid in columns 15 to 18'),
        (r"(DT .*)", r"\1\nDT  05   06   2021", "line 33: an earlier DT record"),
    ],
)
def test_a_deck_that_does_not_fit_is_refused(pattern, new, cause, small_deck, out):
    deck = small_deck(lambda text: re.sub(pattern, new, text))
    with pytest.raises(MiranteError, match=cause) as refusal:
        export_decomp(curves(MAY), out, into=deck)
    assert str(refusal.value).startswith(str(deck))
    assert not out.parent.exists()


@pytest.mark.parametrize(
    "edit",
    [
        lambda text: "\xef\xbb\xbf" + text[text.index("DP") :],
        lambda text: text.replace("\r\n", "\r") + "\r\x1a",
        lambda text: text.replace("DP", "dp").replace(".0\r", ".0   nota \xe9\r"),
        lambda text: text.replace("DP   2    1", "&DP   2    1   3  old\r\nDP   2    1"),
        lambda text: re.sub(r"(DP   \d) (..\d\d|...\d)", r"\1\2 ", text),
        lambda text: re.sub(r"(\d+)\.0", r"  \1", text),
    ],
)
def test_a_decks_own_load_gives_the_deck_back(edit, small_deck, out):
    deck = small_deck(edit)
    higher = {area: replace(load, values=2 * load.values) for area, load in curves(MAY).items()}
    assert "200 % of the deck's" in said(export_decomp(higher, out, into=deck))
    assert out.read_bytes() != deck.read_bytes()
    export_decomp(curves(MAY), again := out.with_name("again"), into=out)
    assert again.read_bytes() == deck.read_bytes()


def test_subsystems_without_a_forecast_stay_and_odd_hours_are_told(small_deck, out):
    deck = small_deck(lambda text: re.sub(r"(DP   1   11.*)88\.0", r"\g<1>80.0", text))
    south = curves(MAY - DAY, areas=["S"])["S"]
    notes = said(export_decomp({"S": south, "SIN": south}, out, into=deck))
    assert "left as in the deck: SE/CO, NE, N" in notes
    assert "not exported: SIN" in notes
    assert "Line 6 of the deck gives subsystem 11 48 / 32 / 80 h in stage 1" in notes
    changed = set(out.read_bytes().splitlines()) - set(deck.read_bytes().splitlines())
    assert {line[9:11] for line in changed} == {b" 2"}


def test_guesses_and_synthetic_data_are_said(out):
    notes = said(export_decomp(curves(date(2025, 5, 24)), out, synthetic=True))
    assert "are a guess" in notes
    assert "Synthetic demo data" in notes
    assert out.read_bytes().startswith(b"& [synthetic]")


def test_what_cannot_be_exported_is_refused(small_deck, out):
    deck, gap = small_deck(), curves(MAY)
    gap["N"].values[100] = np.nan
    before = deck.read_bytes()
    flat = HourTable((HourRule(tuple(range(1, 13)), True, "L" * 24),))
    daily = {"SE": Series(datetime(2021, 5, 29), 24 * HOUR, np.full(70, 4e4))}
    for cause, loads, options in [
        ("does not cover the study, from 2021-05-29 00:00 to 2021-08-01", curves(MAY, 63), {}),
        ("does not cover", curves(MAY + DAY), {"into": deck}),
        ("gap at 2021-05-31 02:00", gap, {}),
        ("in GW, and DECOMP needs MW", curves(MAY), {"units": {"S": "GW"}}),
        ("DECOMP takes the load of", {"SP": gap["SE"]}, {}),
        ("2021-05-30 is not one", curves(MAY), {"start": MAY + DAY}),
        ("goes into no deck", curves(MAY), {"into": deck, "layout": DecompLayout.ONS_TEXT}),
        ("stage 1 no hours of Pesada", curves(MAY), {"hour_table": flat}),
        ("hourly or finer", daily, {}),
    ]:
        with pytest.raises(MiranteError, match=cause):
            export_decomp(loads, out, **options)
    with pytest.raises(MiranteError, match="never overwritten"):
        export_decomp(curves(MAY - DAY), deck, into=deck)
    assert (deck.read_bytes(), out.parent.exists()) == (before, False)

import shutil
from datetime import date, datetime

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from idessem.dessem import Entdados

from mirante.calendars.patamares import HourRule, HourTable
from mirante.errors import FileError, MiranteError
from mirante.exports.dessem import export_dessem
from mirante.series import DAY, HALF_HOUR, HOUR, Series

DECKS = ["2022-09-03", "2023-11-29", "2025-10-04"]
LEVELS = {"SE": 40000, "S": 12000, "NE": 11000, "N": 7000}
SMALL_DECK = (
    b"& S\xe3o Paulo\r\n"
    b"TM  17    0   0        8     0     LEVE\r\n"
    b"TM  17    8   0       16     0    MEDIA\r\n"
    b"TM  18    0   0       24     0     LEVE\r\n"
    b"&P   1  17  0 0  F           11111\r\n"
    b"DP   1   I       F           41000 obs\xe9\r\n"
    b"DP   1  17  8 0 18  0 0 41000.\n"
    b"DP   1  18  0 0  F        41000.00"
)


def ramps(study, areas=LEVELS, days=8):
    """Forecasts from the day before a study, rising by 2 MW every half-hour."""
    start = datetime.fromisoformat(study) - DAY
    return {a: Series(start, HALF_HOUR, LEVELS[a] + 2.0 * np.arange(48 * days)) for a in areas}


def entdados(shared_data, name):
    (path,) = (shared_data / "dessem" / name).glob("[eE]*")
    return path


def load_records(path):
    return [
        (
            r.codigo_submercado,
            r.dia_inicial,
            r.hora_inicial,
            r.meia_hora_inicial,
            r.dia_final,
            r.demanda,
        )
        for r in Entdados.read(str(path)).dp()
    ]


def text_of(notes):
    return "\n".join(map(str, notes))


def refusal(*arguments, **options):
    with pytest.raises(MiranteError) as caught:
        export_dessem(*arguments, **options)
    return str(caught.value.message)


@pytest.fixture
def small_deck(tmp_path):
    path = tmp_path / "entdados.dat"
    path.write_bytes(SMALL_DECK)
    return path


@pytest.mark.parametrize("name", DECKS)
def test_real_decks_read_back_with_idessem(shared_data, tmp_path, name):
    source, out, alone = entdados(shared_data, name), tmp_path / "out.dat", tmp_path / "dp.dat"
    export_dessem(ramps(name), out, into=source)
    lengths = [2 * period.duracao for period in Entdados.read(str(source)).tm()]
    firsts = 48 + np.cumsum([0, *lengths[:-1]])
    written = load_records(out)
    for number, level in enumerate(LEVELS.values(), 1):
        expected = level + 2 * firsts + np.array(lengths) - 1
        assert [record[-1] for record in written if record[0] == number] == expected.tolist()
    assert export_dessem(ramps(name), alone) == ()
    assert load_records(alone) == written


@pytest.mark.parametrize(
    ("name", "first_load"), list(zip(DECKS, [b"40096.0", b"40096", b"40096.00"], strict=True))
)
def test_every_other_byte_stays(shared_data, tmp_path, name, first_load):
    source, out = entdados(shared_data, name), tmp_path / "out.dat"
    notes = text_of(export_dessem(ramps(name, ["SE", "N"]), out, into=source))
    changed = []
    for old, new in zip(*(p.read_bytes().split(b"\n") for p in (source, out)), strict=True):
        if old.startswith((b"DP   1", b"DP   4")):
            assert (new[:24], new[34:]) == (old[:24], old[34:])
            changed.append(new[24:34])
        else:
            assert new == old
    assert changed[0] == first_load.rjust(10)
    assert "left as in the deck: S, NE." in notes
    assert "DE record(s) were not changed" in notes
    assert ("48 period(s) have the network flag" in notes) is (name != "2025-10-04")


def test_records_alone_are_laid_out_as_in_a_real_deck(shared_data, tmp_path):
    export_dessem(ramps("2023-11-29"), tmp_path / "dp.dat")
    real = entdados(shared_data, "2023-11-29").read_bytes().splitlines(keepends=True)
    ours = (tmp_path / "dp.dat").read_bytes().splitlines(keepends=True)
    assert [(line[:24], len(line)) for line in ours] == [
        (line[:24], len(line)) for line in real if line.startswith(b"DP")
    ]


@pytest.mark.parametrize("mark", [b"", b"\xef\xbb\xbf"])
def test_odd_but_valid_records_and_an_inferred_date(small_deck, tmp_path, mark):
    small_deck.write_bytes(mark + SMALL_DECK)
    notes = export_dessem(ramps("2021-06-17", ["SE"]), tmp_path / "out", into=small_deck)
    assert (tmp_path / "out").read_bytes() == mark + (
        SMALL_DECK.replace(b"41000 obs", b"40111 obs")
        .replace(b"41000.\n", b"    40159.\n")
        .replace(b"41000.00", b"40239.00")
    )
    assert "taken to start on 2021-06-17" in text_of(notes)
    assert "Friday" not in text_of(notes)


def test_a_deck_of_another_month_is_suspected(small_deck, tmp_path):
    notes = export_dessem(ramps("2021-07-17", ["SE"]), tmp_path / "out", into=small_deck)
    assert "would not end on a Friday" in text_of(notes)


def test_a_missing_record_extends_the_one_before(small_deck, tmp_path):
    small_deck.write_bytes(SMALL_DECK.replace(b"DP   1  17  8", b"&P   1  17  8"))
    notes = export_dessem(ramps("2021-06-17", ["SE"]), tmp_path / "out", into=small_deck)
    assert b"40143 obs" in (tmp_path / "out").read_bytes()
    assert "no DP record of SE/CO, the first at 2021-06-17 08:00" in text_of(notes)


def test_dadvaz_and_start_must_fit_the_deck(small_deck, tmp_path):
    forecast, out = ramps("2021-06-17", ["SE"]), tmp_path / "out"
    dadvaz = tmp_path / "DADVAZ.DAT"
    dadvaz.write_text("Hr  Dd  Mm  Ano\nXX  XX  XX  XXXX\n00  17  05  2021\n")
    message = refusal(forecast, out, into=small_deck)
    assert "from 2021-06-16 00:00 to 2021-06-24 00:00" in message
    assert "from 2021-05-17 00:00 to 2021-05-19 00:00" in message
    assert "do not fit" in refusal(forecast, out, into=small_deck, start=date(2021, 6, 18))
    assert not out.exists()
    notes = export_dessem(forecast, out, into=small_deck, start=date(2021, 6, 17))
    assert "although dadvaz.dat says 2021-05-17" in text_of(notes)
    dadvaz.write_text("Hr  Dd  Mm  Ano\nXX  XX  XX  XXXX\n00  16  06  2021\n")
    assert "DADVAZ.DAT, line 3: the study date" in refusal(forecast, out, into=small_deck)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"DP   1    1   3       51020.0\n", "not an entdados"),
        (SMALL_DECK.decode("latin-1").encode("utf-16"), "UTF-16"),
        (SMALL_DECK.replace(b"  16  ", b"  15  "), "line 4: this period does not begin"),
        (SMALL_DECK.replace(b"TM  18", b"TM  20"), "do not follow one another"),
        (SMALL_DECK.replace(b"DP   1", b"DP   2"), "no DP record of SE/CO"),
        (SMALL_DECK.replace(b"1  18  0", b"1  19  0"), "line 8: this DP record is outside"),
        (SMALL_DECK.replace(b"41000 obs", b" 41000 obs"), "line 6: the load of this DP record"),
        (SMALL_DECK[:-20], "line 8"),
    ],
)
def test_faulty_decks_are_refused(small_deck, tmp_path, content, cause):
    small_deck.write_bytes(content)
    assert cause in refusal(ramps("2021-06-17", ["SE"]), tmp_path / "out", into=small_deck)
    assert not (tmp_path / "out").exists()


@settings(
    derandomize=True,
    max_examples=100,
    deadline=None,
    suppress_health_check=[HealthCheck.function_scoped_fixture],
)
@given(st.integers(0, len(SMALL_DECK) - 1), st.sampled_from(b"0139 .-FIx\n\t\xb2"))
def test_a_damaged_deck_is_refused_or_changes_only_in_loads(small_deck, at, byte):
    damaged, out = SMALL_DECK[:at] + bytes([byte]) + SMALL_DECK[at + 1 :], small_deck.parent / "o"
    small_deck.write_bytes(damaged)
    out.unlink(missing_ok=True)
    try:
        export_dessem(ramps("2021-06-17", ["SE"]), out, into=small_deck)
    except MiranteError:
        assert not out.exists()
    else:
        old, new = (
            [line[:24] + line[34:] for line in d.splitlines()] for d in (damaged, out.read_bytes())
        )
        assert new == old


def test_unfit_forecasts_are_refused(make_run, tmp_path):
    out = tmp_path / "out"
    assert "in kW, and DESSEM needs MW" in refusal(make_run(unit="kW"), out)
    assert "the forecast has none" in refusal(make_run("RJ"), out)
    assert "to 2021-06-19 00:00." in refusal(ramps("2021-06-17", days=2), out)
    forecast = ramps("2021-06-17")
    forecast["S"].values[51] = np.nan
    assert "S has a gap at 2021-06-17 01:30" in refusal(forecast, out)
    forecast["S"].values[51] = -5
    assert "is -5.0 MW" in refusal(forecast, out)
    assert list(tmp_path.iterdir()) == []


def test_notes_on_synthetic_guessed_hourly_and_other_areas(make_run, tmp_path):
    out = tmp_path / "out"
    assert "Synthetic" in text_of(export_dessem(make_run(synthetic=True), out))
    assert out.read_bytes().startswith(b"& [synthetic]")
    hourly = Series(datetime(2027, 6, 16), HOUR, 9000.0 + np.arange(72))
    notes = text_of(export_dessem({"Sul": hourly, "SIN": hourly}, out))
    for text in ("not exported: SIN", "S is hourly", "are a guess", "records: SE/CO, NE, N."):
        assert text in notes
    assert [record[-1] for record in load_records(out)[:3]] == [9024, 9024, 9025]
    table = HourTable((HourRule((6,), True, "L" * 23 + "P"),))
    assert "guess" not in text_of(export_dessem({"S": hourly}, out, hour_table=table))
    assert load_records(out)[48:] == [(2, 18, 0, 0, "F", 9059), (2, 18, 23, 0, "F", 9071)]


def test_a_load_far_from_the_decks_is_noted(small_deck, tmp_path):
    forecast = {"SE": ramps("2021-06-17")["S"]}
    notes = export_dessem(forecast, tmp_path / "out", into=small_deck)
    assert "is 30 % of the deck's" in text_of(notes)


def test_no_input_is_overwritten(shared_data, tmp_path):
    for name in ("entdados.dat", "dadvaz.dat"):
        shutil.copyfile(shared_data / "dessem" / "2023-11-29" / name, tmp_path / name)
    deck, table = tmp_path / "entdados.dat", tmp_path / "forecast.csv"
    table.write_text("kept")
    (tmp_path / "hard").hardlink_to(deck)
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    for out in [*before, tmp_path / "absent" / ".." / "entdados.dat"]:
        message = refusal(ramps("2023-11-29"), out, into=deck, protected=[table])
        assert "never overwritten" in message
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_no_input_is_overwritten_through_a_symbolic_link(small_deck, tmp_path):
    try:
        (tmp_path / "link").symlink_to(small_deck)
    except OSError:
        pytest.skip("this account may not make symbolic links")
    for out, into in ((tmp_path / "link", small_deck), (small_deck, tmp_path / "link")):
        with pytest.raises(FileError):
            export_dessem(ramps("2021-06-17", ["SE"]), out, into=into)
    assert small_deck.read_bytes() == SMALL_DECK

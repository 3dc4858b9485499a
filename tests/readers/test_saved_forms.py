"""A deck's load as people and spreadsheets save it, and as accidents leave it."""

import io
import zipfile
from datetime import datetime

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from mirante.errors import FileError
from mirante.readers.inputs import read
from mirante.series import DAY, HOUR, Series

CLEAN = Series(datetime(2021, 6, 13), HOUR, 30000.25 + np.arange(72))
MONTHS = "jan fev mar abr mai jun jul ago set out nov dez"
STAMPS = [
    str,
    lambda t: f"{t:%Y-%m-%dT%H:%M:%S}Z",
    lambda t: f"{t:%Y-%m-%dT%H:%M}-03:00",
    lambda t: f"{t:%d/%m/%Y %H:%M}",
    lambda t: f"{t:%d.%m.%y %Hh%M}",
    lambda t: f"{t.day}/{t.month}/{t.year} {t.hour}:00" if t.hour else f"{t:%d/%m/%Y}",
    lambda t: f"{t.month}/{t.day}/{t.year} {t:%I:%M} {'PM' if t.hour > 11 else 'AM'}",
    lambda t: f"{t:%d}-{MONTHS.split()[t.month - 1]}-{t:%y %H:%M}",
    lambda t: f"sábado, {t.day} de {MONTHS.split()[t.month - 1]}. de {t:%Y %H:%M}",
    lambda t: f"{t:%Y%m%d%H%M}",
    lambda t: f"{t - HOUR:%Y-%m-%d %H}:59:59.997",
    lambda t: f"{t - HOUR:%Y-%m-%d} {t.hour or 24}:00",
    lambda t: f"{(t - datetime(1899, 12, 30)) / DAY:.6f}".replace(".", ","),
]
MARKS = [("", ","), ("", "."), (".", ","), (",", "."), ("\u00a0", ",")]
quick = settings(
    derandomize=True,
    max_examples=120,
    deadline=None,
    suppress_health_check=[HealthCheck.function_scoped_fixture],
)


def load_of(path):
    return read(path).areas["SE"].load


@quick
@given(
    start=st.dates(datetime(2001, 1, 1).date(), datetime(2040, 1, 1).date()),
    hundredths=st.lists(st.integers(100_000, 9_000_000), min_size=30, max_size=40),
    stamp=st.sampled_from(STAMPS),
    marks=st.sampled_from(MARKS),
    separator=st.sampled_from(";,\t|"),
    line_end=st.sampled_from(["\n", "\r\n", "\r", "\r\n\r\n"]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"]),
    above=st.sampled_from([[], ["sep=;"], ["Histórico de carga", ""]]),
    below=st.sampled_from([[], [""], ["Total"], ["Média", "Máximo"]]),
    newest_first=st.booleans(),
)
def test_any_accepted_form_reads_the_same(
    write_table,
    start,
    hundredths,
    stamp,
    marks,
    separator,
    line_end,
    encoding,
    above,
    below,
    newest_first,
):
    series = Series(datetime(*start.timetuple()[:3]), HOUR, np.array(hundredths) / 100)
    rows = []
    for index, value in enumerate(series.values):
        number = f"{value:,.2f}".translate({ord(","): marks[0], ord("."): marks[1]})
        cells = (stamp(series.time_at(index + 1)), number)
        rows.append(separator.join(f'"{c}"' if separator in c else c for c in cells))
    rows = rows[::-1] if newest_first else rows
    below = [f"{label}{separator}7" if label else "" for label in below]
    text = line_end.join([*above, f"DATAHORA{separator}Carga (MW médio)", *rows, *below])
    assert load_of(write_table(text.encode(encoding))) == series


@quick
@given(st.data(), st.booleans())
def test_damaged_bytes_give_a_series_or_a_refusal(tmp_path, load_text, data, in_zip):
    path, content = tmp_path / "SECO_2021-06-16_CARGAHIST.csv", load_text.encode()
    if in_zip:
        buffer = io.BytesIO()
        with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr(zipfile.ZipInfo(path.name), content, zipfile.ZIP_DEFLATED)
        path, content = tmp_path / "deck.zip", buffer.getvalue()
    at = data.draw(st.integers(0, len(content)))
    junk = data.draw(st.binary(max_size=4) | st.text('019;,.:-"\n e', max_size=4).map(str.encode))
    path.write_bytes(content[:at] + junk + content[at + data.draw(st.integers(0, 4)) :])
    try:
        assert len(load_of(path)) < 24 * 200
    except FileError as error:
        assert path.name in str(error.message)


def test_a_cut_at_any_byte_never_gives_a_wrong_load(write_table, load_text):
    refused = 0
    for cut in range(1, 31):
        try:
            load = load_of(write_table(load_text[:-cut]))
        except FileError as error:
            assert error.line == 73
            refused += 1
        else:
            np.testing.assert_allclose(load.values, CLEAN.values[: len(load)], atol=0.25)
    assert refused > 20


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("2021-06-13 05", "2201-06-13 05", 6, "not a valid date"),
        ("2021-06-13 05", "2102-06-13 05", 6, "check its year"),
        ("2021-06-13 01", "2012-06-13 01", 2, "check its year"),
        ("2021-06-16 00", "2022-06-16 00", 73, "check its year"),
        ("2021-06-13 05", "2021-06-31 05", 6, "not a valid date"),
        ("13 05:00", "13 05:20", 6, "step of 60 minutes"),
        ("30004,25", "3OOO4", 6, '"3OOO4" in the column Carga is not a number'),
        ("30004,25", "1e999", 6, "not a number"),
        ("30004,25", "30.004", 6, "two ways"),
        ("30004,25", '"30004,25', 6, "never closed"),
        (";", ",", 2, "3 cells, and the header has 2"),
        ("Carga", "Valor", 1, 'like "DataHora;Carga"'),
        ("Carga", "Carga;Carga (MW)", 1, "mean the same"),
    ],
)
def test_faults_name_their_line(write_table, load_text, old, new, line, cause):
    with pytest.raises(FileError) as caught:
        read(write_table(load_text.replace(old, new)))
    assert caught.value.line == line
    assert cause in str(caught.value.message)


def test_a_mistyped_year_inside_a_long_history_is_refused(write_table):
    stamps = [datetime(2019, 1, 1) + n * HOUR for n in range(20_000)]
    stamps[15_000] = stamps[15_000].replace(year=2019)
    with pytest.raises(FileError) as caught:
        read(write_table("DataHora;Carga\n" + "".join(f"{t};9000\n" for t in stamps)))
    assert caught.value.line == 15_002


def test_blanks_and_missing_rows_are_gaps(write_table, load_text):
    text = load_text.replace("30001,25", "NA").replace("30002,25", "").replace("30003,25", "#N/D")
    load = load_of(write_table(text.replace("2021-06-13 06:00:00;30005,25\n", "")))
    assert np.flatnonzero(load.values != CLEAN.values).tolist() == [1, 2, 3, 5]
    assert np.isnan(load.values).sum() == 4


def test_a_restated_hour_takes_the_later_row_and_says_so(write_table, load_text):
    dataset = read(write_table(load_text + "2021-06-13 02:00:00;31000\n"))
    assert dataset.areas["SE"].load.values[1] == 31000
    assert "line 3: this hour comes again" in str(dataset.notes[0])


def test_a_total_with_no_label_is_left_out_but_a_row_with_no_date_is_refused(
    write_table, load_text
):
    assert load_of(write_table(load_text + ";2.162.574,00\n")) == CLEAN
    with pytest.raises(FileError, match="line 74"):
        read(write_table(load_text + ";30072,25\n"))


def test_a_stray_byte_does_not_garble_the_other_letters(tmp_path):
    text = "Região\ntime;Carga Goiás\n2021-06-13 00:00;900\n"
    (tmp_path / "x.csv").write_bytes(b"\xe9" + text.encode())
    assert list(read(tmp_path / "x.csv").areas) == ["Goiás"]


def test_a_history_that_ends_early_is_noted(write_table, load_text):
    dataset = read(write_table(load_text, prefix="SECO_2021-06-18"))
    assert "ends at 2021-06-16 00:00, before the deck's date" in str(dataset.notes[0])


@pytest.mark.parametrize("mark", ".,")
def test_a_subsystems_size_shows_a_lone_mark_to_be_thousands(write_table, load_text, mark):
    text = load_text.replace(",25", "").replace(";30", f";30{mark}")
    assert load_of(write_table(text)) == Series(CLEAN.start, HOUR, CLEAN.values - 0.25)


def test_what_nothing_shows_is_assumed_and_said(write_table):
    dataset = read(write_table("DataHora;Carga\n03/04/2021 01:00;1,234\n", prefix="RJ_2021-04-03"))
    assert dataset.areas["RJ"].load == Series(datetime(2021, 4, 3), HOUR, np.array([1.234]))
    assert "the day was read first" in str(dataset.notes[0])
    assert "which mark is the decimal one" in str(dataset.notes[1])


@pytest.mark.parametrize("header", ["Carga (kW)", "CARGA_KW", "Carga\n;kW"])
def test_the_headers_unit_is_kept(write_table, load_text, header):
    area = read(write_table(load_text.replace("Carga", header))).areas["SE"]
    assert (area.unit, area.load) == ("kW", CLEAN)

"""Tables as reports, loggers and other operators' portals write them."""

from datetime import UTC, datetime

import numpy as np
import pytest

from mirante import FileError, read
from mirante.series import HOUR, Series

START = datetime(2023, 3, 13)
CLEAN = Series(START, HOUR, 1000.5 + np.arange(72))
ROWS = [(START + n * HOUR, value) for n, value in enumerate(CLEAN.values.tolist())]


def comma(value):
    return str(value).replace(".", ",")


def unix(moment):
    return int((moment + 3 * HOUR).replace(tzinfo=UTC).timestamp())


def only_load(path):
    (area,) = read(path).areas.values()
    return area.load


FORMS = {
    "no header": ("", lambda t, v: f"{t};{comma(v)}"),
    "no header, a title": ("Carga horária", lambda t, v: f"{t:%d/%m/%Y},{t.hour + 1},{v}"),
    "no header, an area": ("", lambda t, v: f"SE\t{t:%d/%m/%Y}\t{t:%H:%M}\t{v}"),
    "spaces": ("data hora carga (MW)", lambda t, v: f"{t:%d/%m/%Y %H:%M} {comma(v)}"),
    "spaces, one name": ("time load", lambda t, v: f"{t} {v}"),
    "spaces, no header": ("", lambda t, v: f"{t:%d/%m/%Y} {t.hour + 1} {v}"),
    "aligned": ("Data e hora     Carga verificada\n-----  -----", lambda t, v: f"  {t}   {v:9}"),
    "quoted lines": ("Data;Carga", lambda t, v: f'"{t};{comma(v)}"'),
    "merged dates": (
        "Data;Hora;Carga",
        lambda t, v: f"{'' if t.hour else t.date()};{t.hour};{v}",
    ),
    "daily totals": (
        "Data;Hora;Carga",
        lambda t, v: f"{t.date()};{t.hour};{v}" + f"\n{t.date()};Total;24000" * (t.hour == 23),
    ),
    "closing 00:00": ("Data;Hora;Carga", lambda t, v: f"{t.date()};{t + HOUR:%H:%M};{v}"),
    "closing 00:00, joined": ("Data;Carga", lambda t, v: f"{t.date()} {t + HOUR:%H:%M};{v}"),
    "time of issue": ("Atualizado em;Data;Carga", lambda t, v: f"2023-04-01 10:00;{t};{v}"),
    "dated title": ("Data;Autor\n01/04/2023;COS\nData;Carga", lambda t, v: f"{t};{v}"),
    "unix time": ("timestamp,load", lambda t, v: f"{unix(t)},{v}"),
    "unix milliseconds": ("timestamp,load", lambda t, v: f"{unix(t)}000,{v}"),
    "compact hour": ("datahora;carga", lambda t, v: f"{t:%Y%m%d%H};{v}"),
    "span": ("Time,Load", lambda t, v: f"{t:%d.%m.%Y %H:%M} - {t + HOUR:%d.%m.%Y %H:%M},{v}"),
    "às": ("Data;Carga", lambda t, v: f"{t:%d/%m/%Y} às {t:%H:%M};{v}"),
    "BRT": ("Data;Carga", lambda t, v: f"{t} BRT;{v}"),
    "bare AM": ("Date,Load", lambda t, v: f"{t:%m/%d/%Y %I} {'AP'[t.hour // 12]}M,{v}"),
    "HE": ("Date,HE,MW", lambda t, v: f"{t.date()},HE{t.hour + 1:02},{v}"),
    "German": ("Datum;Uhrzeit;Last [MW]", lambda t, v: f"{t:%d.%m.%Y;%H:%M};{comma(v)}"),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_clean_series(write, form):
    header, row = FORMS[form]
    assert only_load(write("carga.csv", header, [row(*pair) for pair in ROWS])) == CLEAN


def test_a_table_without_a_header_keeps_its_first_row_and_says_so(tmp_path):
    path = tmp_path / "carga.csv"
    path.write_text("".join(f"{t};{v}\n" for t, v in ROWS))
    assert only_load(path) == CLEAN
    assert any("it has no header" in str(note) for note in read(path).notes)


def test_a_fault_in_a_table_without_a_header_is_named(tmp_path):
    path = tmp_path / "carga.csv"
    path.write_text("".join(f"{'oops' if n == 1 else t};{v}\n" for n, (t, v) in enumerate(ROWS)))
    with pytest.raises(FileError, match=r"line 2.*oops"):
        read(path)


@pytest.mark.parametrize(
    "name", [None, "{0:02}:00-{1:02}:00", "{0}-{1}", "{0}h-{1}h", "{2}:00"], ids=str
)
def test_a_day_a_row(write, name):
    names = [name.format(h, h + 1, (h + 1) % 24) for h in range(24)] if name else []
    rows = [[ROWS[n][0].date(), *CLEAN.values[n : n + 24]] for n in (48, 24, 0)]
    assert only_load(write("carga.csv", ",".join(["Data", *names]) * bool(name), rows)) == CLEAN


def test_closing_midnights_newest_first(write):
    rows = [f"{t.date()};{t + HOUR:%H:%M};{v}" for t, v in reversed(ROWS)]
    assert only_load(write("carga.csv", "Data;Hora;Carga", rows)) == CLEAN


def test_midnights_that_only_seem_to_close_a_day_stay(write):
    as_text = sorted(f"{t:%Y-%m-%d %I:%M} {'AP'[t.hour // 12]}M,{v}" for t, v in ROWS)
    assert only_load(write("sorted.csv", "time,load", as_text)) == CLEAN
    by_day = [(a, *row) for n in (0, 24, 48) for a in ("SE", "S") for row in ROWS[n : n + 24]]
    areas = read(write("long.csv", "area,time,load", by_day)).areas
    assert areas["SE"].load == areas["S"].load == CLEAN


def test_spans_that_begin_at_one_are_not_taken_for_ends(write):
    rows = [f"{t.date()};{t:%H:%M}-{t + HOUR:%H:%M};{v}" for t, v in ROWS[1:60]]
    expected = Series(START + HOUR, HOUR, CLEAN.values[1:60])
    assert only_load(write("carga.csv", "Data;Hora;Carga", rows)) == expected


def test_a_closing_remark_is_left_out(write):
    rows = [*ROWS, "", "Gerado em 01/04/2023 10:00", "Obs.: dados brutos"]
    assert only_load(write("carga.csv", "Data,Carga", rows)) == CLEAN


def test_a_missing_cell_between_spaces_is_refused(write):
    rows = [f"{t} {'' if n == 5 else v} {v}" for n, (t, v) in enumerate(ROWS)]
    with pytest.raises(FileError, match=r"line 7.*lacks a cell"):
        read(write("carga.txt", "time SE S", rows))


def test_one_missing_date_is_not_carried_down(write):
    rows = [f"{'' if n == 24 else t.date()};{t.hour};{v}" for n, (t, v) in enumerate(ROWS)]
    with pytest.raises(FileError, match="line 26"):
        read(write("carga.csv", "Data;Hora;Carga", rows))


def test_decimal_commas_between_commas_need_a_header(write):
    with pytest.raises(FileError, match="a header like"):
        read(write("carga.csv", "", [f"{t},{comma(v)}" for t, v in ROWS]))

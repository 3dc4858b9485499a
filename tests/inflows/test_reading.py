import calendar
import hashlib
import zipfile
from datetime import date

import numpy as np
import pandas as pd
import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

from mirante.errors import FileError, MiranteError
from mirante.inflows.reading import looks_like_inflows, read_inflows

AREAS = ("SE", "S", "NE", "N")
YEARS = (1931, 1932, 1933)
VALUES = np.random.default_rng(1).uniform(1000, 90000, (4, 3, 12)).round(2)
SHORT = ["jan", "fev", "mar", "abr", "mai", "jun", "jul", "ago", "set", "out", "nov", "dez"]
ENGLISH = list(calendar.month_name)[1:]
MONTHS = [(year, month) for year in YEARS for month in range(1, 13)]


def wide(time=lambda year, month: [year, month], values=VALUES):
    return [[*time(y, m), *values[:, y - 1931, m - 1]] for y, m in MONTHS]


def long(names=AREAS):
    return [
        [name, y, m, VALUES[at, y - 1931, m - 1]]
        for at, name in enumerate(names)
        for y, m in MONTHS
    ]


def by_year(at=0, values=VALUES):
    return [[year, *row] for year, row in zip(YEARS, values[at], strict=True)]


WIDE = ["ano", "mes", *AREAS]
BY_YEAR = ["Ano", *SHORT]


def text_of(rows, separator=";"):
    lines = (row if isinstance(row, str) else separator.join(map(str, row)) for row in rows)
    return "\n".join(lines) + "\n"


@pytest.fixture
def write(tmp_path):
    def write(*rows, name="table.csv", separator=";"):
        path = tmp_path / name
        path.write_text(text_of(rows, separator), encoding="utf-8")
        return path

    return write


@pytest.fixture
def write_book(tmp_path):
    def write(sheets):
        path = tmp_path / "book.xlsx"
        with xlsxwriter.Workbook(path, {"default_date_format": "mmm/yy"}) as book:
            for name, rows in sheets.items():
                sheet = book.add_worksheet(name)
                for at, row in enumerate(rows):
                    sheet.write_row(at, 0, row)
        return path

    return write


def assert_read(history, areas=AREAS):
    assert (history.areas, history.first_year) == (areas, 1931)
    assert_allclose(history.values, VALUES[[AREAS.index(area) for area in areas]])


def notes_of(history):
    return "\n".join(map(str, history.notes))


def refusal(*paths):
    with pytest.raises(FileError) as caught:
        read_inflows(*paths)
    assert caught.value.file.startswith(str(paths[-1]))
    return caught.value.line, str(caught.value.cause)


class TestRealFiles:
    def test_a_column_for_each_subsystem(self, shared_data):
        path = shared_data / "ena" / "ena.csv"
        history = read_inflows(path)
        assert (history.areas, history.first_year) == (AREAS, 1931)
        assert_allclose(history.by_month, pd.read_csv(path)[list(AREAS)].to_numpy().T)
        assert [str(note) for note in history.notes] == [
            f"{area} has no inflow above zero in 1983. The models bridge what is missing."
            for area in AREAS[1:]
        ]
        [source] = history.sources
        assert source.name == "ena.csv"
        assert source.sha256 == hashlib.sha256(path.read_bytes()).hexdigest()

    def test_a_year_a_row(self, shared_data):
        path = shared_data / "ena" / "SE_by_year.csv"
        history = read_inflows(path)
        assert (history.areas, history.first_year, history.notes) == (("SE",), 1931, ())
        assert_allclose(history.values[0], pd.read_csv(path, sep=";", index_col=0).to_numpy())

    def test_the_two_agree_as_a_folder(self, shared_data):
        history = read_inflows(shared_data / "ena")
        assert_array_equal(history.values, read_inflows(shared_data / "ena" / "ena.csv").values)
        assert len(history.sources) == 2

    def test_only_they_look_like_inflows(self, shared_data):
        found = [path.name for path in shared_data.rglob("*") if looks_like_inflows(path)]
        assert sorted(found) == ["SE_by_year.csv", "ena", "ena.csv"]

    def test_hourly_load_is_refused(self, shared_data):
        path = shared_data / "half-hourly" / "carga_verificada_2025.csv"
        assert "daily or hourly table" in refusal(path)[1]


class TestTimes:
    @pytest.mark.parametrize(
        "spell",
        [
            lambda y, m: f"{y}-{m:02}",
            lambda y, m: f"{m:02}/{y}",
            lambda y, m: f"{y}{m:02}",
            lambda y, m: f"{y}M{m:02}",
            lambda y, m: f"{SHORT[m - 1]}/{y % 100}",
            lambda y, m: f"{SHORT[m - 1].upper()}./{y}",
            lambda y, m: f"{SHORT[m - 1]} de {y}",
            lambda y, m: f"{ENGLISH[m - 1]} {y}",
            lambda y, m: f"01/{m:02}/{y}",
            lambda y, m: f"01/{m:02}/{y % 100}",
            lambda y, m: f"{m}/1/{y}",
            lambda y, m: f"{y % 100}-{m:02}-01",
            lambda y, m: f"{y}-{m:02}-{calendar.monthrange(y, m)[1]} 00:00:00",
            lambda y, m: (date(y, m, 1) - date(1899, 12, 30)).days,
        ],
    )
    def test_one_column_of_dates(self, write, spell):
        history = read_inflows(write(["Mês", *AREAS], *wide(lambda y, m: [spell(y, m)])))
        assert_read(history)
        assert not history.notes

    @pytest.mark.parametrize("names", [SHORT, ENGLISH, [*SHORT[:2], "MARÇO", *SHORT[3:]]])
    def test_months_by_name(self, write, names):
        assert_read(read_inflows(write(WIDE, *wide(lambda y, m: [y, names[m - 1]]))))

    def test_a_year_beside_the_date_is_no_area(self, write):
        rows = wide(lambda y, m: [f"{m}/{y}", y])
        assert_read(read_inflows(write(["data", "ano", *AREAS], *rows, name="vazoes_e_ENA.csv")))

    def test_months_that_may_be_days_are_noted(self, write):
        history = read_inflows(write("date;SE", "1/1/2013;5000", "2/1/2013;6000"))
        assert history.end == date(2013, 3, 1)
        assert "month first" in notes_of(history)

    def test_dates_under_no_name(self, write):
        assert_read(read_inflows(write(["", *AREAS], *wide(lambda y, m: [f"{y}-{m:02}-01"]))))

    def test_a_year_written_once_keeps_a_closing_february(self, write):
        rows = wide(lambda y, m: [y if m == 1 else "", m])[:26]
        rows[-2][-1], rows[-1][-1] = 9000, 14000
        history = read_inflows(write(WIDE, *rows))
        assert (history.end, history.by_month[3, -1]) == (date(1933, 3, 1), 14000)
        assert not history.notes

    def test_dates_of_a_workbook(self, write_book):
        rows = [["Data", *AREAS], *wide(lambda y, m: [date(y, m, 1)])]
        assert_read(read_inflows(write_book({"Plan1": rows})))


class TestShapes:
    @pytest.mark.parametrize(
        "names",
        [
            AREAS,
            ("Sudeste/Centro-Oeste", "SUL", "nordeste", "Norte"),
            ("Southeast", "South", "North-East", "North"),
            (1, 2, 3, 4),
        ],
    )
    def test_a_long_table(self, write, names):
        assert_read(read_inflows(write("subsistema;ano;mes;valor", *long(names)[::-1])))

    def test_gross_energy_is_taken_from_among_its_kin(self, write):
        header = "id_subsistema;ano;mes;ena_bruta_mwmed;ena_percentualmlt;ena_armazenavel_mwmed;MLT"
        history = read_inflows(write(header, *([*row, 90, 800, 900] for row in long())))
        assert_read(history)
        assert "left out: ena_percentualmlt, ena_armazenavel_mwmed, MLT" in notes_of(history)

    def test_headers_say_more_than_the_area(self, write):
        header = "Year;Month;ENA SE/CO (MWmed);ena_sul_mwmed;Média (NE);Norte MWmês;SIN;Total;Obs"
        history = read_inflows(write(header, *([*row, 9e4, 9e4, "ok"] for row in wide())))
        assert_read(history)
        assert "SIN is the sum" in notes_of(history)

    def test_other_areas_keep_their_names(self, write):
        history = read_inflows(write("ano;mes;ENA Paraná;Teles Pires;Sul;Outros", *wide()))
        assert history.areas == ("S", "Outros", "Paraná", "Teles Pires")

    @pytest.mark.parametrize("months", [SHORT, ENGLISH, range(1, 13), [f"ENA_{m}" for m in SHORT]])
    @pytest.mark.parametrize("corner", ["Ano", ""])
    def test_a_year_a_row_with_its_means(self, write, corner, months):
        closing = [[name, *[5000] * 13] for name in ("MLT", "Média 1931-1933", "Desvio padrão")]
        rows = [[corner, *months, "Média anual"], *([*row, 5000] for row in by_year(1)), *closing]
        history = read_inflows(write(*rows, "Fonte: ONS", name="ena_sul.csv"))
        assert_read(history, ("S",))
        assert not history.notes

    def test_a_year_a_row_with_a_subsystem_written_once(self, write):
        rows = [
            [area if row[0] == 1931 else "", *row]
            for at, area in enumerate(AREAS)
            for row in [*by_year(at), ["MLT", *[5000] * 12]]
        ]
        assert_read(read_inflows(write(["Subsistema", *BY_YEAR], *rows)))

    def test_blocks_under_titles(self, write):
        blocks = [[f"ENA - {a} (MWmed)", BY_YEAR, *by_year(at), ""] for at, a in enumerate(AREAS)]
        assert_read(read_inflows(write(*(row for block in blocks for row in block))))

    def test_blocks_named_in_the_corner(self, write):
        blocks = [[[area, *SHORT], *by_year(at)] for at, area in enumerate(AREAS)]
        assert_read(read_inflows(write(*(row for block in blocks for row in block))))

    def test_a_year_a_column(self, write):
        rows = [[name, *values] for name, values in zip(SHORT, VALUES[2].T, strict=True)]
        assert_read(read_inflows(write(["Mês", *YEARS], *rows, name="NE.csv")), ("NE",))

    def test_closing_means_of_each_month(self, write):
        means = [["MLT" if month == 1 else "", month, 1, 2, 3, 4] for month in range(1, 13)]
        assert_read(read_inflows(write(WIDE, *wide(), *means)))

    def test_cells_between_spaces(self, write):
        assert_read(read_inflows(write(WIDE, *wide(), separator="   ")))
        rows = wide()
        del rows[4][3]
        assert refusal(write(WIDE, *rows, separator=" "))[0] == 6

    @settings(max_examples=20, derandomize=True, deadline=None)
    @given(
        table=st.sampled_from([(WIDE, wide()), (["area", "year", "month", "ENA"], long())]),
        encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
        marks=st.sampled_from([";,", ";.", ",.", "\t,", "|."]),
        titles=st.sampled_from([[], ["Afluências", ""], ["Emitido em;05/01/2024"]]),
        random=st.randoms(use_true_random=True),
    )
    def test_however_it_is_saved(self, tmp_path_factory, table, encoding, marks, titles, random):
        header, rows = table
        order = random.sample(range(len(header)), len(header))
        rows = [[row[at] for at in order] for row in (header, *random.sample(rows, len(rows)))]
        path = tmp_path_factory.getbasetemp() / "saved.csv"
        path.write_text(text_of([*titles, *rows], marks[0]).replace(".", marks[1]), encoding)
        assert_read(read_inflows(path))


class TestSeveralTables:
    def test_a_folder_and_a_zip(self, write, tmp_path):
        paths = [write(BY_YEAR, *by_year(at), name=f"ENA_{a}.csv") for at, a in enumerate(AREAS)]
        assert_read(read_inflows(*paths[::-1]))
        paths.append(write("time;load", "2020-01-01 00:00;5", "2020-01-01 01:00;6"))
        with zipfile.ZipFile(tmp_path / "all.zip", "w") as archive:
            for path in paths:
                archive.write(path, path.name)
        for history in map(read_inflows, (tmp_path, tmp_path / "all.zip")):
            assert_read(history)
            assert len(history.sources) == 4
            assert "left out. table.csv, line 3" in notes_of(history)

    def test_a_sheet_for_each_subsystem(self, write_book):
        names = ("Sudeste", "Sul", "Nordeste", "Norte")
        sheets = {name: [BY_YEAR, *by_year(at)] for at, name in enumerate(names)}
        shares = [BY_YEAR, *by_year(0, VALUES / 500)]
        path = write_book({"Leia-me": [["Histórico"]], **sheets, "SE % MLT": shares})
        history = read_inflows(path)
        assert_read(history)
        assert [source.name for source in history.sources] == ["book.xlsx"]
        assert looks_like_inflows(path)

    def test_files_that_overlap(self, write):
        early, late = write(WIDE, *wide()[:20], name="a.csv"), write(WIDE, *wide()[15:])
        assert_read(read_inflows(late, early))
        line, cause = refusal(early, write(WIDE, *wide(values=VALUES + 1)[15:]))
        assert line == 2
        assert "for 1932-04 here" in cause
        assert "line 17 of a.csv" in cause

    def test_area_names_a_lone_series_or_picks_one(self, write):
        lone = write(BY_YEAR, *by_year(1), name="serie.csv")
        assert_read(read_inflows(lone, area="Sul"), ("S",))
        assert "names no subsystem" in notes_of(read_inflows(lone))
        north = write(BY_YEAR, *by_year(3), name="N.csv")
        assert_read(read_inflows(lone, north, area="S"), ("S", "N"))
        assert_read(read_inflows(write(WIDE, *wide()), area="nordeste"), ("NE",))
        with pytest.raises(MiranteError, match="They have: SE/CO, S, NE, N"):
            read_inflows(write(WIDE, *wide()), area="Paraná")


class TestValues:
    def test_gigawatts_in_a_header_or_a_title(self, write):
        header = ["ano", "mes", *(f"{area} (GWmed)" for area in AREAS)]
        history = read_inflows(write(header, *wide(values=VALUES / 1000)))
        assert_read(history)
        assert notes_of(history) == "table.csv: GW was converted to MWmed"
        path = write("Valores em GWmed", BY_YEAR, *by_year(0, VALUES / 1000), name="SE.csv")
        assert_read(read_inflows(path), ("SE",))

    def test_energy_is_divided_by_the_hours_of_its_month(self, write):
        history = read_inflows(write("mes;SE (GWh)", "2012-01;7440", "2012-02;6960"))
        assert_allclose(history.by_month, [[10_000, 10_000]])

    def test_values_unlike_a_subsystems_are_noted(self, write):
        history = read_inflows(write(WIDE, *wide(values=(VALUES / 500).round(1))))
        assert "unlike a subsystem" in notes_of(history)

    def test_a_lone_mark(self, write):
        assert read_inflows(write("mes;SE", "2012-01;56.897")).values[0, 0, 0] == 56897
        path = write("mes;Iguaçu", "2012-01;1.234")
        assert "nothing shows which mark" in notes_of(read_inflows(path))
        assert read_inflows(path, decimal_mark="point").values[0, 0, 0] == 1.234

    def test_gaps_are_listed_once_for_each_area(self, write):
        rows = wide()
        rows[2][2], rows[3][2], rows[4][2], rows[30][2] = "NA", 0, -5, ""
        history = read_inflows(write(WIDE, *rows[:12], *rows[24:33], [1933, 10, "", "", "", ""]))
        assert history.end == date(1933, 10, 1)
        assert np.isnan(history.by_month).sum(axis=1).tolist() == [16, 12, 12, 12]
        assert len(history.notes) == 4
        assert "in 1931-03 to 1931-05, 1932, 1933-07. The models bridge" in str(history.notes[0])

    @settings(max_examples=20, derandomize=True, deadline=None)
    @given(st.dictionaries(st.integers(1, 34), st.sampled_from(["", "NA", "-", "0", "-1", "#N/D"])))
    def test_a_gap_is_never_a_value(self, tmp_path_factory, gaps):
        rows, expected = by_year(), VALUES[0].ravel().copy()
        for at, cell in gaps.items():
            rows[at // 12][1 + at % 12], expected[at] = cell, np.nan
        path = tmp_path_factory.getbasetemp() / "SE.csv"
        path.write_text(text_of([BY_YEAR, *rows]))
        history = read_inflows(path)
        assert_array_equal(history.by_month[0], expected)
        assert len(history.notes) == bool(gaps)


def changed(rows, row, column, cell):
    rows[row][column] = cell
    return rows


@pytest.mark.parametrize(
    ("rows", "line", "cause"),
    [
        ([WIDE, *changed(wide(), 4, 0, 193)], 6, 'from 1900 to 2199, not "193"'),
        ([WIDE, *changed(wide(), 4, 0, 2131)], 6, "2131-05 is in the future"),
        ([WIDE, *changed(wide(), 4, 0, 1901)], 6, "1901-05 is over ten years"),
        ([WIDE, *changed(wide(), 4, 1, 13)], 6, '"13" in the column mes is not a month'),
        ([WIDE, *changed(wide(), 4, 1, 4)], 6, "for 1931-04 here"),
        ([WIDE, *changed(wide(), 0, 3, "12x")], 2, '"12x" in the column S is not a number'),
        (["data;SE", "2013-01;5000", "2013-13;5000"], 3, '"2013-13" in the column data'),
        (["data;SE", "01/01/2013;5000", "13/01/2013;5000"], 3, "daily or hourly"),
        (["ano;mes;dia;SE", "2013;1;1;5000", "2013;1;2;5000"], 3, "daily or hourly"),
        (["ano;mes;SE (% MLT)", "2013;1;95"], 1, "is a percentage"),
        (["ENA em % da MLT", BY_YEAR, *by_year()], 2, "is a percentage"),
        (["ano;mes;Vazão (m³/s)", "2013;1;95"], 1, "is a flow of water"),
        (["ano;mes;carga", "2013;1;35000"], 1, "no column holds inflows"),
        (["area;ano;mes;a;b", "SE;2013;1;5000;6000"], 1, '"a" and "b" may both be'),
        (["mes;SE;unidade", "2013-01;5000;MWmed", "2013-02;95;%"], 3, "the unit changes"),
        ([["Ano", *SHORT[9:], *SHORT[:9]], *by_year()], 1, "may span two years"),
        ([["Ano", "x", *SHORT[1:]], *by_year()], 1, "no column is named for the month 1"),
        (["ano;mes;SE", "2013;1;0"], 2, "no inflow above zero"),
        (by_year(), 1, "a header like"),
        ([WIDE], 1, "no rows below the header"),
    ],
)
def test_refusals(write, rows, line, cause):
    found_line, found = refusal(write(*rows))
    assert cause in found
    assert found_line == line


def test_a_file_cut_inside_its_last_number_is_refused(write):
    path = write(WIDE, *wide())
    path.write_text(path.read_text()[:-7])
    assert "cut short" in refusal(path)[1]


class TestRecognition:
    RECENT = tuple(wide(lambda year, month: [year + 80, month]))

    def test_recent_months_need_a_word_for_inflows(self, write):
        assert looks_like_inflows(write(WIDE, *self.RECENT, name="ENA.csv"))
        assert looks_like_inflows(write("Energia natural afluente", WIDE, *self.RECENT))
        assert not looks_like_inflows(write(WIDE, *self.RECENT))

    def test_a_faulty_value_is_left_for_the_reader_to_name(self, write):
        assert looks_like_inflows(write(WIDE, *changed(wide(), 3, 3, "12x")))

    @pytest.mark.parametrize("name", ["carga.csv", "chuva.csv", "SE_2021-06-16_CARGAHIST.csv"])
    def test_a_file_named_for_other_data(self, write, name):
        assert not looks_like_inflows(write(WIDE, *wide(), name=name))

    @pytest.mark.parametrize("header", ["Data;Carga", "Data;Exo_TemperaturaMax", "Data;ENA"])
    def test_daily_tables(self, write, header):
        days = [f"2021-{month:02}-{day:02};30" for month in (1, 2) for day in range(1, 29)]
        assert not looks_like_inflows(write(header, *days, name="SE.csv"))

    def test_what_cannot_be_read(self, write, tmp_path):
        assert not looks_like_inflows(tmp_path / "ena.csv")
        assert not looks_like_inflows(write("\0\1\2", name="ena.csv"))

import io
import zipfile
from datetime import datetime, time, timedelta

import numpy as np
import openpyxl
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from mirante import FileError, read
from mirante.readers import limits
from mirante.readers.doubts import DoubtKind
from mirante.readers.preview import preview
from mirante.series import DAY, HOUR, MINUTE, Series, midnight

START = datetime(2023, 3, 3)
CLEAN = Series(START, HOUR, (1001 + 2 * np.arange(48)) / 1000)
ROWS = list(zip(CLEAN.times().tolist(), CLEAN.values.tolist(), strict=True))
SHEET = "xl/worksheets/sheet1.xml"
quick = settings(suppress_health_check=[HealthCheck.function_scoped_fixture])


def save(path, sheets, change=lambda book: None):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    change(book)
    book.save(path)
    return path


def rewrite(path, change):
    with zipfile.ZipFile(io.BytesIO(path.read_bytes())) as old:
        parts = {name: old.read(name) for name in old.namelist()}
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=9) as new:
        for name, data in (parts | change(parts)).items():
            new.writestr(name, data)
    return path


def loads(*paths, **options):
    return {code: area.load for code, area in read(*paths, **options).areas.items()}


def serial(moment):
    return (moment - datetime(1899, 12, 30)) / DAY


def until_end(t, step):
    return t + step - midnight(t)


FORMS = [
    (["Data"], lambda t, step: [t]),
    (["Data"], lambda t, step: [t - timedelta(milliseconds=4)]),
    (["Data"], lambda t, step: [t + timedelta(milliseconds=7)]),
    (["DataHora"], lambda t, step: [serial(t) - 3e-8]),
    (["Data/Hora"], lambda t, step: [f"{t:%d/%m/%Y %H:%M}"]),
    (["Data", "Hora"], lambda t, step: [t.date(), t.time()]),
    (["Data", "Hora"], lambda t, step: [t.date(), until_end(t, step)]),
    (["Data", "Hora"], lambda t, step: [midnight(t), until_end(t, step) // step]),
    (["Data", "Hora"], lambda t, step: [serial(midnight(t)), until_end(t, step) / DAY]),
    (["Data", "Hora"], lambda t, step: [t.date(), until_end(t, step) / HOUR]),
    (["Ano", "Mês", "Dia", "Hora", "Min"], lambda t, step: list(t.timetuple()[:5])),
]


@pytest.mark.parametrize("minutes", [60, 30, 15])
@pytest.mark.parametrize(("names", "cells"), FORMS)
def test_any_form_of_time_reads_the_same(tmp_path, minutes, names, cells):
    step = minutes * MINUTE
    load = Series(START, step, (1001 + 2 * np.arange(2 * DAY // step)) / 1000)
    rows = [[None, *cells(load.time_at(n), step), value] for n, value in enumerate(load.values)]
    sheet = [[], [None, "Carga; por hora"], [None, *names, "Carga (MW)"], *rows, [None, "Total", 9]]
    assert loads(save(tmp_path / "Usina São João.xlsx", {"Plan1": sheet})) == {
        "Usina São João": load
    }


def test_a_day_a_row_under_times(tmp_path):
    days = [[START + n * DAY, *CLEAN.values[24 * n :][:24]] for n in range(2)]
    path = save(tmp_path / "carga.xlsx", {"Plan1": [["Data", *map(time, range(24))], *days]})
    assert loads(path) == {"carga": CLEAN}


def test_dates_merged_down_their_hours_and_24_in_a_column_of_times(tmp_path):
    rows = [[t.date(), (t.hour + 1) / 24, value] for t, value in ROWS]

    def as_people_do(book):
        for cell in book.active["B"][1:]:
            cell.number_format = "h:mm"
        book.active.merge_cells("A2:A25")
        book.active.merge_cells("A26:A49")

    path = save(tmp_path / "x.xlsx", {"Plan1": [["Data", "Hora", "Carga"], *rows]}, as_people_do)
    assert loads(path) == {"x": CLEAN}


def test_sheets_are_areas_or_periods_and_others_are_left_out(tmp_path):
    header = ["time", "load"]
    sheets = {
        "Leia-me": [["Notes"], ["none"]],
        "Sul": [header, *ROWS],
        "Norte 2022": [header, *ROWS[:24]],
        "Norte 2023": [header, *ROWS[24:]],
        "Resumo": [header, *ROWS[::24]],
        "Nordeste": [header, *ROWS],
    }
    path = save(
        tmp_path / "carga.xlsx", sheets, lambda b: setattr(b["Nordeste"], "sheet_state", "hidden")
    )
    assert loads(path) == {"S": CLEAN, "N": CLEAN}
    assert loads(path, sheets=["nordeste"]) == {"NE": CLEAN}
    with pytest.raises(FileError, match=r"Leia-me, Sul.*--sheet"):
        read(path, sheets=["Oeste"])


def test_the_chosen_sheet_is_remembered(tmp_path):
    def book(day):
        sheets = {
            f"Bruta 0{day}-03": [["time", "SE"], (START, 1)],
            f"Final 0{day}-03": [["time", "SE"], *ROWS],
        }
        return [save(tmp_path / f"carga_2023-03-0{day}.xlsx", sheets)]

    seen = preview(book(4))
    choice = seen.doubts_of(seen.files[0])[0]
    assert (choice.kind, seen.needs_asking) == (DoubtKind.SHEETS, True)
    held = preview(book(4), [choice.answered("Final 04-03")]).accepted()
    seen = preview(book(5), held=held)
    assert (seen.needs_asking, seen.accepted().areas["SE"].load) == (False, CLEAN)


def test_a_decks_table_saved_as_a_workbook_is_still_hour_ending(tmp_path):
    rows = [["DataHora", "Carga"], *((t + HOUR, value) for t, value in ROWS[5:])]
    save(tmp_path / "RJ_2023-03-05_CARGAHIST.xlsx", {"Plan1": rows})
    assert loads(tmp_path) == {"RJ": CLEAN.between(START + 5 * HOUR, CLEAN.end)}


def test_a_fault_names_the_sheet_and_the_row(tmp_path):
    rows = [[], ["time", "load"], *ROWS[:9], (ROWS[9][0], "1O0"), *ROWS[10:]]
    with pytest.raises(FileError, match=r"x\.xlsx \[Plan1\], line 12: \"1O0\""):
        read(save(tmp_path / "x.xlsx", {"Plan1": rows}))


@pytest.fixture
def book(tmp_path):
    return save(tmp_path / "x.xlsx", {"Plan1": [["time", "load"], *ROWS[:6]]})


def test_unusable_workbooks(book):
    whole = book.read_bytes()
    for content, cause in (
        (whole[:-40], "damaged or cut short"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "old XLS format"),
        (b"", "the file is empty"),
    ):
        book.write_bytes(content)
        with pytest.raises(FileError, match=cause):
            read(book)
    with pytest.raises(FileError, match="the file is empty"):
        read(save(book, {"Plan1": []}))


@pytest.mark.parametrize(
    ("added", "cause"),
    [
        (b'<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>', "nearly empty"),
        (b'<row r="4000000000"><c><v>1</v></c></row>', "nearly empty"),
        (b"<row><c><v>1</v></c></row>" * 1_500_000, "times its size"),
    ],
    ids=["far cell", "far row", "swelling"],
)
def test_workbooks_that_would_fill_the_memory(book, added, cause):
    end = b"</sheetData>"
    with pytest.raises(FileError, match=cause):
        read(rewrite(book, lambda parts: {SHEET: parts[SHEET].replace(end, added + end)}))


def test_one_long_text_in_many_cells(book, monkeypatch):
    monkeypatch.setattr(limits, "MAX_WORKBOOK_BYTES", 20 * limits.MEGABYTE)
    rows, end = b'<row><c t="s"><v>0</v></c></row>' * 1000, b"</sheetData>"
    texts = b"<sst><si><t>" + b"x" * 30_000 + b"</t></si></sst>"
    rewrite(
        book, lambda p: {SHEET: p[SHEET].replace(end, rows + end), "xl/sharedStrings.xml": texts}
    )
    with pytest.raises(FileError, match="unpacks to over 20 MB"):
        read(book)


@settings(quick, max_examples=100)
@given(st.data(), st.sampled_from([None, SHEET, SHEET, "xl/workbook.xml", "xl/styles.xml"]))
def test_damaged_bytes_give_a_series_or_a_refusal(book, data, part):
    def damaged(content):
        at = data.draw(st.integers(0, 999)) * len(content) // 1000
        junk = data.draw(st.binary(max_size=4) | st.text('09Z<>"/e-', max_size=6).map(str.encode))
        return content[:at] + junk + content[at + data.draw(st.integers(0, 4)) :]

    path = book.with_name("damaged.xlsx")
    path.write_bytes(book.read_bytes() if part else damaged(book.read_bytes()))
    if part:
        rewrite(path, lambda parts: {part: damaged(parts[part])})
    try:
        assert all(len(load) < 96 * 200 for load in loads(path).values())
    except FileError as error:
        assert path.name in str(error)

import shutil
from datetime import date

import pytest

from mirante.calendars.day_types import DayType
from mirante.calendars.patamares import HourTable, shipped_rules
from mirante.errors import FileError
from mirante.readers.hour_tables import read_hour_table
from mirante.readers.special_days import read_special_days
from mirante.series import DAY

HEADER = "Patamar;Intervalo;DiaSemana;Mes;HoraIni;HoraFim\n"


def test_table_by_hour_gives_the_shipped_rules(shared_data):
    table, _ = read_hour_table(shared_data / "calendar" / "patamares.csv")
    assert table.rules == shipped_rules()


@pytest.mark.parametrize("name", ["2022-09-03", "2023-11-29", "2025-10-04"])
def test_entdados_gives_the_hours_of_its_days(shared_data, name):
    (path,) = (shared_data / "dessem" / name).glob("[eE]*")
    table, notes = read_hour_table(path)
    for day in (date.fromisoformat(name) + n * DAY for n in range(3)):
        (rule,) = (rule for rule in table.rules if rule.fits(day))
        assert rule.hours == HourTable().hours_on(day)[0]
        assert not rule.fits(day + 364 * DAY)
    assert ["its hours apply from" in str(note) for note in notes] == [True]


def test_entdados_without_its_date_applies_always_and_says_so(shared_data, tmp_path):
    table, notes = read_hour_table(
        shutil.copy(shared_data / "dessem/2025-10-04/entdados.dat", tmp_path)
    )
    assert table.hours_on(date(2031, 1, 7)) == ("MLLLLLLLMMMMMMMPPPPPPPMM", False)
    assert table.hours_on(date(2031, 1, 5)) == ("L" * 17 + "M" * 7, False)
    assert "no dadvaz.dat" in str(notes[0])


def test_patamares_faults_are_reported_and_the_usual_hours_used(tmp_path):
    rows = [f"Leve;1;{day};3;0:00;9:00\nMédia;1;{day};3;10:00:00;23:00\n" for day in (2, 3, 4, 5)]
    path = tmp_path / "hours.csv"
    text = HEADER + "".join(rows) + "Pesada;1;6;3;00:00;23:00\nLeve;1;7;3;00:00;11:00\n"
    path.write_bytes(text.encode("cp1252"))
    table, notes = read_hour_table(path)
    assert table.hours_on(date(2030, 3, 1)) == ("L" * 10 + "M" * 14, False)
    assert table.hours_on(date(2030, 3, 2))[1]
    assert any("3, Fridays differ from the other workdays" in str(note) for note in notes)
    assert any("weekends and holidays lack hours" in str(note) for note in notes)


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("Alta;1;2;3;00:00;23:00", "not Pesada"),
        ("Leve;1;8;3;00:00;23:00", "from 1 to 7"),
        ("Leve;1;2;3;00:30;23:00", "whole hour"),
        ("Leve;1;2;3;10:00;09:00", "comes before"),
    ],
)
def test_bad_patamares_rows_are_refused(write_table, row, cause):
    with pytest.raises(FileError) as caught:
        read_hour_table(write_table(f"{HEADER}{row}\n", "PATAMARES"))
    assert caught.value.line == 2
    assert cause in str(caught.value.message)


def test_special_days_of_both_layouts_agree(shared_data, deck_path):
    new = read_special_days(deck_path / "SECO_2021-06-16_FERIADOS.csv")
    old = read_special_days(shared_data / "deck-2021-01" / "SECO_2021-01-27_FERIADOS.csv")
    assert new[date(2020, 2, 25)] is old[date(2020, 2, 25)] is DayType.CARNIVAL_TUESDAY


def test_special_days_saved_by_excel(write_table):
    path = write_table("data\ttipo\r\n01/05/2021\t2\r\n\t\r\n21/04/2021\t1\r\n".encode("utf-16"))
    assert read_special_days(path) == {date(2021, 4, 21): 1, date(2021, 5, 1): 2}
    assert read_special_days(write_table("Data;Tipo\n")) == {}
    with pytest.raises(FileError) as caught:
        read_special_days(write_table("Data;Tipo\n\n2021-05-01;13\n"))
    assert caught.value.line == 3

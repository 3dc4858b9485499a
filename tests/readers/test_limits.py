import zipfile
from datetime import datetime

import pytest

from mirante import FileError, Project, read
from mirante.readers import limits
from mirante.readers.plain import header
from mirante.readers.text import decode
from mirante.series import DAY, HOUR, MINUTE

START = datetime(2023, 3, 13)


@pytest.mark.parametrize("members", [1, 40])
def test_a_zip_that_swells_is_refused_and_the_project_stays(write, tmp_path, members):
    with zipfile.ZipFile(tmp_path / "a.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for number in range(members):
            archive.writestr(f"{number}.csv", b"2023-03-13 00:00;1\n" * (2_000_000 // members))
    with Project.untitled() as project:
        project.save_as(tmp_path / "p.mirante")
        project.import_files(
            write("SE.csv", "time,load", [(START + n * HOUR, 900) for n in range(9)])
        )
        before = project.path.read_bytes()
        with pytest.raises(FileError, match=r"a\.zip: it unpacks to over 100 times"):
            project.import_files(tmp_path / "a.zip")
        assert project.path.read_bytes() == before


@pytest.mark.parametrize("day", [0, 4, 9])
@pytest.mark.parametrize("year", [1923, 2022, 2032])
def test_a_whole_day_in_a_mistyped_year(write, day, year):
    days = [START + n * DAY for n in range(10)]
    days[day] = days[day].replace(year=year)
    rows = [(first + n * 15 * MINUTE, 900) for first in days for n in range(96)]
    with pytest.raises(FileError, match="check its year") as caught:
        read(write("x.csv", "time,load", rows))
    assert caught.value.line == 2 + 96 * day


def test_a_long_file_is_refused_by_its_opening(tmp_path, monkeypatch):
    lengths = []
    monkeypatch.setattr(header, "decode", lambda f: lengths.append(len(f.data)) or decode(f))
    (tmp_path / "x.csv").write_text(
        "time;load\n2023-03-13 00:00;1\n" + ("x" * 99 + ";1\n") * 90_000
    )
    with pytest.raises(FileError, match=r"line 3: .* not a valid date"):
        read(tmp_path / "x.csv")
    assert max(lengths) <= limits.MEGABYTE


def test_scattered_rows_cannot_ask_for_billions_of_intervals(write):
    times = [START - n * 170 * DAY + k * 15 * MINUTE for n in range(100) for k in range(3)]
    names = ",".join(["time", *(f"load A{n}" for n in range(limits.MAX_COLUMNS - 1))])
    with pytest.raises(FileError, match="million intervals"):
        read(write("x.csv", names, [(time, *[900] * (limits.MAX_COLUMNS - 1)) for time in times]))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("time;load", "line 1: there are no rows"),
        ("time;load\n" + ";\n" * 200_000, "line 1: there are no rows"),
        ("\n" * 200_000 + "x", "a header like"),
        ("time;load\n2023-03-13 00:00;\n", "line 1: no column holds numbers"),
        ("time;load\n2023-03-13 00:00;900\n2023-03-13 01:00;900\n2023-03", "line 4: .*cut short"),
    ],
    ids=range(5),
)
def test_too_short(tmp_path, text, cause):
    (tmp_path / "x.csv").write_text(text)
    with pytest.raises(FileError, match=cause):
        read(tmp_path / "x.csv")

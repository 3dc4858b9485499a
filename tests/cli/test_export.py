import json
from datetime import datetime
from hashlib import sha256

import pytest

from mirante.cli import main
from mirante.series import HALF_HOUR, HOUR


def write_forecast(path, area="SE", load=40000, step=HALF_HOUR, stamp="%Y-%m-%d %H:%M"):
    """Four days from 2023-11-28, rising by 1 MW a row."""
    starts = [datetime(2023, 11, 28) + n * step for n in range(96 * HOUR // step)]
    rows = [f"{area};{t:{stamp}};{t + step:{stamp}};{load + n},25" for n, t in enumerate(starts)]
    path.write_text("\n".join(["area;start;end;load", *rows, ""]), encoding="utf-8-sig")
    return path


@pytest.fixture
def export(tmp_path, capsys):
    def run(*arguments, out=tmp_path / "out.dat"):
        status = main(["export", "dessem", *map(str, arguments), "--out", str(out)])
        return status, *capsys.readouterr()

    return run


def test_several_files_go_into_a_real_deck(export, tmp_path, shared_data):
    status, out, err = export(
        write_forecast(tmp_path / "se.csv", "SE/CO"),
        write_forecast(tmp_path / "s.csv", "S", 12000, HOUR, "%d/%m/%Y %H:%M"),
        "--into",
        shared_data / "dessem" / "2023-11-29" / "entdados.dat",
    )
    record_file = tmp_path / "out.dat.record.json"
    assert (status, out) == (0, f"Wrote {tmp_path / 'out.dat'}\nWrote {record_file}\n")
    record = json.loads(record_file.read_bytes())
    assert record["reviewed"] is False
    assert record["statement"].startswith("Nobody reviewed")
    hashes = {each["file"]: each["sha256"] for each in record["export"]["inputs"]}
    assert hashes.keys() >= {"se.csv", "s.csv", "entdados.dat"}
    assert hashes["s.csv"] == sha256((tmp_path / "s.csv").read_bytes()).hexdigest()
    assert "nobody reviewed" in err
    assert "network flag" in err
    written = (tmp_path / "out.dat").read_bytes()
    assert b"DP   1  29  0 1  F           40049\r\n" in written
    assert b"DP   2  29  0 1  F           12024\r\n" in written
    assert b"DP   4   1 22 0  F            7619\r\n" in written


def test_start_and_patamares_choose_the_periods(export, tmp_path, shared_data):
    hours = tmp_path / "entdados.dat"
    hours.write_bytes((shared_data / "dessem" / "2025-10-04" / "entdados.dat").read_bytes())
    forecast = write_forecast(tmp_path / "forecast.csv")
    assert export(forecast, "--start", "2023-11-30", "--patamares", hours)[0] == 0
    lines = (tmp_path / "out.dat").read_text().splitlines()
    assert lines[0] == "DP   1  30  0 0  F           40096"
    assert [int(line[11:13]) for line in lines[48:]] == [0, 1, 8, 15, 22]
    assert export(forecast, "--patamares", hours, out=hours)[0] == 2


def test_the_notes_beside_a_forecast_give_its_unit_and_label(export, tmp_path):
    forecast = write_forecast(tmp_path / "forecast.csv")
    (tmp_path / "notes.txt").write_text("[synthetic] Dados\n[SE; MW] Modelo\n")
    assert "Synthetic demo data" in export(forecast)[2]
    (tmp_path / "notes.txt").write_text("[SE; GW] Modelo\n")
    status, _, err = export(forecast)
    assert status == 2
    assert "in GW" in err


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("40050,25", "x", 'forecast.csv, line 52: "x"'),
        ("40050,25", "", "gap at 2023-11-29 01:00"),
        (";2023-11-28 01:00;40001", ";2023-11-28 02:00;40001", "line 3: all rows"),
        ("end;load", "end;patamar;load", "by patamar"),
        ("load\n", "load\nSE;2023-11-29 00:00;2023-11-29 00:30;1\n", "line 2: this time comes"),
        ("40191,25\n", "401", "line 193: the file ends in the middle"),
    ],
)
def test_a_bad_forecast_gets_status_2(export, tmp_path, old, new, cause):
    path = write_forecast(tmp_path / "forecast.csv")
    path.write_text(path.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
    status, out, err = export(path)
    assert (status, out) == (2, "")
    assert cause in err
    assert not (tmp_path / "out.dat").exists()


def test_files_that_disagree_are_refused_and_inputs_kept(export, tmp_path):
    first, second = write_forecast(tmp_path / "a.csv"), write_forecast(tmp_path / "b.csv", load=9)
    assert "b.csv: an earlier file has another forecast of SE/CO" in export(first, second)[2]
    before = first.read_bytes()
    assert "never overwritten" in export(first, out=first)[2]
    assert first.read_bytes() == before

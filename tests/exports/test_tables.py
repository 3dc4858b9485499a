import errno
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from mirante.errors import FileError
from mirante.exports.result_csv import csv_bytes
from mirante.exports.tables import write_tables
from mirante.readers.forecasts import read_forecasts


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_tables_have_the_documented_form(make_run, tmp_path):
    forecast, patamares, notes, *_ = write_tables(make_run(), tmp_path / "new" / "folder")
    lines = forecast.read_bytes().splitlines()
    assert len(lines) == 145
    assert lines[:2] == [
        b"area;start;end;load;lo95;lo80;hi80;hi95",
        b"SE;2021-06-16 00:00;2021-06-16 00:30;"
        b"40000,5000;39980,5000;39990,5000;40010,5000;40020,5000",
    ]
    assert patamares.read_bytes() == (
        b"area;start;end;patamar;load\nSE;2021-06-16 00:00;2021-06-16 07:00;LEVE;40007,0000\n"
    )
    for text in ("model auto", "model naive", "No input was given."):
        assert text in notes.read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("area", "cell"),
    [("=1+1", "'=1+1"), ("@A1", "'@A1"), ("-x", "'-x"), ('São; "P"', 'São; "P"'), ("nan.T",) * 2],
)
def test_area_names_stay_text_and_read_back(make_run, tmp_path, area, cell):
    run = make_run(area, unit="kW")
    path = write_tables(run, tmp_path)[0]
    assert set(pd.read_csv(path, sep=";", decimal=",")["area"]) == {cell}
    saved = read_forecasts([path])
    assert saved.loads == {area: run.forecasts[area].load}
    assert saved.units == {area: "kW"}


def test_the_synthetic_label_follows_the_latest_run(make_run, tmp_path):
    for synthetic in (True, False):
        forecast, _, notes, *_ = write_tables(make_run(synthetic=synthetic), tmp_path)
        assert ("Synthetic demo data" in notes.read_text(encoding="utf-8")) is synthetic
        assert read_forecasts([forecast]).synthetic is synthetic
    assert len(contents(tmp_path)) == 5


@pytest.mark.parametrize("had_results", [False, True])
def test_a_locked_file_leaves_the_folder_as_it_was(make_run, tmp_path, monkeypatch, had_results):
    if had_results:
        write_tables(make_run("S"), tmp_path)
    before, replace = contents(tmp_path), Path.replace

    def locked(source, target):
        if "patamares.csv" in (source.name, target.name):
            raise PermissionError(errno.EACCES, "locked")
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", locked)
    with pytest.raises(FileError) as caught:
        write_tables(make_run(), tmp_path)
    assert "patamares.csv: permission is denied" in str(caught.value.message)
    assert contents(tmp_path) == before


def test_a_folder_in_the_way_writes_nothing(make_run, tmp_path):
    (tmp_path / "notes.txt").mkdir()
    with pytest.raises(FileError):
        write_tables(make_run(), tmp_path)
    assert [path.name for path in tmp_path.iterdir()] == ["notes.txt"]


def test_unknown_values_are_empty_cells():
    blocks = [["S", np.array([np.nan, -1.25])], ["N", np.array([])]]
    assert csv_bytes(["area", "actual"], blocks) == b"area;actual\nS;\nS;-1,2500\n"

import shutil
from datetime import date

import pytest


@pytest.fixture
def export(operator, window, page):
    operator.approve("Operator A")

    def fill_in_and_export(out, into=None, start=None):
        operator.press(window.act.export_load)
        dialog = window.exports.dialog
        assert dialog.synthetic.isVisible()
        (dialog.into_deck if into else dialog.alone).click()
        dialog.deck.setText(str(into or ""))
        dialog.sets_start.setChecked(start is not None)
        if start:
            dialog.start.set_day(start)
        dialog.out.setText(str(out))
        dialog.export.click()
        operator.wait()

    return fill_in_and_export


@pytest.fixture
def entdados(tmp_path):
    """One study day, the 17th, in two periods."""
    path = tmp_path / "entdados.dat"
    path.write_bytes(
        b"& Carga di\xe1ria\r\n"
        b"TM  17    0   0       12     0     LEVE\r\n"
        b"TM  17   12   0       12     0    MEDIA\r\n"
        b"DP   1  17  0 0  F           11111\r\n"
        b"DP   1  17 12 0  F           22222\r\n"
        b"DP   2  17  0 0  F            3333\r\n"
        b"DP   2  17 12 0  F            4444\r\n"
        b"DP  11  17  0 0  F             0.0\r\n"
    )
    return path


def test_the_load_goes_into_a_copy_of_the_deck(operator, export, entdados, small_run, tmp_path):
    original = entdados.read_bytes()
    export(tmp_path / "copy.dat", into=entdados, start=date(2025, 4, 17))
    assert "copy.dat" in operator.message()
    assert "Synthetic" in operator.message()
    lines = (tmp_path / "copy.dat").read_bytes().splitlines()
    loads = [float(line[24:34]) for line in lines if line.startswith(b"DP   1")]
    halves = small_run.forecasts["SE"].load.values[48:96].reshape(2, 24).mean(axis=1)
    assert loads == pytest.approx(halves, abs=0.51)
    assert entdados.read_bytes() == original


def test_a_deck_of_other_dates_is_refused_in_place(operator, export, shared_data, tmp_path):
    export(tmp_path / "copy.dat", into=shared_data / "dessem" / "2023-11-29" / "entdados.dat")
    assert "Nothing was exported." in operator.message()
    assert "2023-11-29" in operator.message()
    assert "2025-04-16" in operator.message()
    assert not (tmp_path / "copy.dat").exists()


def test_the_project_is_never_written_over(operator, export, project_path):
    before = project_path.read_bytes()
    operator.answers = ["Replace"]
    export(project_path)
    assert "Nothing was exported." in operator.message()
    assert project_path.read_bytes() == before


def test_an_imported_file_is_never_written_over(operator, window, deck_path, tmp_path):
    deck = shutil.copytree(deck_path, tmp_path / "deck")
    history = next(deck.glob("*CARGAHIST*"))
    history.chmod(0o644)
    operator.drop(deck)
    operator.press(window.act.run)
    operator.approve("Operator A")
    operator.press(window.act.export_load)
    operator.answers = ["Replace"]
    window.exports.dialog.out.setText(str(history))
    window.exports.dialog.export.click()
    operator.wait()
    assert "is an input" in operator.message()
    assert history.read_bytes() == (deck_path / history.name).read_bytes()


def test_an_earlier_export_is_replaced_only_when_allowed(operator, window, export, tmp_path):
    out = tmp_path / "dp.dat"
    out.write_text("yesterday")
    operator.answers = ["Cancel", "Replace"]
    export(out)
    assert out.read_text() == "yesterday"
    window.exports.dialog.export.click()
    operator.wait()
    assert "DP   1  17" in out.read_text()


def test_earlier_tables_are_not_replaced_unasked(operator, window, page, tmp_path):
    (tmp_path / "patamares.csv").write_text("yesterday")
    operator.answers = ["Cancel"]
    operator.press(window.act.export_tables, choosing=tmp_path)
    assert (tmp_path / "patamares.csv").read_text() == "yesterday"
    assert not (tmp_path / "forecast.csv").exists()

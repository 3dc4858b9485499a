from datetime import datetime

import mirante
from mirante.cli import main


def load_end(path):
    with mirante.Project.open(path) as project:
        return project.dataset.areas["SE"].load.end


def test_a_scheduled_task_imports_and_forecasts_and_another_basis_needs_its_word(
    shared_data, deck_path, tmp_path, capsys
):
    path = str(tmp_path / "day.mirante")
    assert main(["import", path, str(shared_data / "deck-2021-01")]) == 0
    assert main(["import", path, str(deck_path)]) == 2
    assert "basis" in capsys.readouterr().err
    assert load_end(path) == datetime(2021, 1, 27)

    assert main(["import", path, str(deck_path), "--replace"]) == 0
    assert main(["forecast", path, "--out", str(tmp_path)]) == 0
    with mirante.Project.open(path) as project:
        assert [run.start for run in project.runs()] == [datetime(2021, 6, 16)]
        assert main(["import", path, str(deck_path)]) == 2
        assert "read-only" in capsys.readouterr().err


def test_a_failed_import_makes_no_project(tmp_path, capsys):
    assert main(["import", str(tmp_path / "a.mirante"), str(tmp_path / "gone.zip")]) == 2
    assert main(["import", str(tmp_path / "deck.zip"), str(tmp_path / "a.mirante")]) == 2
    assert "the project comes first" in capsys.readouterr().err
    assert not list(tmp_path.iterdir())

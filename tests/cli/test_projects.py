import json

import pytest

from mirante import Project
from mirante.cli import main
from tests.project.steps import added, adjust, approve, short_demo


@pytest.fixture
def window(tmp_path):
    """A project that stays open, as in the window, while the commands run."""
    with Project.untitled() as project:
        project.add_data(short_demo())
        project.save_as(tmp_path / "day.mirante")
        yield project


@pytest.fixture
def command(window, tmp_path, capsys):
    def run(name, *options):
        out = tmp_path / ("dp.dat" if name.startswith("export") else "results")
        status = main([*name.split(), str(window.path), *options, "--out", str(out)])
        return status, *capsys.readouterr()

    return run


@pytest.fixture
def forecast(command):
    return lambda *more: command("forecast", "--model", "naive", "--start", "2025-06-09", *more)


def test_a_forecast_is_stored_while_a_window_has_the_project(window, forecast):
    status, out, _ = forecast()
    assert (status, "Stored as run 1" in out) == (0, True)
    assert list(window.run(1).forecasts) == ["SE", "S", "NE", "N", "SIN"]
    forecast("--area", "SIN", "--holidays", "BR-SP")
    total = window.review(2).adjusted("SIN")
    assert "with --holidays, which the project does not keep" in str(total.notes[0])


def test_the_tables_are_written_even_if_the_run_cannot_be_stored(window, forecast, tmp_path):
    window._storage.database.execute(
        "CREATE TRIGGER fail BEFORE INSERT ON run BEGIN SELECT RAISE(ABORT, 'no'); END"
    )
    status, _, err = forecast()
    assert (status, window.runs()) == (0, [])
    assert "The run was not stored" in err
    assert (tmp_path / "results" / "forecast.csv").exists()


def test_check_and_backtest_need_no_lock_and_change_nothing(window, command):
    before = window.path.read_bytes()
    assert command("check")[0] == 0
    days = "--from", "2025-06-02", "--to", "2025-06-02"
    status, out, _ = command("backtest", "--model", "naive", *days)
    assert (status, "SIN, model naive" in out) == (0, True)
    assert window.path.read_bytes() == before


def test_the_latest_approved_run_is_exported(window, forecast, command, tmp_path):
    forecast()
    status, _, err = command("export dessem")
    assert (status, "no daily run with an approved subsystem" in err) == (2, True)
    approve(window, 1)
    forecast()
    status, out, err = command("export dessem")
    assert (status, "Exported run 1" in out, "nobody reviewed" in err) == (0, True, False)
    assert "Run 2, of " in err
    assert json.loads((tmp_path / "dp.dat.record.json").read_bytes())["run"]["number"] == 1
    assert window.history()[0].kind == "export"
    assert "Not approved: SE/CO, S, NE, N" in command("export dessem", "--run", "2")[2]
    assert "has no run 9" in command("export dessem", "--run", "9")[2]


def test_an_older_run_never_stands_in_for_one_that_was_changed(window, forecast, command):
    for run_id in (1, 2):
        forecast()
        approve(window, run_id)
    adjust(window, 2, "S", added(5))
    status, _, err = command("export dessem")
    assert (status, "Run 2 cannot be exported. Changed since approval: S." in err) == (2, True)
    assert command("export dessem", "--run", "1")[0] == 0

from dataclasses import replace
from datetime import datetime

import numpy as np
import pandas as pd
import pytest

import mirante
from mirante.cli import main
from mirante.evaluation.scores import SCORE_NAMES
from mirante.series import DAY

DATES = ["--from", "2025-04-25", "--to", "2025-05-05"]


def read_result(path, **options):
    return pd.read_csv(path, sep=";", decimal=",", **options)


def read_rows(folder):
    return read_result(folder / "backtest.csv", parse_dates=["origin", "start", "end"])


@pytest.fixture(scope="module")
def load(demo):
    load = demo.areas["SE"].load
    load = load.between(load.end - 150 * DAY, load.end)
    for day, value in ((27, np.nan), (28, 0), (29, -40)):
        load.values[load.index_of(datetime(2025, 4, day, 3))] = value
    return load


@pytest.fixture(scope="module")
def project(demo, load, tmp_path_factory):
    with mirante.Project.untitled() as project:
        project.add_data(replace(demo, areas={"SE": replace(demo.areas["SE"], load=load)}))
        project.save_as(tmp_path_factory.mktemp("input") / "spring.mirante")
        return str(project.path)


def scores_by_pandas(rows, mean_load):
    error = rows.load - rows.actual
    mape = (error.abs() / rows.actual).mean()
    levels = {"lo95": 0.025, "lo80": 0.1, "load": 0.5, "hi80": 0.9, "hi95": 0.975}
    losses = [
        np.maximum(level * (rows.actual - rows[name]), (1 - level) * (rows[name] - rows.actual))
        for name, level in levels.items()
    ]
    return {
        "count": len(rows),
        "mape": 100 * mape,
        "mae": error.abs().mean(),
        "rmse": (error**2).mean() ** 0.5,
        "bias": error.mean(),
        "peak_error": rows.peak_error.mean(),
        "peak_time_error": rows.peak_minutes.mean(),
        "coverage80": 100 * rows.actual.between(rows.lo80, rows.hi80).mean(),
        "coverage95": 100 * rows.actual.between(rows.lo95, rows.hi95).mean(),
        "width80": (rows.hi80 - rows.lo80).mean(),
        "width95": (rows.hi95 - rows.lo95).mean(),
        "nmae": 100 * (rows.load - rows.actual).abs().mean() / mean_load,
        "pinball": np.mean(losses),
        "skill": 100 - 100 * mape / (rows.naive / rows.actual - 1).abs().mean(),
    }


def test_the_scores_follow_from_the_rows(project, load, tmp_path, capsys):
    models = ["--model", "auto", "--model", "naive"]
    assert main(["backtest", project, *DATES, "--every", "2", *models, "--out", str(tmp_path)]) == 0
    table = read_rows(tmp_path)
    assert ";".join(table.columns) == "area;model;origin;start;end;actual;load;lo95;lo80;hi80;hi95"
    rows = table[table.model == "auto"].assign(naive=table[table.model == "naive"].load.to_numpy())
    assert list(rows.origin.unique()) == list(pd.date_range("2025-04-25", "2025-05-05", freq="2D"))
    assert len(rows) == 6 * 168
    measured = pd.Series(load.values, load.times())[rows.start]
    np.testing.assert_allclose(rows.actual, measured, atol=1e-4)

    rows = rows[rows.actual > 0].copy()
    for _, day in rows.groupby(["origin", rows.start.dt.date]):
        peak = day.actual.idxmax()
        late = day.start[day.load.idxmax()] - day.start[peak]
        rows.loc[peak, "peak_error"] = 100 * abs(day.load.max() / day.actual.max() - 1)
        rows.loc[peak, "peak_minutes"] = abs(late.total_seconds()) / 60
    written = read_result(tmp_path / "scores.csv", dtype={"group": str}).fillna({"group": ""})
    written = written[written.model == "auto"].set_index(["by", "group"])[["count", *SCORE_NAMES]]
    groupings = {
        "all": pd.Series("", rows.index),
        "lead_day": (rows.start - rows.origin).dt.days,
        "hour": rows.start.dt.hour,
        "month": rows.start.dt.month,
    }
    for by, groups in groupings.items():
        for group, part in rows.groupby(groups):
            expected = pytest.approx(
                scores_by_pandas(part, rows.actual.mean()), abs=1e-3, nan_ok=True
            )
            assert written.loc[by, str(group)].to_dict() == expected
    counts = written["count"].groupby("by").sum()
    assert counts[~counts.index.str.startswith("week")].to_dict() == dict.fromkeys(
        [*groupings, "patamar", "day_type"], len(rows)
    )

    printed = capsys.readouterr().out
    overall = next(line.split() for line in printed.splitlines() if "All" in line)
    assert overall[1:3] == [f"{len(rows):,}", f"{scores_by_pandas(rows, 1)['mape']:.2f}"]
    assert "D+6" in printed
    assert "flatters" in printed
    assert "synthetic data say nothing" in printed


def test_weekly_means_and_scores_follow_from_the_rows(project, tmp_path, capsys):
    span = ["--from", "2025-04-24", "--to", "2025-05-03", "--every", "3", "--days", "16"]
    assert main(["backtest", project, *span, "--weather-days", "0", "--out", str(tmp_path)]) == 0
    rows = read_rows(tmp_path)
    weeks = read_result(tmp_path / "backtest-weeks.csv", parse_dates=["origin", "start", "end"])
    whole = weeks[weeks.patamar == "ALL"]
    # From a Thursday, a Sunday, a Wednesday and a Saturday.
    assert list(whole.groupby("origin").size()) == [2, 1, 1, 2]
    assert set(whole.start.dt.day_name()) == {"Saturday"}
    for week in whole.itertuples():
        own = rows[(rows.origin == week.origin) & rows.start.between(week.start, week.end, "left")]
        expected = own.load.mean(), own.actual[own.actual > 0].mean()
        assert (week.load, week.actual) == pytest.approx(expected, abs=1e-3)
        assert week.hi95 - week.lo95 < (own.hi95 - own.lo95).mean()
    scores = read_result(tmp_path / "scores.csv", dtype={"group": str}).set_index(["by", "group"])
    for by, patamar in (("week", "ALL"), ("week_pesada", "PESADA")):
        second = weeks[(weeks.patamar == patamar) & (weeks.week == 2)]
        error = 100 * (second.load / second.actual - 1).abs().mean()
        assert scores.mape[by, "2"] == pytest.approx(error, abs=1e-3)
    assert "Weeks ahead" in capsys.readouterr().out


def test_the_given_morning_is_not_written(project, tmp_path):
    options = ["--cut", "10:00", "--days", "2", "--out", str(tmp_path)]
    assert main(["backtest", project, *DATES, *options]) == 0
    rows = read_rows(tmp_path)
    assert set(rows.groupby("origin").size()) == {38}
    assert (rows.origin[0], rows.start[0]) == (datetime(2025, 4, 25), datetime(2025, 4, 25, 10))
    assert rows.load.notna().all()


def test_the_weather_error_changes_the_forecast_and_the_notes(project, tmp_path):
    plain, disturbed = tmp_path / "plain", tmp_path / "disturbed"
    assert main(["backtest", project, *DATES, "--out", str(plain)]) == 0
    assert main(["backtest", project, *DATES, "--weather-error", "--out", str(disturbed)]) == 0
    assert (read_rows(plain).load != read_rows(disturbed).load).mean() > 0.9
    assert len({(out / "backtest-notes.txt").read_text() for out in (plain, disturbed)}) == 2


def test_a_forecasts_notes_are_left_alone(project, tmp_path):
    (tmp_path / "notes.txt").write_text("of the forecast")
    assert main(["backtest", project, *DATES, "--model", "naive", "--out", str(tmp_path)]) == 0
    assert (tmp_path / "notes.txt").read_text() == "of the forecast"
    assert "synthetic" in (tmp_path / "backtest-notes.txt").read_text()


@pytest.mark.parametrize("cut", ["24:00", "10", "10:60", "ten"])
def test_a_bad_cut_is_named(cut, tmp_path, capsys):
    with pytest.raises(SystemExit, match="2"):
        main(["backtest", "--demo", *DATES, "--cut", cut, "--out", str(tmp_path)])
    assert f'"{cut}" is not a time' in capsys.readouterr().err


@pytest.mark.parametrize(
    ("options", "named"),
    [
        ([*DATES, "--model", "oracle"], "oracle"),
        (["--from", "2025-05-05", "--to", "2025-04-25"], "first day"),
        (["--from", "2001-01-01", "--to", "2001-01-02"], "2001-01-01"),
    ],
)
def test_what_cannot_be_run_exits_with_2(project, options, named, tmp_path, capsys):
    assert main(["backtest", project, *options, "--out", str(tmp_path / "out")]) == 2
    assert named in capsys.readouterr().err
    assert not (tmp_path / "out").exists()

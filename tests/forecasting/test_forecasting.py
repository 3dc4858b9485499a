from dataclasses import replace
from datetime import date, datetime

import numpy as np
import pytest

import mirante
from mirante.series import DAY, HALF_HOUR


def with_load(dataset, load, code="SE"):
    return replace(dataset, areas={**dataset.areas, code: replace(dataset.areas["SE"], load=load)})


@pytest.fixture(scope="module")
def result(deck):
    return mirante.forecast(deck).forecasts["SE"]


def test_the_deck_is_forecast_to_friday_in_half_hours(result):
    assert (result.load.start, result.load.step) == (datetime(2021, 6, 16), HALF_HOUR)
    assert len(result.load) == 144
    curves = [result.lo95, result.lo80, result.load.values, result.hi80, result.hi95]
    assert (np.diff(curves, axis=0) > 0).all()


def test_patamares_and_days_are_means_of_the_half_hours(result):
    load = result.to_frame()["load"]
    assert [(each.start.hour, each.patamar) for each in result.patamares[:4]] == [
        (0, "LEVE"),
        (7, "MEDIA"),
        (10, "PESADA"),
        (22, "MEDIA"),
    ]
    for each in result.patamares:
        assert each.load == pytest.approx(load[each.start : each.end - HALF_HOUR].mean())
    for day in result.days:
        values = load[str(day.day)]
        assert (day.mean, day.peak, day.minimum) == pytest.approx(
            (values.mean(), values.max(), values.min())
        )
        assert day.peak_time == values.idxmax()


def test_a_days_interval_is_narrower_than_its_averaged_bounds(result):
    bounds = result.days[0].bounds
    assert bounds.lo95 < bounds.lo80 < result.days[0].mean < bounds.hi80 < bounds.hi95
    assert bounds.hi95 - bounds.lo95 < 0.95 * (result.hi95 - result.lo95)[:48].mean()


def test_naive_repeats_last_week(deck):
    result = mirante.forecast(deck, model="naive", days=9).forecasts["SE"]
    week = deck.areas["SE"].load.values[-168:]
    np.testing.assert_allclose(result.load.values.reshape(-1, 2).mean(axis=1), np.resize(week, 216))
    assert result.model == "naive"


def test_a_history_that_ends_mid_morning_is_forecast_from_there(demo):
    cut = datetime(2025, 6, 10, 10)
    result = mirante.forecast(with_load(demo, demo.areas["SE"].load.before(cut))).forecasts["SE"]
    assert (result.load.start, result.load.end) == (cut, datetime(2025, 6, 14))
    assert result.patamares[0].start == cut


def test_a_late_start_is_bridged_and_says_so(demo):
    result = mirante.forecast(demo, start=date(2025, 6, 14), days=2).forecasts["SE"]
    assert (result.load.start, len(result.load)) == (datetime(2025, 6, 14), 96)
    assert any("known only to 2025-06-11 00:00" in str(note) for note in result.notes)


def test_one_failed_area_does_not_stop_the_others(demo):
    load = demo.areas["SE"].load
    run = mirante.forecast(with_load(demo, load.between(load.end - 5 * DAY, load.end), "N"))
    assert list(run.forecasts) == ["SE"]
    assert "there are 5" in str(run.failures["N"])


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"start": date(2001, 1, 1)}, "no load before 2001-01-01"),
        ({"start": date(2030, 1, 1)}, "known only to 2025-06-11"),
        ({"days": 0}, "1 to 92 days"),
        ({"areas": ["XX"]}, 'no area "XX"'),
        ({"model": "oracle"}, 'no model "oracle"'),
    ],
)
def test_an_impossible_request_names_its_cause(demo, options, cause):
    with pytest.raises(mirante.MiranteError, match=cause):
        mirante.forecast(demo, **options)


def test_progress_rises_to_one_and_cancel_stops_the_run(demo):
    seen = []
    mirante.forecast(demo, progress=mirante.Progress(lambda fraction, _: seen.append(fraction)))
    assert seen == sorted(seen)
    assert seen[-1] == 1
    progress = mirante.Progress(lambda *_: progress.cancel())
    with pytest.raises(mirante.CancelledError):
        mirante.forecast(demo, progress=progress)


def test_every_public_name_can_be_imported():
    assert all(callable(getattr(mirante, name)) for name in mirante.__all__)


def test_repairs_that_touch_a_run_are_told(demo):
    area = demo.areas["SE"]
    (station,) = area.weather
    degrees, load = station.forecast.values.copy(), area.load.values.copy()
    degrees[30], load[-5] = -40, 0
    weather = (replace(station, forecast=replace(station.forecast, values=degrees)),)
    area = replace(area, load=replace(area.load, values=load), weather=weather)
    notes = mirante.forecast(replace(demo, areas={"SE": area})).forecasts["SE"].notes
    told = " ".join(map(str, notes))
    assert "1 of the last week's 168 load values" in told
    assert "from 2025-06-12 06:00 on, were repaired" in told


def test_daily_load_is_refused_clearly(demo):
    load = demo.areas["SE"].load
    daily = mirante.Series(load.start, DAY, load.values.reshape(-1, 24).mean(axis=1))
    with pytest.raises(mirante.MiranteError, match="one value a day"):
        mirante.forecast(with_load(demo, daily))
    assert mirante.check(with_load(demo, daily))["SE"].series["load"].raw == daily


def test_too_short_a_file_is_named(tmp_path):
    rows = [
        f"2024-05-0{day} {hour:02}:00,{900 + hour + day}" for day in (1, 2) for hour in range(24)
    ]
    (tmp_path / "two days.csv").write_text("\n".join(["time,load", *rows, ""]))
    with pytest.raises(
        mirante.MiranteError, match=r"needs 28 days .* there are 2\..*two days\.csv"
    ):
        mirante.forecast(mirante.read(tmp_path / "two days.csv"))

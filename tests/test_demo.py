from datetime import date, datetime

import numpy as np
import pytest

from mirante.demo import FaultKind, demo_dataset, demo_faults
from mirante.results import SYNTHETIC_NOTE
from mirante.series import DAY, HOUR, midnight

TODAY = date(2026, 6, 17)
A_MONDAY, WEEKS = date(2023, 7, 3), 150


@pytest.fixture(scope="module")
def demo():
    return demo_dataset(TODAY)


def by_week(series):
    return series.by_day(A_MONDAY, 7 * WEEKS).reshape(WEEKS, 7, 24)


def test_it_is_labelled_synthetic(demo):
    assert demo.synthetic
    assert SYNTHETIC_NOTE in demo.notes


def test_it_has_three_years_up_to_today_and_a_weather_forecast(demo):
    assert list(demo.areas) == ["SE", "S", "NE", "N"]
    for area in demo.areas.values():
        (weather,) = area.weather
        assert (area.load.start, area.load.step) == (datetime(2023, 6, 17), HOUR)
        assert area.load.end == weather.observed.end == weather.forecast.start == midnight(TODAY)
        assert weather.forecast.end == midnight(TODAY + 10 * DAY)
        assert np.isfinite(weather.forecast.values).all()


def test_without_a_date_it_ends_today():
    before = date.today()
    assert before <= demo_dataset().areas["N"].load.end.date() <= date.today()


def test_the_seed_decides_the_values(demo):
    assert demo_dataset(TODAY) == demo
    assert demo_dataset(TODAY, seed=2).areas["SE"].load != demo.areas["SE"].load


@pytest.mark.parametrize("days_later", [1, 197, 198, 260, 700])
def test_a_later_demo_has_the_same_past(demo, days_later):
    later = demo_dataset(TODAY + days_later * DAY)
    for code, area in demo.areas.items():
        new = later.areas[code]
        common = new.load.start, area.load.end
        assert new.load.between(*common) == area.load.between(*common)
        assert new.weather[0].observed.between(*common) == area.weather[0].observed.between(*common)


@pytest.mark.parametrize(("code", "gigawatts"), [("SE", 44), ("S", 13), ("NE", 13), ("N", 8)])
def test_levels_are_those_of_the_subsystems(demo, code, gigawatts):
    last_year = demo.areas[code].load.by_day(TODAY - 365 * DAY, 365)
    assert np.nanmean(last_year) == pytest.approx(1000 * gigawatts, rel=0.05)


def test_load_grows_and_rests_on_sundays(demo):
    for area in demo.areas.values():
        weeks = by_week(area.load)
        wednesday, saturday, sunday = np.nanmean(weeks[:, [2, 5, 6]], axis=(0, 2))
        assert wednesday > saturday > sunday
        assert np.nanmean(weeks[52:104]) > np.nanmean(weeks[:52])


def test_the_south_east_peaks_at_dusk_and_the_north_east_at_night(demo):
    def peak_hour(code):
        return np.nanmean(by_week(demo.areas[code].load)[:, 2], axis=0).argmax()

    assert peak_hour("SE") in (18, 19)
    assert peak_hour("NE") in (21, 22)


@pytest.mark.parametrize("holiday", [date(2025, 5, 1), date(2025, 12, 25), date(2026, 2, 17)])
def test_holidays_are_lower_than_the_weeks_around_them(demo, holiday):
    noons = demo.areas["SE"].load.by_day(holiday - 14 * DAY, 29)[::7, 12]
    assert noons[2] < 0.9 * np.delete(noons, 2).mean()


def test_heat_raises_the_load_more_than_mild_weather_does(demo):
    area = demo.areas["SE"]
    load = np.nanmean(by_week(area.load)[:, 1:4], axis=2).ravel()
    temperature = by_week(area.weather[0].observed)[:, 1:4].mean(axis=2).ravel()

    def slope(days):
        return np.polyfit(temperature[days], load[days], 1)[0]

    assert slope(temperature > 24) > max(2 * slope(temperature < 21), 300)


def test_there_are_heat_waves(demo):
    # In the steady tropics, ordinary fronts do not reach this far.
    weekly = by_week(demo.areas["NE"].weather[0].observed).mean(axis=(1, 2))
    month_around = (weekly[:-4] + weekly[4:]) / 2
    assert (weekly[2:-2] - month_around).max() > 2


def test_the_weather_forecast_is_close_but_not_exact(demo):
    forecast = demo.areas["SE"].weather[0].forecast
    observed = demo_dataset(TODAY + 10 * DAY).areas["SE"].weather[0].observed
    error = forecast.values - observed.between(forecast.start, forecast.end).values
    assert 0.1 < np.abs(error).mean() < 2.5


def test_each_listed_fault_is_in_the_load(demo):
    faults = demo_faults(TODAY)
    assert {fault.kind for fault in faults} == set(FaultKind)
    for fault in faults:
        before, *values = demo.areas[fault.area].load.between(fault.start - HOUR, fault.end).values
        looks_right = {
            FaultKind.GAP: np.isnan(values),
            FaultKind.SPIKE: np.greater(values, 1.4 * before),
            FaultKind.ZEROS: np.equal(values, 0),
            FaultKind.STUCK: np.equal(values, before),
        }
        assert values
        assert looks_right[fault.kind].all()


def test_the_load_has_no_other_faults(demo):
    for code, area in demo.areas.items():
        sound = np.ones(len(area.load), dtype=bool)
        for fault in demo_faults(TODAY):
            if fault.area == code:
                sound[area.load.index_of(fault.start) : area.load.index_of(fault.end)] = False
        assert (area.load.values[sound] > 0).all()
        change = np.diff(np.where(sound, area.load.values, np.nan)) / np.nanmean(area.load.values)
        assert np.nanmax(np.abs(change)) < 0.2

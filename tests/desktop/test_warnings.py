from dataclasses import replace
from datetime import datetime

import pytest

from mirante.alerts import Alert, AlertKind
from mirante.findings import LOAD
from mirante.forecasting import forecast
from mirante.i18n import Message
from mirante.series import DAY, HOUR

START = datetime(2025, 4, 16)


def warned(run, **alerts):
    forecasts = {code: replace(f, alerts=alerts.get(code, ())) for code, f in run.forecasts.items()}
    return replace(run, forecasts=forecasts)


@pytest.fixture
def follow(operator, window, save_project, small_dataset, small_run):
    def click(kind, start, end):
        run = warned(small_run, S=(Alert(kind, start, end, Message("Look here.")),))
        operator.press(window.act.open, choosing=save_project(small_dataset, run))
        window.workspace.select_area("S")
        operator.wait()
        operator.click(
            next(each for each in window.pages.daily.notes.links if each.text() == kind.label)
        )

    return click


def test_repaired_data_leads_to_its_period_on_the_data_page(window, follow):
    period = START - 40 * DAY, START - 40 * DAY + 9 * HOUR
    follow(AlertKind.REPAIRED_DATA, *period)
    assert window.pages.data.isVisible()
    assert window.pages.data.editor.period() == period
    first, last = window.pages.data.chart.period()
    assert first < period[0] < period[1] < last < START - 30 * DAY


@pytest.mark.parametrize("kind", [AlertKind.STALE_DATA, AlertKind.MISSING_WEATHER])
def test_what_is_missing_leads_to_the_end_of_its_series(window, follow, small_dataset, kind):
    follow(kind, START + DAY, START + 2 * DAY)
    station = next(each.name for each in small_dataset.areas["S"].weather if each.is_temperature)
    assert window.pages.data.isVisible()
    assert window.pages.data.card.series.currentData() == (
        LOAD if kind is AlertKind.STALE_DATA else station
    )
    assert abs(window.pages.data.chart.period()[1] - window.pages.data.chart.history.raw.end) < HOUR


def test_guessed_patamares_lead_to_the_hours_of_their_year(window, follow):
    day = datetime(2026, 2, 3)
    follow(AlertKind.GUESSED_PATAMARES, day, day + DAY)
    assert window.pages.calendars.patamares.isVisible()
    assert "2026" in window.pages.calendars.patamares.editor.title.text()


def test_a_sums_warning_is_asked_with_its_last_part_and_then_rests(
    operator, window, save_project, small_dataset
):
    dataset = replace(small_dataset, parents={"SE": "Both", "S": "Both"})
    of_sum = Alert(AlertKind.PEAK, START, START + HOUR, Message("The sum is high."))
    of_part = Alert(AlertKind.RAMP, START, START + HOUR, Message("It is {mw:.1f} up.", mw=1 / 3))
    run = warned(forecast(dataset, model="naive"), Both=(of_sum,), S=(of_part,))
    operator.press(window.act.open, choosing=save_project(dataset, run))
    window.workspace.select_area("Both")
    assert any("See the warnings of" in note for note in operator.notes(window.pages.daily.notes))

    operator.press(window.act.approve)
    dialog = window.reviews.dialog
    assert "Both: Unusual peak" in [box.text() for box in dialog.warnings.boxes]
    dialog.areas["S"].click()
    assert not any("Both" in box.text() for box in dialog.warnings.boxes)
    dialog.reject()

    operator.approve("Operator A")
    again = operator.reopen()
    again.workspace.select_area("Both")
    assert again.pages.daily.panels.tabs.tabText(0) == "Checks"
    assert not any(
        "See the warnings of" in note for note in operator.notes(again.pages.daily.notes)
    )

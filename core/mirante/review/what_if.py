"""A run again, under other weather or other days."""

from dataclasses import replace

from mirante.alerts import AlertKind
from mirante.dataset import Dataset
from mirante.forecasting import forecast_again
from mirante.progress import Progress
from mirante.results import Forecast, Run
from mirante.scenarios import Scenario


def try_scenario(
    dataset: Dataset, run: Run, area: str, scenario: Scenario, progress: Progress | None = None
) -> Forecast:
    """One area alone, quickly enough to follow a slider. A sum's scenario goes to all its parts."""
    return _again(dataset, run, area, scenario, [area], progress).forecasts[area]


def keep_scenario(
    dataset: Dataset, run: Run, area: str, scenario: Scenario, progress: Progress | None = None
) -> Run:
    """A run of its own, with all the areas of `run`, and their scenarios as they were."""
    kept = _again(dataset, run, area, scenario, [*run.forecasts, *run.failures], progress)
    forecasts = dict(kept.forecasts)
    for code in forecasts.keys() & run.forecasts.keys():
        # A run with a given start cannot tell that the history should have gone further.
        stale = [each for each in run.forecasts[code].alerts if each.kind is AlertKind.STALE_DATA]
        alerts = tuple(dict.fromkeys([*stale, *forecasts[code].alerts]))
        forecasts[code] = replace(forecasts[code], alerts=alerts)
    return replace(kept, forecasts=forecasts)


def _again(
    dataset: Dataset,
    run: Run,
    area: str,
    scenario: Scenario,
    areas: list[str],
    progress: Progress | None,
) -> Run:
    scenarios = {code: each.scenario for code, each in run.forecasts.items()}
    return forecast_again(
        dataset,
        run.forecasts[area],
        areas=areas,
        scenarios=scenarios | dict.fromkeys(_with_summed_parts(run, area), scenario),
        progress=progress,
    )


def _with_summed_parts(run: Run, area: str) -> list[str]:
    parts = run.forecasts[area].parts if run.forecasts[area].is_sum else ()
    return [area, *(code for part in parts for code in _with_summed_parts(run, part))]

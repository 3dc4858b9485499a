"""A forecast run, daily or weekly: the functions behind the commands and the window's Run."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date, datetime

from mirante.alerts import Alert
from mirante.areas import area_label, in_sector_order
from mirante.calendars.revisions import PmoRevision, next_saturday
from mirante.dataset import AreaData, Dataset
from mirante.errors import MiranteError
from mirante.forecasting.area import Forecaster, Made
from mirante.forecasting.data_checks import late_run_alerts
from mirante.forecasting.horizon import default_days
from mirante.i18n import Message, tr
from mirante.models import DEFAULT_MODEL, model_name
from mirante.preparation import check_horizon, chosen_areas, with_file_names
from mirante.progress import Progress
from mirante.results import Forecast, Run
from mirante.scenarios import Scenario
from mirante.series import DAY, midnight
from mirante.totals import is_sum, measured_parts, with_summed_parts


def default_start(dataset: Dataset, areas: Sequence[str] | None = None) -> datetime:
    """Where the history ends, in the area that is most up to date.

    Daily load counts only if there is no other.
    """
    measured = _measured_areas(dataset, areas or list(dataset.areas))
    loads = [area.load.trimmed() for area in [a for a in measured if not a.is_daily] or measured]
    latest, step = max(load.end for load in loads), max(load.step for load in loads)
    # On a whole step of every area.
    return latest - (latest - midnight(latest)) % step


def default_saturday(dataset: Dataset, areas: Sequence[str] | None = None) -> date:
    """The first Saturday after the history, hourly or daily."""
    measured = _measured_areas(dataset, chosen_areas(dataset, areas, totals=True))
    return next_saturday(max(area.load_end for area in measured))


def forecast(
    dataset: Dataset,
    *,
    model: str = DEFAULT_MODEL,
    start: date | None = None,
    days: int | None = None,
    areas: Sequence[str] | None = None,
    scenarios: Mapping[str, Scenario] | None = None,
    progress: Progress | None = None,
) -> Run:
    """Forecast every area and total, or only `areas`; a sum brings its parts along.

    `start` is the first day forecast, or a moment in it, and load from then on is ignored; by
    default the forecast starts where the history ends. `days` counts the first day too; by default
    it follows the setting `daily.horizon`, which is at first the Friday that closes the next day's
    operative week. An area that fails does not stop the others, and `MiranteError` is raised only
    if all do.
    """
    model, codes = model_name(model), _codes(dataset, areas)
    if start is None:
        begin = default_start(dataset, codes)
    else:
        begin = start if isinstance(start, datetime) else midnight(start)
    days = default_days(dataset, codes, begin.date()) if days is None else days
    check_horizon(days)
    forecaster = Forecaster(dataset, model, begin, midnight(begin) + days * DAY)
    return _run(forecaster, codes, scenarios, progress, is_latest=start is None)


def forecast_pmo(
    dataset: Dataset,
    *,
    model: str = DEFAULT_MODEL,
    start: date | None = None,
    areas: Sequence[str] | None = None,
    scenarios: Mapping[str, Scenario] | None = None,
    progress: Progress | None = None,
) -> Run:
    """Forecast every stage of the PMO revision that starts on the Saturday `start`.

    By default that is the first Saturday after the history. The days between the history and
    `start` are forecast too, and left out of the result. The rest is as in `forecast`, whose curve
    this one equals wherever both have the same history.
    """
    model, codes = model_name(model), _codes(dataset, areas)
    saturday = default_saturday(dataset, codes) if start is None else start
    pmo = PmoRevision(midnight(saturday).date())
    forecaster = Forecaster(dataset, model, pmo.stages[0][0], pmo.stages[-1][1], pmo)
    return _run(forecaster, codes, scenarios, progress, is_latest=start is None)


def forecast_again(
    dataset: Dataset,
    like: Forecast,
    *,
    model: str | None = None,
    areas: Sequence[str] | None = None,
    scenarios: Mapping[str, Scenario] | None = None,
    progress: Progress | None = None,
) -> Run:
    """A run of the same kind and days as `like`; by default of its area and by its model."""
    model, codes = model_name(model or like.model), _codes(dataset, areas or [like.area])
    forecaster = Forecaster(dataset, model, like.load.start, like.load.end, like.pmo)
    return _run(forecaster, codes, scenarios, progress, is_latest=False)


def _measured_areas(dataset: Dataset, codes: Sequence[str]) -> list[AreaData]:
    return [dataset.areas[part] for code in codes for part in measured_parts(dataset, code)]


def _codes(dataset: Dataset, areas: Sequence[str] | None) -> list[str]:
    return with_summed_parts(dataset, chosen_areas(dataset, areas, totals=True))


def _run(
    forecaster: Forecaster,
    codes: Sequence[str],
    scenarios: Mapping[str, Scenario] | None,
    progress: Progress | None,
    *,
    is_latest: bool,
) -> Run:
    progress, now = progress or Progress(), datetime.now().replace(microsecond=0)
    dataset = forecaster.dataset
    made: dict[str, Made] = {}
    failures: dict[str, Message] = {}
    for done, code in enumerate(codes):
        label = tr("Forecasting {area}", area=area_label(code))
        part = progress.part(done / len(codes), (done + 1) / len(codes), label)
        try:
            made[code] = _make(
                forecaster, code, (scenarios or {}).get(code, Scenario()), made, part
            )
        except MiranteError as error:
            failures[code] = error.message
    if not made:
        code, cause = next(iter(failures.items()))
        failure = Message("{area} was not forecast. {cause}", area=area_label(code), cause=cause)
        raise with_file_names(dataset, failure)
    late = tuple(late_run_alerts(forecaster.start, now)) if is_latest else ()
    forecasts = {code: _with_alerts(made[code].forecast, late) for code in in_sector_order(made)}
    progress.report(1)
    return Run(
        now,
        forecaster.model,
        forecasts,
        failures,
        dataset.synthetic,
        dataset.sources,
        dataset.settings,
    )


def _with_alerts(made: Forecast, alerts: tuple[Alert, ...]) -> Forecast:
    return made if made.is_sum else replace(made, alerts=(*alerts, *made.alerts))


def _make(
    forecaster: Forecaster,
    code: str,
    scenario: Scenario,
    made: Mapping[str, Made],
    progress: Progress,
) -> Made:
    dataset = forecaster.dataset
    parts = dataset.tree.parts(code)
    if is_sum(dataset, code):
        if missing := [part for part in parts if part not in made]:
            names = ", ".join(map(area_label, missing))
            raise MiranteError(Message("It is a sum, and {parts} had no forecast.", parts=names))
        return forecaster.from_parts(code, scenario, [made[part] for part in parts])
    own = forecaster.from_load(code, scenario, progress)
    alike = own.forecast.unit, own.forecast.load.step
    ready = [made[part].forecast for part in parts if part in made]
    within = tuple(part.area for part in ready if (part.unit, part.load.step) == alike)
    return replace(own, forecast=replace(own.forecast, parts=within))

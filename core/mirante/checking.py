"""Finding and repairing the faults of a dataset, for the user to see."""

from collections.abc import Sequence
from dataclasses import replace

from mirante.areas import area_label
from mirante.dataset import DAILY_LOAD, Dataset
from mirante.findings import LOAD, FindingKind
from mirante.i18n import tr
from mirante.preparation import chosen_areas
from mirante.progress import Progress
from mirante.readers.history.resolutions import swapped
from mirante.series import DAY
from mirante.treatment import report
from mirante.treatment.daily_cycle import hourly_weather
from mirante.treatment.load import screen_load
from mirante.treatment.temperature import screen_weather
from mirante.treatment.treated import TreatedArea, TreatedSeries


def check(
    dataset: Dataset, *, areas: Sequence[str] | None = None, progress: Progress | None = None
) -> dict[str, TreatedArea]:
    """The raw and the treated series of every area, or only of `areas`, with what was found."""
    progress = progress or Progress()
    codes = chosen_areas(dataset, areas)
    checked = {}
    for done, code in enumerate(codes):
        label = tr("Checking {area}", area=area_label(code))
        part = progress.part(done / len(codes), (done + 1) / len(codes), label)
        checked[code] = _check_area(dataset, code, part)
    progress.report(1)
    return checked


def _check_area(dataset: Dataset, code: str, progress: Progress) -> TreatedArea:
    area, zone = dataset.areas[code], dataset.timezone
    progress.report(0)
    load = screen_load(area.load, dataset.calendar(code), area.edits)
    treated = report.treated_load(load)
    series = {
        LOAD: TreatedSeries(area.load, treated.between(area.load.start, area.load.end), area.unit)
    }
    findings = [*area.findings, *report.edit_findings(area.edits)]
    findings += report.fault_findings(LOAD, area.load, treated, load.marks, area.unit, zone)
    stations = []
    for done, column in enumerate(area.weather, start=1):
        progress.report(done / (len(area.weather) + 1))
        if not (raw := column.observed):
            continue
        screened = screen_weather(column, raw, area.edits)
        treated, unit = report.treated_weather(column, screened), "°C" * column.is_temperature
        series[column.name] = TreatedSeries(raw, treated.between(raw.start, raw.end), unit)
        found = report.fault_findings(column.name, raw, treated, screened.marks, unit, zone)
        if column.is_temperature:
            stations.append(replace(column, observed=screened.sound))
            findings += found
        else:
            # Irradiance is often blank all night.
            findings += (
                each
                for each in found
                if each.kind is not FindingKind.GAP or each.end - each.start >= DAY
            )
    for name, checked, of_column in report.checked_daily_temperatures(area.daily_weather, zone):
        series.setdefault(name, checked)
        findings += of_column
    from_days = [each for each in hourly_weather(area.daily_weather) if each.is_temperature]
    findings += report.step_findings(load, stations or from_days, zone)
    if (daily := area.daily_load) is not None:
        aside = screen_load(daily, dataset.calendar(code), swapped(area).edits)
        treated = report.treated_load(aside)
        series[DAILY_LOAD] = TreatedSeries(daily, treated, area.unit)
        findings += report.fault_findings(DAILY_LOAD, daily, treated, aside.marks, area.unit, zone)
        steps = report.step_findings(aside, from_days or stations, zone)
        findings += (replace(each, series=DAILY_LOAD) for each in steps)
    return TreatedArea(series, tuple(sorted(findings, key=lambda finding: finding.start)))

"""How the page writes months, histories and runs."""

from datetime import date

from mirante.areas import area_label
from mirante.i18n import month_name, tr
from mirante.inflows.history import InflowHistory
from mirante.inflows.run import MODELS
from mirante.project.inflows import InflowEntry


def month_and_year(month: date) -> str:
    return f"{month_name(month.month)} {month.year}"


def history_summary(history: InflowHistory) -> str:
    return tr(
        "{areas}, from {year} to {month}",
        areas=", ".join(map(area_label, history.areas)),
        year=history.first_year,
        month=month_and_year(history.month_at(history.by_month.shape[1] - 1)),
    )


def run_name(entry: InflowEntry) -> str:
    return tr("Run {number}, {model}", number=entry.id, model=MODELS[entry.model])


def run_settings(entry: InflowEntry) -> str:
    return tr(
        "{count:.0f} scenario(s) of {months} month(s), {start}, seed {seed}",
        count=entry.count,
        months=entry.months,
        start=tr("from the latest months") if entry.is_conditioned else tr("unconditioned"),
        seed=entry.seed,
    )

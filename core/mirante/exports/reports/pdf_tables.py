"""The tables of an area's page: by day for a daily run, by stage and month for a weekly one."""

from collections.abc import Sequence
from datetime import date, datetime
from itertools import groupby

import numpy as np
from reportlab.platypus import Flowable, Table

from mirante.calendars.patamares import Patamar
from mirante.exports.months import month_loads
from mirante.exports.reports.contents import AreaReport, part_name
from mirante.exports.reports.pdf_style import BODY, GREY, RULE, WIDTH
from mirante.exports.reports.pdf_text import BOLD, FONT, paragraph, printable
from mirante.i18n import format_day, format_number, tr, weekday_name
from mirante.results import Forecast
from mirante.series import DAY, MINUTE

_PATAMARES = (Patamar.LEVE, Patamar.MEDIA, Patamar.PESADA)


def day_table(area: AreaReport) -> Table:
    decimals = area.decimals
    names = [patamar.label for patamar in _PATAMARES] if area.with_patamares else [tr("Min.")]
    rows = [[tr("Day"), *names, tr("Mean"), tr("Model's mean"), tr("Peak"), tr("Peak time")]]
    for day, unadjusted in zip(area.current.days, area.model.days, strict=True):
        first: list[float | None] = [day.minimum]
        if area.with_patamares:
            first = [_patamar_mean(area.current, day.day, patamar) for patamar in _PATAMARES]
        figures = [
            "-" if value is None else format_number(value, decimals)
            for value in (*first, day.mean, unadjusted.mean, day.peak)
        ]
        name = f"{weekday_name(day.day)} {format_day(day.day)}"
        rows.append([name, *figures, f"{day.peak_time:%H:%M}"])
    return _table(rows, (0.17, *[0.11] * len(names), 0.11, 0.16, 0.1, 0.13))


def stage_table(area: AreaReport) -> Table:
    decimals = area.decimals

    def figures(*values: float) -> str:
        texts = [format_number(value, decimals) for value in values]
        if len(values) > 1 and min(values) < 0:  # A dash would read as a minus.
            return tr("{first} to {last}", first=texts[0], last=texts[1])
        return " \N{EN DASH} ".join(texts)

    loads = [area.curve_name, tr("Model"), tr("80 % interval"), tr("95 % interval")]
    kind = tr("Patamar") if area.with_patamares else tr("Mean of")
    rows: list[list[str | Flowable]] = [[tr("Stage"), kind, tr("Hours"), *loads]]
    blocks = []
    for stage, unadjusted in zip(area.current.stages, area.model.stages, strict=True):
        about = f"{stage.number}: {_days(stage.start, stage.end)}"
        if holidays := area.holidays(stage):
            about += "\n" + tr("Holidays: {days}", days=holidays)
        first = len(rows)
        for part, model in zip(area.loads_of(stage), area.loads_of(unadjusted), strict=True):
            lo95, lo80, hi80, hi95 = part.bounds
            cells = (
                figures(part.load),
                figures(model.load),
                figures(lo80, hi80),
                figures(lo95, hi95),
            )
            rows.append(["", part_name(part.patamar), str(part.hours), *cells])
        rows[first][0] = paragraph(about, BODY)
        blocks.append((first, len(rows) - 1))
    shares = 0.27, 0.13, 0.07, 0.11, 0.1, 0.16, 0.16
    if not area.with_patamares:
        return _table(rows, shares, row_height=None)  # A stage's one row grows with its holidays.
    table = _table(rows, shares, row_height=11.5)
    for first, last in blocks:
        table.setStyle(
            [
                ("SPAN", (0, first), (0, last)),
                ("VALIGN", (0, first), (0, last), "TOP"),
                ("TOPPADDING", (0, first), (0, last), 1),
                ("FONT", (1, last), (-1, last), BOLD, 8),
                ("LINEBELOW", (0, last), (-1, last), 0.6, GREY),
            ]
        )
    return table


def month_table(area: AreaReport) -> Table:
    decimals = area.decimals
    rows = [[tr("Month"), tr("Days"), tr("Hours"), *map(part_name, area.stage_parts)]]
    for month, together in groupby(month_loads(area.current), key=lambda each: each.label):
        parts = {each.patamar: each for each in together}
        whole = parts[None]
        name = month if whole.is_whole else tr("{month} (part)", month=month)
        figures = [
            format_number(parts[part].load, decimals) if part in parts else "-"
            for part in area.stage_parts
        ]
        rows.append([name, _days(whole.start, whole.end), str(whole.hours), *figures])
    return _table(rows, (0.18, 0.24, 0.08, *[0.12] * (len(area.stage_parts) - 1), 0.14))


def _table(
    rows: Sequence[Sequence[str | Flowable]], shares: Sequence[float], row_height: float | None = 13
) -> Table:
    table = Table(
        [[printable(cell) if isinstance(cell, str) else cell for cell in row] for row in rows],
        colWidths=[WIDTH * share / sum(shares) for share in shares],
        rowHeights=row_height,
        repeatRows=1,
    )
    table.setStyle(
        [
            ("FONT", (0, 0), (-1, -1), FONT, 8),
            ("FONT", (0, 0), (-1, 0), BOLD, 8),
            ("ALIGN", (1, 0), (-1, -1), "RIGHT"),
            ("VALIGN", (0, 0), (-1, -1), "MIDDLE"),
            ("LEFTPADDING", (0, 0), (0, -1), 0),
            ("LINEBELOW", (0, 0), (-1, -1), 0.4, RULE),
        ]
    )
    return table


def _patamar_mean(forecast: Forecast, day: date, patamar: Patamar) -> float | None:
    runs = [run for run in forecast.patamares if (run.start.date(), run.patamar) == (day, patamar)]
    minutes = [(run.end - run.start) / MINUTE for run in runs]
    return float(np.average([run.load for run in runs], weights=minutes)) if runs else None


def _days(start: datetime, end: datetime) -> str:
    return tr("{first} to {last}", first=start.date(), last=end.date() - DAY)

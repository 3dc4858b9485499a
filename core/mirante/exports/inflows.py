"""Inflow scenarios and their validation, as CSV files or as one workbook."""

import io
from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np

from mirante.errors import MiranteError
from mirante.exports.atomic import write_files
from mirante.exports.result_csv import Cells, csv_bytes
from mirante.exports.sheets import Row, Sheets
from mirante.i18n import Message, tr
from mirante.inflows.run import MODELS, REFERENCES, SYNTHETIC_INFLOWS_NOTE, TESTS, InflowRun
from mirante.inflows.table import Table
from mirante.progress import Progress
from mirante.readers.files import AnyPath
from mirante.readers.forecasts import SYNTHETIC_TAG

_MOST_SHEET_ROWS = 1_048_574


def scenario_files(run: InflowRun) -> list[str]:
    tables = (f"scenarios-{name.replace('_', '-')}.csv" for name in run.tables)
    return ["scenarios.csv", "scenarios-tests.csv", "scenarios-notes.txt", *tables]


def write_scenarios(
    run: InflowRun, folder: AnyPath, protected: Iterable[AnyPath] = ()
) -> list[Path]:
    """Write `scenarios.csv` and the validation beside it: all of the files, or none."""
    tests = "area", "against", "year", "month", *(f"p_{name}" for name in TESTS)
    tag = [SYNTHETIC_TAG] if run.history.synthetic else []
    contents = (
        csv_bytes(("area", "scenario", "year", "month", "ena"), _scenario_columns(run)),
        csv_bytes(tests, _test_columns(run)),
        "\n".join([*tag, *_remarks(run), ""]).encode(errors="replace"),
        *(csv_bytes(each.headers, [_table_columns(each)]) for each in run.tables.values()),
    )
    paths = [Path(folder, name) for name in scenario_files(run)]
    write_files(dict(zip(paths, contents, strict=True)), protected)
    return paths


def write_scenario_workbook(
    run: InflowRun,
    path: AnyPath,
    protected: Iterable[AnyPath] = (),
    progress: Progress | None = None,
) -> None:
    """Write an XLSX file with a scenario a row, and a sheet for each part of the validation."""
    import xlsxwriter

    areas, count, _ = run.values.shape
    if areas * count > _MOST_SHEET_ROWS:
        raise MiranteError(Message("A sheet cannot hold so many scenarios. Export them as CSV."))
    months, stream = [f"{month:%Y-%m}" for month in run.months], io.BytesIO()
    is_synthetic = run.history.synthetic
    title = f"{SYNTHETIC_INFLOWS_NOTE} {describe(run)}" if is_synthetic else describe(run)
    tests = (
        [run.areas[area], str(against), str(test), *_numbers(run.p_values[which, kind, area])]
        for area in range(areas)
        for which, against in enumerate(REFERENCES.values())
        for kind, test in enumerate(TESTS.values())
    )
    with xlsxwriter.Workbook(stream, {"in_memory": True}) as book:
        sheets = Sheets(book, title, is_alarming=is_synthetic)
        rows = _scenario_rows(run, progress or Progress())
        sheets.add(tr("Scenarios"), [tr("Area"), tr("Scenario"), *months], rows)
        sheets.add(tr("p-values"), [tr("Area"), tr("Against"), tr("Test"), *months], tests)
        for exhibit in (table.exhibit for table in run.tables.values()):
            cells = ([str(c) if isinstance(c, Message) else c for c in row] for row in exhibit.rows)
            sheets.add(str(exhibit.title), [str(each.title) for each in exhibit.columns], cells)
        sheets.add(tr("Notes"), [tr("Note")], ([line] for line in _remarks(run)))
    if progress:
        progress.report(1)  # Packing the workbook is slow, and a cancel meanwhile must still count.
    write_files({Path(path): stream.getvalue()}, protected)


def describe(run: InflowRun) -> str:
    _, count, months = run.values.shape
    return tr(
        "{model}: {count:.0f} scenario(s) of {months} month(s) in MW, {start}, with seed {seed}.",
        model=MODELS[run.model],
        count=count,
        months=months,
        start=tr("from the latest months") if run.is_conditioned else tr("unconditioned"),
        seed=run.seed,
    )


def _remarks(run: InflowRun) -> Iterator[str]:
    yield describe(run)
    yield from map(str, (*run.notes, *run.history.notes))
    yield from (f"{each.exhibit.title}: {each.exhibit.caption}" for each in run.tables.values())
    yield from (f"{source.name}: SHA-256 {source.sha256}" for source in run.history.sources)


def _dates(run: InflowRun) -> tuple[list[str], list[str]]:
    months = run.months
    return [str(month.year) for month in months], [str(month.month) for month in months]


def _scenario_columns(run: InflowRun) -> Iterator[list[Cells]]:
    (years, months), count = _dates(run), run.values.shape[1]
    numbers = [text for text in map(str, range(1, count + 1)) for _ in months]
    for area, values in zip(run.areas, run.values, strict=True):
        yield [area, numbers, years * count, months * count, values.ravel()]


def _test_columns(run: InflowRun) -> Iterator[list[Cells]]:
    for number, area in enumerate(run.areas):
        for against, p_values in zip(REFERENCES, run.p_values, strict=True):
            yield [area, against, *_dates(run), *p_values[:, number]]


def _table_columns(table: Table) -> list[Cells]:
    return [
        list(map(str, cells))
        if all(isinstance(cell, str | int) for cell in cells)
        else np.array(cells, dtype=np.float64)
        for cells in map(table.column, table.headers)
    ]


def _scenario_rows(run: InflowRun, progress: Progress) -> Iterator[Row]:
    areas, count, _ = run.values.shape
    for area, scenario in np.ndindex(areas, count):
        progress.report((area + scenario / count) / areas)
        yield [run.areas[area], scenario + 1, *run.values[area, scenario].round(4).tolist()]


def _numbers(values: np.ndarray) -> list[float | None]:
    return [None if np.isnan(value) else value for value in values.tolist()]

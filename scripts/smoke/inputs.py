"""Made-up input files."""

from datetime import date
from pathlib import Path

import numpy as np
from xlsxwriter import Workbook

from mirante.demo import demo_dataset
from mirante.demo.inflows import demo_inflows
from mirante.series import DAY

LOAD, INFLOWS = "medição.xlsx", "afluências.csv"
_TODAY = date(2025, 6, 11)
_LOAD_DAYS, _INFLOW_YEARS = 140, 30


def write_inputs(folder: Path) -> None:
    """Hourly load up to 2025-06-10, and one subsystem's monthly inflows."""
    load = demo_dataset(_TODAY).areas["S"].load.trimmed()
    load = load.between(load.end - _LOAD_DAYS * DAY, load.end)
    with Workbook(folder / LOAD, {"default_date_format": "yyyy-mm-dd hh:mm"}) as workbook:
        sheet = workbook.add_worksheet()
        sheet.write_row(0, 0, ["Data", "Carga (MW)"])
        for slot in np.flatnonzero(~np.isnan(load.values)).tolist():
            sheet.write_row(slot + 1, 0, [load.time_at(slot), load.values[slot]])

    years = demo_inflows(_TODAY).values[0, :_INFLOW_YEARS]
    rows = [
        f"{1991 + year};{month + 1};{value:.0f}" for (year, month), value in np.ndenumerate(years)
    ]
    (folder / INFLOWS).write_text("\n".join(["ano;mes;SE", *rows]), encoding="utf-8")

"""Cells as text that Excel pastes as numbers and dates."""

import re
from collections.abc import Iterable
from datetime import date, datetime

from PySide6.QtCore import QLocale

from mirante_desktop.grid.tables import Cell


def spreadsheet_text(rows: Iterable[Iterable[Cell]]) -> str:
    return "".join("\t".join(map(_cell_text, cells)) + "\n" for cells in rows)


def _cell_text(cell: Cell) -> str:
    if cell.value is None:
        text = " ".join(cell.text.split())
        # A name out of the user's files must not become a formula.
        return f"'{text}" if text.startswith(("=", "+", "-", "@", '"')) else text
    if isinstance(cell.value, datetime):
        return f"{cell.value:%Y-%m-%d %H:%M}"
    if isinstance(cell.value, date):
        return cell.value.isoformat()  # The one order that Excel reads alike in every region.
    if isinstance(cell.value, int):
        return str(cell.value)
    # Excel follows the system's region, which need not match the language of this window.
    # Never three decimals, which could be taken for a group of thousands.
    decimals = 4 if abs(cell.value) < 10 and re.search(r"\d{3}$", cell.text) else 2
    return f"{cell.value:.{decimals}f}".replace(".", QLocale.system().decimalPoint())

"""Tables as the sheets of an XLSX workbook, in which a text is never a formula."""

import re
from collections.abc import Iterable, Sequence
from datetime import date, datetime
from typing import Any, TypeAlias

from mirante.i18n import language

Row: TypeAlias = Sequence[str | int | float | date | None]

_LONGEST_TEXT, _WIDEST_COLUMN = 32767, 70
_SURROGATE = re.compile("[\ud800-\udfff]")


class Sheets:
    """Every sheet has the `title` in its first row, in red if it `is_alarming`."""

    def __init__(self, book: Any, title: str, decimals: int = 2, *, is_alarming: bool) -> None:
        self._book, self._title = book, title
        day = "dd/mm/yyyy" if language() == "pt_BR" else "yyyy-mm-dd"
        self._moment = book.add_format({"num_format": f"{day} hh:mm", "align": "left"})
        self._number = book.add_format({"num_format": f"#,##0.{'0' * decimals}"})
        self._heading = book.add_format({"bold": True, "bottom": 1})
        alarm = {"bold": True, "font_color": "#b3261e"}
        self._title_style = book.add_format(alarm) if is_alarming else None

    def add(self, name: str, header: Sequence[str], rows: Iterable[Row]) -> None:
        sheet = self._book.add_worksheet(name)
        self._write(sheet, 0, 0, self._title, self._title_style)
        widths = [len(title) + 2 for title in header]
        for column, title in enumerate(header):
            self._write(sheet, 1, column, title, self._heading)
        last = 1
        for last, row in enumerate(rows, start=2):
            for column, value in enumerate(row):
                self._write(sheet, last, column, value)
                width = 10 if isinstance(value, float) else len(str(value))
                widths[column] = max(widths[column], width)
        for column, width in enumerate(widths):
            sheet.set_column(column, column, min(width + 2, _WIDEST_COLUMN))
        sheet.freeze_panes(2, 0)
        sheet.autofilter(1, 0, last, len(header) - 1)

    def _write(self, sheet: Any, row: int, column: int, value: object, style: Any = None) -> None:
        """By type, since `write` would take some texts for formulas or links."""
        if isinstance(value, str):
            text = _SURROGATE.sub("\ufffd", value)
            # XlsxWriter takes a text between these tags for markup of its own.
            if text.startswith("<r>") and text.endswith("</r>"):
                text = f" {text}"
            sheet.write_string(row, column, text[:_LONGEST_TEXT], style)
        elif isinstance(value, datetime):
            sheet.write_datetime(row, column, value, self._moment)
        elif value is not None:
            sheet.write_number(row, column, value, None if isinstance(value, int) else self._number)

"""What the name of a deck's file says."""

import re
from dataclasses import dataclass
from datetime import date

from mirante.areas import area_code
from mirante.readers import limits

# What follows the table's name is what browsers and Windows add to a copy, such as " (1)".
_NAME = re.compile(
    r"(?P<area>.*\S)_(?P<day>\d{4}-\d\d-\d\d)_"
    r"(?P<table>CARGAHIST|EXOGENAHIST|EXOGENAPREV|FERIADOS|PATAMARES|"
    r"COMBINA|TEMPHIST|TEMPPREV|HORAVERAO|HORIZONTE|SEPARADOR)"
    r"(?: ?\(\d+\))?(?:\.csv|\.txt|\.tsv|\.xlsx)+",
    re.IGNORECASE | re.ASCII,
)


@dataclass(frozen=True)
class DeckName:
    area: str
    day: date
    table: str


def parse_deck_name(name: str) -> DeckName | None:
    """The parts of `<AREA>_<yyyy-mm-dd>_<TABLE>.csv`, or None for any other name."""
    match = _NAME.fullmatch(name)
    if not match or not match["area"].isprintable():
        return None
    try:
        day = date.fromisoformat(match["day"])
    except ValueError:
        return None
    if not limits.FIRST_YEAR <= day.year <= limits.LAST_YEAR:
        return None
    return DeckName(area_code(match["area"]), day, match["table"].upper())

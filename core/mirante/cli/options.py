"""Options and argument types that several commands share."""

import argparse
import re
from datetime import date
from pathlib import Path

from mirante.i18n import tr


def day(text: str) -> date:
    """A date written as 2021-06-16 or 16/06/2021."""
    parts = re.fullmatch(r"(\d{1,2})/(\d{1,2})/(\d{4})", text)
    try:
        parsed = date(*map(int, parts.groups()[::-1])) if parts else date.fromisoformat(text)
    except ValueError:
        parsed = None
    if parsed is None or not 1900 <= parsed.year <= 2200:
        raise argparse.ArgumentTypeError(tr('"{text}" is not a date like 2021-06-16', text=text))
    return parsed


def count(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(tr('"{text}" is not a whole number above 0', text=text))
    return int(text)


def degrees(text: str) -> tuple[float, ...]:
    """Numbers written as `0.7,0.9`, or with decimal commas as `0,7;0,9` or `0,7 0,9`."""
    text = text.strip()
    is_listed_by_commas = not re.search(r"[;\s]", text) or re.search(r",\s", text)
    parts = text.split(",") if is_listed_by_commas else re.split(r"\s*;\s*|\s+", text)
    try:
        return tuple(float(part.replace(",", ".")) for part in parts)
    except ValueError:
        raise argparse.ArgumentTypeError(
            tr('"{text}" is not a list of numbers like 0.7,0.9,1.2', text=text)
        ) from None


def _setting(text: str) -> tuple[str, str]:
    name, sign, value = text.partition("=")
    if not sign:
        raise argparse.ArgumentTypeError(tr('"{text}" is not like NAME=VALUE', text=text))
    return name.strip().lower(), value


def add_input_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "inputs",
        nargs="*",
        type=Path,
        metavar=tr("INPUT"),
        help=tr("a deck, data files or a project"),
    )
    add("--demo", action="store_true", help=tr("use the synthetic demo data as the input"))
    add("--area", action="append", metavar=tr("CODE"), help=tr("only this area; may repeat"))
    add(
        "--weather",
        action="append",
        type=Path,
        metavar=tr("FILE"),
        help=tr("a table of weather; may repeat"),
    )
    add("--no-weather", action="store_true", help=tr("ignore the input's own weather"))
    add(
        "--temperature-error",
        type=degrees,
        metavar="C,C,...",
        help=tr("the assumed error of the temperature forecast in °C, by lead day"),
    )
    add(
        "--holidays",
        metavar=tr("CODE_OR_FILE"),
        help=tr("a calendar such as BR, BR-SP or US-CA, or a FERIADOS file"),
    )
    add("--timezone", metavar=tr("ZONE"), help=tr("the local clock (default: America/Sao_Paulo)"))
    add(
        "--patamares",
        type=Path,
        metavar=tr("FILE"),
        help=tr("an hour table: a PATAMARES file, an entdados or a table of hours"),
    )
    add(
        "--set",
        type=_setting,
        action="append",
        metavar=tr("NAME=VALUE"),
        help=tr("change a setting, such as daily.horizon=fixed; may repeat"),
    )
    add = parser.add_argument_group(tr("where a plain table leaves doubt")).add_argument
    add(
        "--stamps",
        choices=("start", "end"),
        help=tr("whether each time of the load is the start or the end of its interval"),
    )
    add("--date-order", choices=("dmy", "mdy", "ymd"), help=tr("the order of day, month and year"))
    add("--decimal-mark", choices=("comma", "point"), help=tr("for numbers such as 1.234"))
    add(
        "--load-column",
        action="append",
        metavar=tr("NAME"),
        help=tr("the column that holds the load; may repeat"),
    )
    add("--unit", choices=("kW", "MW", "GW"), help=tr("the unit of the load"))
    add("--clock", choices=("local", "utc"), help=tr("the clock that the times are written in"))
    add("--sheet", action="append", metavar=tr("NAME"), help=tr("a sheet to read; may repeat"))
    add("--temperature-unit", choices=("C", "F", "K"), help=tr("the unit of the temperature"))

"""The tables of a deck that steer CEPEL's program: COMBINA, HORIZONTE, HORAVERAO and SEPARADOR."""

import re
from collections.abc import Callable, Mapping
from datetime import date, datetime
from typing import TypeVar

import numpy as np

from mirante.dataset import EVERY_STEP, DeckSettings
from mirante.errors import FileError
from mirante.i18n import Message
from mirante.readers.files import InputFile
from mirante.readers.numbers import read_integers, read_numbers
from mirante.readers.split_stamps import date_from_parts, with_time_of_day
from mirante.readers.stamps import read_dates, read_stamps
from mirante.readers.table import read_table
from mirante.readers.text import decode, key_of

_Setting = TypeVar("_Setting")
_MOST_STEPS = 10_000


def read_settings(files: Mapping[str, InputFile], day: date, notes: list[Message]) -> DeckSettings:
    """No forecast waits for these, so an unusable one is only reported."""
    weights = _tried(_weights, files.get("COMBINA"), notes) or {}
    return DeckSettings(
        weights=weights,
        weights_day=day if weights else None,
        horizon=_tried(_horizon, files.get("HORIZONTE"), notes),
        summer_times=_tried(_summer_times, files.get("HORAVERAO"), notes) or (),
    )


def declared_decimal_mark(files: Mapping[str, InputFile], notes: list[Message]) -> str | None:
    return _tried(_decimal_mark, files.get("SEPARADOR"), notes)


def _tried(
    parse: Callable[[InputFile, list[Message]], _Setting],
    file: InputFile | None,
    notes: list[Message],
) -> _Setting | None:
    try:
        return parse(file, notes) if file else None
    except FileError as error:
        notes.append(Message("A file was left out. {fault}", fault=error.message))
        return None


def _weights(file: InputFile, notes: list[Message]) -> dict[str, dict[int, float]]:
    table = read_table(file, {"modelo", "coeficientes"}.issubset, "Modelo;Coeficientes;Passo")
    values = read_numbers(table["coeficientes"], notes, (-10.0, 10.0))
    steps = [EVERY_STEP] * len(values)
    if table.has("passo"):
        steps = read_integers(table["passo"], 1, _MOST_STEPS)
    weights: dict[str, dict[int, float]] = {}
    for model, step, value in zip(table["modelo"].cells, steps, values.tolist(), strict=True):
        if not np.isnan(value):
            weights.setdefault(model, {})[step] = value
    return weights


def _horizon(file: InputFile, notes: list[Message]) -> tuple[datetime, datetime] | None:
    keys = {"variavel", "ano", "mes", "dia"}
    table = read_table(file, keys.issubset, "Variavel;Ano;Mes;Dia;Hora;Min", may_be_empty=True)
    names = list(map(key_of, table["variavel"].cells))
    rows = [
        next((row for row, name in enumerate(names) if re.match(pattern, name)), None)
        for pattern in ("instanteinicial", "(data|instante)final")
    ]
    if None in rows:
        return None
    table = table.take([row for row in rows if row is not None])
    start, end = read_stamps(with_time_of_day(date_from_parts(table), table), notes).tolist()
    return start, end


def _summer_times(file: InputFile, notes: list[Message]) -> tuple[tuple[date, date], ...]:
    keys = ("datainicial", "datafinal")
    table = read_table(file, set(keys).issubset, "Data.inicial;Data.final", may_be_empty=True)
    if not table[keys[0]].cells:
        return ()
    starts, ends = (read_dates(table[key], notes) for key in keys)
    return tuple(zip(starts, ends, strict=True))


def _decimal_mark(file: InputFile, notes: list[Message]) -> str:
    lines = decode(file).strip().split("\n")
    mark = lines[-1].strip().strip("\"'").rpartition(";")[2].strip("\"'")
    if mark not in (",", "."):
        raise FileError(file.place, Message("a comma or a point is needed here"), len(lines))
    return mark

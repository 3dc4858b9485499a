"""INMET's station files, reduced to plain weather tables."""

import re
from dataclasses import replace

from mirante.readers.table import Table
from mirante.readers.text import key_of

INMET = "INMET"

_STATION_KEYS = ("estacao", "nome")
_AIR_TEMPERATURE = "temperaturadoarbulboseco"
_KEPT = {
    _AIR_TEMPERATURE: "temperatura",
    "radiacaoglobal": "radiação",
    "umidaderelativadoar": "umidade",
}


def simplified(table: Table) -> Table:
    """The columns that bear on load, named for the station. Other tables stay as they are."""
    labelled = (re.split(r":[;,\t]?", line, maxsplit=1) for line in table.above)
    facts = {key_of(parts[0]): parts[1].strip(' ;,\t"\n') for parts in labelled if len(parts) == 2}
    station = next((facts[key] for key in _STATION_KEYS if key in facts), None)
    if not station or not any(c.key.startswith(_AIR_TEMPERATURE) for c in table.columns):
        return table
    day, hour = (
        next((column for column in table.columns if column.key.startswith(start)), None)
        for start in ("data", "hora")
    )
    if day is None or hour is None:
        return table
    kept = [
        replace(column, name=f"{station} {name}")
        for start, name in _KEPT.items()
        for column in table.columns
        if column.key.startswith(start)
    ]
    # Every layout is in UTC, though not all say so.
    return replace(table, columns=(day, replace(hour, name="Hora UTC"), *kept), publisher=INMET)

"""The records of ONS's load service, reduced to a plain table."""

from dataclasses import replace

import numpy as np

from mirante.i18n import Message
from mirante.readers.table import Table, WrongTableError
from mirante.series import Floats, Times

LOAD_SERVICE = "ONS"

_AREA, _TIME, _LOAD = "codareacarga", "dinreferenciautc", "valcargaglobal"


def simplified(table: Table) -> Table:
    """The global load alone, of the several that a record has. Other tables stay as they are."""
    if table.has(_TIME, "valcargaglobalprogramada") and not table.has(_LOAD):
        cause = Message("this is ONS's programme, so it is not read as measured load")
        raise WrongTableError(table.place, cause, table.header_line)
    if not table.has(_AREA, _TIME, _LOAD):
        return table
    columns = (
        table[_AREA],
        replace(table[_TIME], name="din_referenciautc"),
        replace(table[_LOAD], name="val_cargaglobal (MW)"),
    )
    return replace(table, columns=columns, publisher=LOAD_SERVICE)


def without_hours_to_come(instants: Times, values: Floats) -> Floats:
    """The service fills the rest of the day with zeros."""
    measured = instants[np.abs(values) > 0]
    if not len(measured):
        return np.full(len(values), np.nan)
    return np.where(instants > measured.max(), np.nan, values)

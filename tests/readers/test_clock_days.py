"""Days of 23 and 25 hours, and the repeats that are not the clock's."""

from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import numpy as np
import pytest

from mirante import FileError, read
from mirante.findings import LOAD, FindingKind
from mirante.series import DAY, HOUR, MINUTE

CHANGES = [
    ("America/Sao_Paulo", datetime(2018, 2, 17)),
    ("America/Sao_Paulo", datetime(2018, 11, 4)),
    ("Europe/Madrid", datetime(2021, 10, 31)),
    ("America/New_York", datetime(2021, 3, 14)),
]


def three_days(zone, day, step):
    """Each day's instants, with a load that tells them apart."""
    first = (day - DAY).replace(tzinfo=ZoneInfo(zone)).astimezone(UTC)
    days = {}
    for n in range(80 * (HOUR // step)):
        local = (first + n * step).astimezone(ZoneInfo(zone))
        days.setdefault(local.date(), []).append((local, 1000 + n))
    return dict(list(days.items())[:3])


@pytest.mark.parametrize(("zone", "day"), CHANGES)
@pytest.mark.parametrize("minutes", [60, 30, 15])
@pytest.mark.parametrize("shape", ["from 1", "from 0", "padded", "a day a row"])
def test_counted_hours_read_as_their_instants(write, zone, day, minutes, shape):
    days, most = three_days(zone, day, minutes * MINUTE), 1500 // minutes
    instants = [(local.isoformat(), value) for rows in days.values() for local, value in rows]
    expected = read(write("SE.csv", "start,load", instants), timezone=zone).areas["SE"].load
    values = {f"{day:%d/%m/%Y}": [value for _, value in rows] for day, rows in days.items()}
    if shape in ("padded", "a day a row"):
        values = {day: [*row, *[""] * most][:most] for day, row in values.items()}
    if shape == "a day a row":
        header = ",".join(["Data", *(f"H{n + 1}" for n in range(most))])
        rows = [(day, *row) for day, row in values.items()]
    else:
        header, first = "Data,Hora,Carga", int(shape != "from 0")
        rows = [(day, n, v) for day, row in values.items() for n, v in enumerate(row, first)]
    area = read(write("SE.csv", header, rows), timezone=zone).areas["SE"]
    assert (area.load, area.findings) == (expected, ())


@pytest.mark.parametrize(("zone", "day"), CHANGES)
def test_hours_named_by_the_clock_stay_where_they_are(write, zone, day):
    moments = [pair for rows in three_days(zone, day, HOUR).values() for pair in rows]
    rows = [(local.date(), local.hour + 1, 1000 + local.hour) for local, _ in moments]
    area = read(write("SE.csv", "Data,Hora,Carga", rows), timezone=zone).areas["SE"]
    assert np.nanmax(np.abs(area.load.values - 1000 - np.arange(72) % 24)) == 0
    assert area.findings == ()


def test_a_25th_hour_on_an_ordinary_day_names_the_zone(write):
    rows = [("31/10/2021", hour, 900) for hour in range(1, 26)]
    with pytest.raises(FileError, match=r"line 26: .*America/Sao_Paulo.*--timezone"):
        read(write("SE.csv", "Data,Hora,Carga", rows))


@pytest.mark.parametrize("name", ["SE.csv", "SECO_2018-02-18_CARGAHIST.csv"])
def test_repeats_are_findings_by_period(write, name):
    day = datetime(2018, 2, 17)
    rows = [(day + (n + 1) * HOUR, 9000 + n) for n in range(24)]
    again = [*rows[3:6], (rows[10][0], 9500), (rows[23][0], 9025)]
    area = read(write(name, "DataHora,Carga", rows + again)).areas["SE"]
    assert [(f.series, f.kind, f.start, f.end) for f in area.findings] == [
        (LOAD, FindingKind.DUPLICATE, day + first * HOUR, day + last * HOUR)
        for first, last in ((3, 6), (10, 11))
    ]
    assert "from line 5, come again with the same value" in str(area.findings[0].detail)
    assert "1 with another value" in str(area.findings[1].detail)
    assert area.load.values[[3, 10, 23]].tolist() == [9003, 9500, 9024]

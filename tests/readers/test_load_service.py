"""ONS's load service: true UTC, the end of each half-hour, and zeros for those to come."""

import json
from datetime import datetime

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from mirante import FileError, read
from mirante.readers.preview import preview
from mirante.series import HALF_HOUR, HOUR, Series

START = datetime(2024, 5, 6)


def records(area, values):
    return [
        {
            "cod_areacarga": area,
            "din_atualizacao": "2024-05-07T03:15:02.123Z",
            "dat_referencia": "2024-05-06",
            "din_referenciautc": f"{START + 3 * HOUR + n * HALF_HOUR:%Y-%m-%dT%H:%M}:00.000Z",
            "val_cargaglobal": value,
            "val_cargaglobalcons": 7.5,
            "val_cargammgd": 3,
        }
        for n, value in enumerate(values, 1)
    ]


def as_csv(rows):
    return (
        "\n".join(";".join(map(str, row)) for row in [rows[0], *(r.values() for r in rows)]) + "\n"
    )


@pytest.mark.parametrize(
    "spell",
    [json.dumps, lambda rows: json.dumps({"data": rows[::-1]}, indent=1), as_csv],
)
def test_areas_times_and_trailing_zeros(tmp_path, spell):
    given = {"SECO": [40000.5, 0, 41000.125, 0, 0], "RJ": [5000.25, 5100, 0, 0, 0]}
    path = tmp_path / ("carga.csv" if spell is as_csv else "carga.json")
    path.write_text(spell([row for area, values in given.items() for row in records(area, values)]))
    seen = preview([path])
    assert not seen.needs_asking
    assert {code: area.load for code, area in seen.accepted().areas.items()} == {
        "SE": Series(START, HALF_HOUR, np.array([40000.5, 0, 41000.125])),
        "RJ": Series(START, HALF_HOUR, np.array([5000.25, 5100])),
    }


def test_a_number_with_three_decimals_is_no_thousand(tmp_path):
    (tmp_path / "a.json").write_text(json.dumps(records("S", [1.234, None, 1.236])))
    np.testing.assert_array_equal(read(tmp_path).areas["S"].load.values, [1.234, np.nan, 1.236])


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("[]", 1, "no list of records"),
        ("[" * 100_000, 1, "nested too deeply"),
        (json.dumps(records("S", [9, 9]), indent=1)[:-30], 17, "cut short"),
        (json.dumps(records("S", [9, "x", 9]), indent=1), 11, "not a number"),
        (json.dumps(records("S", [0, 0])), 1, "no values"),
        (json.dumps(records("S", [9])).replace('global"', 'globalprogramada"'), 1, "programme"),
    ],
    ids=range(6),
)
def test_refusals(tmp_path, text, line, cause):
    (tmp_path / "a.json").write_text(text)
    with pytest.raises(FileError, match=cause) as caught:
        read(tmp_path / "a.json")
    assert caught.value.line == line


@settings(max_examples=150, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.data())
def test_damaged_bytes_give_a_series_or_a_refusal(tmp_path, data):
    text = json.dumps(records("S", [9000.5, 9001, 9002, 0])).encode()
    at = data.draw(st.integers(0, len(text)))
    junk = data.draw(st.binary(max_size=4) | st.text('019,.:"{}[]\\e', max_size=4).map(str.encode))
    (tmp_path / "a.json").write_bytes(text[:at] + junk + text[at + data.draw(st.integers(0, 4)) :])
    try:
        assert all(len(area.load) < 96 * 200 for area in read(tmp_path / "a.json").areas.values())
    except FileError as error:
        assert "a.json" in str(error)

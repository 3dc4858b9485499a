from datetime import datetime, timedelta

import pytest


@pytest.fixture(scope="session")
def load_text():
    """Three days of hour-ending load to 2021-06-16, rising by 1 MW an hour from 30000.25."""
    first = datetime(2021, 6, 13, 1)
    rows = [f"{first + timedelta(hours=n)};{30000 + n},25\n" for n in range(72)]
    return "DataHora;Carga\n" + "".join(rows)


@pytest.fixture
def write_table(tmp_path):
    def write(content, table="CARGAHIST", prefix="SECO_2021-06-16"):
        path = tmp_path / f"{prefix}_{table}.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write


@pytest.fixture
def write(tmp_path):
    """Write a header and rows, each a line or its comma-separated cells, to a named file."""

    def write(name, header, rows):
        lines = [row if isinstance(row, str) else ",".join(map(str, row)) for row in rows]
        path = tmp_path / name
        path.write_text("\n".join([header, *lines, ""]), encoding="utf-8")
        return path

    return write

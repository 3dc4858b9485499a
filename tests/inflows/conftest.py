import pytest

import mirante


@pytest.fixture(scope="session")
def ena_path(shared_data):
    return shared_data / "ena" / "ena.csv"


@pytest.fixture(scope="session")
def ena(ena_path):
    return mirante.read_inflows(ena_path)

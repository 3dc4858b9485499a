import os
import sys
from dataclasses import replace
from datetime import date
from pathlib import Path

import pytest
from hypothesis import settings

os.environ["MIRANTE_LANGUAGE"] = "en"
# A desktop often sets this for its own screen, so the tests take their choice from another name.
os.environ["QT_QPA_PLATFORM"] = os.environ.get("MIRANTE_TEST_PLATFORM", "offscreen")
if sys.platform == "win32":
    # Off screen, Qt does not look for the fonts of Windows by itself.
    os.environ.setdefault("QT_QPA_FONTDIR", str(Path(os.environ["WINDIR"], "Fonts")))

settings.register_profile("quick", derandomize=True, database=None, deadline=None, max_examples=50)
settings.register_profile("thorough", database=None, deadline=None, max_examples=2000)
settings.load_profile("quick")

SHARED_DATA = Path(__file__).parents[2] / "shared" / "data"


def pytest_addoption(parser):
    parser.addoption(
        "--require-shared-data",
        action="store_true",
        help="fail, rather than skip, the tests that need ../shared/data where it is absent",
    )


@pytest.fixture(scope="session")
def shared_data(request):
    if not SHARED_DATA.is_dir():
        stop = pytest.fail if request.config.getoption("--require-shared-data") else pytest.skip
        stop("needs the real data in ../shared/data")
    return SHARED_DATA


@pytest.fixture(scope="session")
def deck_path(shared_data):
    return shared_data / "deck-2021-06"


@pytest.fixture(scope="session")
def deck(deck_path):
    import mirante

    return mirante.read(deck_path)


@pytest.fixture(scope="session")
def demo():
    """One synthetic subsystem, whose history ends on Wednesday 2025-06-11."""
    import mirante

    dataset = mirante.demo_dataset(date(2025, 6, 11))
    return replace(dataset, areas={"SE": dataset.areas["SE"]})

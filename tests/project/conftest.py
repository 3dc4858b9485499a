import pytest

from mirante import Project
from tests.project.steps import quick_run, short_demo


@pytest.fixture(scope="session")
def four():
    return short_demo()


@pytest.fixture(scope="session")
def run(four):
    return quick_run(four)


@pytest.fixture
def project(four, run, tmp_path):
    """Saved, with four subsystems and SIN forecast as run 1."""
    with Project.untitled() as project:
        project.add_data(four)
        project.add_run(run)
        project.save_as(tmp_path / "day.mirante")
        yield project

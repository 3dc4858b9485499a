import sqlite3
from contextlib import closing
from dataclasses import replace
from datetime import datetime

import pytest

import mirante
from mirante import FileError, Project
from mirante.merging import BasisConflictError
from mirante.project import areas
from mirante.project.packing import pack_series
from mirante.series import DAY


@pytest.fixture
def saved(demo, tmp_path):
    with Project.untitled() as project:
        project.add_data(demo)
        project.save_as(tmp_path / "previsão de hoje.mirante")
        return project.path


def with_load(dataset, load):
    return replace(dataset, areas={"SE": replace(dataset.areas["SE"], load=load)})


def test_the_real_deck_and_its_run_come_back_whole(deck, tmp_path):
    run = mirante.forecast(deck)
    with Project.untitled() as project:
        project.add_data(deck)
        assert project.has_unsaved_work
        project.save_as(tmp_path / "a.mirante")
        project.add_run(run)
    with Project.open(tmp_path / "a.mirante") as project:
        assert project.dataset == deck
        (entry,) = project.runs()
        assert (entry.created, entry.start) == (run.created, datetime(2021, 6, 16))
        stored, made = project.run(entry.id).forecasts["SE"], run.forecasts["SE"]
    assert stored.to_frame().equals(made.to_frame())
    for name in ("area", "model", "unit", "patamares", "days", "temperature", "notes"):
        assert getattr(stored, name) == getattr(made, name)


def test_a_new_day_is_added_and_the_same_data_changes_nothing(demo):
    load = demo.areas["SE"].load
    with Project.untitled() as project:
        project.add_data(with_load(demo, load.before(datetime(2025, 6, 10))))
        project.add_data(with_load(demo, load.between(datetime(2025, 6, 1), load.end)))
        assert project.dataset == demo
        project.add_data(demo)
        assert project.dataset == demo


def test_another_basis_is_never_spliced_in(demo, saved):
    load = demo.areas["SE"].load
    restated = with_load(demo, replace(load, values=load.values * 1.06))
    with Project.open(saved) as project:
        with pytest.raises(BasisConflictError, match=r"6\.0 %"):
            project.add_data(restated)
        with pytest.raises(BasisConflictError, match="Synthetic and real"):
            project.add_data(replace(demo, synthetic=False))
        assert project.dataset == demo
        project.add_data(restated, replace=True)
        assert project.dataset == restated


def test_a_failed_write_leaves_the_project_as_it_was(demo, saved):
    with Project.open(saved) as project:
        with closing(sqlite3.connect(saved)) as other:
            other.execute(
                "CREATE TRIGGER fail BEFORE INSERT ON series BEGIN SELECT RAISE(ABORT, 'full'); END"
            )
        with pytest.raises(FileError, match="could not be saved"):
            project.add_data(replace(demo, areas={"N": demo.areas["SE"]}))
        with pytest.raises(FileError, match="no such file or folder"):
            project.save_as(saved.parent / "gone" / "b.mirante")
        assert (project.dataset, project.path) == (demo, saved)
    with Project.open(saved) as project:
        assert project.dataset == demo


def test_a_newer_file_is_refused_untouched(saved):
    with closing(sqlite3.connect(saved)) as database:
        database.execute("PRAGMA user_version = 999")
    before = saved.read_bytes()
    with pytest.raises(FileError, match="newer Mirante"):
        Project.open(saved)
    assert saved.read_bytes() == before


@pytest.mark.parametrize(
    "damage", [lambda data: data[: len(data) // 2], lambda data: data[:-9000] + bytes(9000)]
)
def test_a_damaged_file_is_named(saved, damage):
    saved.write_bytes(damage(saved.read_bytes()))
    with pytest.raises(FileError, match=r"previsão de hoje\.mirante: the project is damaged"):
        Project.open(saved)


def test_only_what_changed_is_written(demo, tmp_path, monkeypatch):
    area = demo.areas["SE"]
    packed = []
    with Project.untitled() as project:
        project.save_as(tmp_path / "p.mirante")
        project.add_data(replace(demo, areas={"SE": area, "S": area, "N": area}))
        monkeypatch.setattr(areas, "pack_series", lambda s: packed.append(s) or pack_series(s))
        shorter = area.load.before(area.load.end - DAY)
        changed = {
            "S": replace(area, holidays="BR-RS", weather=area.weather[::-1], special_days={}),
            "SE": replace(area, load=shorter, weather=()),
        }
        project.change(lambda dataset: replace(dataset, areas=changed))
    assert packed == [shorter]
    with Project.open(tmp_path / "p.mirante") as stored:
        assert list(stored.dataset.areas.items()) == list(changed.items())
        assert stored.dataset.notes == demo.notes


def test_a_change_outdates_the_runs_made_so_far_and_the_same_data_does_not(demo, saved):
    run = mirante.forecast(demo, model="naive")
    with Project.open(saved) as project:
        first = project.add_run(run)
        project.add_data(demo)
        assert project.dataset.outdated_through == 0
        project.change(lambda held: replace(held, holidays="BR-SP"))
        project.add_run(run)
    with Project.open(saved) as project:
        assert project.dataset.outdated_through == first

import os
import shutil
import tempfile
from dataclasses import replace
from pathlib import Path

import pytest

from mirante import FileError, Project, export_approved
from tests.project.steps import added, adjust, approve, contents, needs_fork, passes_in_a_fork

NOBODY = 65534


def test_a_full_disk_is_named_and_work_goes_on_when_there_is_room(project, run, four):
    before, database = contents(project), project._storage.database
    database.execute("PRAGMA max_page_count = 1")
    with pytest.raises(FileError, match=r"day\.mirante: .* saved \(the disk is full\)"):
        project.add_run(run)
    with pytest.raises(FileError, match="the disk is full"):
        project.add_data(replace(four, areas={"A": four.areas["N"], "B": four.areas["S"]}))
    assert contents(project) == before
    database.execute("PRAGMA max_page_count = 100000")
    assert project.add_run(run) == 2


@needs_fork
@pytest.mark.parametrize("room", ["none", "for the journal"])
def test_writes_that_the_system_refuses_lose_nothing(project, run, tmp_path, room):
    approve(project, 1)
    before, size = contents(project), project.path.stat().st_size
    project.close()

    def work():
        import resource

        with Project.open(project.path) as opened:
            resource.setrlimit(resource.RLIMIT_FSIZE, (0 if room == "none" else size, -1))
            with pytest.raises(FileError, match="disk is full"):
                opened.add_run(run)
            assert contents(opened) == before
            resource.setrlimit(resource.RLIMIT_FSIZE, (2000, -1))
            with pytest.raises(FileError):
                opened.save_as(tmp_path / "copy.mirante")
            with pytest.raises(FileError):
                export_approved(opened, 1, tmp_path / "dp.dat")
            resource.setrlimit(resource.RLIMIT_FSIZE, (-1, -1))
            assert opened.path == project.path

    assert passes_in_a_fork(work)
    with Project.open(project.path) as reopened:
        assert contents(reopened) == before
    assert [path.name for path in tmp_path.glob("*") if path.suffix != ".lock"] == ["day.mirante"]


@needs_fork
def test_a_read_only_folder_can_be_read_and_saved_elsewhere(project):
    before = contents(project)

    def work():
        # Permissions do not bind root, and pytest's own folders are closed to anyone else.
        if os.getuid() == 0:
            os.setuid(NOBODY)
        with tempfile.TemporaryDirectory() as base:
            folder = Path(base, "share")
            folder.mkdir()
            path = folder / "day.mirante"
            path.write_bytes(data)
            with Project.open(path) as opened:
                folder.chmod(0o555)
                with pytest.raises(FileError, match="its folder is read-only"):
                    adjust(opened, 1, "S", added(5))
                assert contents(opened) == before
                folder.chmod(0o755)
            folder.chmod(0o555)
            with pytest.raises(FileError, match="Nothing can be written"):
                Project.untitled(folder)
            with Project.open(path) as opened:
                assert "Nothing can be written" in str(opened.holder)
                assert contents(opened) == before
                with pytest.raises(FileError, match="read-only"):
                    adjust(opened, 1, "S", added(5))
                opened.save_as(Path(base, "mine.mirante"))
                adjust(opened, 1, "S", added(5))
            folder.chmod(0o755)
            path.chmod(0o444)
            with Project.open(path) as opened:
                assert "marked as read-only" in str(opened.holder)
            assert path.read_bytes() == data

    data = project.path.read_bytes()
    assert passes_in_a_fork(work)


def test_a_damaged_page_anywhere_is_refused_untouched_or_harmless(project, tmp_path):
    adjust(project, 1, "S", added(5))
    approve(project, 1)
    before, data = contents(project), project.path.read_bytes()
    folder, refused = tmp_path / "damaged", 0
    for start in range(0, len(data), 4096):
        folder.mkdir()
        damaged = data[:start] + b"\xaa" * 4096 + data[start + 4096 :]
        (folder / "a.mirante").write_bytes(damaged)
        try:
            with Project.open(folder / "a.mirante") as opened:
                assert contents(opened) == before
        except FileError as error:
            refused += 1
            assert "damaged" in str(error) or "not a Mirante project" in str(error)
        assert [path.read_bytes() == damaged for path in folder.iterdir()] == [True]
        shutil.rmtree(folder)
    assert refused > len(data) / 4096 / 2

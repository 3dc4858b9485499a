import getpass
import multiprocessing
import os
import platform
import signal
from contextlib import suppress
from dataclasses import replace

import pytest

from mirante import FileError, Project, export_approved
from mirante.project import recoverable
from mirante.project.lock import Lock, LockRefusedError
from tests.project.steps import added, adjust, approve, contents, forked, needs_fork


def test_a_second_opener_reads_and_is_told_who_holds_the_project(project, run, tmp_path):
    approve(project, 1)
    with Project.open(project.path) as second:
        assert (project.read_only, project.holder, second.read_only) == (False, None, True)
        assert (
            f"{getpass.getuser()} has had this project open on {platform.node()} since 20"
            in str(second.holder)
        )
        for change in (
            lambda: second.add_run(run),
            lambda: adjust(second, 1, "S", added(5)),
            lambda: second.set_temperature_error([1]),
            lambda: export_approved(second, 1, tmp_path / "dp.dat"),
            lambda: second.save_as(project.path),
        ):
            with pytest.raises(FileError, match=r"read-only\. .* has had this project open"):
                change()
        assert contents(second) == contents(project)
    with Project.open(project.path) as third:
        assert third.read_only
    project.close()
    assert list(tmp_path.iterdir()) == [project.path]
    with Project.open(project.path) as fourth:
        assert not fourth.read_only


def test_a_copy_of_a_held_project_is_current_and_ones_own(project, tmp_path):
    with Project.open(project.path) as second:
        project.change(lambda dataset: replace(dataset, holidays="BR-SP"))
        second.save_as(tmp_path / "mine.mirante")
        assert second.dataset.holidays == "BR-SP"
        adjust(second, 1, "S", added(5))
    assert not project.review(1).drafts


def test_nothing_is_saved_over_a_project_that_is_open(project):
    with Project.untitled() as other, pytest.raises(FileError, match="has had this project open"):
        other.save_as(project.path)
    assert len(project.runs()) == 1


def test_a_visitor_adds_runs_and_changes_nothing_else(project, run):
    with Project.visit(project.path) as visitor:
        assert visitor.add_run(run) == 2
        with pytest.raises(FileError, match="read-only"):
            adjust(visitor, 1, "S", added(5))
    assert project.add_run(run) == 3


@needs_fork
def test_the_lock_of_a_killed_process_clears_itself(project):
    project.close()
    opened = multiprocessing.get_context("fork").Event()

    def hold():
        with Project.open(project.path):
            opened.set()
            signal.pause()

    holder = forked(hold)
    try:
        assert opened.wait(30)
        with Project.open(project.path) as second:
            assert "has had this project open" in str(second.holder)
    finally:
        holder.kill()
        holder.join()
    with Project.open(project.path) as third:
        assert not third.read_only


def test_a_garbled_lock_file_is_replaced(project, tmp_path):
    project.close()
    (tmp_path / "day.mirante.lock").write_bytes(b"rubbish" * 999)
    with Project.open(project.path) as first, Project.open(project.path) as second:
        assert (first.read_only, second.read_only) == (False, True)


@needs_fork
def test_untitled_work_outlives_a_crash(four, run, tmp_path):
    def crash():
        empty, untitled = Project.untitled(tmp_path / "spare"), Project.untitled(tmp_path / "spare")
        untitled.add_data(four)
        adjust(untitled, untitled.add_run(run), "S", added(5))
        os.kill(os.getpid(), signal.SIGKILL)
        empty.close()

    forked(crash).join()
    (left,) = recoverable(tmp_path / "spare")
    with Project.recover(left) as project:
        assert (project.path, project.has_unsaved_work, project.dataset) == (None, True, four)
        assert project.review(1).draft("S").adjustments == (added(5),)
        assert recoverable(tmp_path / "spare") == []
        with pytest.raises(FileError, match="has had this project open"):
            Project.recover(left)
        project.save_as(tmp_path / "kept.mirante")
        assert not any((tmp_path / "spare").iterdir())
    assert (tmp_path / "kept.mirante").exists()


def test_only_a_deliberate_close_gives_untitled_work_up(four, tmp_path):
    with Project.untitled(tmp_path) as project:
        project.add_data(four)
    assert not any(tmp_path.iterdir())
    with pytest.raises(KeyboardInterrupt), Project.untitled(tmp_path) as project:
        project.add_data(four)
        raise KeyboardInterrupt
    assert len(recoverable(tmp_path)) == 1
    assert recoverable(tmp_path / "absent") == []


@needs_fork
def test_rivals_never_hold_the_lock_together(tmp_path):
    def compete():
        for _ in range(150):
            with suppress(LockRefusedError):
                lock = Lock(tmp_path / "day.mirante")
                (tmp_path / "inside").mkdir()
                (tmp_path / "held").touch()
                (tmp_path / "inside").rmdir()
                lock.release()

    rivals = [forked(compete) for _ in range(3)]
    for rival in rivals:
        rival.join()
    assert [rival.exitcode for rival in rivals] == [0, 0, 0]
    assert (tmp_path / "held").exists()

import logging
import subprocess
import sys
from pathlib import Path

import pytest

from mirante import __version__, cli, log


@pytest.fixture
def log_file(tmp_path, monkeypatch):
    path = tmp_path / "usuária" / "mirante.log"
    monkeypatch.setattr(log, "log_path", lambda: path)
    return path


@pytest.fixture
def faulty_command(monkeypatch):
    monkeypatch.setattr("mirante.cli.check._run", lambda _: 1 / 0)
    return ["check", "--demo"]


def write_long_records(count):
    with log.keeping_log("test") as kept:
        for number in range(count):
            logging.getLogger("any").warning("record %d %s", number, "ç" * 300_000)
            assert kept.stream is None


def test_it_rotates_and_holds_no_file_open(log_file):
    write_long_records(20)
    assert sorted(file.suffix for file in log_file.parent.iterdir()) == [".1", ".2", ".3", ".log"]
    assert "record 19" in log_file.read_text(encoding="utf-8")


def test_a_file_that_cannot_be_renamed_loses_nothing(log_file, monkeypatch):
    def held_by_another(*_):
        raise PermissionError

    log_file.parent.mkdir()
    (older := log_file.with_suffix(".log.1")).write_text("older")
    monkeypatch.setattr(Path, "replace", held_by_another)
    write_long_records(6)
    assert log_file.read_text(encoding="utf-8").count("record") == 6
    assert older.read_text() == "older"


def test_with_no_home_nothing_lands_in_the_current_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(log, "user_log_path", lambda *_, **__: Path("~/Mirante"))
    with log.keeping_log("test") as kept:
        assert kept.file is None
    assert list(tmp_path.iterdir()) == []


def test_the_command_line_logs_a_fault_and_says_where(log_file, faulty_command, capsys):
    assert cli.main(faulty_command) == 1
    said = capsys.readouterr().err
    assert str(log_file) in said
    assert "Traceback" not in said
    logged = log_file.read_text(encoding="utf-8")
    assert all(part in logged for part in (__version__, "--demo", "Traceback", "ZeroDivisionError"))


def test_with_no_log_the_command_line_prints_the_details(log_file, faulty_command, capsys):
    log_file.parent.write_text("a file in the folder's way")
    assert cli.main(faulty_command) == 1
    said = capsys.readouterr().err
    assert "Traceback" in said
    assert str(log_file) not in said


@pytest.mark.skipif(sys.platform == "win32", reason="Windows reports a closed pipe otherwise")
def test_a_reader_that_leaves_is_no_fault():
    command = [sys.executable, "-m", "mirante", "check", "--demo", "--area", "S"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert b"Error" not in process.stderr.read()
        assert process.wait() == 141

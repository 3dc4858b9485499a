import sqlite3
from contextlib import closing

import pytest

from mirante import FileError, Project
from mirante.project import migrations, schema
from tests.project.steps import contents

VERSION = schema.FORMAT_VERSION


@pytest.fixture
def two_versions_on(project, monkeypatch):
    """A later program, whose second made-up migration needs its first."""
    monkeypatch.setattr(schema, "FORMAT_VERSION", VERSION + 2)
    for step, statement in enumerate(("CREATE TABLE extra (a)", "ALTER TABLE extra ADD b")):
        monkeypatch.setitem(
            migrations.MIGRATIONS, VERSION + step, lambda database, s=statement: database.execute(s)
        )


def version_and_columns(path):
    with closing(sqlite3.connect(path)) as database:
        columns = [row[1] for row in database.execute("PRAGMA table_info(extra)")]
        return database.execute("PRAGMA user_version").fetchone()[0], columns


def test_every_older_format_has_its_migration():
    assert sorted(migrations.MIGRATIONS) == list(range(1, VERSION))


@pytest.mark.parametrize("opening", [Project.open, Project.visit])
def test_migrations_run_in_order_after_a_backup(project, two_versions_on, tmp_path, opening):
    before = contents(project)
    project.close()
    earlier = tmp_path / f"day.format-{VERSION}.mirante"
    earlier.write_text("an earlier backup")
    with opening(project.path) as migrated:
        assert contents(migrated) == before
        assert version_and_columns(migrated.backup) == (VERSION, [])
    assert version_and_columns(project.path) == (VERSION + 2, ["a", "b"])
    assert earlier.read_text() == "an earlier backup"
    with opening(project.path) as again, opening(migrated.backup) as backup:
        assert again.backup is None
        assert contents(backup) == before


def test_a_failed_migration_leaves_the_file_as_it_was(project, two_versions_on, monkeypatch):
    project.close()
    before = project.path.read_bytes()
    monkeypatch.setitem(migrations.MIGRATIONS, VERSION + 1, lambda each: each.execute("nonsense"))
    with pytest.raises(FileError, match="could not be saved"):
        Project.open(project.path)
    assert project.path.read_bytes() == before


def test_a_project_that_an_older_program_holds_is_only_read(project, run, two_versions_on):
    with Project.visit(project.path) as second:
        assert contents(second) == contents(project)
        with pytest.raises(FileError, match="has had this project open"):
            second.add_run(run)
    assert version_and_columns(project.path) == (VERSION, [])

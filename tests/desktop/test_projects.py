import shutil
from dataclasses import replace

import pytest
from PySide6.QtCore import Qt, QUrl
from PySide6.QtWidgets import QPushButton

from mirante.project import Project
from mirante.series import DAY


@pytest.fixture
def unsaved(import_dataset, small_dataset):
    dataset = replace(small_dataset, synthetic=False)
    import_dataset(dataset)
    return dataset


def recent_actions(window):
    window.recent_menu.aboutToShow.emit()
    return [action for action in window.recent_menu.actions() if not action.isSeparator()]


def test_an_empty_window_offers_only_what_can_be_done(window):
    assert window.pages.welcome.isVisible()
    assert window.act.import_files.isEnabled()
    for action in (window.act.run, window.act.save, window.act.export_load, window.act.copy):
        assert not action.isEnabled()


def test_a_dropped_zip_is_imported_and_never_moved(operator, window, deck_path, tmp_path):
    deck = shutil.make_archive(tmp_path / "Deck_SECO_2021-06-16", "zip", deck_path)
    assert operator.drop(deck) == Qt.DropAction.CopyAction
    assert [entry.name for entry in window.pages.sidebar.areas.entries] == ["SE/CO"]
    assert window.pages.data.isVisible()
    operator.press(window.pages.to_daily)
    assert window.pages.daily.grid.absence.headline.text() == "No forecast yet"


def test_a_project_dropped_on_the_chart_opens(operator, window, page, save_project, small_dataset):
    other = save_project(small_dataset, name="other")
    operator.drop(other)
    assert window.workspace.project.path == other


def test_a_dragged_link_is_refused(operator, window):
    assert operator.drop(QUrl("about:blank")) is None


@pytest.mark.parametrize("name", ["wrong.zip", "wrong.mirante"])
def test_a_wrong_file_is_named_and_changes_nothing(
    operator, window, page, project_path, tmp_path, name
):
    before = project_path.read_bytes()
    (tmp_path / name).write_text("neither a deck nor a project")
    operator.drop(tmp_path / name)
    assert name in operator.message()
    assert "unexpected" not in operator.message()
    assert window.workspace.project.path == project_path
    assert project_path.read_bytes() == before
    assert page.grid.view.isVisible()


def test_a_history_on_another_basis_replaces_only_when_allowed(
    operator, window, unsaved, import_dataset
):
    area = unsaved.areas["SE"]
    higher = replace(area.load, values=area.load.values * 1.06)
    restated = replace(unsaved, areas={"SE": replace(area, load=higher)})
    operator.answers = ["Cancel", "Replace"]
    import_dataset(restated)
    assert "6.0 %" in operator.questions[0]
    assert window.workspace.project.dataset.areas["SE"].load == area.load
    import_dataset(restated)
    assert window.workspace.project.dataset.areas["SE"].load == higher


def test_a_history_on_another_basis_is_joined_when_asked(operator, window, unsaved, import_dataset):
    area = unsaved.areas["SE"]
    later = area.load.between(area.load.end - 20 * DAY, area.load.end)
    later = replace(later, values=later.values * 1.06)
    operator.answers = ["Join them anyway"]
    import_dataset(replace(unsaved, areas={"SE": replace(area, load=later)}))
    assert window.workspace.project.dataset.areas["SE"].load == area.load.overlaid(later)


def test_new_data_takes_the_old_run_off_show_but_keeps_it(
    window, page, import_dataset, small_dataset
):
    import_dataset(small_dataset)
    assert not window.act.export_load.isEnabled()
    window.pages.sidebar.runs.setCurrentRow(0)
    assert window.act.export_load.isEnabled()
    assert page.grid.view.isVisible()


def test_unsaved_work_is_kept_unless_discarded(operator, window, unsaved):
    operator.answers = ["Cancel", "Cancel", "Discard"]
    assert not window.close()
    operator.press(window.act.new)
    assert window.pages.data.isVisible()
    operator.press(window.act.new)
    assert window.pages.welcome.isVisible()
    assert not window.workspace.project.dataset.areas


def test_closing_waits_for_a_save_that_works(operator, window, unsaved, tmp_path):
    operator.answers = ["Save…", "Save…"]
    operator.will_choose(tmp_path / "no such folder" / "work")
    assert not window.close()
    assert "not saved" in operator.message()
    operator.will_choose(tmp_path / "work")
    assert window.close()
    with Project.open(tmp_path / "work.mirante") as project:
        assert list(project.dataset.areas) == ["SE", "S"]


def test_adding_the_suffix_does_not_overwrite_unasked(operator, window, unsaved, project_path):
    before = project_path.read_bytes()
    operator.answers = ["Cancel"]
    operator.press(window.act.save, choosing=project_path.with_suffix(""))
    assert project_path.read_bytes() == before


def test_recent_projects_outlive_the_window(operator, window, page, project_path, tmp_path):
    operator.press(window.act.save_as, choosing=tmp_path / "P&D, março.mirante")
    window.close()
    again = operator.open_window()
    newest, oldest, clear = recent_actions(again)
    assert newest.text().endswith("P&&D, março.mirante")
    operator.press(oldest)
    assert again.workspace.project.path == project_path

    operator.press(again.act.new)
    links = [b for b in again.pages.welcome.recent.findChildren(QPushButton) if b.isVisible()]
    assert [link.text() for link in links] == ["morning", "P&&D, março"]
    links[1].click()
    operator.wait()
    assert again.windowTitle().startswith("P&D, março")

    *_, clear = recent_actions(again)
    operator.press(clear)
    assert operator.preferences.recent_projects() == []

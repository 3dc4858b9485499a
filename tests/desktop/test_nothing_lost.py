from dataclasses import replace

import pytest
from PySide6.QtWidgets import QPushButton

from mirante_desktop import app


def test_a_second_window_is_read_only_and_says_who_holds_it(
    operator, window, page, project_path, tmp_path
):
    second = operator.open_window()
    operator.press(second.act.open, choosing=project_path)
    assert second.read_only.isVisible() and not window.read_only.isVisible()
    assert "has had this project open on" in second.read_only.cause.text()
    act = second.act
    changing = [*act.imports, *act.tree_edits, act.run, act.approve, act.carry_over, act.undo]
    assert not any(each.isEnabled() for each in [*changing, act.export_load, act.weather_error])
    operator.press(second.pages.to_accuracy)
    operator.press(second.pages.to_calendars)
    buttons = {each.text(): each for each in second.command_bar.findChildren(QPushButton)}
    assert not buttons["Run"].isEnabled() and not buttons["Approve"].isEnabled()
    assert not second.pages.calendars.special_days.set_type.isEnabled()
    operator.drop(tmp_path / "load.csv")
    assert "read-only" in operator.message()

    operator.press(act.save_as, choosing=tmp_path / "copy")
    assert act.run.isEnabled() and second.pages.calendars.special_days.set_type.isEnabled()
    assert not second.read_only.isVisible()


def test_opening_the_open_project_again_leaves_it_writable(operator, window, page, project_path):
    operator.press(window.act.open, choosing=project_path)
    assert window.act.approve.isEnabled()


@pytest.fixture
def start_after_crash(operator, window, import_dataset, small_dataset):
    import_dataset(replace(small_dataset, synthetic=False))
    operator.press(window.act.run)
    operator.approve("Operator A")
    window.workspace.close(keep_recovery=True)

    def start(*answers):
        operator.answers, operator.questions = list(answers), []
        started = operator.adopt(
            app.open_window(app.parse_options([]), operator.preferences).window
        )
        operator.wait()
        assert len(operator.questions) == len(answers)
        return started

    return start


def test_an_untitled_project_is_offered_back_until_it_is_taken(operator, start_after_crash):
    assert not start_after_crash("Later").workspace.contents.areas
    recovered = start_after_crash("Recover")
    assert operator.states()["SE/CO"] == "Approved, rev. 1"
    assert recovered.isWindowModified()
    start_after_crash()


def test_a_discarded_project_is_not_offered_again(start_after_crash):
    start_after_crash("Discard")
    assert not start_after_crash().workspace.contents.areas

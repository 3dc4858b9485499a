"""Forecast > Settings."""

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QApplication


def ask(operator):
    operator.press(operator.window.act.settings)
    return operator.window.settings.dialog


def stored(operator):
    return operator.window.workspace.contents.dataset.settings


def test_a_setting_is_kept_outdates_the_run_and_can_be_restored(operator, window, page):
    bar = window.command_bar
    operator.choose(bar.model, "TLSAR")
    operator.click(ask(operator).save)
    assert not (page.outdated.isVisible() or bar.custom.isVisible())

    dialog = ask(operator)
    assert dialog.fields["tlsar.years"].isVisible()
    dialog.fields["tlsar.years"].editor.setText("2")
    dialog.fields["prevcarga.replayed_days"].editor.setText("28")
    operator.click(dialog.save)
    assert page.outdated.isVisible() and operator.states()["SE/CO"] == "Out of date"
    assert bar.custom.isVisible() and "tlsar.years=2" in bar.custom.toolTip()

    operator.choose(operator.reopen().command_bar.model, "TLSAR")
    dialog = ask(operator)
    assert dialog.fields["tlsar.years"].editor.text() == "2"
    operator.click(dialog.restore)
    operator.click(dialog.save)
    assert stored(operator) == {"prevcarga.replayed_days": 28}


def test_a_bad_value_is_named_and_only_save_stores_a_good_one(operator, page):
    dialog = ask(operator)
    field = dialog.fields["tlsar.years"]
    for text in ("", "0", "11", "2,5", "many", "nan", "inf"):
        field.editor.setText(text)
        assert not dialog.save.isEnabled(), text
    assert "Years of history" in dialog.problem.text() and "from 1 to 10" in field.rule.text()
    assert [each.name for each in dialog.groups.entries if each.icon == "failed"] == ["TLSAR"]
    operator.qtbot.keyClick(dialog, Qt.Key.Key_Return)
    assert dialog.isVisible()

    field.editor.setText("3")
    assert dialog.save.isEnabled() and not dialog.problem.text()
    dialog.reject()
    operator.wait()
    assert not stored(operator)


def test_the_horizon_sets_the_days_of_a_run(operator, window, page):
    def run_with(horizon):
        dialog = ask(operator)
        operator.choose(dialog.fields["daily.horizon"].editor, horizon)
        operator.click(dialog.save)
        operator.press(window.act.run)

    operator.choose(window.command_bar.model, "Last week")
    run_with("Eight days")
    assert window.command_bar.days.text() == "Eight"
    assert len(page.days.table.rows) == 8
    run_with("To the date in the deck")
    assert "HORIZONTE" in operator.message()


@pytest.mark.usefixtures("page")
def test_scrolling_past_a_choice_leaves_it(operator):
    field = ask(operator).fields["daily.horizon"]
    held = Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier, Qt.ScrollPhase.NoScrollPhase
    wheel = QWheelEvent(QPointF(5, 5), QPointF(5, 5), QPoint(), QPoint(0, -120), *held, False)
    QApplication.sendEvent(field.editor, wheel)
    assert field.value == field.setting.default

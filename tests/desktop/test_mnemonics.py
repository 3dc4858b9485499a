"""In each language, Alt and a letter leads to one place."""

import re
from collections import defaultdict

import pytest
from PySide6.QtWidgets import QAbstractButton, QLabel, QMenu

from mirante.i18n import LANGUAGES
from mirante_desktop import language
from mirante_desktop.dialogs.export_load import LoadDialog


@pytest.fixture(params=LANGUAGES)
def window(request, operator):
    language.apply(request.param)
    return operator.open_window()


def clashes(texts):
    by_letter = defaultdict(list)
    for text in texts:
        if found := re.search(r"&(\w)", text.replace("&&", "")):
            by_letter[found[1].lower()].append(text)
    assert by_letter
    return [shared for shared in by_letter.values() if len(shared) > 1]


def shown_in(parent):
    labels = [label for label in parent.findChildren(QLabel) if label.buddy()]
    widgets = (*labels, *parent.findChildren(QAbstractButton))
    return [each.text() for each in widgets if each.isVisible() and each.window() is parent]


def clashes_in(window):
    menus = [[a.text() for a in m.actions() if a.isVisible()] for m in window.findChildren(QMenu)]
    bar = [action.text() for action in window.menuBar().actions()]
    groups = [bar + shown_in(window), *(texts for texts in menus if "&" in "".join(texts))]
    return [shared for texts in groups for shared in clashes(texts)]


def test_the_check_finds_a_shared_letter():
    assert clashes(["&Abrir", "S&air", "&Novo", "P&&D"]) == [["&Abrir", "S&air"]]


def test_pages_and_menus(operator, window, page):
    found = {}
    for switch in window.pages.tabs.switches:
        operator.press(switch)
        found[switch.text()] = clashes_in(window)
    operator.press(window.pages.to_calendars)
    operator.click(window.pages.tabs.page.to_patamares)
    found["patamares"] = clashes_in(window)
    operator.press(window.pages.to_weekly)
    operator.press(window.act.run)
    found["stages"] = clashes_in(window)
    operator.press(window.pages.to_inflows)
    window.pages.inflows.commands.take_demo()
    operator.wait()
    operator.press(window.act.run_inflows)
    found["scenarios"] = clashes_in(window)
    assert {place: shared for place, shared in found.items() if shared} == {}


@pytest.mark.parametrize("routine", ["to_daily", "to_weekly"])
def test_the_dialogs_of_approval_and_export(operator, window, page, routine):
    operator.press(getattr(window.pages, routine))
    operator.press(window.act.run)
    operator.press(window.act.approve)
    assert clashes(shown_in(window.reviews.dialog)) == []
    window.reviews.dialog.reject()
    operator.approve("A")
    operator.press(window.act.export_load)
    dialog = window.findChild(LoadDialog)
    assert clashes(shown_in(dialog)) == []
    dialog.reject()

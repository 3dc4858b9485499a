"""The operator's guide: that it tells of the program as it is, and its viewer."""

import re

import polib
import pytest
from PySide6.QtCore import QPoint, Qt, QUrl
from PySide6.QtGui import QTextDocument
from PySide6.QtWidgets import QApplication, QWidget

from mirante.alerts import AlertKind
from mirante.i18n import LANGUAGES, set_language
from mirante_desktop import theme
from mirante_desktop.guide import GuideWindow
from mirante_desktop.guide.document import guide_path
from mirante_resources import resource_path

# What the window puts in the fields of the labels that the guide quotes.
FIELDS = {"{program}": ("DESSEM", "DECOMP"), "{file}": ("entdados.dat", "dadger")}


def found(pattern, code):
    text = guide_path(code).read_text(encoding="utf-8")
    return [" ".join(each.split()) for each in re.findall(pattern, text, re.MULTILINE)]


def labels(code):
    return found(r"\*\*([^*]+)\*\*", code)


def pictures(code):
    return found(r"!\[[^\]]+\]\(([^)]+)\)", code)


def links(code):
    return found(r"(?<!!)\[[^\]]+\]\(([^)]+)\)", code)


def texts_of_the_program():
    """Pairs of English and Portuguese. Another test keeps the catalogue true to the code."""
    catalogue = polib.pofile(str(resource_path("translations", "pt_BR.po")))
    pairs = {
        tuple(text.replace("&", "").removesuffix("…") for text in (entry.msgid, entry.msgstr))
        for entry in catalogue.translated_entries()
    }
    return pairs | {
        tuple(text.replace(field, value) for text in pair)
        for pair in pairs
        for field, values in FIELDS.items()
        for value in values
    }


@pytest.fixture
def open_guide(styled_application, qtbot):
    parent = QWidget()
    qtbot.addWidget(parent)

    def open_in(code="en"):
        set_language(code)
        theme.apply(theme.LIGHT)
        guide = GuideWindow(parent)
        guide.resize(1200, 700)
        with qtbot.waitActive(guide):
            guide.show()
        return guide

    yield open_in
    set_language(None)
    theme.apply(theme.LIGHT)


def top_line(guide):
    return guide.browser.cursorForPosition(QPoint(40, 30)).block().text()


def drawn(guide, name):
    return guide.browser.document().resource(QTextDocument.ResourceType.ImageResource, QUrl(name))


def test_both_languages_have_the_same_sections_pictures_and_keys():
    assert len(pictures("en")) > 5
    assert pictures("en") == pictures("pt_BR")
    for pattern in (r"^(#+ \d*)", r"^(\d\.|-|\|) ", r"\b(?:(?:Ctrl|Alt|Shift)\+)+.|\bF\d"):
        assert found(pattern, "en") == found(pattern, "pt_BR")


@pytest.mark.parametrize("code", LANGUAGES)
def test_every_picture_exists_and_none_is_left_over(code):
    assert set(pictures(code)) == {file.name for file in guide_path(code).parent.glob("*.png")}


def test_every_link_leads_to_a_section_and_to_the_same_in_both_languages(open_guide):
    targets = []
    for code in LANGUAGES:
        anchors = [f"#{section.anchor}" for section in open_guide(code).browser.sections]
        assert len(set(anchors)) == len(anchors)
        targets.append([anchors.index(link) for link in links(code)])
    assert targets[0] and targets[0] == targets[1]


def test_every_label_is_the_programs_own_in_both_languages():
    quoted = set(zip(labels("en"), labels("pt_BR"), strict=True))
    assert ("Run", "Executar") in quoted
    assert quoted - texts_of_the_program() == set()


def test_every_warning_is_explained():
    assert {kind.label for kind in AlertKind} - set(labels("en")) == set()


def test_it_is_a_window_of_its_own_in_the_programs_language(open_guide, qtbot):
    guide = open_guide("pt_BR")
    assert guide.isWindow() and not guide.isModal()
    assert top_line(guide) == "Guia do operador"
    assert all(part.accessibleName() for part in (guide.browser, guide.sections, guide.search))
    qtbot.keyClick(guide.browser, Qt.Key.Key_Escape)
    assert not guide.isVisible()


def test_the_list_and_the_page_follow_each_other(open_guide):
    guide = open_guide()
    (item,) = guide.sections.findItems("The weekly routine", Qt.MatchFlag.MatchExactly)
    guide.sections.setCurrentItem(item)
    assert top_line(guide) == "The weekly routine"
    guide.resize(800, 600)
    QApplication.processEvents()
    assert top_line(guide) == "The weekly routine"
    assert guide.sections.currentItem() is item
    guide.browser.verticalScrollBar().setValue(0)
    assert guide.sections.currentRow() == 0


def test_a_link_goes_to_its_section_and_never_outside(open_guide, qtbot):
    guide = open_guide("pt_BR")
    browser = guide.browser
    link = browser.document().find("Quando algo")
    link.setPosition(link.selectionStart() + 3)
    place = browser.cursorRect(link).center()
    qtbot.mouseClick(browser.viewport(), Qt.MouseButton.LeftButton, pos=place)
    assert top_line(guide) == guide.sections.currentItem().text() == "Quando algo dá errado"

    assert not browser.openLinks() and not browser.openExternalLinks()
    browser.anchorClicked.emit(QUrl("other.md"))
    assert top_line(guide) == "Quando algo dá errado"


def test_find_ignores_case_and_accents_and_goes_round(open_guide, qtbot):
    guide = open_guide("pt_BR")
    browser = guide.browser
    qtbot.keyClick(browser, Qt.Key.Key_F, Qt.KeyboardModifier.ControlModifier)
    qtbot.keyClicks(QApplication.focusWidget(), "ACURACIA")
    places = []
    for _ in range(3):
        assert browser.textCursor().selectedText() == "Acurácia"
        assert browser.viewport().rect().contains(browser.cursorRect())
        places.append(browser.textCursor().position())
        qtbot.keyClick(guide.search, Qt.Key.Key_Return)
    assert places[0] == places[2] < places[1]
    guide.previous.click()
    assert browser.textCursor().position() == places[0]

    qtbot.keyClicks(guide.search, "(")
    assert not browser.textCursor().hasSelection() and not guide.next.isEnabled()


def test_a_picture_is_read_when_it_comes_into_view_and_fits_the_width(open_guide):
    guide = open_guide()
    guide.grab()
    assert drawn(guide, "weekly.png") is None
    (item,) = guide.sections.findItems("The weekly routine", Qt.MatchFlag.MatchExactly)
    guide.sections.setCurrentItem(item)
    for width in (1200, 800):
        guide.resize(width, 700)
        guide.grab()
        room = guide.browser.viewport().width()
        assert 0.9 * room < drawn(guide, "weekly.png").deviceIndependentSize().width() < room


def test_links_follow_the_theme(open_guide):
    guide = open_guide()
    theme.apply(theme.DARK)
    list(theme.redress())
    link = guide.browser.document().find("see why").charFormat()
    assert link.isAnchor() and link.foreground().color() == theme.color("focus")

import ast
import json
import re
from datetime import date, datetime

import polib
import pytest
from hypothesis import given
from hypothesis import strategies as st

from mirante import i18n
from mirante.i18n import Message, format_number, language, set_language, tr
from scripts import translations
from scripts.translations import called_name, marked_calls

CATALOGUES = sorted(translations.CATALOGUE_FOLDER.glob("*.po"))
SOURCES = [file for file in translations.source_files() if file.name != "i18n.py"]
WINDOW_SOURCES = [file for file in SOURCES if "mirante_desktop" in file.parts]
FIELD = re.compile(r"\{(\w+)(?::\.\df|:load)?\}")


@pytest.fixture(autouse=True)
def restore_language():
    yield
    set_language(None)
    i18n._catalogue.cache_clear()
    i18n._system_language.cache_clear()


def catalogue_of(*entries):
    catalogue = polib.POFile()
    catalogue.extend(entries)
    return catalogue


class TestMessages:
    @pytest.fixture(autouse=True)
    def small_catalogue(self, tmp_path, monkeypatch):
        catalogue_of(
            polib.POEntry(msgid="Peak of {load:.1f} MW", msgstr="Pico de {load:.1f} MW"),
            polib.POEntry(msgid="half-hour", msgstr="meia hora à frente"),
            polib.POEntry(msgid="Unreviewed", msgstr="Errado", flags=["fuzzy"]),
            polib.POEntry(msgid="Untranslated"),
        ).save(str(tmp_path / "pt_BR.po"))
        monkeypatch.setattr(i18n, "resource_path", lambda folder, name: tmp_path / name)
        i18n._catalogue.cache_clear()

    def test_a_message_takes_the_language_in_which_it_is_shown(self):
        message = Message("Peak of {load:.1f} MW", load=41234.56)
        assert str(message) == "Peak of 41,234.6 MW"
        set_language("pt_BR")
        assert str(message) == "Pico de 41.234,6 MW"

    def test_a_message_within_a_message_is_translated(self):
        set_language("pt_BR")
        assert tr("[{what}]", what=Message("half-hour")) == "[meia hora à frente]"

    @pytest.mark.parametrize("text", ["Unreviewed", "Untranslated", "Unknown"])
    def test_without_a_good_translation_the_english_shows(self, text):
        set_language("pt_BR")
        assert tr(text) == text

    @pytest.mark.parametrize(
        ("code", "expected"),
        [
            ("en", "2021-06-05, 2021-06-05 18:30, 2021"),
            ("pt_BR", "05/06/2021, 05/06/2021 18:30, 2021"),
        ],
    )
    def test_dates_follow_the_language_and_plain_numbers_do_not(self, code, expected):
        set_language(code)
        moment = datetime(2021, 6, 5, 18, 30)
        assert tr("{day}, {at}, {year}", day=moment.date(), at=moment, year=2021) == expected

    def test_a_plain_fraction_takes_the_decimal_comma(self):
        set_language("pt_BR")
        assert tr("{size} {name}", size=1234.5, name="a.csv") == "1234,5 a.csv"

    def test_braces_in_a_value_stay_text(self):
        assert tr("{file}: {line}", file="{line}\\1{0}.csv", line=3) == "{line}\\1{0}.csv: 3"

    def test_a_stored_template_cannot_reach_into_its_values(self):
        template = "{day.__class__} {day!r} {absent}"
        assert str(Message(template, day=date(2021, 6, 5))) == template


VALUES = st.recursive(
    st.text() | st.integers() | st.floats(allow_nan=False) | st.dates() | st.datetimes(),
    lambda inner: st.builds(lambda value: Message("({inner})", inner=value), inner),
    max_leaves=3,
)


@given(st.dictionaries(st.sampled_from(["day", "moment", "template", "values"]), VALUES))
def test_a_message_survives_json(values):
    message = Message("{day} {moment} {template} {values:.1f}", **values)
    assert Message.from_plain(json.loads(json.dumps(message.to_plain()))) == message


def test_numbers():
    assert format_number(-0.04, 1) == "0.0"
    assert format_number(1234567.891, 2) == "1,234,567.89"
    set_language("pt_BR")
    assert format_number(1234567.891, 2) == "1.234.567,89"
    assert format_number(1234.5, 1, grouped=False) == "1234,5"


def test_the_language_set_wins_over_the_environment(monkeypatch):
    monkeypatch.setenv("MIRANTE_LANGUAGE", "pt")
    assert language() == "pt_BR"
    set_language("en")
    assert language() == "en"
    with pytest.raises(ValueError, match="fr"):
        set_language("fr")


@pytest.mark.parametrize("code", i18n.LANGUAGES)
def test_every_weekday_and_month_has_a_name_of_its_own(code):
    set_language(code)
    assert len({i18n.weekday_name(date(2021, 6, day)) for day in range(1, 8)}) == 7
    assert len({i18n.month_name(month) for month in range(1, 13)}) == 12


class TestCatalogues:
    def test_each_language_has_one(self):
        assert {"en", *(path.stem for path in CATALOGUES)} == set(i18n.LANGUAGES)

    @pytest.mark.parametrize("path", CATALOGUES, ids=lambda path: path.stem)
    def test_translations_keep_their_fields(self, path):
        def fields(text):
            return set(re.findall(r"\{[^}]*\}", text))

        entries = polib.pofile(str(path)).translated_entries()
        assert [e.msgid for e in entries if fields(e.msgid) != fields(e.msgstr)] == []

    @pytest.mark.parametrize("path", CATALOGUES, ids=lambda path: path.stem)
    def test_every_text_is_translated_and_every_entry_used(self, path):
        used = translations.templates_in(translations.source_files())
        assert translations.faults(polib.pofile(str(path)), used) == [], "see docs/translation.md"

    @pytest.mark.parametrize("path", CATALOGUES, ids=lambda path: path.stem)
    @pytest.mark.parametrize(
        "trait",
        [
            pytest.param(lambda text: text.count("&"), id="mnemonic"),
            # One that needs a dead key cannot be typed with Alt.
            pytest.param(lambda text: bool(re.search("&[A-Za-z]", text)), id="plain mnemonic"),
            pytest.param(lambda text: text.count("\n"), id="lines"),
            pytest.param(lambda text: text.endswith("."), id="full stop"),
            pytest.param(lambda text: text.endswith("…"), id="ellipsis"),
            pytest.param(lambda text: re.findall(r"--[a-z-]+", text), id="options"),
            pytest.param(lambda text: text.endswith(("({patterns})", "(*)")), id="file filter"),
        ],
    )
    def test_translations_keep_the_form_of_their_texts(self, path, trait):
        entries = polib.pofile(str(path)).translated_entries()
        assert [e.msgid for e in entries if trait(e.msgid) != trait(e.msgstr)] == []

    def test_each_kind_of_fault_is_named(self):
        catalogue = catalogue_of(
            polib.POEntry(msgid="Run", msgstr="Executar"),
            polib.POEntry(msgid="Gone", msgstr="Foi"),
            polib.POEntry(msgid="Save", msgstr="Sair", flags=["fuzzy"]),
            polib.POEntry(msgid="Open"),
        )
        assert translations.faults(catalogue, {"Run", "Save", "Open", "Quit"}) == [
            "fuzzy: Save",
            "untranslated: Open",
            "untranslated: Quit",
            "unused: Gone",
        ]

    def test_extraction_finds_templates_wherever_they_stand(self, tmp_path):
        source = """
label = f"{tr('In an f-string')} (*)"
cause = i18n.Message("Outer {x}", x=Message("Inner, " "joined"))
print("Not marked")
"""
        (tmp_path / "page.py").write_text(source)
        found = translations.templates_in([tmp_path / "page.py"])
        assert found == {"In an f-string", "Outer {x}", "Inner, joined"}

    def test_an_update_keeps_adds_drops_and_marks_the_reworded(self):
        old = catalogue_of(
            polib.POEntry(msgid="Run", msgstr="Executar"),
            polib.POEntry(msgid="Gone", msgstr="Foi"),
            polib.POEntry(msgid="the file is empty", msgstr="o arquivo está vazio"),
        )
        new = translations.updated(old, {"Run", "Export", "this file is empty"})
        assert [(entry.msgid, entry.msgstr, entry.fuzzy) for entry in new] == [
            ("Export", "", False),
            ("Run", "Executar", False),
            ("this file is empty", "o arquivo está vazio", True),
        ]

    def test_the_check_fails_until_all_is_translated(self, tmp_path, monkeypatch):
        (tmp_path / "page.py").write_text('tr("Run")')
        path = tmp_path / "pt_BR.po"
        catalogue_of().save(str(path))
        monkeypatch.setattr(translations, "SOURCE_FOLDERS", [tmp_path])
        monkeypatch.setattr(translations, "CATALOGUE_FOLDER", tmp_path)
        assert (translations.main([]), translations.main(["--check"])) == (0, 1)
        path.write_text(path.read_text().replace('"Run"\nmsgstr ""', '"Run"\nmsgstr "Executar"'))
        assert translations.main(["--check"]) == 0


# Qt and pyqtgraph calls whose text arguments a user reads.
SHOWS_TEXT = re.compile(
    r"set\w*(Text|Title|Tip|Label|Labels|Html|Markdown)|set(Prefix|Suffix|WhatsThis|NameFilters?)"
    r"|setAccessible\w+|(add|insert)(Action|Menu|Section|Tab|Items?|Row|Button|ToolBar)"
    r"|showMessage|showText|drawText|get\w*(FileNames?|Directory)|getText|getItem"
    r"|about|critical|information|question|warning|TextItem|LabelItem"
    r"|Q(Action|Label|\w*Button|CheckBox|GroupBox|Menu|ToolBar|DockWidget|LineEdit|\w*Dialog"
    r"|MessageBox|\w*WidgetItem|StandardItem|UndoCommand)"
)
SAME_IN_EVERY_LANGUAGE = {"Mirante", "DESSEM", "DECOMP", "PMO", "ONS", "SIN", "MW", "DP"}


def parsed(file):
    return ast.parse(file.read_text(encoding="utf-8"))


def calls_in(tree):
    return [node for node in ast.walk(tree) if isinstance(node, ast.Call)]


def faulty_templates(tree):
    """Calls whose template cannot be extracted, or whose fields and values do not match."""
    for call in marked_calls(tree):
        match call.args:
            case [ast.Constant(str(template))] if not set("{}") & set(FIELD.sub("", template)):
                if set(FIELD.findall(template)) != {keyword.arg for keyword in call.keywords}:
                    yield call
            case _:
                yield call


def literal_text(node):
    """The written-out text that ends up in the value of an expression."""
    match node:
        case ast.Constant(str(text)):
            return text
        case ast.JoinedStr(parts) | ast.BoolOp(_, parts) | ast.List(parts) | ast.Tuple(parts):
            return "".join(map(literal_text, parts))
        case ast.BinOp(one, _, other) | ast.IfExp(_, one, other):
            return f"{literal_text(one)} {literal_text(other)}"
        case ast.Call(ast.Attribute(template, "format")):
            return re.sub(r"\{.*?\}", " ", literal_text(template))
    return " "


def untranslated_texts(tree):
    for call in calls_in(tree):
        if ast.unparse(call.func).startswith("_log."):
            continue  # The log is for maintainers, in English.
        name, arguments = (
            called_name(call),
            call.args if SHOWS_TEXT.fullmatch(called_name(call)) else [],
        )
        if name == "addItem":
            arguments = arguments[:1]  # What follows is the item's data.
        if name == "setLabel" and len(arguments) > 1:
            arguments = arguments[1:]  # The first names an axis.
        named = [
            kw.value for kw in call.keywords if kw.arg in ("text", "title", "toolTip", "caption")
        ]
        text = re.sub(r"<[^>]*>|&\w+;", " ", " ".join(map(literal_text, arguments + named)))
        if set(re.findall(r"[^\W\d_]{2,}", text)) - SAME_IN_EVERY_LANGUAGE:
            yield call


def found_by(check, files):
    return [
        f"{file.name}:{call.lineno}: {ast.unparse(call)}"
        for file in files
        for call in check(parsed(file))
    ]


class TestSource:
    def test_templates_are_literal_and_have_their_values(self):
        assert found_by(faulty_templates, SOURCES) == []

    def test_the_window_shows_no_untranslated_words(self):
        assert WINDOW_SOURCES
        assert found_by(untranslated_texts, WINDOW_SOURCES) == []

    @pytest.mark.parametrize(
        ("check", "code", "faults"),
        [
            (faulty_templates, 'tr("{a} of {b:.1f}", a=1, b=2)', 0),
            (faulty_templates, "tr(text)", 1),
            (faulty_templates, 'Message(f"{a}")', 1),
            (faulty_templates, 'tr("{a} of {b}", a=1)', 1),
            (faulty_templates, 'tr("done", a=1)', 1),
            (faulty_templates, 'tr("{a:>3}", a=1)', 1),
            (untranslated_texts, 'QLabel(tr("Run"))', 0),
            (untranslated_texts, 'label.setText(f"<b style={style}>{load} MW</b>")', 0),
            (untranslated_texts, 'box.addItem(tr("Automatic"), "auto")', 0),
            (untranslated_texts, 'label.setObjectName("hint")', 0),
            (untranslated_texts, 'QtWidgets.QPushButton("Run")', 1),
            (untranslated_texts, 'label.setToolTip(f"Peak of {load}")', 1),
            (untranslated_texts, 'label.setText(tr("Ready") if ready else "Busy")', 1),
            (untranslated_texts, 'box.addItems(["Light", "Dark"])', 1),
            (untranslated_texts, 'Card(title="Peak")', 1),
        ],
    )
    def test_the_checks_tell_right_from_wrong(self, check, code, faults):
        assert len(list(check(ast.parse(code)))) == faults

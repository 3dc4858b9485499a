"""The manual, held against the product."""

import argparse
import inspect
import re
import shlex
import shutil
import sys
from pathlib import Path
from types import ModuleType
from urllib.parse import unquote

import numpy as np
import pytest

import mirante
from mirante import models
from mirante.cli import make_parser
from mirante.readers.plain import inmet
from mirante.settings import Choice

ROOT = Path(__file__).parents[1]
DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", *sorted(DOCS.rglob("*.md"))]
FENCE = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
FLAG = re.compile(r"(?<![\w-])--[a-z][a-z-]*")
# Their options are those of the tools that build and test Mirante.
TOOL_PAGES = {"development.md", "installing.md", "measurements.md", "translation.md"}


def text(page):
    return page.read_text(encoding="utf-8")


def blocks(page, *languages):
    return [code for language, code in FENCE.findall(text(page)) if language in languages]


def links(page):
    return re.findall(r"\]\((?!\w+:)([^)\s]+)\)", FENCE.sub("", text(page)))


def anchors(page):
    headings = re.findall(r"^#+ (.*)", FENCE.sub("", text(page)), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings}


def commands(parser, words=()):
    """The parser of each whole command, by its words."""
    groups = [each for each in parser._actions if isinstance(each, argparse._SubParsersAction)]
    if not groups:
        return {words: parser}
    found = {}
    for name, own in groups[0].choices.items():
        found |= commands(own, (*words, name))
    return found


def flags(parser):
    return {each for each in parser._option_string_actions if each.startswith("--")}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_somewhere(page):
    broken = []
    for link in links(page):
        path, _, anchor = unquote(link).partition("#")
        target = page.parent / path if path else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(link)
    assert broken == []


def test_the_readme_lists_every_page():
    table = text(ROOT / "README.md").partition("## Manual")[2]
    assert [page.name for page in DOCS.glob("*.md") if f"(docs/{page.name})" not in table] == []


def test_the_synopsis_has_each_command_with_its_own_options():
    known, listed = commands(make_parser()), set()
    for line in blocks(DOCS / "command-line.md", "")[0].splitlines():
        program, *words = line.split()
        if program == "mirante":
            name = tuple(words[: 2 if words[0] == "export" else 1])
            assert set(FLAG.findall(line)) <= flags(known[name]), line
            listed.add(name)
    assert listed == set(known)


def test_the_manual_names_every_option_and_no_other(capsys):
    from mirante_desktop.app import parse_options

    with pytest.raises(SystemExit):
        parse_options(["--help"])
    real = set(FLAG.findall(capsys.readouterr().out))
    real = real.union(flags(make_parser()), *map(flags, commands(make_parser()).values()))
    pages = [page for page in PAGES if page.name not in TOOL_PAGES]
    assert {flag for page in pages for flag in FLAG.findall(text(page))} == real


@pytest.mark.parametrize(
    "line",
    [
        line
        for page in PAGES
        for block in blocks(page, "", "sh")
        for line in block.splitlines()
        if line.startswith("mirante ") and page.name != "command-line.md"
    ],
)
def test_an_example_command_is_a_valid_call(line):
    arguments = make_parser().parse_args(shlex.split(line, comments=True)[1:])
    mirante.with_settings(mirante.Dataset(), dict(getattr(arguments, "set", None) or ()))


def test_every_model_is_listed():
    table = text(DOCS / "models.md").partition("\n## ")[0]
    assert [name for name in models.model_names() if f"`{name}`" not in table] == []


@pytest.mark.parametrize(
    "setting",
    {each.name: each for method in models.METHODS for each in method.settings}.values(),
    ids=lambda setting: setting.name,
)
def test_a_setting_has_its_default_and_its_values_in_its_page(setting):
    group, _, word = setting.name.partition(".")
    page = text(DOCS / f"{group.removesuffix('-weekly')}.md").partition("## Settings")[2]
    row = re.search(rf"^\| `(?:{group}\.)?{word}` \|(.*)\|.*\|$", page, re.MULTILINE)[1]
    if isinstance(setting, Choice):
        assert set(re.findall(r"`(\w+)`", row)) == set(setting.choices)
    else:
        numbers = [float(each) for each in re.findall(r"[\d.]+", row)]
        assert numbers[-2:] == [setting.least, setting.most]
        assert setting.default in (numbers[:-2] or numbers[-1:])


def test_the_python_page_has_the_public_names_with_their_own_parameters():
    rows = re.findall(r"^\| `(\w+)(?:\((.*?)\))?` \|", text(DOCS / "python.md"), re.MULTILINE)
    assert sorted(name for name, _ in rows) == sorted(mirante.__all__)
    for name, written in rows:
        if written:
            real = inspect.signature(getattr(mirante, name)).parameters
            assert set(re.findall(r"(\w+)=", written)) <= set(real), name


@pytest.fixture(scope="module")
def example_files(shared_data, deck_path, deck, tmp_path_factory):
    folder = tmp_path_factory.mktemp("examples")
    shutil.make_archive(folder / "Deck_2021-06-16", "zip", deck_path)
    shutil.copy(shared_data / "ena" / "ena.csv", folder)
    with mirante.Project.untitled() as project:
        project.add_data(deck)
        project.save_as(folder / "day.mirante")
    for day in ("2023-03-04", "2023-03-05"):
        rows = [f"{day} {hour:02}:00,{500 + hour % 12}\n" for hour in range(24)]
        (folder / f"meter_{day}.csv").write_text("".join(["time,load\n", *rows]))
    return folder


@pytest.mark.parametrize(
    "code",
    [
        pytest.param(code, id=page.name)
        for page in PAGES
        for code in blocks(page, "python")
        if "import mirante\n" in code
    ],
)
def test_a_python_example_runs_to_its_files(code, example_files, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(example_files, tmp_path / "work"))
    before = set(Path().iterdir())
    exec(code, {"input": lambda _: "Operator"})
    assert set(Path().iterdir()) > before


def example_module(name, monkeypatch):
    """The file that the page on extending says to save under this name."""
    below = text(DOCS / "extending.md").partition(f"{name.replace('.', '/')}.py`")[2]
    module = ModuleType(f"mirante.{name}")
    exec(FENCE.search(below)[2], vars(module))
    monkeypatch.setitem(sys.modules, module.__name__, module)
    return module


def test_the_example_model_forecasts_the_mean_of_four_weeks(deck, monkeypatch):
    example_module("models.four_weeks", monkeypatch)
    listing = dict(vars(models))
    exec(next(c for c in blocks(DOCS / "extending.md", "python") if "METHODS" in c), listing)
    monkeypatch.setattr(models, "METHODS", (*models.METHODS, listing["METHODS"][-1]))
    made = mirante.forecast(deck, model="four-weeks", days=7).forecasts["SE"]
    weeks = deck.areas["SE"].load.values[-4 * 168 :].reshape(4, 168)
    np.testing.assert_allclose(made.load.values.reshape(168, 2).mean(axis=1), weeks.mean(axis=0))


def test_the_example_reader_drops_the_bad_value(tmp_path, monkeypatch):
    path = tmp_path / "export.csv"
    path.write_text(blocks(DOCS / "extending.md", "csv")[0])
    reader = example_module("readers.plain.historian", monkeypatch)
    monkeypatch.setattr(inmet, "simplified", reader.simplified)
    load = mirante.read(path).areas["FEEDER_7"].load
    np.testing.assert_array_equal(load.values, [12.5, np.nan, 11.8])

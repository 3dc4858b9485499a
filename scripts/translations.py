"""Bring the translation catalogues up to date with the texts in the source.

New texts are added untranslated, and texts no longer used are dropped. Where a text changed a
little, its old translation is kept and marked fuzzy, which Mirante ignores until the mark goes.
"""

import argparse
import ast
import sys
from collections.abc import Iterable
from difflib import get_close_matches
from pathlib import Path

import polib

ROOT = Path(__file__).resolve().parents[1]
SOURCE_FOLDERS = (ROOT / "core", ROOT / "desktop")
CATALOGUE_FOLDER = ROOT / "resources" / "mirante_resources" / "translations"
MARKERS = ("tr", "Message")
_LEAST_LIKENESS = 0.8


def source_files() -> list[Path]:
    return sorted(file for folder in SOURCE_FOLDERS for file in folder.rglob("*.py"))


def marked_calls(tree: ast.AST) -> list[ast.Call]:
    # The syntax tree, since extractors that read tokens miss a call inside an f-string.
    calls = [node for node in ast.walk(tree) if isinstance(node, ast.Call)]
    return [call for call in calls if called_name(call) in MARKERS]


def called_name(call: ast.Call) -> str:
    match call.func:
        case ast.Name(name) | ast.Attribute(_, name):
            return name
    return ""


def templates_in(files: Iterable[Path]) -> set[str]:
    templates = set()
    for file in files:
        for call in marked_calls(ast.parse(file.read_bytes(), file)):
            match call.args:
                case [ast.Constant(str(template))]:
                    templates.add(template)
    return templates


def updated(catalogue: polib.POFile, templates: set[str]) -> polib.POFile:
    """A catalogue of just `templates`, sorted and unwrapped so that its diffs stay small."""
    known = {entry.msgid: entry for entry in catalogue}
    dropped = [text for text, entry in known.items() if text not in templates and entry.msgstr]
    result = polib.POFile(wrapwidth=0)
    result.header, result.metadata = catalogue.header, catalogue.metadata
    for template in sorted(templates):
        entry = known.get(template) or polib.POEntry(msgid=template)
        if not entry.msgstr and (like := get_close_matches(template, dropped, 1, _LEAST_LIKENESS)):
            entry.msgstr, entry.flags = known[like[0]].msgstr, ["fuzzy"]
        result.append(entry)
    return result


def faults(catalogue: polib.POFile, templates: set[str]) -> list[str]:
    """All that keeps a catalogue from being a whole translation of `templates`, a line each."""
    fuzzy = {entry.msgid for entry in catalogue.fuzzy_entries()} & templates
    done = {entry.msgid for entry in catalogue.translated_entries()}
    kinds = {
        "fuzzy": fuzzy,
        "untranslated": templates - done - fuzzy,
        "unused": {entry.msgid for entry in catalogue} - templates,
    }
    return [f"{kind}: {text}" for kind, texts in kinds.items() for text in sorted(texts)]


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--check",
        action="store_true",
        help="write nothing, and fail if a catalogue is out of date or not fully translated",
    )
    check = parser.parse_args(arguments).check
    templates = templates_in(source_files())
    complete = True
    for path in sorted(CATALOGUE_FOLDER.glob("*.po")):
        old = polib.pofile(str(path), encoding="utf-8")
        new = updated(old, templates)
        left = faults(old if check else new, templates)
        print(f"{path.name}: {len(new)} texts, {len(left)} to mend", *left, sep="\n  ")
        complete = complete and not left
        if not check:
            path.write_text(str(new), encoding="utf-8", newline="\n")
    return 1 if check and not complete else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))

"""The parts of the build and their refusals. `python run.py smoke` tries the program itself."""

import argparse
import os
import shutil
import sys
from pathlib import Path

import numpy
import PySide6
import pytest
from PIL import Image

from mirante import __version__
from mirante.cli import make_parser
from scripts.bootstrap import system_packages
from scripts.bundle import CONTENTS_FOLDER, FOLDER_NAME, ROOT, BundleError, archive, contents
from scripts.bundle.identity import draw_icons, write_version_resource
from scripts.bundle.licences import Component, components_of, write_licences
from scripts.bundle.manual import copy_manual
from scripts.bundle.system_libraries import check_self_contained
from scripts.smoke.cases import command_cases


def test_development_packages_stay_out_and_dependencies_do_not():
    excluded = set(contents.excluded_modules())
    assert {"pytest", "mypy", "openpyxl", "setuptools"} <= excluded
    assert excluded.isdisjoint({"mirante", "numpy", "PIL", "packaging", "tzdata"})


@pytest.mark.parametrize(
    ("name", "kept"),
    [
        ("PySide6/Qt/translations/qtbase_pt_BR.qm", True),
        ("PySide6\\translations\\qtbase_pt_BR.qm", True),
        ("PySide6\\translations\\qtbase_de.qm", False),
        ("PySide6\\opengl32sw.dll", False),
        ("scipy/stats/tests/data/sample.npz", False),
        ("mirante_resources/translations/pt_BR.po", True),
        ("mirante_resources/guide/pt_BR/guide.md", True),
    ],
)
def test_files_are_chosen_alike_on_both_systems(name, kept):
    assert bool(contents.without_unused_files([(name, "", "DATA")])) == kept


def test_the_icon_has_the_drawing_in_small_and_large(tmp_path):
    _, ico = draw_icons(tmp_path)
    with Image.open(ico) as icon:
        assert {(16, 16), (256, 256)} <= icon.info["sizes"]
        assert icon.convert("RGBA").getpixel((128, 230)) == (0x1C, 0x5F, 0xB8, 255)


def test_pyinstaller_reads_the_version_resource(tmp_path, monkeypatch):
    from PyInstaller import compat

    monkeypatch.setattr(compat, "win32api", None, raising=False)  # Only for writing it.
    from PyInstaller.utils.win32.versioninfo import load_version_info_from_text_file

    path = write_version_resource(tmp_path, "mirante", "Mirante")
    assert __version__.encode("utf-16-le") in load_version_info_from_text_file(path).toRaw()


def test_the_manual_links_into_the_program_and_never_nowhere(tmp_path):
    checkout, folder = tmp_path / "checkout", tmp_path / "program"
    (checkout / "docs").mkdir(parents=True)
    (folder / CONTENTS_FOLDER / "mirante_resources" / "guide").mkdir(parents=True)
    (checkout / "README.md").write_text("[a](docs/a.md#top) [b](https://example.org) [c](#here)")
    (checkout / "docs" / "a.md").write_text(
        "[a](../resources/mirante_resources/guide) [b](../x.py)"
    )
    with pytest.raises(BundleError, match=r"nowhere:\ndocs.a\.md: \.\./x\.py$"):
        copy_manual(checkout, folder)


def test_the_readme_leads_to_the_bundled_guide_which_must_have_its_pictures(tmp_path):
    checkout, folder = tmp_path / "checkout", tmp_path / "program"
    guide = Path("mirante_resources", "guide", "pt_BR")
    (checkout / "docs").mkdir(parents=True)
    (checkout / "README.md").write_text(f"[Guia](resources/{guide.as_posix()}/guide.md)")
    shutil.copytree(ROOT / "resources" / guide, folder / CONTENTS_FOLDER / guide)
    copy_manual(checkout, folder)
    link = (folder / "README.md").read_text().removeprefix("[Guia](").removesuffix(")")
    assert (folder / link).read_text(encoding="utf-8").startswith("# Guia do operador")

    shutil.rmtree(folder / "docs")
    (folder / CONTENTS_FOLDER / guide / "weekly.png").unlink()
    with pytest.raises(BundleError, match=r"guide\.md: weekly\.png$"):
        copy_manual(checkout, folder)


class TestLicences:
    def test_each_file_brings_its_owners(self, tmp_path):
        files = [numpy.__file__, PySide6.__file__, os.__file__, ROOT / "core/mirante/log.py"]
        write_licences(components_of(map(Path, files)), tmp_path)
        names = {path.name for path in tmp_path.iterdir()}
        assert names == {"README.md", "numpy", "pyside6-essentials", "python"}
        assert "LESSER" in (tmp_path / "pyside6-essentials" / "LGPL-3.0.txt").read_text()

    def test_a_development_package_is_refused(self):
        with pytest.raises(BundleError, match="does not need pytest"):
            components_of([Path(pytest.__file__)])

    def test_a_file_of_unknown_origin_is_refused(self, tmp_path):
        with pytest.raises(BundleError, match="licence is not known"):
            components_of([tmp_path / "libstray.so"])

    def test_a_component_with_no_text_is_refused(self, tmp_path):
        with pytest.raises(BundleError, match="No licence text"):
            write_licences([Component("bare", "1", ())], tmp_path)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux's libraries are checked")
def test_a_library_left_to_the_workstation_is_refused(tmp_path):
    system_packages.install_programs(["objdump"])
    shutil.copy(Path(PySide6.__file__).parent / "Qt/plugins/platforms/libqxcb.so", tmp_path)
    with pytest.raises(BundleError, match=r"libxcb-cursor\.so\.0"):
        check_self_contained(tmp_path)


@pytest.mark.parametrize("name", ["mirante-0.1.0.zip", "mirante-0.1.0.tar.gz"])
def test_an_archive_unpacks_unless_it_was_changed(tmp_path, name):
    (folder := tmp_path / FOLDER_NAME).mkdir()
    (folder / "ação.txt").write_text("kept")
    archive.pack(folder, tmp_path / name)
    assert (archive.unpack(tmp_path / name, tmp_path / "there") / "ação.txt").read_text() == "kept"
    with (tmp_path / name).open("ab") as stream:
        stream.write(b"\0")
    with pytest.raises(BundleError, match="checksum"):
        archive.unpack(tmp_path / name, tmp_path / "elsewhere")


def test_the_smoke_test_has_a_case_for_every_command():
    def commands(parser):
        for action in parser._actions:
            if isinstance(action, argparse._SubParsersAction):
                for inner in action.choices.values():
                    yield inner.prog
                    yield from commands(inner)

    calls, known = [case.call for case in command_cases()], list(commands(make_parser()))
    assert "mirante export decomp" in known
    assert [name for name in known if not any(call.startswith(name) for call in calls)] == []

"""The licences of what is really in the program, found by tracing each file to its owner."""

import os
import platform
import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterable
from dataclasses import dataclass
from importlib import metadata
from pathlib import Path

from packaging.utils import canonicalize_name

from scripts.bundle import ROOT, BundleError
from scripts.bundle.contents import PACKAGES
from scripts.bundle.distributions import shipped_distributions

_NOTICES = Path(__file__).parent / "notices"
# Qt's wheels carry no licence text.
_QT_TEXTS = tuple(_NOTICES / name for name in ("Qt.txt", "LGPL-3.0.txt", "GPL-3.0.txt"))
_QT_DISTRIBUTIONS = ("pyside6-essentials", "shiboken6")
_LICENCE_NAME = re.compile(r"(?!.*\.pyc?$).*(licen[cs]e|copying|notice)", re.IGNORECASE)
_MICROSOFT_RUNTIME = re.compile(r"(vcruntime|msvcp|vcomp|concrt)140\w*(-\w+)?\.dll", re.IGNORECASE)


@dataclass(frozen=True, order=True)
class Component:
    name: str
    version: str
    texts: tuple[Path, ...]


def write_licences(components: Iterable[Component], folder: Path) -> None:
    rows = []
    for component in sorted(components):
        if not component.texts:
            raise BundleError(f"No licence text was found for {component.name}.")
        home = folder / component.name
        home.mkdir(parents=True)
        for text in component.texts:
            # Flat, since Windows limits the length of a path.
            name = text.name
            for parent in text.parents:
                if not (home / name).exists():
                    break
                name = f"{parent.name}-{name}"
            shutil.copyfile(text, home / name)
        rows.append(f"| [{component.name}]({component.name}/) | {component.version} |\n")
    (folder / "README.md").write_text(
        "# Third-party licences\n\nMirante includes the software below. Each folder has its "
        "licence and notices. Qt is used under the [LGPL](pyside6-essentials/Qt.txt). The source "
        "of a system library is in the Linux distribution's package of that name and version.\n\n"
        f"| Component | Version |\n|---|---|\n{''.join(rows)}",
        encoding="utf-8",
    )


def components_of(sources: Iterable[Path]) -> set[Component]:
    """Refuses a file of unknown origin, or of a distribution that the product does not need."""
    owners = {
        os.path.realpath(str(file.locate())): canonicalize_name(distribution.name)
        for distribution in metadata.distributions()
        for file in distribution.files or ()
    }
    ours = (*PACKAGES, ROOT / "scripts")
    python = Path(sys.base_prefix).resolve()
    names, components = set[str](), {_python()}
    for source in {source.resolve() for source in sources}:
        if any(map(source.is_relative_to, ours)):
            continue
        if source.name.startswith("libicu") and "PySide6" in source.parts:
            components.add(Component("icu", source.suffix[1:], (_NOTICES / "ICU.txt",)))
        if _MICROSOFT_RUNTIME.fullmatch(source.name):
            components.add(Component("microsoft-runtime", "14", (_NOTICES / "Microsoft.txt",)))
        elif name := owners.get(str(source)):
            names.add(name)
        elif source.is_relative_to(Path(sysconfig.get_path("stdlib")).resolve()):
            continue
        elif package := _system_package(source):
            components.add(package)
        elif not source.is_relative_to(python):
            raise BundleError(f"{source} would be bundled, and its licence is not known.")
    if strays := names - shipped_distributions():
        raise BundleError(f"The product does not need {', '.join(sorted(strays))}.")
    return components | set(map(_distribution, names))


def _distribution(name: str) -> Component:
    distribution = metadata.distribution(name)
    files = [file for file in distribution.files or () if _LICENCE_NAME.match(file.as_posix())]
    texts = tuple(Path(str(file.locate())) for file in files)
    qt_texts = _QT_TEXTS if name in _QT_DISTRIBUTIONS else ()
    return Component(name, distribution.version, texts + qt_texts)


def _python() -> Component:
    places = Path(sysconfig.get_path("stdlib")), Path(sys.base_prefix)
    texts = tuple(text for place in places if (text := place / "LICENSE.txt").is_file())
    return Component("python", platform.python_version(), texts)


def _system_package(library: Path) -> Component | None:
    # Debian lists some of the files in /usr/lib under /lib.
    spellings = str(library), str(library).removeprefix("/usr")
    if found := _ask("dpkg-query", "--search", *spellings):
        package = found.partition(": ")[0]
        name = package.partition(":")[0]
        notice = Path("/usr/share/doc", name, "copyright")
        cited = re.findall(r"/usr/share/common-licenses/[\w.+-]*\w", notice.read_text("utf-8"))
        texts = notice, *filter(Path.is_file, map(Path, sorted(set(cited))))
        return Component(name, _ask("dpkg-query", "-Wf", "${Version}", package), texts)
    found = _ask("rpm", "-qf", "--queryformat", "%{NAME}\t%{VERSION}-%{RELEASE}", str(library))
    if "\t" in found:
        name, version = found.split("\t")
        listed = map(Path, _ask("rpm", "-q", "--licensefiles", name).splitlines())
        return Component(name, version, tuple(filter(Path.is_file, listed)))
    return None


def _ask(*command: str) -> str:
    if not shutil.which(command[0]):
        return ""
    return subprocess.run(command, capture_output=True, text=True).stdout.strip()

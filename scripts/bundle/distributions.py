"""Which of the installed distributions the product needs."""

import tomllib
from importlib import metadata

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from scripts.bundle import ROOT

# Their start-up code is part of every frozen program.
_FREEZER = {"pyinstaller", "pyinstaller-hooks-contrib"}


def shipped_distributions() -> set[str]:
    """The project's dependencies and theirs, with no extras."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    waiting, needed = list(project["dependencies"]), set[str]()
    while waiting:
        requirement = Requirement(waiting.pop())
        name = canonicalize_name(requirement.name)
        applies = not requirement.marker or requirement.marker.evaluate({"extra": ""})
        if applies and name not in needed:
            needed.add(name)
            waiting += metadata.requires(name) or []
    return needed | _FREEZER


def foreign_modules() -> list[str]:
    """Those of whatever else is installed, which a library's optional import would drag in."""
    ours = shipped_distributions() | {"mirante"}
    return sorted(
        module
        for module, owners in metadata.packages_distributions().items()
        if module.isidentifier() and ours.isdisjoint(map(canonicalize_name, owners))
    )

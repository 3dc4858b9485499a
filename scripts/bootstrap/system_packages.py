"""Installing libraries, programs and a font with the Linux distribution's package manager."""

import os
import shlex
import shutil
import subprocess
import sys
from collections.abc import Sequence

from scripts.bootstrap import SetupError, say

# The libraries that do not follow Debian's rule for naming a package.
_IRREGULAR_DEBIAN_PACKAGES = {
    "libglib-2.0.so.0": "libglib2.0-0",
    "libgthread-2.0.so.0": "libglib2.0-0",
    "libz.so.1": "zlib1g",
}
_DEBIAN_PROGRAM_PACKAGES = {
    "objdump": "binutils",
    "setpriv": "util-linux",
    "unshare": "util-linux",
}
_RPM_FONTS = {"dnf": "dejavu-sans-fonts", "zypper": "dejavu-fonts"}


def install(libraries: list[str], *, font: bool) -> None:
    lack = f"Qt needs what this system lacks: {', '.join(libraries + ['a font'] * font)}."
    _install(lack, install_commands(libraries, font=font))


def install_programs(programs: Sequence[str]) -> None:
    if missing := [program for program in programs if not shutil.which(program)]:
        lack = f"This system lacks {', '.join(missing)}."
        _install(lack, install_commands([], font=False, programs=missing))


def _install(lack: str, commands: list[list[str]]) -> None:
    """Run them where that needs no password, or else stop with the command to run."""
    if not commands:
        raise SetupError(f"{lack}\nInstall that with your package manager, and repeat the command.")
    prefix = _administrator_prefix()
    if prefix is not None:
        say(f"{lack}\nRunning: {_one_line(commands, prefix)}")
        quiet = os.environ | {"DEBIAN_FRONTEND": "noninteractive"}
        statuses = [
            subprocess.call(prefix + command, env=quiet, stdout=subprocess.DEVNULL)
            for command in commands
        ]
        # One stale source fails the refresh of the lists, and the install may work all the same.
        if statuses[-1] == 0:
            return
    by_hand = _one_line(commands, [] if prefix == [] else ["sudo"])
    raise SetupError(f"{lack}\nRun this, and repeat the command:\n\n    {by_hand}\n")


def install_commands(
    libraries: list[str], *, font: bool, programs: Sequence[str] = ()
) -> list[list[str]]:
    if shutil.which("apt-get"):
        packages = sorted(set(map(debian_package, libraries))) + ["fonts-dejavu-core"] * font
        packages += sorted({_DEBIAN_PROGRAM_PACKAGES.get(name, name.lower()) for name in programs})
        return [
            ["apt-get", "update"],
            ["apt-get", "install", "-y", "--no-install-recommends", *packages],
        ]
    for manager, font_package in _RPM_FONTS.items():
        if shutil.which(manager):
            # RPM finds a package by the library or the file that it provides.
            provided = [f"{library}()(64bit)" for library in libraries]
            provided += [f"/usr/bin/{program}" for program in programs]
            return [[manager, "install", "-y", *provided, *[font_package] * font]]
    return []


def debian_package(library: str) -> str:
    if library in _IRREGULAR_DEBIAN_PACKAGES:
        return _IRREGULAR_DEBIAN_PACKAGES[library]
    name, _, version = library.lower().replace("_", "-").partition(".so.")
    return f"{name}-{version}" if name[-1].isdigit() else name + version


def _administrator_prefix() -> list[str] | None:
    if sys.platform != "win32" and os.geteuid() == 0:
        return []
    if shutil.which("sudo") and not subprocess.call(
        ["sudo", "-n", "true"], stderr=subprocess.DEVNULL
    ):
        return ["sudo", "-n"]
    return None


def _one_line(commands: list[list[str]], prefix: list[str]) -> str:
    return "; ".join(shlex.join(prefix + command) for command in commands)

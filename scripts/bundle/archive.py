"""The program's folder as one file, with its checksum."""

import hashlib
import platform
import shutil
import sys
import tarfile
from pathlib import Path

from scripts.bundle import FOLDER_NAME, BundleError
from scripts.bundle.identity import VERSION


def archive_in(out: Path) -> Path:
    # A zip would lose the links and the permissions that Linux needs.
    suffix = "zip" if sys.platform == "win32" else "tar.gz"
    return out / f"mirante-{VERSION}-{platform.system()}-{platform.machine()}.{suffix}".lower()


def pack(folder: Path, archive: Path) -> None:
    if archive.suffix == ".zip":
        shutil.make_archive(str(archive.with_suffix("")), "zip", folder.parent, folder.name)
    else:
        with tarfile.open(archive, "w:gz", compresslevel=6) as packed:
            packed.add(folder, folder.name, filter=_for_anyone)
    _checksum_path(archive).write_bytes(_checksum_line(archive))


def unpack(archive: Path, place: Path) -> Path:
    if _checksum_path(archive).read_bytes() != _checksum_line(archive):
        raise BundleError(f"{archive} does not match its checksum.")
    shutil.unpack_archive(archive, place)
    return place / FOLDER_NAME


def _for_anyone(member: tarfile.TarInfo) -> tarfile.TarInfo:
    """Whatever the builder's account and umask."""
    member.uid, member.gid, member.uname, member.gname = 0, 0, "", ""
    member.mode = 0o755 if member.mode & 0o100 else 0o644
    return member


def _checksum_path(archive: Path) -> Path:
    return archive.with_name(f"{archive.name}.sha256")


def _checksum_line(archive: Path) -> bytes:
    """As `sha256sum --check` reads it."""
    with archive.open("rb") as stream:
        return f"{hashlib.file_digest(stream, 'sha256').hexdigest()}  {archive.name}\n".encode()

"""The one place that opens files, folders and zips."""

import hashlib
import io
import lzma
import os
import stat
import zipfile
import zlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TypeAlias

from mirante.dataset import Source
from mirante.errors import FileError
from mirante.i18n import Message
from mirante.progress import Progress
from mirante.readers import limits
from mirante.readers.inquiry import Inquiry

AnyPath: TypeAlias = str | os.PathLike[str]

_ZIP_MARKS = (b"PK\x03\x04", b"PK\x05\x06")
ZIP_FAULTS = (
    zipfile.BadZipFile,
    zlib.error,
    lzma.LZMAError,
    EOFError,
    NotImplementedError,
    OSError,
    OverflowError,
    ValueError,
)
_LARGE_BYTES = 64 * limits.MEGABYTE
_ENCRYPTED = 0x1
_DAMAGED_ZIP = Message("this zip is damaged or cut short, or is not a zip; download it again")


@dataclass(frozen=True)
class InputFile:
    """A file's bytes. `place` is its path for messages, through any zips that hold it.

    `decimal_mark` is the one that its deck declares.
    """

    place: str
    name: str
    data: bytes = field(repr=False)
    inquiry: Inquiry = field(default_factory=Inquiry, repr=False, compare=False)
    decimal_mark: str | None = None

    def source(self) -> Source:
        # A name that is not valid Unicode could not be stored in a project.
        name = self.name.encode(errors="replace").decode()
        return Source(name, hashlib.sha256(self.data).hexdigest())


def open_file(path: AnyPath) -> InputFile:
    try:
        status = Path(path).stat()
        if stat.S_ISDIR(status.st_mode):
            raise FileError(path, Message("this is a folder, and a file is needed"))
        if not stat.S_ISREG(status.st_mode):
            raise FileError(path, Message("this is not an ordinary file"))
        _check_size(str(path), status.st_size)
        if status.st_size > _LARGE_BYTES:
            _refuse_binary(path)
        return InputFile(str(path), Path(path).name, Path(path).read_bytes())
    except OSError as error:
        raise FileError.from_os_error(path, error) from None


def _refuse_binary(path: AnyPath) -> None:
    """Before gigabytes are read. No encoding of text has a run of zeros this long."""
    with Path(path).open("rb") as file:
        opening = file.read(4096)
    if bytes(8) in opening and not opening.startswith(_ZIP_MARKS):
        raise FileError(path, Message("the file holds binary data, not text"), 1)


def file_beside(path: AnyPath, name: str) -> Path | None:
    """The file called `name`, in any letter case, in the folder of `path`."""
    try:
        found = [entry for entry in Path(path).parent.iterdir() if entry.name.lower() == name]
    except OSError:
        return None
    return max(found, default=None)


class FileFinder:
    """Collects files from folders and zips, within one budget of size for all of them.

    `wanted` chooses by name among the files in a folder or zip; where it chooses none, the
    tables and workbooks there are taken. The others are never read.
    """

    def __init__(self, wanted: Callable[[str], bool], inquiry: Inquiry, progress: Progress) -> None:
        self._inquiry = inquiry
        self._wanted = wanted
        self._progress = progress
        self._bytes = 0
        self._on_disk = 0
        self._entries = 0

    def find(self, path: AnyPath) -> list[InputFile]:
        """The wanted files of a folder or zip. Any other file is returned as it is."""
        try:
            if Path(path).is_dir():
                return list(self._in_folder(Path(path), depth=0))
        except OSError as error:
            raise FileError.from_os_error(error.filename or path, error) from None
        return list(self._unpacked(self._open(path), depth=0))

    def _open(self, path: AnyPath) -> InputFile:
        file = open_file(path)
        self._on_disk += len(file.data)
        self._spend(file.place, size=len(file.data))
        return file

    def _in_folder(self, folder: Path, depth: int) -> Iterator[InputFile]:
        entries = sorted(entry for entry in folder.iterdir() if not _is_litter(entry.name))
        self._spend(str(folder), entries=len(entries))
        chosen = self._choose([entry.name for entry in entries])
        for entry in entries:
            if entry.is_dir():
                if depth < limits.MAX_FOLDER_DEPTH and os.access(entry, os.R_OK | os.X_OK):
                    yield from self._in_folder(entry, depth + 1)
            elif entry.name in chosen:
                yield from self._unpacked(self._open(entry), depth=0)

    def _unpacked(self, file: InputFile, depth: int) -> Iterator[InputFile]:
        if not _is_zip(file):
            yield replace(file, inquiry=self._inquiry)
            return
        if not file.data:
            raise FileError(file.place, Message("the file is empty"))
        if depth == limits.MAX_ZIP_DEPTH:
            raise FileError(
                file.place,
                Message("zips are nested more than {limit} deep", limit=limits.MAX_ZIP_DEPTH),
            )
        try:
            with zipfile.ZipFile(io.BytesIO(file.data)) as archive:
                members = self._members(archive, file.place)
        except ZIP_FAULTS:
            raise FileError(file.place, _DAMAGED_ZIP) from None
        for member in members:
            yield from self._unpacked(member, depth + 1)

    def _members(self, archive: zipfile.ZipFile, place: str) -> list[InputFile]:
        self._spend(place, entries=len(archive.infolist()))
        named = [
            (entry.filename.replace("\\", "/").rpartition("/")[2], entry)
            for entry in archive.infolist()
        ]
        chosen = self._choose([name for name, _ in named if not _is_litter(name)])
        named = [(name, entry) for name, entry in named if name in chosen]
        for _, entry in named:
            if entry.flag_bits & _ENCRYPTED:
                raise FileError(place, Message("this zip has a password; unpack it first"))
            _check_size(f"{place}/{entry.filename}", entry.file_size)
            self._spend(place, size=entry.file_size)
        members = []
        for name, entry in named:
            self._progress.report(0)
            with archive.open(entry) as stream:
                # Asking for a size bounds the memory, whatever the data would unpack to.
                data = stream.read(entry.file_size + 1)
            members.append(InputFile(f"{place}/{entry.filename}", name, data))
        return members

    def _choose(self, names: list[str]) -> set[str]:
        wanted = set(filter(self._wanted, names)) or set(filter(_is_table, names))
        zips = {name for name in names if name.lower().endswith(".zip")}
        if wanted:  # An unrelated zip beside the data is left closed.
            zips = {name for name in zips if "deck" in name.lower()}
        return wanted | zips

    def _spend(self, place: str, *, size: int = 0, entries: int = 0) -> None:
        self._progress.report(0)
        self._bytes += size
        self._entries += entries
        if self._bytes > limits.MAX_TOTAL_BYTES:
            limit = limits.MAX_TOTAL_BYTES // limits.MEGABYTE
            raise FileError(place, Message("the input unpacks to over {limit} MB", limit=limit))
        refuse_swelling(place, self._on_disk, self._bytes)
        if self._entries > limits.MAX_ENTRIES:
            raise FileError(
                place, Message("the input holds over {limit} files", limit=limits.MAX_ENTRIES)
            )


def refuse_swelling(place: str, packed: int, unpacked: int) -> None:
    if unpacked > limits.FREE_SWELLING_BYTES + limits.MAX_SWELLING * packed:
        cause = Message(
            "it unpacks to over {limit} times its size, which no table of data does",
            limit=limits.MAX_SWELLING,
        )
        raise FileError(place, cause)


def _check_size(place: str, size: int) -> None:
    if size > limits.MAX_FILE_BYTES:
        limit = limits.MAX_FILE_BYTES // limits.MEGABYTE
        raise FileError(place, Message("the file is larger than {limit} MB", limit=limit))


def _is_zip(file: InputFile) -> bool:
    suffix = Path(file.name).suffix.lower()
    is_workbook = suffix in (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods", ".csv")
    return suffix == ".zip" or (file.data.startswith(_ZIP_MARKS) and not is_workbook)


def _is_table(name: str) -> bool:
    return name.lower().endswith((".csv", ".tsv", ".xlsx", ".xlsm", ".json"))


def _is_litter(name: str) -> bool:
    """Hidden files, and those that macOS and Excel leave beside the real ones."""
    return name.startswith((".", "~$", "__MACOSX"))

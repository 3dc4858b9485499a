"""The errors that a user can cause, and so can mend. Any other exception is a fault of ours."""

import errno
from os import PathLike

from mirante.i18n import Message


class MiranteError(Exception):
    """The request cannot be met. Its text says why, in the user's language."""

    def __init__(self, message: Message) -> None:
        super().__init__(message)
        self.message = message


class FileError(MiranteError):
    """A file cannot be read or written. Names the file, the line if there is one, and the cause."""

    def __init__(self, file: str | PathLike[str], cause: Message, line: int | None = None) -> None:
        self.file, self.cause, self.line = str(file), cause, line
        if line is None:
            super().__init__(Message("{file}: {cause}", file=self.file, cause=cause))
        else:
            super().__init__(
                Message("{file}, line {line}: {cause}", file=self.file, line=line, cause=cause)
            )

    @classmethod
    def from_os_error(cls, file: str | PathLike[str], error: OSError) -> "FileError":
        known = _OS_CAUSES.get(error.errno or 0)
        reason = error.strerror or str(error)
        return cls(file, known or Message("the system reports: {reason}", reason=reason))


class CancelledError(Exception):
    """Raised out of a long function after its `Progress` was cancelled."""


_OS_CAUSES = {
    errno.ENOENT: Message("there is no such file or folder"),
    errno.EACCES: Message("permission is denied, or another program has the file open"),
    errno.EISDIR: Message("this is a folder, and a file is needed"),
    errno.ENOTDIR: Message("part of this path is a file, not a folder"),
    errno.EEXIST: Message("a file of this name is in the way"),
    errno.ENOSPC: Message("the disk is full"),
    errno.EROFS: Message("the disk is read-only"),
    errno.EPERM: Message("the system does not permit this"),
    errno.EBUSY: Message("another program is using this file"),
    errno.EIO: Message("the disk is faulty or disconnected"),
    errno.EDQUOT: Message("your share of the disk is full"),
    errno.EFBIG: Message("the file is too large for this disk"),
    errno.EINVAL: Message("the system refuses this name, or this use of the file"),
    errno.ENAMETOOLONG: Message("the name or its path is too long"),
    errno.ELOOP: Message("this link leads back to itself"),
    errno.EMFILE: Message("too many files are open"),
    **dict.fromkeys(
        (errno.ESTALE, errno.ETIMEDOUT, errno.ENETUNREACH, errno.EHOSTUNREACH),
        Message("the network drive does not answer"),
    ),
}

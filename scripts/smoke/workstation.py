"""Starting programs with no environment and, on Linux, no rights and no network."""

import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

from scripts.smoke import SmokeError

_NOBODY = 65534
_PATIENCE_SECONDS = 600
_NETWORK_SOCKET = re.compile(r"^.*\bsocket\((?!AF_(?:UNIX|LOCAL|NETLINK)\b).*$", re.MULTILINE)


def run_isolated(command: Sequence[str | Path], folder: Path, variables: Mapping[str, str]) -> str:
    """Returns all that it printed. Fails if it does, or if it so much as makes a network socket."""
    with tempfile.TemporaryDirectory() as scratch:
        trace = Path(scratch, "trace")
        if sys.platform == "win32":
            wrapper: list[str] = []
            environment = {name: os.environ[name] for name in ("SYSTEMROOT", "TEMP")}
            environment |= variables
        else:
            settings = [f"{name}={value}" for name, value in variables.items()]
            wrapper, environment = [*_confinement(trace), "env", "-i", *settings], dict(os.environ)
        try:
            result = subprocess.run(
                [*wrapper, *map(str, command)],
                cwd=folder,
                env=environment,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                encoding="utf-8",
                errors="replace",
                timeout=_PATIENCE_SECONDS,
            )
        except subprocess.TimeoutExpired as error:
            raise SmokeError(f"It did not end:\n{error.output}") from None
        if result.returncode:
            raise SmokeError(f"Its exit status is {result.returncode}:\n{result.stdout}")
        if wrapper and (sockets := _NETWORK_SOCKET.findall(trace.read_text(errors="replace"))):
            raise SmokeError("\n".join(["It made a network socket:", *sockets]))
    return result.stdout


def _confinement(trace: Path) -> list[str]:
    if sys.platform == "win32":
        return []
    watch = ["strace", "-f", "--seccomp-bpf", "-qq", "-e", "trace=socket", "-o", str(trace)]
    if os.geteuid():
        return ["unshare", "--map-current-user", "--net", *watch]
    drop_rights = ["setpriv", f"--reuid={_NOBODY}", f"--regid={_NOBODY}", "--clear-groups"]
    return ["unshare", "--net", *watch, *drop_rights]


def check_isolation(folder: Path, program_folder: Path) -> None:
    """The test is worth nothing if its surroundings are not what they are said to be."""
    probe = 'id -u; [ -w "$0" ] || echo read-only; echo "[$HOME$LANG]"'
    user, *facts = run_isolated(["/bin/sh", "-c", probe, program_folder], folder, {}).split()
    routes = run_isolated(["/bin/cat", "/proc/net/route"], folder, {}).splitlines()[1:]
    if user == "0" or facts != ["read-only", "[]"] or routes:
        raise SmokeError(f"The surroundings are not bare: user {user}, {facts}, routes {routes}")
    try:
        # The socket is made and dropped, and aimed nowhere.
        run_isolated(["perl", "-MSocket", "-e", "socket S, AF_INET, SOCK_STREAM, 0"], folder, {})
    except SmokeError as error:
        if "AF_INET" in str(error):
            return
        raise
    raise SmokeError("A network socket went unnoticed.")


@contextmanager
def read_only(folder: Path) -> Iterator[None]:
    paths = [path for path in (folder, *folder.rglob("*")) if not path.is_symlink()]
    for path in paths:
        path.chmod(path.stat().st_mode & ~0o222)
    try:
        yield
    finally:
        for path in paths:
            path.chmod(path.stat().st_mode | 0o200)


@contextmanager
def x_server() -> Iterator[str]:
    """Yields the `DISPLAY` of a server of its own, which listens on no network."""
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1366x768x24", "-nolisten", "tcp"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            if not (number := server.stdout.readline().strip()):
                raise SmokeError("Xvfb did not start.")
            yield f":{number}"
        finally:
            server.terminate()

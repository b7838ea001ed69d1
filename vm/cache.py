"""The user's cache of what is pure and slow to make: parsed files, generated code, machine code.

Nothing here may fail a run or change its result. An entry is one file, named by a hash of its
key and of our own source, and it starts with a hash of its content, so a damaged one is a miss.
Entries appear by renaming, so parallel runs may share the folder. The cache holds machine code,
so a folder that another user could write is not used.
"""

import marshal
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache
from hashlib import blake2b
from typing import Any, TypeVar

T = TypeVar("T")

LARGEST_SIZE = 256 << 20
_CHECK_BYTES = 16
_TRIM_ODDS = 32  # One store in so many looks at the total size.
_OUR_PACKAGES = ("vm", "libformats", "tools")


def remembered(kind: str, key: object, compute: Callable[[], T]) -> T:
    """The key and the value are anything that `marshal` takes, but the value is not None."""
    value: T | None = load(kind, key)
    if value is None:
        value = compute()
        store(kind, key, value)
    return value


def load(kind: str, key: object) -> Any:
    """None if there is no sound entry."""
    with suppress(OSError, ValueError, EOFError):
        if path := _path(kind, key):
            with open(os.open(path, os.O_RDONLY | os.O_NONBLOCK), "rb") as file:
                check, content = file.read(_CHECK_BYTES), file.read()
            if check == _check(path, content):
                return marshal.loads(content)
    return None


def store(kind: str, key: object, value: Any) -> None:
    if path := _path(kind, key):
        content = marshal.dumps(value)
        partial = f"{path}.{os.urandom(4).hex()}"
        with suppress(OSError):
            try:
                with open(
                    os.open(partial, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600), "wb"
                ) as file:
                    file.write(_check(path, content) + content)
                os.replace(partial, path)
            except BaseException:
                os.unlink(partial)
                raise
            if len(content) > LARGEST_SIZE // 256 or os.urandom(1)[0] % _TRIM_ODDS == 0:
                _trim(os.path.dirname(path))


def _check(path: str, content: bytes) -> bytes:
    return blake2b(os.path.basename(path).encode() + content, digest_size=_CHECK_BYTES).digest()


def _path(kind: str, key: object) -> str | None:
    folder = _folder()
    # Version 2 of marshal writes equal values alike, whatever objects they share.
    name = blake2b(_version() + marshal.dumps(key, 2), digest_size=16).hexdigest()  # type: ignore[arg-type]
    return folder and os.path.join(folder, f"{kind}-{name}")


@cache
def _folder() -> str | None:
    home = os.environ.get("XDG_CACHE_HOME", "")
    home = home if os.path.isabs(home) else os.path.expanduser("~/.cache")
    folder = os.path.join(home, "cintkit")
    with suppress(OSError):
        os.makedirs(folder, mode=0o700, exist_ok=True)
        status = os.stat(folder)
        if status.st_uid == os.getuid() and not status.st_mode & 0o022:
            return folder
    return None


@cache
def _version() -> bytes:
    """It changes whenever Python or any of our own modules does."""
    root = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
    stamps = sorted(stamp for name in _OUR_PACKAGES for stamp in _stamps(os.path.join(root, name)))
    return blake2b(repr((sys.version, stamps)).encode()).digest()


def _stamps(folder: str) -> Iterator[tuple[str, int, int]]:
    for entry in os.scandir(folder):
        if entry.name.endswith((".py", ".toml")):
            status = entry.stat()
            yield entry.name, status.st_size, status.st_mtime_ns
        elif entry.name != "__pycache__" and entry.is_dir():
            yield from _stamps(entry.path)


def _trim(folder: str) -> None:
    """Once over the limit, drop the entries that were used longest ago, down to half of it."""
    entries = [(entry.stat(), entry.path) for entry in os.scandir(folder)]
    total = sum(status.st_blocks * 512 for status, _ in entries)
    if total > LARGEST_SIZE:
        for status, path in sorted(entries, key=lambda entry: entry[0].st_atime):
            if total > LARGEST_SIZE // 2:
                os.unlink(path)
                total -= status.st_blocks * 512

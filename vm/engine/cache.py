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
from typing import Any, TypeVar

from ..host import system
from ..host.facts import cache_home
from ..host.outputs import Replacement
from ..host.streams import notices, reason

try:
    from _blake2 import blake2b  # hashlib would also load OpenSSL, which takes milliseconds.
except ImportError:
    from hashlib import blake2b

T = TypeVar("T")

LARGEST_SIZE = 256 << 20
_CHECK_BYTES = 16
_BLOCK_BYTES = 4096  # on most discs
_TRIM_ODDS = 32  # One store in so many looks at the total size.
# No tool has a hand in these kinds of entry, so a run that needs no other looks at fewer files.
_MADE_WITHOUT_TOOLS = ("interpreter", "stencils", "python", "units", "runs", "resident", "object")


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
            with open(system.open_descriptor(path, os.O_RDONLY), "rb") as file:
                check, content = file.read(_CHECK_BYTES), file.read()
            if check == _check(path, content):
                return marshal.loads(content)
    return None


def store(kind: str, key: object, value: Any) -> None:
    if path := _path(kind, key):
        content = marshal.dumps(value)
        try:
            Replacement(path, 0o600).fill([_check(path, content), content])
        except OSError as error:
            _do_without(f"{os.path.dirname(path)}: {reason(error)}")
        if len(content) > LARGEST_SIZE // 256 or os.urandom(1)[0] % _TRIM_ODDS == 0:
            with suppress(OSError):
                _trim(os.path.dirname(path))


def _do_without(cause: str) -> None:
    advice = "so runs start slowly; set XDG_CACHE_HOME to a folder of your own"
    notices.give("cache", f"the cache cannot be used ({cause}), {advice}")


def _check(path: str, content: bytes) -> bytes:
    return blake2b(os.path.basename(path).encode() + content, digest_size=_CHECK_BYTES).digest()


def _path(kind: str, key: object) -> str | None:
    folder = _folder()
    # Version 2 of marshal writes equal values alike, whatever objects they share.
    version = _version("libformats", "vm")
    version += b"" if kind in _MADE_WITHOUT_TOOLS else _version("tools")
    name = blake2b(version + marshal.dumps(key, 2), digest_size=16).hexdigest()  # type: ignore[arg-type]
    return folder and os.path.join(folder, f"{kind}-{name}")


@cache
def _folder() -> str | None:
    if (home := cache_home()) is None:
        _do_without("there is no home folder")
        return None
    folder = os.path.join(home, "cintkit")
    try:
        os.makedirs(folder, mode=0o700, exist_ok=True)
        status = os.stat(folder)
    except OSError as error:
        _do_without(f"{folder}: {reason(error)}")
        return None
    if system.others_may_write(status):
        _do_without(f"{folder}: another user can write there")
        return None
    return folder


@cache
def _version(*packages: str) -> bytes:
    """It changes whenever Python does, or any module of these packages of ours."""
    root = os.path.normpath(os.path.join(os.path.abspath(__file__), *[os.pardir] * 3))
    stamps = sorted(stamp for name in packages for stamp in _stamps(os.path.join(root, name)))
    return blake2b(repr((sys.version, stamps)).encode()).digest()


def _stamps(folder: str) -> Iterator[tuple[str, int, int]]:
    for entry in list(os.scandir(folder)):  # One descriptor may be all that there is.
        if entry.name.endswith((".py", ".toml")):
            status = entry.stat()
            yield entry.name, status.st_size, status.st_mtime_ns
        elif entry.name != "__pycache__" and entry.is_dir():
            yield from _stamps(entry.path)


def _trim(folder: str) -> None:
    """Once over the limit, drop the entries that were used longest ago, down to half of it."""
    entries = [(entry.stat(), entry.path) for entry in os.scandir(folder)]
    total = sum(_room_taken(status) for status, _ in entries)
    if total > LARGEST_SIZE:
        for status, path in sorted(entries, key=lambda entry: entry[0].st_atime):
            if total > LARGEST_SIZE // 2:
                os.unlink(path)
                total -= _room_taken(status)


def _room_taken(status: os.stat_result) -> int:
    return status.st_size + -status.st_size % _BLOCK_BYTES

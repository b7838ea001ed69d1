"""Reading and writing the files that a tool is given. `-` and `*` name a standard stream."""

import os
import stat
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import NamedTuple

from ...libformats.confinement import Confinement
from ...libformats.errors import InputError, Place
from .installation import LIBRARY_FOLDERS

STANDARD_STREAMS = ("-", "*")
_PIECE_BYTES = 1 << 16
SANDBOX_VARIABLE = "CINTKIT_SANDBOX"  # How a sandboxed machine confines the tools that it starts.


class Input(NamedTuple):
    name: str
    data: bytes


def check_sandbox(path: str, writing: bool = False) -> None:
    if folder := os.environ.get(SANDBOX_VARIABLE):
        Confinement(folder, LIBRARY_FOLDERS).check(path, writing)


def tool_environment(sandbox: Confinement | None) -> dict[str, str]:
    return {**os.environ, SANDBOX_VARIABLE: sandbox.folder} if sandbox else dict(os.environ)


def read_input(path: str) -> Input:
    return Input(input_name(path), b"".join(read_pieces(path)))


def input_name(path: str) -> str:
    return "<stdin>" if path in STANDARD_STREAMS else path


def read_pieces(path: str) -> Iterator[bytes]:
    """A file as it arrives, for a tool that need not hold it all, or wait for its end."""
    standard = path in STANDARD_STREAMS
    if standard and not sys.stdin:
        return
    try:
        if not standard:
            check_sandbox(path)
        with open(0 if standard else path, "rb", buffering=0, closefd=not standard) as file:
            while piece := os.read(file.fileno(), _PIECE_BYTES):
                yield piece
    except OSError as error:
        raise InputError(f"cannot read it: {reason(error)}", Place(path)) from None


def content_if_any(path: str) -> bytes | None:
    """None unless it is a plain file that can be read."""
    with suppress(InputError):
        return read_input(os.path.join(".", path)).data if os.path.isfile(path) else None
    return None


def read_input_or(path: str | None, default: str) -> Input:
    """With no path: standard input or, if that is a terminal or empty, the default file."""
    if path is None and not os.isatty(0) and (piped := read_input("-")).data:
        return piped
    return read_input(default if path is None else path)


def write_output(path: str | None, data: bytes | Iterable[bytes], executable: bool = False) -> None:
    """A file appears whole or not at all. With no path, write standard output."""
    pieces = [data] if isinstance(data, bytes) else data
    try:
        if path is None or path in STANDARD_STREAMS:
            with open(1, "wb", closefd=False) as output:
                output.writelines(pieces)
        else:
            check_sandbox(path, writing=True)
            _replace(path, pieces, executable)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"cannot write it: {reason(error)}", Place(path or "<stdout>")) from None


def _replace(path: str, pieces: Iterable[bytes], executable: bool) -> None:
    if os.path.exists(path) and not os.path.isfile(path):  # Such as /dev/null.
        with open(path, "wb") as device:
            device.writelines(pieces)
        return
    path = os.path.realpath(path)
    partial = os.path.join(os.path.dirname(path), f".cintkit-{os.urandom(6).hex()}")
    descriptor = os.open(partial, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o666 | 0o111 * executable)
    try:
        with open(descriptor, "wb") as file:
            file.writelines(pieces)
        if os.path.exists(path) and not executable:
            os.chmod(partial, stat.S_IMODE(os.stat(path).st_mode))
        os.replace(partial, path)
    finally:
        with suppress(FileNotFoundError):
            os.unlink(partial)


def refuse_to_overwrite(output: str | None, inputs: Iterable[str]) -> None:
    for name in inputs:
        with suppress(OSError):
            if output and os.path.isfile(output) and os.path.samefile(output, name):
                raise InputError("the output would replace this input", Place(name))


def reason(error: OSError) -> str:
    text = error.strerror or str(error)
    return text[:1].lower() + text[1:]

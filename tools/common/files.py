"""Reading and writing the files that a tool is given. `-` and `*` name a standard stream."""

import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import chain, islice
from typing import NamedTuple

from ...libformats.confinement import Confinement
from ...libformats.errors import InputError, Place
from ...vm.host.facts import variable
from ...vm.host.files import MOST_BYTES, is_not_plain, open_file, pieces_of, read_all
from ...vm.host.outputs import replacing
from ...vm.host.streams import STDIN, Stream, blaming, write_standard_output
from .installation import LIBRARY_FOLDERS

STANDARD_STREAMS = ("-", "*")
SANDBOX_VARIABLE = "CINTKIT_SANDBOX"  # How a sandboxed machine confines the tools that it starts.
_GATHERED_BYTES, _GATHERED_LINES = 8192, 1000


class Input(NamedTuple):
    name: str
    data: bytes


def check_sandbox(path: str, writing: bool = False) -> None:
    if folder := variable(SANDBOX_VARIABLE):
        Confinement(folder, LIBRARY_FOLDERS).check(path, writing)


def read_input(path: str, limit: int = MOST_BYTES) -> Input:
    """A whole file, of at most `limit` bytes."""
    with _opened(path) as stream:
        return Input(input_name(path), read_all(stream, limit))


def input_name(path: str) -> str:
    return "<stdin>" if path in STANDARD_STREAMS else path


def is_stream(path: str) -> bool:
    """Whether it is standard input, a pipe or the like, which can be read only once."""
    return path in STANDARD_STREAMS or is_not_plain(path)


def read_pieces(path: str) -> Iterator[bytes]:
    """A file as it arrives, for a tool that need not hold it all, or wait for its end."""
    with _opened(path) as stream:
        yield from pieces_of(stream)


@contextmanager
def _opened(path: str) -> Iterator[Stream]:
    with blaming(input_name(path), "read"):
        if path in STANDARD_STREAMS:
            yield STDIN
        else:
            check_sandbox(path)
            with open_file(path, os.O_RDONLY) as stream:
                yield stream


def content_if_any(path: str) -> bytes | None:
    """None unless it is a plain file that can be read."""
    with suppress(InputError):
        return read_input(os.path.join(".", path)).data if os.path.isfile(path) else None
    return None


class NotingReader:
    """A reader of included files that keeps what it has found at each path: None for nothing."""

    def __init__(self, read: Callable[[str], bytes | None]) -> None:
        self._read = read
        self.found: dict[str, bytes | None] = {}

    def __call__(self, path: str) -> bytes | None:
        return self.found.setdefault(path, self._read(path))


def read_input_or(path: str | None, default: str, limit: int = MOST_BYTES) -> Input:
    """With no path: standard input or, if that is a terminal or empty, the default file."""
    if path is None and not STDIN.is_terminal and (piped := read_input("-", limit)).data:
        return piped
    return read_input(default if path is None else path, limit)


def rereadable_input_or(path: str | None, default: str) -> tuple[str, Iterable[bytes]]:
    """As `read_input_or`, in pieces that can be gone through many times.

    A plain file that is named is read again each time. Anything else has to be held.
    """
    with suppress(OSError):
        if path and not is_stream(path) and os.path.getsize(path) <= MOST_BYTES:
            return path, _Reread(path)
    name, data = read_input_or(path, default)
    return name, [data]


class _Reread:
    """The pieces of a plain file, which must be the same at each reading."""

    def __init__(self, path: str) -> None:
        self._path = path
        self._hashes: dict[int, int] = {}

    def __iter__(self) -> Iterator[bytes]:
        for index, piece in enumerate(chain(read_pieces(self._path), [b""])):
            if self._hashes.setdefault(index, hash(piece)) != hash(piece):
                raise InputError("the file changed while it was being read", Place(self._path))
            yield piece


def write_output(path: str | None, data: bytes | Iterable[bytes], executable: bool = False) -> None:
    """A file appears whole or not at all. With no path, write standard output."""
    pieces = [data] if isinstance(data, bytes) else _gathered(data)
    if path is None or path in STANDARD_STREAMS:
        for piece in pieces:
            write_standard_output(piece)
    else:
        with blaming(path, "write"):
            check_sandbox(path, writing=True)
            replacing(path, 0o777 if executable else None).fill(pieces)


def text_of(lines: Iterable[str]) -> Iterator[bytes]:
    """Lines as the pieces of a file, many to a piece."""
    rest = iter(lines)
    while batch := list(islice(rest, _GATHERED_LINES)):
        yield "\n".join([*batch, ""]).encode()


def _gathered(pieces: Iterable[bytes]) -> Iterator[bytes]:
    """Fewer and larger pieces. What came before an error in the input is not held back."""
    held = bytearray()
    try:
        for piece in pieces:
            held += piece
            if len(held) >= _GATHERED_BYTES:
                yield bytes(held)
                held.clear()
    except InputError:
        yield bytes(held)
        raise
    yield bytes(held)


def refuse_to_overwrite(output: str | None, inputs: Iterable[str]) -> None:
    for name in inputs:
        with suppress(OSError):
            if output and os.path.isfile(output) and os.path.samefile(output, name):
                raise InputError("the output would replace this input", Place(name))

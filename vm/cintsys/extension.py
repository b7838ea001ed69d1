"""Sys_ext, which the user's own code serves. docs/extending.md gives its two signatures."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from ...libformats.libhdr import FALSE, TRUE, Ext, G
from ..engine.faults import Refusal
from ..engine.memory import Memory
from ..host.extensions import c_function, flush_their_output, python_function, raised_in

_NAME = "extfn"
_ARGUMENTS = 12


class Frame(NamedTuple):
    """Where a call's arguments and globals lie in memory, and where that lies in the host's."""

    memory: Memory
    arguments: int
    globals: int
    host_address: int


Extension = Callable[[Frame], int]


class ExtCall:
    """What a Python extension is given. An address outside the store is the program's fault."""

    def __init__(self, frame: Frame) -> None:
        self._memory, self._globals = frame.memory, frame.globals
        self.args = frame.memory.read_words(frame.arguments, _ARGUMENTS)

    def word(self, address: int) -> int:
        return self._memory.word(address)

    def set_word(self, address: int, value: int) -> None:
        self._memory.set_word(address, value)

    def string(self, address: int) -> bytes:
        return self._memory.string(address)

    def read_bytes(self, vector: int, count: int) -> bytes:
        return self._memory.read_bytes(vector * self._memory.word_bytes, count)

    def write_bytes(self, vector: int, data: bytes) -> None:
        self._memory.write_bytes(vector * self._memory.word_bytes, data)

    def set_result2(self, value: int) -> None:
        self.set_word(self._globals + G.result2, value)


def built_in(frame: Frame) -> int:
    """The pattern that ext.h describes, which serves if the user has given nothing."""
    call = ExtCall(frame)
    op, a, b, c = call.args[:4]
    if op == Ext.Testfn:
        call.set_result2(a * b - c)
        return a * b + c
    return TRUE if op in (Ext.Avail, Ext.Init) else FALSE


def load_extension(path: str, word_bits: int) -> Extension:
    if path.lower().endswith(".py"):
        return partial(_call_python, path, python_function(path, _NAME))
    return partial(_call_c, c_function(path, _NAME + ("64" if word_bits == 64 else ""), word_bits))


def _call_python(path: str, function: Callable[[ExtCall], Any], frame: Frame) -> int:
    try:
        result = function(ExtCall(frame))
    except (Exception, SystemExit) as error:
        problem = raised_in(path, error)
        raise Refusal(f"Sys_ext has failed at {problem.place}: {problem.message}") from None
    finally:
        flush_their_output()
    if not isinstance(result, int | None):
        raise Refusal(f"{_NAME} in {path} has given a {type(result).__name__}, not an integer")
    return TRUE if result is True else int(result or 0)


def _call_c(function: Callable[..., int], frame: Frame) -> int:
    store, size = frame.host_address, frame.memory.word_bytes
    arguments, globals_ = store + frame.arguments * size, store + frame.globals * size
    result = function(arguments, globals_, store, frame.memory.size)
    flush_their_output()
    return result

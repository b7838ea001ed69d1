"""Sys_interpret: a program runs the machine itself, and is told why that run stopped.

A block of registers holds A, B, C, P, G, ST, PC, count and MW, with P and G as byte addresses.
"""

from collections.abc import Callable

from ..cintcode.machine import Machine
from ..fault import Code, Fault
from .numbers import Sys

_REGISTERS = ("a", "b", "c", "p", "g", "st", "pc", "count", "mw")
_DEEPEST = 30


class _Quit(Exception):
    """Its argument is the stop code."""


class Nested:
    def __init__(self, machine: Machine) -> None:
        self._machine, self._depth = machine, 0
        word_bytes = machine.memory.word_bytes
        self._units = {name: word_bytes if name in ("p", "g") else 1 for name in _REGISTERS}
        self.calls: dict[Sys, Callable[..., int]] = {Sys.interpret: self._interpret}

    def quit(self, code: int) -> None:
        """End the innermost nested run, if there is one."""
        if self._depth:
            raise _Quit(code)

    def _block(self) -> list[int]:
        return [getattr(self._machine.registers, name) * unit for name, unit in self._units.items()]

    def _load(self, block: list[int]) -> None:
        for (name, unit), value in zip(self._units.items(), block, strict=True):
            setattr(self._machine.registers, name, value // unit)

    def _interpret(self, address: int) -> int:
        if self._depth >= _DEEPEST:
            raise Fault(Code.STACK_OVERFLOW)
        memory, outer = self._machine.memory, self._block()
        self._load(memory.read_words(address, len(_REGISTERS)))
        code = self._run()
        memory.write_words(address, self._block())
        self._load(outer)
        return code

    def _run(self) -> int:
        self._depth += 1
        try:
            self._machine.run()
        except _Quit as stop:
            return int(stop.args[0])
        except Fault as fault:
            if fault.code >= Code.INSTRUCTION_LIMIT:  # No program may catch the user's limits.
                raise
            return fault.code
        finally:
            self._depth -= 1
        return 0

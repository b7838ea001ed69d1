"""Serving the sys calls that reach the host, and granting those that a program keeps making."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from ...libformats.libhdr import Sys
from ..cintcode.processor import Processor
from ..engine.machine import Machine
from ..syscalls.library import Library

if TYPE_CHECKING:
    from .granting import Granting

_GRANTABLE = frozenset(map(int, (Sys.writeconsole, Sys.write, Sys.read, Sys.cputime, Sys.datstamp)))
_FEW_CALLS = 50  # So many take less time than getting ready to grant them.


class HostCalls:
    def __init__(self, machine: Machine, processor: Processor, library: Library) -> None:
        self._machine, self._processor, self._library = machine, processor, library
        self.serve: Callable[[int, int], int] = library.table.serve  # An observer may wrap it.
        self.granting: Granting | None = None  # until the first grant
        self._grantable_calls = 0

    def call(self, number: int, arguments: int, done: int) -> int:
        """Give the result of a call, of which native code may have written `done` bytes."""
        if number not in _GRANTABLE:
            self.revoke_grants()
            return self.serve(number, arguments)
        if done:
            return self._library.table.finish_write(number, arguments, done)
        self._grantable_calls += 1
        if self._grantable_calls > _FEW_CALLS and self._machine.interpreters.engine != "python":
            self._grant(number, arguments)
        return self.serve(number, arguments)

    def revoke_grants(self) -> None:
        if self.granting:
            self.granting.revoke()

    def _grant(self, number: int, arguments: int) -> None:
        if not self.granting:
            from .granting import Granting

            self.granting = Granting(self._processor, self._machine.host, self._library)
        self.granting.grant(number, arguments)

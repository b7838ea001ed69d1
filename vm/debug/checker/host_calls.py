"""Checking what the host reads and writes for a sys call, and keeping the shadows of it."""

from array import array
from collections.abc import Callable
from typing import NoReturn

from ....libformats.libhdr import Sys
from ...cintcode.checking.shadows import Objection, Shadows
from ...cintcode.checking.tags import KIND_MASK, PLAIN, UNSET, Kind, Misuse, Owner
from ...cintsys.system import System

_POINTER_ARGUMENTS = 4  # So many arguments are searched for the pointer behind an access.
# These reach any word on purpose, or have the host tend its own code and records.
_UNCHECKED = {
    *(Sys.getsysval, Sys.putsysval, Sys.inc, Sys.incdcount, Sys.placehunk, Sys.drophunk),
    *(Sys.command, Sys.dumpmem, Sys.quit, Sys.tally, Sys.statistics, Sys.debugline),
}
_MOVES = (Sys.memmovewords, Sys.memmovebytes)


class HostCalls:
    """`refuse` raises the fault for an objection."""

    def __init__(
        self, system: System, shadows: Shadows, refuse: Callable[[Objection], NoReturn]
    ) -> None:
        self._memory = memory = system.memory
        self._table, self._shadows, self._refuse = system.table, shadows, refuse
        self._arguments: int | None = None  # their address, during a call that is checked
        self._is_output = True  # whether the bytes that the host reads must be set
        self._tell_others, self._serve = memory.before_write, system.host_calls.serve
        memory.before_write, memory.before_read = self._before_write, self._before_read
        system.host_calls.serve = self._call

    def _call(self, number: int, arguments: int) -> int:
        """Later arguments may be left out, so only the first must be set."""
        shadows, (arity, _) = self._shadows, self._table.calls.get(number, (0, None))
        if arity and shadows.unset[arguments]:
            self._refuse(Objection(Misuse.ARGUMENT, shadows.tags[arguments]))
        self._arguments = None if number in _UNCHECKED else arguments
        self._is_output = number not in _MOVES
        try:
            if number in _MOVES:
                return self._move(number, arguments)
            return self._fill(arguments) if number == Sys.fill else self._serve(number, arguments)
        finally:
            self._arguments = None

    def _fill(self, arguments: int) -> int:
        start, count = self._memory.read_words(arguments, 2)
        shadow = self._shadows.unset[arguments + 2], self._shadows.tags[arguments + 2]
        result = self._serve(Sys.fill, arguments)
        self._shadows.set_words(range(start, start + count) if count > 0 else range(0), *shadow)
        return result

    def _move(self, number: int, arguments: int) -> int:
        """Shadows move with the words. Bytes that are out of step with words count as set."""
        size, shadows = self._memory.word_bytes, self._shadows
        unit = size if number == Sys.memmovewords else 1
        to, source, count = (each * unit for each in self._memory.read_words(arguments, 3))
        is_whole = to % size == source % size == 0 and count > 0
        words = slice(source // size, (source + count) // size) if is_whole else slice(0)
        copies = [(each, array(each.format, each[words])) for each in (shadows.unset, shadows.tags)]
        result = self._serve(number, arguments)
        for table, copy in copies:
            table[to // size : to // size + len(copy)] = copy
        return result

    def _before_write(self, address: int, count: int) -> None:
        words = range(address, address + count)
        self._check(Misuse.STORE, words)
        self._tell_others(address, count)
        self._shadows.set_words(words)

    def _before_read(self, address: int, count: int) -> None:
        size, shadows = self._memory.word_bytes, self._shadows
        self._check(Misuse.LOAD, range(address // size, (address + count - 1) // size + 1))
        if self._arguments is not None and self._is_output:
            unset = shadows.unset.cast("B")[address : address + count].tobytes()
            if rest := unset.lstrip(b"\0"):
                word = (address + count - len(rest)) // size
                self._refuse(Objection(Misuse.OUTPUT, shadows.tags[word]))

    def _check(self, misuse: Misuse, words: range) -> None:
        """The words must have one owner, which is that of any argument that points to them."""
        if self._arguments is None:
            return
        owners, tag = self._shadows.owners, self._tag_of(words.start)
        owner = tag or owners[words.start]
        block = self._shadows.block(owner)
        own = range(block.first, block.first + block.size) if block and not block.freed else ()
        for address in (words.start, words[-1]):
            if (owners[address] != owner or owner < Owner.SYSTEM) and address not in own:
                first = next(at for at in words if owners[at] != owner or owner < Owner.SYSTEM)
                self._refuse(Objection(misuse, owner if owner & KIND_MASK else tag, first))

    def _tag_of(self, address: int) -> int:
        """That of an argument which has this value, if it is held to one owner."""
        start, tags = self._arguments or 0, self._shadows.tags
        for at in range(start, min(start + _POINTER_ARGUMENTS, self._memory.size)):
            if self._memory.word(at) == address and tags[at] & (UNSET | KIND_MASK) < Kind.WILD:
                return tags[at]
        return PLAIN

"""What is put into a program's memory to make it stop, and taken out again when it has.

A return address would be a slow place for a BRK in a recursive function, since every inner call
would stop there too. So one frame's return can be *diverted*, to a BRK that nothing else reaches.
"""

from collections.abc import Iterable

from ...libformats.dump.structures import Frame, Registers
from ...libformats.dump.symbols import Symbols
from ..cintsys.system import System

_BRK = b"\2"
_RETURN_ADDRESS = 1  # its place in a frame


class FrameEnd:
    """The end of one call, by its return or by a `longjump` past it."""

    def __init__(self, symbols: Symbols, frame: int, globals_: int) -> None:
        memory = symbols.memory
        self.frame, self._globals = frame, globals_
        self.caller = memory.word(frame) // memory.word_bytes
        self.return_address = memory.word(frame + _RETURN_ADDRESS)
        own = [each for each in symbols.sections if not each.is_resident]
        self.labels = {label for section in own for label in section.labels}
        stacks = (each for each in memory.coroutines(globals_) if each.address <= frame <= each.end)
        self._coroutine = next(stacks, None)
        self._below = range(self._coroutine.address if self._coroutine else self.caller, frame)
        self.is_diverted = False

    @property
    def addresses(self) -> set[int]:
        """Where the program may be just after it."""
        return self.labels if self.is_diverted else {*self.labels, self.return_address}

    def forget(self, code: range) -> None:
        """Want no trap in some code that is being unloaded."""
        self.labels = {label for label in self.labels if label not in code}

    def has_come(self, p: int, pc: int) -> bool:
        """Whether it is over, with these registers. A false alarm has the return diverted."""
        self.is_diverted |= pc == self.return_address
        return self.is_below(p)

    def is_below(self, p: int) -> bool:
        """Whether a frame is one of the callers'."""
        return p in self._below

    def frames_within(self, symbols: Symbols, registers: Registers) -> list[Frame] | None:
        """The call's frame and then the one that it has called, if any. It is empty if it has gone.

        None means that another task is running, so that the stack cannot be walked.
        """
        memory = symbols.memory
        if registers.g != self._globals * memory.word_bytes or not self._coroutine:
            return None
        coroutine = memory.coroutine(self._coroutine.address)
        callee: list[Frame] = []
        for frame in memory.frames(coroutine, registers) if coroutine else ():
            if frame.address == self.frame:
                return [frame, *callee]
            callee = [frame]
        return []


class Traps:
    def __init__(self, system: System) -> None:
        self._memory, self._processor = system.memory, system.processor
        self._sections = system.sections
        # The last byte of a section is never obeyed, and the library's is never unloaded.
        self._landing = system.image.sections[0].extent(self._memory.word_bytes)[-1]
        self.covered: dict[int, bytes] = {}  # what lies under each BRK
        self._diverted: list[FrameEnd] = []

    def lay(self, addresses: Iterable[int], ends: Iterable[FrameEnd], words: Iterable[int]) -> None:
        """Have the program fault at some addresses, at some diverted returns, or at a change."""
        for end in ends:
            self._divert(end)
        wanted = [*addresses, *([self._landing] if self._diverted else [])]
        for section in self._sections.symbols.sections if wanted else ():
            _ = section.content  # Whoever decodes it while the program runs must find no BRK.
        for address in wanted:
            if address not in self.covered and 0 < address < self._code_limit:
                self.covered[address] = self._memory.read_bytes(address, 1)
                self._memory.write_bytes(address, _BRK)
        self._processor.watch_also(words)

    @property
    def _code_limit(self) -> int:
        return self._memory.size * self._memory.word_bytes

    def _divert(self, end: FrameEnd) -> None:
        link = end.frame + _RETURN_ADDRESS
        if end.is_diverted and self._memory.word(link) == end.return_address:
            self._memory.set_word(link, self._landing)
            self._diverted.append(end)

    def lift(self) -> None:
        """Leave memory and the registers as they would be had there been no traps."""
        self._processor.watch_also(())
        while self.covered:
            address, byte = self.covered.popitem()
            if self._memory.read_bytes(address, 1) == _BRK:
                self._memory.write_bytes(address, byte)
        while self._diverted:
            self._restore(self._diverted.pop())

    def _restore(self, end: FrameEnd) -> None:
        registers, link = self._processor.registers, end.frame + _RETURN_ADDRESS
        if self._memory.word(link) == self._landing:
            self._memory.set_word(link, end.return_address)
        if (registers.p, registers.pc) == (end.caller, self._landing):
            registers.pc = end.return_address

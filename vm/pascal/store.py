"""The machine's memory, as the host sees it. Any address or size is safe to use."""

import struct

from ..engine.arena import Arena
from ..engine.faults import Fault
from .faults import Trouble
from .state import HEAP_START, MARGIN, PascalState

_WORD = struct.Struct("<i")


class Store:
    def __init__(self, state: PascalState, arena: Arena) -> None:
        self.bytes, self.size = arena[state.memory], state.memory_size
        self._heap_size, self._floor = arena[state.heap_size], arena[state.stack_floor]

    def word(self, address: int) -> int:
        value: int = _WORD.unpack_from(self.bytes, address % self.size)[0]
        return value

    def set_word(self, address: int, value: int) -> None:
        """It is cut to 32 bits."""
        self.bytes[(start := address % self.size) : start + 4] = (value % 2**32).to_bytes(
            4, "little"
        )

    def _stretch(self, address: int, size: int) -> memoryview:
        start = address % self.size
        if not 0 <= size <= self.size - start:
            raise Fault(Trouble.POINTER)
        return self.bytes[start : start + size]

    def read(self, address: int, size: int) -> bytes:
        return bytes(self._stretch(address, size))

    def write(self, address: int, data: bytes) -> None:
        self._stretch(address, len(data))[:] = data

    def allocate(self, size: int) -> int:
        """The address of more of the heap."""
        start = HEAP_START + self._heap_size[0]
        if start + size > self._floor[0] - MARGIN:
            raise Fault(Trouble.MEMORY)
        self._heap_size[0] += size + -size % 4
        return start

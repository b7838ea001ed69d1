"""Laying stencils end to end, in one block of the host's memory.

The block starts with the stencils' constants and their stubs for outside functions. It is filled a
*chapter* at a time, within which any branch can reach. The usual parts of stitched code have the
first half of a chapter, and the rare parts the second.
"""

import struct
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any

from ...host.c_library import address_of
from ...host.machine_code import CodeBlock, processor
from ..arena import Arena
from ..marks import CodeMarks
from ..native.linker import make_executable
from ..native.processors import PROCESSORS
from ..native.processors.processor import NEAR
from .places import LONGEST_RUN, SLOTS, Places, no_key

if TYPE_CHECKING:
    from .stencils import Stencils

_BLOCK_BYTES = 32 << 20
_HALF = NEAR // 2  # of a chapter
_ROOM = 96 << 10  # more than a stencil needs, with the joints that then end a batch
_BATCH = 300  # instructions; a jump from them to any other goes by way of the table
_FARTHEST = 1 << 30  # A hole has room for any pc that a batch can reach from below this.
_ALIGNMENT = 16
_UNFIT = (struct.error, IndexError, ValueError)  # from a number that is too large, or wild code

# As `cutting` has them
_Stitched = tuple[bytes, bytes, int | None, int]
_Stencil = Callable[[int, int, int, int], _Stitched | None]


class Stitcher:
    """It serves one interpreter, whose functions are `exports`."""

    def __init__(
        self,
        stencils: "Stencils",
        exports: Mapping[str, int],
        arena: Arena,
        places: Places,
        marks: CodeMarks | None,
    ) -> None:
        code, regions, constants, outside = stencils
        self.places, self._marks = places, marks
        self._keys, self._addresses = arena[places.keys], arena[places.addresses]
        self._misses = arena[places.misses]
        self._processor, self._block = PROCESSORS[processor()], CodeBlock(_BLOCK_BYTES)
        addresses = (exports.get(name) or address_of(name) for name in outside)
        head = b"".join([constants, *map(self._processor.far_jump, addresses)])
        self._start = len(head)
        self._block.bytes[: self._start] = head
        make_executable(self._block, range(self._start))
        self._open_chapter(0)
        self._labels: dict[int, int] = {}  # the offset of each pc's code, where nothing is owed
        self._entered: list[int] = []  # the slots that are in use
        # Of the present batch
        self._jumps: list[tuple[int, int]] = []
        self._entries: list[int] = []
        self._touched: list[int] = []
        self._left = 0

        names: dict[str, Any] = arena.views_by_name(regions) | {
            **self._processor.stencil_helpers,
            "unpack_from": struct.unpack_from,
            "join": b"".join,
            "jump": self._jumps.append,
            "expect": self._entries.append,
            "touch": self._touched.append,
        }
        exec(code, names)
        self._opcode_at: Callable[[int], int | None] = names["opcode_at"]
        self._stencils: list[_Stencil | None] = names["stencils"]
        self._to_arrive = names["to_arrive"]
        self._pay, self._to_label = names["pay"], names["to_label"]

    def stitch(self, pc: int) -> int:
        """Stitch a hot place and what it leads to, and give the number of instructions."""
        if pc in self._labels or not 0 <= pc < _FARTHEST:
            self._enter(pc)
            return 0
        if not self._has_room():
            self._turn_to_next_chapter()
        self._block.make_writable()
        self._usual += -self._usual % _ALIGNMENT
        usual, rare, self._left = self._usual, self._rare, _BATCH
        self._entries.append(pc)
        for entry in self._entries:  # It grows.
            self._stitch_all_from(entry)
        make_executable(self._block, range(usual, self._usual), range(rare, self._rare))
        for entry in self._entries:
            self._enter(entry)
        if self._marks:
            self._marks.add_stitched(self._touched)
        self._entries.clear()
        self._touched.clear()
        return _BATCH - self._left

    def drop(self, wait: int) -> None:
        """Forget all stitched code. Its places must be missed `wait` times more to be hot again."""
        for slot in self._entered:
            self._keys[slot], self._misses[slot] = no_key(slot), -wait
        self._entered.clear()
        self._labels.clear()
        self._open_chapter(0)
        if self._marks:
            self._marks.clear_stitched()

    def close(self) -> None:
        self._block.close()

    def _open_chapter(self, start: int) -> None:
        self._chapter, self._usual, self._rare = start, max(start, self._start), start + _HALF

    def _turn_to_next_chapter(self) -> None:
        if self._chapter + NEAR < _BLOCK_BYTES:
            self._open_chapter(self._chapter + NEAR)
        else:
            self.drop(0)

    def _has_room(self) -> bool:
        last = self._chapter + _HALF - _ROOM
        return self._usual < last and self._rare < last + _HALF

    def _enter(self, pc: int) -> None:
        if pc in self._labels:
            self._entered.append(slot := pc % SLOTS)
            self._keys[slot], self._addresses[slot] = pc, self._block.address + self._labels[pc]

    def _stitch_all_from(self, pc: int) -> None:
        block, labels, jumps = self._block.bytes, self._labels, self._jumps
        if pc not in labels and self._left > 0:
            self._stitch_run(pc)
        while jumps:
            field, target = jumps.pop()
            offset = labels.get(target) or self._stitch_run(target)
            self._processor.aim_jump(block, field, offset)

    def _stitch_run(self, start: int) -> int:
        """Go on from an instruction for as long as control can, and give its code's offset."""
        block, offset, labels = self._block.bytes, self._usual, self._labels
        pc: int | None = start
        owed = 0
        while pc is not None:
            at = (pc, owed, self._usual, self._rare)
            if owed and (pc in labels or owed == LONGEST_RUN - 1):
                stitched = self._pay(*at)
            elif pc in labels:
                stitched = self._to_label(*at)
            elif self._left > 0 and self._has_room() and (stitched := self._instruction(*at)):
                self._left -= 1
                if not owed:
                    labels[pc] = self._usual
            else:
                stitched = self._to_arrive(*at)
            usual_code, rare_code, pc, owed = stitched
            block[self._usual : (end := self._usual + len(usual_code))] = usual_code
            self._usual = end
            if rare_code:
                block[self._rare : (end := self._rare + len(rare_code))] = rare_code
                self._rare = end
        return offset

    def _instruction(self, pc: int, owed: int, usual: int, rare: int) -> _Stitched | None:
        """None if it is to be left to the interpreter."""
        try:
            opcode = self._opcode_at(pc)
            stencil = None if opcode is None else self._stencils[opcode]
            return stencil(pc, owed, usual, rare) if stencil else None
        except _UNFIT:
            return None

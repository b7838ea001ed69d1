"""Letting native code repeat a sys call by itself, once the host has been given one like it.

A grant is for a clock, or for a descriptor that the host has opened, so the sandbox has had its
say. Any other call on the host might change what a grant relies on, and so ends them all.
"""

from ...libformats.libhdr import Sys
from ..cintcode.grants import CONSOLE, MOST_FILES, NO_BYTE, PROCESSOR_CLOCK, WALL_CLOCK, Grant
from ..cintcode.processor import Processor
from ..host import direct
from ..host.c_library import address_of
from ..host.host import Host
from ..syscalls.library import Library


class Granting:
    def __init__(self, processor: Processor, host: Host, library: Library) -> None:
        self._arena, self._tables = arena, tables = processor.arena, processor.state.grants
        self._memory, self._host, self._library = processor.memory, host, library
        self._kinds, self._last_byte = arena[tables.kinds], arena[tables.last_byte]
        self._last_byte[0], arena[tables.by_address][0] = NO_BYTE, library.files.by_address
        for number, name in enumerate(direct.FUNCTION_NAMES if direct.IS_POSSIBLE else ()):
            arena[tables.functions][number] = address_of(name)

    def grant(self, number: int, arguments: int) -> None:
        """The host is about to serve this call, whose arguments lie at that address."""
        if not direct.IS_POSSIBLE:
            return
        if number == Sys.writeconsole:
            self._grant_console()
        elif number == Sys.cputime:
            self._grant_processor_clock()
        elif number == Sys.datstamp:
            self._fill(WALL_CLOCK, Grant.READING, direct.wall_clock())
        elif found := self._library.files.plain_descriptor(self._memory.word(arguments), number):
            slot, descriptor = found
            if slot <= MOST_FILES:
                self._fill(
                    slot, Grant.WRITING if number == Sys.write else Grant.READING, descriptor
                )

    def catch_up(self) -> None:
        """Tell the host what has been written without it."""
        if self._last_byte[0] != NO_BYTE:
            self._host.is_mid_line, self._last_byte[0] = self._last_byte[0] != ord("\n"), NO_BYTE

    def revoke(self) -> None:
        self._kinds[:] = bytes(len(self._kinds))

    def _fill(self, slot: int, kind: int, descriptor: int) -> None:
        self._kinds[slot], self._arena[self._tables.descriptors][slot] = kind, descriptor

    def _grant_console(self) -> None:
        if (stream := self._host.stdout).is_bare and direct.can_poll(stream.descriptor):
            self._arena[self._tables.readiness][:] = direct.readiness_to_write(stream.descriptor)
            self._arena[self._tables.room][0] = 0
            kind = Grant.WRITING if stream.is_plain else Grant.WRITING_IF_READY
            self._fill(CONSOLE, kind, stream.descriptor)

    def _grant_processor_clock(self) -> None:
        clock, added = self._host.processor_clock()
        origin = self._library.clock.started - added
        self._arena[self._tables.time_origin][0] = int(origin * 1e9)
        self._fill(PROCESSOR_CLOCK, Grant.READING, clock)

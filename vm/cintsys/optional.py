"""The groups of sys calls that few programs use: SDL, sound, sockets, and the user's own.

Each is imported at its first call. What a group has open is closed when the command ends.
"""

from collections.abc import Callable
from typing import TYPE_CHECKING, Protocol

from ...libformats.libhdr import FALSE, Bldf, Sys
from ..cintcode.processor import Processor
from ..syscalls.library import Library
from ..syscalls.table import Caller, Calls
from .settings import Settings

if TYPE_CHECKING:
    from .extension import Extension

FIRST_ARGUMENT = 4  # in the frame of sys, after the op


class _Group(Protocol):
    calls: Calls

    def close(self) -> None: ...


class OptionalCalls:
    def __init__(
        self, caller: Caller, library: Library, processor: Processor, settings: Settings
    ) -> None:
        self._caller, self._library = caller, library
        self._processor, self._settings = processor, settings
        self._groups: list[_Group] = []
        loaders: dict[Sys, Callable[[], None]] = {
            Sys.sdl: self._add_sdl,
            Sys.sound: self._add_sound,
            Sys.callc: self._add_sockets,
            Sys.ext: self._add_extension,
        }
        library.optional_parts = Bldf.sound | Bldf.callc | Bldf.SDLavail
        for number, load in loaders.items():
            library.table.add_later([number], load)

    def end_command(self) -> None:
        for group in self._groups:
            group.close()

    def _add(self, group: _Group) -> None:
        self._groups.append(group)
        self._caller.host.closing.callback(group.close)
        self._library.table.add(group.calls)

    def _add_sdl(self) -> None:
        from ..media.sdl import SdlCalls

        self._add(SdlCalls(self._caller, self._library, self._settings.media))

    def _add_sound(self) -> None:
        from ..media.sound import SoundCalls

        self._add(SoundCalls(self._caller, self._library, self._settings.media))

    def _add_sockets(self) -> None:
        from ..network.callc import CCalls

        if self._caller.host.sandbox:
            self._refuse(Sys.callc, "the network", -1)
        else:
            self._add(CCalls(self._caller, self._library.console, self._settings.listen))

    def _add_extension(self) -> None:
        from .extension import built_in

        if self._caller.host.sandbox:
            self._refuse(Sys.ext, "calls to an extension", FALSE)
        else:
            extension = self._settings.extension or built_in
            self._library.table.add({Sys.ext: (0, lambda: self._call(extension))})

    def _call(self, extension: "Extension") -> int:
        from .extension import Frame

        processor, registers = self._processor, self._processor.registers
        store = processor.arena.address + processor.state.memory.offset
        self._library.console.drain()
        return extension(Frame(processor.memory, registers.p + FIRST_ARGUMENT, registers.g, store))

    def _refuse(self, number: Sys, what: str, result: int) -> None:
        """Say so now, and give this result to every call."""
        self._library.console.say(f"the sandbox refuses {what}")
        self._library.table.add({number: (0, lambda: result)})

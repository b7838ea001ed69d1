"""Sys_sdl. The operations on surfaces are passed on to sysb/hosted/surfaces.b, and it comes back
here to have a frame shown or a file read."""

from collections.abc import Callable
from functools import partial
from time import monotonic

from ...libformats.errors import InputError, printable_bytes
from ...libformats.libhdr import TRUE, Sdl, Sdle, Sys
from ...libformats.media.bmp import read_bmp
from ...libformats.media.pictures import Picture
from ..host.streams import reason
from ..syscalls.library import Library
from ..syscalls.table import Caller, Calls, Operations, by_operation, truth
from .choices import MediaChoices
from .display import Display
from .inputs import Inputs
from .joysticks import Joystick

_ON_SURFACES = (
    *(Sdl.setvideomode, Sdl.quit, Sdl.getsurfaceinfo, Sdl.loadbmp, Sdl.blitsurface, Sdl.flip),
    *(Sdl.freesurface, Sdl.fillrect, Sdl.fillsurf, Sdl.mksurface, Sdl.setcolourkey),
)
# Bits and bytes in a pixel; the masks, shifts and losses of its four parts; key; opacity.
_FORMAT = [32, 4, 0xFF0000, 0xFF00, 0xFF, 0, 16, 8, 0, 0, 0, 0, 0, 0, 0, 255]
_STRING_BYTES = 256


class SdlCalls:
    """In edition 2024 a handle fills two words, whose address is passed. In 2015 it is a value."""

    def __init__(self, caller: Caller, library: Library, choices: MediaChoices) -> None:
        self._host, self._memory, self._library = caller.host, caller.memory, library
        self._has_long_handles = caller.target.edition != 2015
        self._display = display = Display(caller.host, choices, library.console.say)
        self._inputs = Inputs(display, choices.events)
        self._started, self._error, self._loaded = monotonic(), "", Picture(0, 0, b"")
        passed_on = _ON_SURFACES if self._has_long_handles else (*_ON_SURFACES, Sdl.drawline)
        operations: Operations = {
            **dict.fromkeys(passed_on, (0, library.pass_to_bcpl)),
            Sdl.avail: (0, lambda: TRUE),
            Sdl.init: (0, self._start),
            Sdl.getticks: (0, lambda: int(1000 * (monotonic() - self._started))),
            Sdl.delay: (1, library.clock.delay),
            Sdl.geterror: (1, lambda string: self._put_string(string, self._error)),
            Sdl.getfmtinfo: (2, self._describe_format),
            Sdl.videoinfo: (1, lambda vector: self._memory.set_word(vector, 0)),
            Sdl.maprgb: (4, lambda _, r, g, b: (r & 255) << 16 | (g & 255) << 8 | b & 255),
            Sdl.open: (2, display.open),
            Sdl.close: (0, display.close),
            Sdl.show: (3, self._show),
            Sdl.readbmp: (2, self._read_picture),
            Sdl.placebmp: (1, self._place_picture),
            Sdl.wm_setcaption: (1, self._set_title),
            Sdl.showcursor: (0, partial(display.set, "cursor", True)),
            Sdl.hidecursor: (0, partial(display.set, "cursor", False)),
            Sdl.pollevent: (1, self._poll),
            Sdl.getmousestate: (1, self._locate_mouse),
            **self._joystick_operations(),
        }
        self.calls: Calls = {Sys.sdl: by_operation(operations, unknown=0)}
        self.close = display.close

    def _start(self) -> None:
        self._started = monotonic()

    def _put_string(self, string: int, text: str) -> None:
        self._memory.write_string(string, text.encode(errors="replace"), _STRING_BYTES)

    def _describe_format(self, format_: int, vector: int) -> None:
        palette = [0, 0] if self._has_long_handles else [0]
        self._memory.write_words(vector, palette + _FORMAT)

    def _set_title(self, string: int) -> int:
        self._display.set("title", printable_bytes(self._memory.string(string)))
        return TRUE

    # Pictures

    def _show(self, pixels: int, width: int, height: int) -> None:
        size = self._memory.word_bytes
        self._display.frames += 1
        self._library.console.drain()
        if self._display.is_watched and min(width, height) > 0:
            words = self._memory.read_bytes(pixels * size, width * height * size)
            self._display.show(Picture.from_words(width, height, words, size))

    def _read_picture(self, string: int, vector: int) -> int:
        """A missing file is the program's affair, but the user is told of a damaged one."""
        names = self._library.names
        try:
            path = names.prefixed(names.name(string))
            self._loaded = read_bmp(self._host.read_file(path), path)
        except OSError as error:
            self._error = f"{names.name(string)}: {reason(error)}"
        except InputError as error:
            self._error = str(error)
            self._library.console.say(self._error)
        else:
            self._memory.write_words(vector, self._loaded[:2])
            return TRUE
        return 0

    def _place_picture(self, pixels: int) -> None:
        size = self._memory.word_bytes
        self._memory.write_bytes(pixels * size, self._loaded.words(size))

    # Input

    def _poll(self, vector: int) -> int:
        event = self._inputs.next_event()
        self._memory.write_words(vector, event or [0])
        return truth(event)

    def _locate_mouse(self, vector: int) -> int:
        buttons, *place = self._inputs.mouse()
        self._memory.write_words(vector, place)
        return buttons

    def _joystick_operations(self) -> Operations:
        def counts(control: str) -> tuple[int, Callable[..., int]]:
            return 1, lambda handle: getattr(self._joystick(handle), control, 0)

        def state(kind: int) -> tuple[int, Callable[..., int]]:
            return 2, partial(self._state_of, kind)

        return {
            Sdl.numjoysticks: (0, lambda: len(self._inputs.joysticks())),
            Sdl.joystickopen: (2, self._open_joystick),
            Sdl.joystickname: (2, self._name_joystick),
            Sdl.joystickeventstate: (1, self._want_joysticks),
            Sdl.joysticknumaxes: counts("axes"),
            Sdl.joysticknumbuttons: counts("buttons"),
            Sdl.joysticknumballs: counts("balls"),
            Sdl.joysticknumhats: counts("hats"),
            Sdl.joystickgetaxis: state(Sdle.joyaxismotion),
            Sdl.joystickgetbutton: state(Sdle.joybuttondown),
            Sdl.joystickgetball: state(Sdle.joyballmotion),
            Sdl.joystickgethat: state(Sdle.joyhatmotion),
        }

    def _numbered(self, index: int) -> Joystick | None:
        joysticks = self._inputs.joysticks()
        return joysticks[index] if 0 <= index < len(joysticks) else None

    def _joystick(self, handle: int) -> Joystick | None:
        """Its handle is one more than its index."""
        return self._numbered((self._memory.word(handle) if self._has_long_handles else handle) - 1)

    def _open_joystick(self, index: int, place: int) -> int:
        handle = index + 1 if self._numbered(index) else 0
        if not self._has_long_handles:
            return handle
        self._memory.write_words(place, [handle, 0])
        return truth(handle)

    def _name_joystick(self, index: int, string: int) -> int:
        joystick = self._numbered(index)
        self._put_string(string, joystick.name if joystick else "")
        return string

    def _state_of(self, kind: int, handle: int, which: int) -> int:
        joystick = self._joystick(handle)
        return joystick.value(kind, which) if joystick else 0

    def _want_joysticks(self, state: int) -> int:
        """A negative state only asks."""
        if state >= 0:
            self._inputs.wants_joysticks = bool(state)
        return int(self._inputs.wants_joysticks)

"""The sys calls about the host itself: its shell, what it is, and what it does not have."""

import os
import sys
from functools import partial

from ...libformats.libhdr import G, Sys
from ..engine.faults import Refusal
from .console import Console
from .table import Caller, Calls

_LINUX_PLATFORM = 5  # The manual gives no number for another host.
_BUILDS = {"linux": 1, "darwin": 31, "win32": 42}  # libhdr's bld_linux, bld_MacOSX and bld_Win32

# fmt: off
_FIXED_ANSWERS = {
    Sys.platform: _LINUX_PLATFORM, Sys.buttons: -3, Sys.callc: -1,
    Sys.graphics: 0, Sys.sound: 0, Sys.sdl: 0, Sys.gl: 0, Sys.ext: 0, Sys.joy: 0,
    Sys.alsa: 0, Sys.waitirq: 0, Sys.lockirq: 0, Sys.unlockirq: 0, Sys.devcom: 0,
}
# fmt: on


def _refuse_machine_code() -> int:
    raise Refusal(
        "Sys_callnative cannot run machine code, which nothing could check; if it comes from "
        "the original's mci386, remove that object so that loadseg finds cintkit's"
    )


class Shell:
    """`parts` are the bits that tell which optional parts the machine has."""

    def __init__(self, caller: Caller, console: Console, parts: int) -> None:
        self._caller, self._console, self._parts = caller, console, parts
        self.calls: Calls = {
            **{op: (0, partial(int, answer)) for op, answer in _FIXED_ANSWERS.items()},
            Sys.getpid: (0, os.getpid),
            Sys.getbuildno: (0, self._build_number),
            Sys.callnative: (0, _refuse_machine_code),
            Sys.shellcom: (1, self._obey),
        }

    def _build_number(self) -> int:
        self._caller.set_global(G.result2, self._parts)
        return _BUILDS.get(sys.platform, 0)

    def _obey(self, command: int) -> int:
        """Run a shell command, and give the host's raw wait status."""
        if self._caller.host.sandbox:
            self._console.say("the sandbox refuses shell commands")
            return -1
        text = self._caller.memory.string(command).partition(b"\0")[0]
        self._console.drain()
        try:
            code = self._caller.host.run(text, shell=True)
        except OSError:
            return -1
        return code << 8 if code >= 0 else -code

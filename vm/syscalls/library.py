"""The host's side of our BCPL library: all the groups in one table, and how a program ends."""

import os
from collections.abc import Callable, Mapping
from typing import NoReturn

from ...libformats.libhdr import Setting, Sys
from ..engine.faults import Fault
from .clock import Clock
from .console import Console
from .files import Files
from .names import Names
from .table import Caller, SysTable, truth
from .words import word_calls

USER_REQUEST = 99  # an abort code

_REFUSED = 999  # the abort code of a misuse of the library
_WRITE_FAILED = 1  # a status
_FLUSHING_SLICES = 10  # for each file
_NAME_BYTES = 256
_SERVED_IN_BCPL = (
    *(Sys.getvec, Sys.freevec, Sys.loadseg, Sys.loadmodule, Sys.globin, Sys.unloadseg),
    *(Sys.sardch, Sys.pollsardch, Sys.sawrch, Sys.flushfiles),
    *(Sys.argcount, Sys.argument, Sys.getenv, Sys.errorstream, Sys.refuse, Sys.nostore),
)
_ABOUT_THE_HOST = (
    *(Sys.shellcom, Sys.getpid, Sys.getbuildno, Sys.platform, Sys.buttons, Sys.callc),
    *(Sys.callnative, Sys.graphics, Sys.sound, Sys.sdl, Sys.gl, Sys.ext, Sys.joy),
    *(Sys.alsa, Sys.waitirq, Sys.lockirq, Sys.unlockirq, Sys.devcom),
)
_ABORTS = {
    USER_REQUEST: "the program has asked to stop",
    103: "there is not enough store",
    110: "callco was given a coroutine that is already active",
    111: "resumeco was given a coroutine that is already active",
    112: "deleteco was given an active coroutine, or no coroutine",
    180: "a task cannot be deleted",
    181: "a packet cannot be sent",
    182: "sendpkt has received another packet than its own",
    186: "that is not an input stream",
    187: "that is not an output stream",
    188: "a stream cannot be read",
    189: "a stream cannot be written",
    190: "an input stream cannot be closed",
    191: "an output stream cannot be closed",
    197: "the chain of blocks is damaged",
    _REFUSED: "the library cannot go on",
}


class Abort(Fault):
    """The program itself has asked to stop with this code."""

    def __init__(self, code: int, explanation: str = "") -> None:
        super().__init__(code)
        self._explanation = explanation

    @property
    def cause(self) -> str:
        meaning = f": {_ABORTS[self.code]}" if self.code in _ABORTS else ""
        return self._explanation or f"abort {self.code}{meaning}"


class Library:
    """`settings` are the answers to Sys_setting. A machine may add calls of its own to `table`."""

    def __init__(
        self,
        caller: Caller,
        console: Console,
        names: Names,
        settings: Mapping[int, int],
        unknown: Callable[[int], int],
        program_name: str,
    ) -> None:
        self._caller, self._program_name = caller, program_name
        self.console, self.names = console, names
        self.files, self.clock = Files(caller, names, console), Clock(caller, console)
        self.service = 0  # the library's function for the calls that it serves in BCPL
        self.return_code = 0
        self.optional_parts = 0  # the bits of those that the machine has added
        answers = {
            Setting.terminal: truth(console.shows_lines),
            Setting.typed: truth(console.is_typed_at),
            Setting.words: len(console.input.words),
            **settings,
        }
        self.table = table = SysTable(caller.memory, unknown)
        table.add(console.calls, names.calls, self.files.calls, self.clock.calls)
        table.add(
            word_calls(caller.memory),
            {
                Sys.setting: (1, answers.get),
                Sys.programname: (1, self._name_program),
                Sys.intflag: (0, lambda: 0),
                Sys.setraster: (0, lambda: 0),  # Only Cintcode has the probe for it.
                Sys.attach: (1, self._attach),
                Sys.report: (1, self._note_return_code),
                Sys.quit: (1, self.quit),
                Sys.exit: (0, self.exit),
            },
        )
        table.add_later(_ABOUT_THE_HOST, self._add_shell)
        table.add_later((Sys.hostword, Sys.hostvariable), self._add_process)
        table.add_later((Sys.trpush, Sys.settrcount, Sys.gettrval), self._add_trace_ring)
        table.add_later([Sys.writepng], self._add_pictures)

    def _name_program(self, vector: int) -> None:
        self._caller.memory.write_string(vector, os.fsencode(self._program_name), _NAME_BYTES)

    def _add_shell(self) -> None:
        from .shell import Shell

        calls = Shell(self._caller, self.console, self.optional_parts).calls
        self.table.add({op: calls[op] for op in self.table.waiting_for(self._add_shell)})

    def _add_process(self) -> None:
        from .process import process_calls

        self.table.add(process_calls(self._caller, self.console.input.words))

    def _add_trace_ring(self) -> None:
        from .trace_ring import TraceRing

        self.table.add(TraceRing(self.clock).calls)

    def _add_pictures(self) -> None:
        from .pictures import picture_calls

        self.table.add(picture_calls(self._caller, self.names, self.console))

    def _attach(self, service: int) -> None:
        self.service = service
        self.table.add(dict.fromkeys(_SERVED_IN_BCPL, (0, self.pass_to_bcpl)))

    def pass_to_bcpl(self) -> int:
        """Have the library's `service` make the present call."""
        return self._caller.divert(self.service)

    def _note_return_code(self, code: int) -> None:
        self.return_code = code

    def quit(self, code: int) -> int:
        """The library flushes its files, and then calls Sys_exit."""
        if code:
            explanation = self.console.take_explanation() if code == _REFUSED else b""
            raise Abort(code, explanation.decode(errors="replace").rstrip("\n"))
        return self.pass_to_bcpl() if self.service else self.exit()

    def exit(self) -> NoReturn:
        self._caller.end(self.return_code or (_WRITE_FAILED if self.files.unwritten else 0))

    def save_files(self) -> None:
        """The library does it, so it may fail or loop in turn if the program has wrecked that."""
        if not (self.files.writable_count and self.service):
            return
        usual = self.table.calls
        self.table.calls = dict.fromkeys(Sys, (0, self.exit))
        self.table.add({op: usual[op] for op in (Sys.seek, Sys.write)})
        try:
            slices = self.files.writable_count * _FLUSHING_SLICES
            self._caller.call_briefly(self.service, Sys.quit, slices)
        finally:
            self.table.calls = usual

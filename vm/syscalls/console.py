"""The host's side of the console. sysb/hosted/console.b buffers both directions."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from ...libformats.libhdr import POLLINGCH, ROOTNODE, Read, Rtn, Scb, Sys
from ..engine.faults import Fault
from ..host.streams import PIECE_BYTES
from .table import Caller, Calls, truth

if TYPE_CHECKING:
    from ..host.line_editor import LineEditor


class ConsoleInput(NamedTuple):
    first: bytes = b""  # what is read before standard input
    goes_on: bool = True  # whether standard input follows that
    is_shared: bool = False  # with a debugger, so that nothing may be read ahead
    is_quiet: bool = False  # whether a terminal does without prompts and echoes
    words: Sequence[str] = ()  # a program's name and arguments, if `first` only spells those


class Console:
    def __init__(self, caller: Caller, input_: ConsoleInput) -> None:
        self._memory, self._host, self.input = caller.memory, caller.host, input_
        self._pending = input_.first
        self._explanation = bytearray()
        self._has_ended = self._awaits_command = False
        self.reads = 0  # of standard input
        self.shows_lines = caller.host.stdout.is_terminal
        self.is_typed_at = (input_.goes_on or input_.is_shared) and caller.host.stdin.is_terminal
        self.command_names: Callable[[], Iterable[str]] = list  # for completion
        self.calls: Calls = {
            Sys.drainconsole: (0, self.drain),
            Sys.readconsole: (3, self.read),
            Sys.writeconsole: (2, self._write),
            Sys.awaitcommand: (0, self._await_command),
            Sys.errwrch: (1, lambda ch: self.write_error(bytes([ch & 255]))),
            Sys.explain: (1, self._explain),
        }

    # Output

    def write_error(self, data: bytes) -> None:
        self.drain()
        self._host.stderr.write_error(data)

    def say(self, message: str) -> None:
        self.drain()
        self._host.stderr.say(message)

    def drain(self) -> None:
        """Write out whatever the streams of the screen and of standard error hold."""
        if self._explanation:  # The program's own `abort` has taken the place of the fault.
            self._host.stderr.write_error(self.take_explanation())
        output, errors = self._take_unsent()
        self._host.write(output)
        if errors:
            self._host.stderr.write_error(errors)

    def _explain(self, ch: int) -> None:
        if not self._explanation:
            self.drain()
        self._explanation.append(ch & 255)

    def take_explanation(self) -> bytes:
        """What the library has just said of why it must abort, if anything."""
        explanation, self._explanation = bytes(self._explanation), bytearray()
        return explanation

    def _take_unsent(self) -> tuple[bytes, bytes]:
        """Empty those two streams. A program that has wrecked one loses only what they held."""
        output = errors = b""
        with suppress(Fault):
            if screen := self._memory.word(ROOTNODE + Rtn.screen):
                output = self._take_from(screen)
                errors = self._take_from(self._memory.word(screen + Scb.errors))
        return output, errors

    def _take_from(self, stream: int) -> bytes:
        memory = self._memory
        if not (length := stream and memory.word(stream + Scb.pos)):
            return b""
        data = memory.read_bytes(memory.word(stream + Scb.buf) * memory.word_bytes, length)
        for field in (Scb.pos, Scb.end, Scb.whole):
            memory.set_word(stream + field, 0)
        return data

    def _write(self, buffer: int, length: int, done: int = 0) -> None:
        self._host.write(self._memory.read_bytes(buffer * self._memory.word_bytes, length)[done:])

    # Input

    def drop_pending(self) -> None:
        self._pending = b""

    def _await_command(self) -> int:
        """On a terminal, Ctrl-D ends the input of one command only."""
        self._has_ended &= not self.is_typed_at
        self._awaits_command = self.is_typed_at and self.shows_lines and not self._pending
        return truth(self._awaits_command and not self.input.is_quiet)

    @property
    def must_fetch(self) -> bool:
        """Whether the next read has to go to standard input."""
        return not self._pending and self.input.goes_on and not self._has_ended

    def feed(self, data: bytes) -> None:
        """Take what has been fetched. Nothing means the end."""
        self._pending, self._has_ended = data, not data

    def read(self, buffer: int, room: int, how: int) -> int:
        if self.must_fetch:
            data = self._fetch(how)
            self.reads += 1
            if data is None:
                return POLLINGCH
            self.feed(data)
        data, self._pending = self._pending[:room], self._pending[room:]
        self._memory.write_bytes(buffer * self._memory.word_bytes, data)
        return len(data)

    def _fetch(self, how: int) -> bytes | None:
        """None if polling finds nothing."""
        host = self._host
        if self._awaits_command:
            return self._read_command()
        is_echoed = how == Read.line or (how == Read.key and not self.input.is_quiet)
        if how == Read.line:
            host.restore_terminal()
        else:
            host.take_keys(echo=is_echoed)
        self.drain()
        if how == Read.poll and not host.stdin.has_input():
            return None
        if self.input.is_shared and not self.is_typed_at:
            return self._read_one_line()
        data = host.stdin.read_input()
        if is_echoed and self.is_typed_at and self.shows_lines:
            host.note_echo(data)
        return b"" if self.is_typed_at and data == b"\4" else data

    def _read_command(self) -> bytes:
        self._awaits_command = False
        prompt, errors = self._take_unsent()
        self._host.stderr.write_error(errors)
        self._host.note_echo(prompt)
        self._host.note_echo(line := self._editor.read_command(prompt))
        return line

    def _read_one_line(self) -> bytes:
        line, read = bytearray(), self._host.stdin.read_input
        while len(line) < PIECE_BYTES and line[-1:] != b"\n" and (byte := read(1)):
            line += byte
        return bytes(line)

    @cached_property
    def _editor(self) -> "LineEditor":
        from ..host.line_editor import LineEditor

        return LineEditor(self.command_names)

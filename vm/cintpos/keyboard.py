"""The keyboard device. It takes its bytes from the buffer that sardch and the handler also use."""

from time import monotonic, process_time

from ...libformats.libhdr import ENDSTREAMCH, ROOTNODE, Action, ConsoleUse, Read, Rtn, Scb
from ..cintsys.system import System
from ..network.jobs import Job, Jobs, Wait, Work

_KEY_BREAK = 3

# The seconds of processor time that busy tasks get before the next command is taken
_PATIENCE_TYPED, _PATIENCE_PIPED = 0.1, 0.3


class Keyboard:
    def __init__(self, system: System, jobs: Jobs) -> None:
        self._memory, self._host, self._console = system.memory, system.host, system.console
        self._jobs, self._has_break = jobs, False
        self.use = 0 if system.settings.program else ConsoleUse.commands
        if system.is_interactive and self._console.shows_lines:
            self.use |= ConsoleUse.typed | (
                0 if self._console.input.is_quiet else ConsoleUse.prompts
            )
            self._host.stops.takes_ctrl_c = self._note_break

    def job(self, action: int) -> Job:
        if action == Action.untilfree:
            is_typed = self.use & ConsoleUse.typed
            return Job(_until_free(_PATIENCE_TYPED if is_typed else _PATIENCE_PIPED))
        is_cooked = action == Action.read or self.use == ConsoleUse.commands
        return Job(self._read(is_cooked), lane=self)

    def claim_terminal(self) -> None:
        """A tool, or sardch, may have changed its modes."""
        if self.use & ConsoleUse.typed:
            self._host.take_keys(echo=False)

    def _note_break(self) -> bool:
        """Ctrl-C is a key for the console handler. If that takes none, the next stops the task."""
        if self._has_break:
            return False
        self._has_break = True
        self._jobs.bell.ring()
        return True

    def _read(self, is_cooked: bool) -> Work:
        while not self._has_break:
            if is_cooked:
                self._host.restore_terminal()
            elif self._console.is_typed_at:
                self._host.take_keys(echo=False)
            if (byte := self._next_byte(is_cooked)) is not None:
                return byte, 0
            yield Wait(readable=self._host.stdin)
        self._has_break = False
        return _KEY_BREAK, 0

    def _fetch(self, buffer: int, room: int, is_cooked: bool) -> int | None:
        """The console's own way of reading keys would take Ctrl-D for the end of all input."""
        console = self._console
        if console.must_fetch and not self._host.stdin.has_input():
            return None
        if console.must_fetch and console.is_typed_at and not is_cooked:
            console.reads += 1
            console.feed(self._host.stdin.read_input())
        return console.read(buffer, room, Read.line)

    def _next_byte(self, is_cooked: bool) -> int | None:
        """Or the end of the stream; None if it is still to come."""
        memory = self._memory
        source = memory.word(memory.word(ROOTNODE + Rtn.keyboard) + Scb.source)
        buffer, position, end = memory.read_words(source + Scb.buf, 3)
        if position >= end:
            count = self._fetch(buffer, memory.word(source + Scb.bufend), is_cooked)
            if count is None:
                return None
            position, end = 0, count
        memory.write_words(source + Scb.pos, [min(position + 1, end), end])
        return (
            memory.read_bytes(buffer * memory.word_bytes + position, 1)[0] if end else ENDSTREAMCH
        )


def _until_free(seconds: float) -> Work:
    """Processor time is counted, so a loaded host gives the same order of events."""
    limit = process_time() + seconds
    while (left := limit - process_time()) > 0:
        due = monotonic() + left
        yield Wait(time=due, idle=True)
        if monotonic() < due:
            break
    return 0, 0

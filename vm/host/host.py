"""All that a running program can reach: three streams, files, other processes and the clock."""

import errno
import os
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager, suppress
from typing import TYPE_CHECKING, Any

from ...libformats.confinement import Confinement
from . import files, memory, outputs, system
from .outputs import Output
from .signals import signals
from .stops import FAULT_STATUS, Reason, Stopped, process_stops
from .streams import STDERR, STDIN, STDOUT, Stream

if TYPE_CHECKING:
    from .processes import Child


class Host:
    """This process as the host of one run. `captured.CapturedHost` leaves the process alone.

    A relative name is sought in `folder`, or else in the process's own. Whatever takes a name
    raises OSError if the sandbox refuses it. `read_source` gives a source's lines, for quoting.
    """

    def __init__(
        self,
        sandbox: Confinement | None = None,
        read_source: Callable[[str], Sequence[str]] = lambda file: (),
        folder: str = "",
    ) -> None:
        self.stdin, self.stdout, self.stderr = STDIN, STDOUT, STDERR
        self.stops = process_stops
        self.environment: Mapping[str, str] = os.environ
        self.sandbox, self.read_source, self.folder = sandbox, read_source, folder
        self.closing = ExitStack()  # what `close` has to do, besides closing the program's files
        self._opened: list[Output] = []
        self.is_mid_line = False  # whether standard output has an unfinished line
        self._has_taken_keys = False

    def close(self) -> None:
        """Let go of all that the run has left open."""
        while self._opened:
            with suppress(OSError):
                self._opened.pop().close()
        self.closing.close()

    # The run

    @contextmanager
    def running(self, seconds: float | None, request: Callable[[Reason], None]) -> Iterator[None]:
        """Within this, a signal or the end of so many seconds is a request to stop."""
        self.stops.begin_run()
        with signals.deferred(), signals.time_limit(seconds, lambda: FAULT_STATUS):
            try:
                yield
            finally:
                self.restore_terminal()

    def wake_for_signals(self, wake: Callable[[], None]) -> None:
        """Have another thread call this when a signal may be waiting for native code to return."""
        files.need_descriptors(3)  # two for the signals, and one to report a fault
        signals.listen(wake)

    def forgive(self, stop: Stopped) -> None:
        """Go on after a Ctrl-C that has ended only a command. Any other stop is raised again."""
        signals.forgive(stop)

    @property
    def stack_room(self) -> int:
        """The bytes of this thread's stack that native code may use."""
        return memory.stack_room()

    # The console

    def write(self, data: bytes | memoryview) -> None:
        if data:
            self.is_mid_line = data[-1:] != b"\n"
            self.stdout.write_output(data)

    def start_line(self) -> None:
        """Keep a message apart from an unfinished line of output, if both go to one place."""
        if self.is_mid_line and self._shows_errors:
            self.is_mid_line = False
            self.stderr.write_error(b"\n")

    @property
    def _shows_errors(self) -> bool:
        """Whether standard error goes where standard output does."""
        return system.lead_to_one_place(self.stdout.fileno(), self.stderr.fileno())

    def listen_to_screen(self, listener: Callable[[bytes], None] | None) -> None:
        """Have a copy of standard output, with standard error if it goes to the same place."""
        self.stdout.listener = listener
        self.stderr.listener = listener if listener and self._shows_errors else None

    def note_echo(self, data: bytes) -> None:
        """Tell any listener of something that the terminal or the line editor has shown."""
        if self.stdout.listener:
            self.stdout.listener(data)

    def take_keys(self, echo: bool) -> None:
        """Have a terminal pass on each key as it is pressed, until `restore_terminal`."""
        if self._has_taken_keys or self.stdin.is_terminal:
            from .terminal import keys

            self._has_taken_keys = True
            keys.take(echo)

    def restore_terminal(self) -> None:
        if self._has_taken_keys:
            from .terminal import keys

            keys.restore()

    # Files

    def path(self, name: str, writing: bool = False) -> str:
        """Where a file that the program names lies. Every such name passes through here."""
        if "\0" in name or not name:
            raise files.host_error(errno.ENOENT, name)
        path = os.path.join(self.folder, name)
        if self.sandbox:
            self.sandbox.check(path, writing)
        return path

    def open(self, name: str, flags: int) -> Stream:
        """Open a file in place, with the flags of `os.open`."""
        path = self._path_to_open(name, writing=flags != os.O_RDONLY)
        return self._noted(Output(self._open(path, flags))).stream

    def open_whole(self, name: str, appends: bool = False) -> Output:
        """Open a file that changes only when the output is kept."""
        path = self._path_to_open(name, writing=True)
        # A rename needs no leave to write the file itself, but a file without it is not to change.
        if os.path.exists(path) and not (files.is_not_plain(path) or os.access(path, os.W_OK)):
            raise files.host_error(errno.EACCES, path)
        start = outputs.appending if appends else outputs.replacing
        return self._noted(start(path, open_=self._open))

    def _path_to_open(self, name: str, writing: bool) -> str:
        files.need_descriptors(2)  # Reporting a fault will need the last.
        return self.path(name, writing)

    def _open(self, path: str, flags: int) -> Stream:
        return files.open_file(path, flags, self.stops)

    def _noted(self, output: Output) -> Output:
        self._opened = [*(each for each in self._opened if each.stream.fileno() >= 0), output]
        return output

    def read_file(self, name: str) -> bytes:
        """The whole of a plain file. Any other kind counts as missing."""
        if not os.path.isfile(path := self.path(name)):
            raise files.host_error(errno.ENOENT, name)
        return files.read_file(path)

    def list_folder(self, name: str) -> list[str]:
        return os.listdir(self.path(name))

    def modified(self, name: str) -> float:
        """When a file was last written, in seconds since 1970."""
        return os.stat(self.path(name)).st_mtime

    def delete(self, name: str) -> None:
        os.unlink(self.path(name, writing=True))

    def rename(self, old: str, new: str) -> None:
        system.replace(self.path(old, writing=True), self.path(new, writing=True))

    # Processes and time

    def start(self, command: Sequence[str] | bytes, **settings: Any) -> "Child":
        """Start a command, on the program's three streams unless Popen's `settings` say otherwise.

        It is the caller that must refuse what the sandbox forbids.
        """
        from .processes import Child  # Most runs start no process.

        self.stops.heed()
        streams = {"stdin": self.stdin, "stdout": self.stdout, "stderr": self.stderr}
        place = {"cwd": self.folder or None, "env": self.environment}
        return Child(command, self.stops, **{**streams, **place, **settings})

    def run(self, command: Sequence[str] | bytes, **settings: Any) -> int:
        """As `start`, but let it have the terminal, and wait for its status."""
        self.restore_terminal()
        if self.stdout.listener and settings.get("stdout", self.stdout) is self.stdout:
            return self._run_overheard(command, settings)
        with self.start(command, **settings) as child:
            return child.wait()

    def _run_overheard(self, command: Sequence[str] | bytes, settings: dict[str, Any]) -> int:
        """Pass a command's output on to the screen ourselves, so that the listener has it."""
        from subprocess import PIPE, STDOUT

        errors = STDOUT if self._shows_errors else self.stderr
        with self.start(command, **settings | {"stdout": PIPE, "stderr": errors}) as child:
            for piece in files.pieces_of(child.output):
                self.write(piece)
            return child.wait()

    def processor_seconds(self) -> float:
        """The time that the run has used, with that of the processes which it has started."""
        return time.process_time() + _seconds_of_children()

    def processor_clock(self) -> tuple[int, float]:
        """The number of a clock, and what `processor_seconds` adds to it just now."""
        return time.CLOCK_PROCESS_CPUTIME_ID, _seconds_of_children()

    def user_and_system_seconds(self) -> tuple[float, float]:
        """The time that this process has used in its own code, and in the operating system's."""
        times = os.times()
        return times.user, times.system


def _seconds_of_children() -> float:
    times = os.times()
    return times.children_user + times.children_system

"""Other processes. Waiting for one can be stopped, and it does not outlive a stopped run."""

import subprocess
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from . import system
from .signals import signals
from .stops import Stops, process_stops
from .streams import Stream

_GLANCE_SECONDS = 0.01  # Popen looks ever more seldom during a longer wait.
_DYING_SECONDS = 0.2  # for a process to tidy up, before it is killed


class Child:
    """`settings` are Popen's. Where one asks for a pipe, `input` or `output` is our end of it."""

    def __init__(
        self, command: Sequence[Any] | bytes, stops: Stops = process_stops, **settings: Any
    ) -> None:
        self._stops = stops
        self._process = process = subprocess.Popen(bufsize=0, **system.for_popen(command, settings))
        signals.tidying.append(self.close)
        self.input = Stream(process.stdin.fileno() if process.stdin else -1, "<pipe>", False, stops)
        self.output = Stream(
            process.stdout.fileno() if process.stdout else -1, "<pipe>", False, stops
        )
        if process.stdin:
            self.input.channel.take_sole_use()

    def __enter__(self) -> "Child":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def give(self, data: bytes) -> None:
        """Write the whole of its input. If it will not read that, its status tells why."""
        with suppress(BrokenPipeError):
            self.input.write(data)
        if self._process.stdin:
            self.input.give_up()
            self._process.stdin.close()

    def wait(self) -> int:
        """Its status, or the negated number of the signal that killed it."""
        self._stops.wait(lambda seconds: self._ends_within(min(seconds, _GLANCE_SECONDS)))
        self._stops.heed()  # The same Ctrl-C may have killed it.
        return self._process.wait()

    def close(self) -> None:
        """End it, if it is still running."""
        self._process.terminate()
        if not self._ends_within(_DYING_SECONDS):
            self._process.kill()
            self._ends_within(_DYING_SECONDS)
        self.input.give_up()
        self.output.give_up()
        for pipe in filter(None, (self._process.stdin, self._process.stdout)):
            pipe.close()
        signals.forget(self.close)

    def _ends_within(self, seconds: float) -> bool:
        try:
            self._process.wait(seconds)
        except subprocess.TimeoutExpired:
            return False
        return True


def run(
    command: Sequence[Any] | bytes,
    given: bytes | None = None,
    **settings: Any,
) -> int:
    """Run a command to its end, with any `given` bytes as its input, and give its status."""
    process_stops.heed()
    if given is not None:
        settings["stdin"] = subprocess.PIPE
    with Child(command, **settings) as child:
        if given is not None:
            child.give(given)
        return child.wait()

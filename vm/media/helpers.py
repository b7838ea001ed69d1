"""The processes in which pygame runs: one for the window, and one for the speaker.

Apart from the program, a window is repainted however busy that is, and nothing that befalls a
display or a driver can end the run. A helper says lines of JSON. Its first is a string that tells
why it cannot work, or else something else. It ends when its input does.
"""

import json
import sys
from contextlib import suppress
from importlib.util import find_spec
from subprocess import DEVNULL, PIPE
from typing import Any

from ..host.host import Host
from ..host.streams import reason

_NO_PYGAME = "it needs pygame-ce, which is cintkit's extra 'media'"
_VARIABLES = {"PYGAME_HIDE_SUPPORT_PROMPT": "1", "SDL_VIDEO_X11_WMCLASS": "cintkit"}
_PATIENCE_SECONDS = 20  # for it to start


class UnavailableError(Exception):
    """A helper cannot work. The message says why."""


class Helper:
    """`greeting` is what it said first."""

    def __init__(self, host: Host, module: str, *numbers: int, room: int = -1) -> None:
        """`room` is how many bytes may be on their way to it, where the host lets us say.

        It is in a session of its own, out of reach of a Ctrl-C that ends only a command.
        """
        if not find_spec("pygame"):
            raise UnavailableError(_NO_PYGAME)
        python = [sys.executable, "-P", "-m", f"{__package__}.helping"]
        command = [*python, module, *map(str, numbers)]
        streams = {"stdin": PIPE, "stdout": PIPE, "stderr": DEVNULL, "pipesize": room}
        environment = {**host.environment, **_VARIABLES}
        try:
            self._child = host.start(command, env=environment, start_new_session=True, **streams)
        except OSError as error:
            raise UnavailableError(f"a process cannot be started ({reason(error)})") from None
        self._received = b""
        self.has_ended = False
        try:
            self.greeting = self._greeting()
        except BaseException:
            self.close()
            raise

    def _greeting(self) -> Any:
        while b"\n" not in self._received and not self.has_ended:
            if not self._child.output.has_input(_PATIENCE_SECONDS):
                raise UnavailableError("pygame does not answer")
            self._receive()
        line, _, self._received = self._received.partition(b"\n")
        greeting = "pygame has crashed" if self.has_ended else json.loads(line)
        if isinstance(greeting, str):
            raise UnavailableError(greeting)
        return greeting

    def _receive(self) -> None:
        self._received += (piece := self._child.output.read())
        self.has_ended = not piece

    def remarks(self) -> list[Any]:
        """What it has said since this was last asked. There is no waiting."""
        if not self.has_ended and self._child.output.has_input():
            self._receive()
        *lines, self._received = self._received.split(b"\n")
        return [remark for remark in map(json.loads, lines) if not isinstance(remark, str)]

    def send(self, data: bytes) -> bool:
        """Write to its input, and tell whether it was still there to take that."""
        with suppress(BrokenPipeError):
            self._child.input.write(data)
            return True
        return False

    def finish(self) -> None:
        """Wait for it to deal with all that it has been sent."""
        with self._child:
            self._child.give(b"")
            self._child.wait()

    def close(self) -> None:
        self._child.close()

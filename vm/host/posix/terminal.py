"""The terminal on standard input: whole lines, as it was found, or each key as it is pressed."""

import os
import signal
import sys
import termios
from contextlib import suppress
from typing import Any

from ..signals import signals
from ..stops import process_stops
from ..streams import STDIN

assert sys.platform != "win32"

_LOCAL_MODES, _SPECIAL_CHARACTERS = 3, 6


class KeyModes:
    """The terminal is as it was found whenever the process is suspended, and however it ends."""

    def __init__(self) -> None:
        self._found: list[Any] | None = None  # its modes, while we have changed them
        self._echoes: bool | None = None  # None unless keys are wanted

    def take(self, echo: bool) -> None:
        """Have each key passed on as it is pressed, until `restore`."""
        if echo == self._echoes:
            return
        if self._echoes is None:
            signals.tidying.append(self.restore)
            signals.handle(signal.SIGTSTP, self._suspend)
            signals.handle(signal.SIGCONT, lambda _: self._set_modes())
        self._echoes = echo
        self._set_modes()

    def restore(self) -> None:
        if self._echoes is not None:
            self._echoes = None
            self._put_back()
            signals.release(signal.SIGTSTP)
            signals.release(signal.SIGCONT)
            signals.forget(self.restore)

    def _set_modes(self) -> None:
        if self._echoes is None or process_stops.is_stopping:
            return
        with suppress(termios.error):
            if _is_in_background():  # The modes are then the shell's own. This stops us until `fg`.
                termios.tcdrain(STDIN)
            self._found = self._found or termios.tcgetattr(STDIN)
            modes = termios.tcgetattr(STDIN)
            modes[_LOCAL_MODES] &= ~(termios.ICANON | termios.ECHO)
            modes[_LOCAL_MODES] |= termios.ECHO if self._echoes else 0
            modes[_SPECIAL_CHARACTERS][termios.VMIN] = 1
            modes[_SPECIAL_CHARACTERS][termios.VTIME] = 0
            termios.tcsetattr(STDIN, termios.TCSANOW, modes)

    def _put_back(self) -> None:
        found, self._found = self._found, None
        if found:
            with suppress(termios.error):
                termios.tcsetattr(STDIN, termios.TCSANOW, found)

    def _suspend(self, number: int) -> None:
        self._put_back()
        signals.release(number)
        signal.raise_signal(number)
        signals.handle(number, self._suspend)
        self._set_modes()


def _is_in_background() -> bool:
    with suppress(OSError):
        return os.tcgetpgrp(STDIN.descriptor) != os.getpgrp()
    return False


keys = KeyModes()

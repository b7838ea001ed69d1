"""Ctrl-C as a way into the debugger, from which the program can carry on."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NoReturn

from ...libformats.cintcode.table import FORMS, Family
from ...libformats.libhdr import Sys
from ..cintsys.observer import Observer, Resume
from ..cintsys.system import System
from ..engine.faults import Halt
from ..host.stops import Reason, Stopped
from .breakpoints import Arrival

_SYS = next(bytes([form.opcode]) for form in FORMS if form.family is Family.SYS)
_REPEATABLE = (Sys.readconsole, Sys.delay, Sys.waitirq)  # They do nothing until their wait is over.


def _stop() -> NoReturn:
    raise Halt.at_ctrl_c()


class BreakAtCtrlC(Observer):
    """A program that is blocked takes a second Ctrl-C, which ends it.

    With `ends_waits`, one that is sleeping or waiting for input stops at once, and can go on.
    """

    def __init__(self, system: System, ends_waits: bool) -> None:
        self._system, self._stops, self._ends_waits = system, system.host.stops, ends_waits

    @contextmanager
    def while_running(self) -> Iterator[None]:
        """A condition or a step may stop the program for a moment, which must lose no Ctrl-C."""
        system, usual = self._system, self._stops.takes_ctrl_c
        on_pause = system.on_pause

        def take() -> bool:
            if self._is_waiting():
                return False
            system.on_pause, self._stops.takes_ctrl_c = [_stop], usual
            return True

        self._stops.takes_ctrl_c = take
        try:
            if self._stops.pending is Reason.CTRL_C:
                system.host.forgive(Stopped(Reason.CTRL_C))
                _stop()
            yield
        except (Resume, Arrival):
            self._stops.takes_ctrl_c = usual  # From now on it is left pending, for the next run.
            if system.on_pause is not on_pause:
                _stop()
            raise
        except Stopped as stop:
            if self._stops.takes_ctrl_c is not take:
                raise
            system.host.forgive(stop)
            system.registers.pc -= len(_SYS) if self._is_waiting() else 0
            _stop()
        finally:
            system.on_pause, self._stops.takes_ctrl_c = on_pause, usual

    def _is_waiting(self) -> bool:
        """Whether the host is serving a call that can be made again."""
        registers, memory = self._system.registers, self._system.memory
        if not (self._ends_waits and registers.a in _REPEATABLE):
            return False
        return memory.words.cast("B")[registers.pc - len(_SYS) : registers.pc] == _SYS

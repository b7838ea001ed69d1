"""Signals that stop a program as a fault does: the time limit, and Ctrl-C under the debugger."""

import os
import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import CodeType, FrameType

from ..alarm import set_alarm
from ..cintcode.machine import Machine
from ..fault import Code, Fault
from ..system.system import FAULT

_GRACE_SECONDS = 10.0


def _at_next_pause(machine: Machine, action: Callable[[], None]) -> None:
    """The registers are right then, whichever engine is running."""
    usual = machine.on_pause

    def once() -> None:
        machine.on_pause = usual
        action()
        usual()

    machine.on_pause = once


def _callers(frame: FrameType | None) -> Iterator[CodeType]:
    while frame:
        yield frame.f_code
        frame = frame.f_back


class TimeLimit:
    """Its fault is raised only while `guarded`, whose caller is ready for it, is running."""

    def __init__(self, machine: Machine, seconds: float | None, guarded: CodeType) -> None:
        self._machine, self._seconds, self._guarded = machine, seconds or 0.0, guarded
        self._is_running = self._is_due = False

    def start(self) -> None:
        self._is_running = True
        set_alarm(self._seconds, self._expire)

    def allow_an_ending(self) -> None:
        """The program is over, but its last output may yet be stuck in a pipe."""
        if self._is_running:
            self._is_running = False
            left, _ = signal.getitimer(signal.ITIMER_REAL)
            set_alarm(left + _GRACE_SECONDS, lambda _: os._exit(FAULT))

    def cancel(self) -> None:
        if self._seconds:
            self._is_running = False
            signal.setitimer(signal.ITIMER_REAL, 0)

    def _expire(self, frame: FrameType | None) -> None:
        """The Python engine has the registers in variables of its own, so it is left to pause."""
        callers = list(_callers(frame))
        if any(each.co_filename == "<interpreter>" for each in callers):
            if not self._is_due:
                self._is_due = True
                _at_next_pause(self._machine, self._stop)
        elif self._guarded in callers:
            self._stop()

    def _stop(self) -> None:
        self._is_due = False
        if self._is_running:
            set_alarm(1, self._expire)  # in case this exception is lost
            raise Fault(Code.TIME_LIMIT)


@contextmanager
def stopping_at_ctrl_c(machine: Machine) -> Iterator[None]:
    """The program can carry on from such a stop. One that is blocked takes a second Ctrl-C."""

    def stop() -> None:
        raise Fault(Code.INTERRUPT)

    def handler(*_: object) -> None:
        signal.signal(signal.SIGINT, usual)
        _at_next_pause(machine, stop)

    on_pause, usual = machine.on_pause, signal.signal(signal.SIGINT, handler)
    try:
        yield
    except KeyboardInterrupt:
        machine.on_pause = on_pause
        raise
    finally:
        signal.signal(signal.SIGINT, usual)

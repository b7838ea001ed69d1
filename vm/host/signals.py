"""All handling of signals. No handler is installed until a tool calls `take_charge`.

Ctrl-C, TERM and HUP end a tool at once: its handler tidies up, and then dies of the signal, so
that a shell script stops too. The time limit is the same, but for its status. Under `deferred`
they are instead requests to stop, and the tool dies later, in `die_if_signalled`.
"""

import os
import signal
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import NoReturn

from . import system
from .stops import Reason, Stopped, process_stops
from .threads import start_thread

_ECHO_SECONDS = 1.0  # A signal within so long of the first was only sent twice, as `timeout` does.
_ALARM_INTERVAL = 0.1  # It rings on, since a write may have begun to block just after a ring.
_LAST_RESORT_SECONDS = 10.0  # after the time limit, for a call that the host will not interrupt


class Signals:
    def __init__(self) -> None:
        self.tidying: list[Callable[[], None]] = []  # to be done however the process ends
        self.is_in_charge = False
        self._is_deferred = self._is_at_prompt = self._raises = False
        self._received: dict[int, float] = {}  # when each signal first came
        self._listeners: list[Callable[[], None]] = []

    def take_charge(self) -> None:
        """Install the handlers. A signal that is ignored, as under nohup, stays so."""
        self.is_in_charge = True
        for number in system.STOPPING_SIGNALS:
            self.handle(number, self._receive)
        system.prepare_process()

    def handle(self, number: int, handler: Callable[[int], None]) -> None:
        if self.is_in_charge and signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, lambda number, frame: handler(number))

    def release(self, number: int) -> None:
        """Undo `handle`."""
        if self.is_in_charge and signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, signal.SIG_DFL)

    def _receive(self, number: int) -> None:
        if number == signal.SIGINT and not self._is_at_prompt and process_stops.takes_ctrl_c():
            return
        now = time.monotonic()
        is_insistent = now > self._received.setdefault(number, now) + _ECHO_SECONDS
        if is_insistent or not self._is_deferred:
            self.die_of(number)
        self._request(system.STOPPING_SIGNALS[signal.Signals(number)])

    def _request(self, reason: Reason) -> None:
        process_stops.request(reason)
        if self._raises:
            self._is_at_prompt = self._raises = False
            raise Stopped(reason)

    @contextmanager
    def deferred(self) -> Iterator[None]:
        """For work that must not be left half done. It may see `Stopped` when it waits."""
        was_deferred, self._is_deferred = self._is_deferred, True
        try:
            yield
        finally:
            self._is_deferred = was_deferred

    @contextmanager
    def at_prompt(self, raises: bool) -> Iterator[None]:
        """Here Ctrl-C is always a request to stop.

        Python's line editor can be left only by an exception, so for that the handler `raises`.
        """
        try:
            self._is_at_prompt, self._raises = True, raises
            process_stops.heed()
            yield
        finally:
            self._is_at_prompt = self._raises = False

    def forgive(self, stop: Stopped) -> None:
        """Go on after a Ctrl-C that has ended a command or a line. Any other stop is raised."""
        if stop.reason is not Reason.CTRL_C:
            raise stop
        self._received.pop(signal.SIGINT, None)
        process_stops.withdraw(Reason.CTRL_C)

    @contextmanager
    def time_limit(self, seconds: float | None, give_up: Callable[[], int]) -> Iterator[None]:
        """`give_up` says why and gives the status, if the process has to end from the handler."""

        def ring(*_: object) -> None:
            if self._is_deferred and time.monotonic() < last_resort:
                return self._request(Reason.TIME_LIMIT)
            system.cancel_alarm()
            process_stops.begin_ending()
            self.tidy()
            os._exit(give_up())

        if not seconds:
            yield
            return
        last_resort = time.monotonic() + seconds + _LAST_RESORT_SECONDS
        signal.signal(system.ALARM, ring)
        system.set_alarm(seconds, _ALARM_INTERVAL)
        try:
            yield
        finally:
            system.cancel_alarm()
            process_stops.withdraw(Reason.TIME_LIMIT)

    # Ending

    def tidy(self) -> None:
        while self.tidying:
            with suppress(OSError):
                self.tidying.pop()()

    def forget(self, action: Callable[[], None]) -> None:
        """Take an action off `tidying`, if it is there."""
        with suppress(ValueError):
            self.tidying.remove(action)

    def die_if_signalled(self) -> None:
        for number in self._received:
            self.die_of(number)

    def die_of_closed_pipe(self) -> NoReturn:
        """As a C program would, which a shell takes in silence."""
        self.die_of(system.CLOSED_PIPE)

    def die_of(self, number: int) -> NoReturn:
        self.tidy()
        system.die_of(number)
        os._exit(128 + number)

    # Native code

    def listen(self, listener: Callable[[], None]) -> None:
        """Have another thread call this at each signal, since a handler waits for native code.

        OSError says that the host has no descriptor or no thread to spare.
        """
        if self.is_in_charge and not self._listeners:
            reading, writing = os.pipe()
            start_thread(self._relay, reading)
            system.never_block(writing)
            signal.set_wakeup_fd(writing, warn_on_full_buffer=False)
        self._listeners.append(listener)

    def _relay(self, pipe: int) -> None:
        while os.read(pipe, 64):
            for delay in (0, 0.01):  # The first call can cross with native code that undoes it.
                time.sleep(delay)
                for listener in self._listeners:
                    listener()


signals = Signals()

"""The sys calls about time."""

import time

from ...libformats.libhdr import ROOTNODE, TRUE, Rtn, Sys
from ..engine.memory import Memory
from ..host.facts import MSECS_PER_DAY
from .console import Console
from .table import Caller, Calls


def days_and_msecs(memory: Memory, seconds: float) -> tuple[int, int]:
    """A time as BCPL keeps it: UTC, moved by the rootnode's adjustment."""
    minutes = memory.word(ROOTNODE + Rtn.adjclock)
    return divmod(int(seconds * 1000) + minutes * 60_000, MSECS_PER_DAY)


class Clock:
    def __init__(self, caller: Caller, console: Console) -> None:
        self._memory, self._host, self._console = caller.memory, caller.host, console
        self._stamp_ending = [-1] if caller.target.edition == 2015 else []
        self.started = caller.host.processor_seconds()  # where Sys_cputime counts from
        self.calls: Calls = {
            Sys.cputime: (0, lambda: int(1000 * (self._host.processor_seconds() - self.started))),
            Sys.datstamp: (1, self._stamp),
            Sys.delay: (1, self.delay),
        }
        self.now()

    def now(self) -> tuple[int, int]:
        """Give the days and milliseconds, and bring the rootnode's copy up to date."""
        now = days_and_msecs(self._memory, time.time())
        self._memory.write_words(ROOTNODE + Rtn.days, now)
        return now

    def _stamp(self, vector: int) -> int:
        self._memory.write_words(vector, [*self.now(), *self._stamp_ending])
        return TRUE

    def delay(self, msecs: int) -> None:
        self._console.drain()
        self._host.stops.sleep(msecs / 1000)
        self.now()

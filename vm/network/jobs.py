"""Work that may have to wait: the packets of Cintpos's devices, and the calls of Sys_callc.

A device's work on a packet is a generator. It yields whenever it has to wait, may be resumed too
early, and returns the packet's two results. So one thread serves every device and never blocks.
"""

import os
from collections import deque
from collections.abc import Generator, Hashable
from math import inf
from time import monotonic
from typing import NamedTuple

from ...libformats.libhdr import POLLINGCH, TIMEOUTCH
from ..host.host import Host
from ..host.readiness import HasDescriptor, wait_for_any
from ..host.streams import Stream


class Wait(NamedTuple):
    """It is over when any one of these is so."""

    readable: HasDescriptor | None = None
    writable: HasDescriptor | None = None
    time: float = inf
    idle: bool = False  # No task has anything to do.


Results = tuple[int, int]
Work = Generator[Wait, None, Results]


class Job:
    """Jobs in one `lane` are done in order. A negative `timeout` (in seconds) allows no waiting."""

    def __init__(self, work: Work, lane: Hashable = None, timeout: float = 0) -> None:
        self.work, self.lane, self.wait = work, lane, Wait()
        self.deadline = monotonic() + timeout if timeout else inf
        self.excuse = POLLINGCH if timeout < 0 else TIMEOUTCH
        self.device = self.packet = 0
        self.results: Results = (0, 0)

    @property
    def due(self) -> float:
        return min(self.wait.time, self.deadline)


class Bell(Stream):
    """A stream that is readable once it has been rung."""

    def __init__(self, host: Host) -> None:
        reading, writing = os.pipe()
        super().__init__(reading, "<bell>", stops=host.stops)
        host.closing.enter_context(self)
        self._writing = host.closing.enter_context(Stream(writing, "<bell>", is_plain=True))

    def ring(self) -> None:
        """Any thread may, even when the run is over."""
        self._writing.write_error(b"!")

    def silence(self) -> None:
        self.read()


class Jobs:
    def __init__(self, host: Host) -> None:
        self._stops = host.stops
        self.waiting: dict[int, Job] = {}  # by packet, oldest first
        self.finished: deque[Job] = deque()
        self._lanes: dict[Hashable, deque[Job]] = {}
        self.bell = Bell(host)  # A signal handler or a thread rings it to have all jobs retried.

    def start(self, job: Job) -> None:
        self.cancel(job.packet)
        self.waiting[job.packet] = job
        if job.lane is not None:
            self._lanes.setdefault(job.lane, deque()).append(job)
        self._advance(job)

    def cancel(self, packet: int) -> None:
        if packet in self.waiting:
            self._remove(self.waiting[packet])
        for job in [job for job in self.finished if job.packet == packet]:
            self.finished.remove(job)

    def retry_all(self) -> None:
        """Have every job that waits for a file look again at the next poll."""
        for job in self.waiting.values():
            if job.wait.readable or job.wait.writable:
                job.wait = Wait(time=0)

    def poll(self, patience: float = 0, is_idle: bool = False) -> None:
        """Advance the jobs that can go on, waiting so many seconds at most for there to be one."""
        jobs = list(self.waiting.values())
        due = min((0 if is_idle and job.wait.idle else job.due for job in jobs), default=inf)
        files = self._ready_files(jobs, min(patience, due - monotonic()))
        now = monotonic()
        ready = [job for job in jobs if job.due <= now or _is_among(job.wait, *files)]
        if is_idle and not ready and not self.finished:
            ready = [job for job in jobs if job.wait.idle]
        for job in sorted(ready, key=lambda job: job.due):
            if self.waiting.get(job.packet) is job:
                self._advance(job)

    def _ready_files(
        self, jobs: list[Job], seconds: float
    ) -> tuple[set[HasDescriptor], set[HasDescriptor]]:
        to_read = {self.bell, *(job.wait.readable for job in jobs if job.wait.readable)}
        to_write = {job.wait.writable for job in jobs if job.wait.writable}
        readable, writable = wait_for_any(to_read, to_write, seconds, self._stops)
        if self.bell in readable:
            self.bell.silence()
            self.retry_all()
        return readable, writable

    def _advance(self, job: Job) -> None:
        try:
            if job.lane is None or self._lanes[job.lane][0] is job:
                job.wait = next(job.work)
            if job.deadline <= monotonic():
                job.work.throw(TimeoutError)
        except StopIteration as end:
            self._finish(job, end.value)
        except TimeoutError:
            self._finish(job, (-1, job.excuse))
        except BaseException:
            self._remove(job)
            raise

    def _finish(self, job: Job, results: Results) -> None:
        job.results = results
        self.finished.append(job)
        self._remove(job)

    def _remove(self, job: Job) -> None:
        del self.waiting[job.packet]
        job.work.close()
        if lane := self._lanes.get(job.lane):
            lane.remove(job)
            if lane:
                lane[0].wait = Wait(time=0)
            else:
                del self._lanes[job.lane]


def _is_among(wait: Wait, readable: set[HasDescriptor], writable: set[HasDescriptor]) -> bool:
    return wait.readable in readable or wait.writable in writable

"""When devices are looked at, and how the kernel is told that one has finished."""

import _thread
from collections.abc import Callable
from time import monotonic, sleep

from ...libformats.libhdr import ISRREGS, ROOTNODE, SAVEREGS, Device, Pkt, Rtn, St
from ..cintcode.processor import Processor
from ..host.threads import start_thread
from ..network.jobs import Job, Jobs

_PERIOD = 0.002  # seconds between looks at the devices, while tasks are busy


class Ticker:
    """A thread that makes native code return, at intervals, for as long as it is asked to."""

    def __init__(self, tick: Callable[[], None]) -> None:
        self._tick, self._is_wanted, self._is_closed = tick, False, False
        self._gate = _thread.allocate_lock()  # It is locked while the thread should sleep.
        start_thread(self._run)

    def want(self, is_wanted: bool) -> None:
        was_wanted, self._is_wanted = self._is_wanted, is_wanted
        if is_wanted and not was_wanted and self._gate.locked():
            self._gate.release()

    def close(self) -> None:
        self._is_closed = True
        self.want(True)

    def _run(self) -> None:
        while not self._is_closed and self._gate.acquire():
            while self._is_wanted and not self._is_closed:
                sleep(_PERIOD)
                self._tick()


class Interrupts:
    """`refresh` is called at each look at the devices."""

    def __init__(self, processor: Processor, jobs: Jobs, refresh: Callable[[], None]) -> None:
        self._processor, self._jobs, self._refresh = processor, jobs, refresh
        self._ticker, self._next_look = Ticker(processor.interrupt), 0.0
        self.are_deferred = self._must_reschedule = False

    def close(self) -> None:
        self._ticker.close()

    def on_pause(self) -> None:
        """Memory is touched only while interrupts are on, when no task is amid anything shared."""
        jobs, processor = self._jobs, self._processor
        is_time = bool(jobs.waiting) and monotonic() >= self._next_look
        if processor.registers.st == St.user and not self.are_deferred:
            if is_time:
                self._look()
            self._take_one()
            is_time = False
        processor.pause_when_interruptible(not self.are_deferred and (is_time or self.has_reply))
        self._ticker.want(bool(jobs.waiting))

    @property
    def has_reply(self) -> bool:
        return self._must_reschedule or self._next_reply() is not None

    def reschedule(self) -> None:
        """Have the kernel choose a task afresh."""
        self._must_reschedule = True
        self._processor.interrupt()

    def wait(self, seconds: float, is_idle: bool) -> None:
        """Sleep until a device has something to do."""
        self._ticker.want(False)
        self._refresh()
        if not self.has_reply:
            self._look(seconds, is_idle)

    def enter_kernel(self, device: int, packet: int) -> None:
        """Enter the kernel's `interrupt` with these two arguments."""
        memory, registers = self._processor.memory, self._processor.registers
        size = memory.word_bytes
        pointers = registers.p * size, registers.g * size
        rest = registers.st, registers.pc, registers.count
        memory.write_words(SAVEREGS, [registers.a, registers.b, registers.c, *pointers, *rest])
        frame, globals_, registers.st, registers.pc = memory.read_words(ISRREGS + 3, 4)
        registers.a, registers.p, registers.g = device, frame // size, globals_ // size
        memory.write_words(registers.p + 1, [0, registers.pc, device, packet])

    def _look(self, seconds: float = 0, is_idle: bool = False) -> None:
        self._jobs.poll(seconds, is_idle)
        self._refresh()
        self._next_look = monotonic() + _PERIOD / 2

    def _next_reply(self) -> Job | None:
        for job in self._jobs.finished:
            if job.device != Device.clock or self._processor.memory.word(ROOTNODE + Rtn.clkintson):
                return job
        return None

    def _take_one(self) -> None:
        if job := self._next_reply():
            self._jobs.finished.remove(job)
            self._processor.memory.write_words(job.packet + Pkt.res1, job.results)
            self.enter_kernel(job.device, job.packet)
        elif self._must_reschedule:
            self.enter_kernel(Device.clock, 0)
        self._must_reschedule = False

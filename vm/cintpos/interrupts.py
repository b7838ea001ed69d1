"""When devices are looked at, and how the kernel is told that one has finished."""

import _thread
from collections.abc import Callable
from time import monotonic, sleep

from ..cintcode.machine import Machine
from .jobs import Jobs
from .numbers import ISRREGS, SAVEREGS, ST_USER, Pkt

_PERIOD = 0.002  # seconds between looks at the devices, while tasks are busy


class Ticker:
    """A thread that makes native code return, at intervals, for as long as it is asked to."""

    def __init__(self, tick: Callable[[], None]) -> None:
        self._tick, self.is_wanted = tick, False
        self._gate = _thread.allocate_lock()  # It is locked while the thread should sleep.
        _thread.start_new_thread(self._run, ())

    def want(self) -> None:
        self.is_wanted = True
        if self._gate.locked():
            self._gate.release()

    def _run(self) -> None:
        while self._gate.acquire():
            while self.is_wanted:
                sleep(_PERIOD)
                self._tick()


class Interrupts:
    """`refresh` is called at each look at the devices."""

    def __init__(self, machine: Machine, jobs: Jobs, refresh: Callable[[], None]) -> None:
        self._machine, self._jobs, self._refresh = machine, jobs, refresh
        self._ticker, self._next_look = Ticker(machine.interrupt), 0.0

    def on_pause(self) -> None:
        """Memory is touched only while interrupts are on, when no task is amid anything shared."""
        jobs, machine = self._jobs, self._machine
        is_time = bool(jobs.waiting) and monotonic() >= self._next_look
        if machine.registers.st != ST_USER:
            machine.pause_when_interruptible(is_time or bool(jobs.finished))
        else:
            if is_time:
                self._look()
            if self.has_reply:
                self._reply()
            machine.pause_when_interruptible(self.has_reply)
        if bool(jobs.waiting) != self._ticker.is_wanted:
            self._ticker.want() if jobs.waiting else self._rest()

    @property
    def has_reply(self) -> bool:
        return bool(self._jobs.finished)

    def wait(self, seconds: float, is_idle: bool) -> None:
        """Sleep until a device has something to do."""
        self._rest()
        self._refresh()
        if not self.has_reply:
            self._look(seconds, is_idle)

    def raise_(self, device: int, packet: int) -> None:
        """Enter the kernel's `interrupt` with these two arguments."""
        memory, registers = self._machine.memory, self._machine.registers
        size = memory.word_bytes
        pointers = registers.p * size, registers.g * size
        rest = registers.st, registers.pc, registers.count
        memory.write_words(SAVEREGS, [registers.a, registers.b, registers.c, *pointers, *rest])
        frame, globals_, registers.st, registers.pc = memory.read_words(ISRREGS + 3, 4)
        registers.a, registers.p, registers.g = device, frame // size, globals_ // size
        memory.write_words(registers.p + 1, [0, registers.pc, device, packet])

    def _rest(self) -> None:
        self._ticker.is_wanted = False

    def _look(self, seconds: float = 0, is_idle: bool = False) -> None:
        self._jobs.poll(seconds, is_idle)
        self._refresh()
        self._next_look = monotonic() + _PERIOD / 2

    def _reply(self) -> None:
        job = self._jobs.finished.popleft()
        self._machine.memory.write_words(job.packet + Pkt.res1, job.results)
        self.raise_(job.device, job.packet)

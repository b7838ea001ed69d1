"""Sys_devcom: the kernel's commands to the clock, the keyboard and the TCP devices."""

import errno
import time
from functools import cached_property
from itertools import count
from typing import TYPE_CHECKING

from ...libformats.libhdr import FALSE, TRUE, Dcb, Devc, Devt, Pkt
from ..cintsys.system import System
from ..network.jobs import Job, Jobs, Wait, Work
from ..syscalls.clock import days_and_msecs
from .keyboard import Keyboard

if TYPE_CHECKING:
    from .tcp import TcpDevice


class Devices:
    def __init__(self, system: System, jobs: Jobs) -> None:
        self._memory, self._host, self._jobs = system.memory, system.host, jobs
        self._listen_address = system.settings.listen
        self.keyboard = Keyboard(system, jobs)

    def command(self, dcb: int, command: int, argument: int) -> int | None:
        match command:
            case Devc.create:
                return self._create(dcb)
            case Devc.start:
                self._start(dcb, argument)
            case Devc.stop:
                self._jobs.cancel(argument)
            case Devc.open:
                return self._tcp.open(argument) if self._tcp else -1
            case Devc.close if self._tcp:
                self._tcp.close(argument)
        return None

    @cached_property
    def _tcp(self) -> "TcpDevice | None":
        """None in the sandbox."""
        if self._host.sandbox:
            return None
        from ..network.sockets import Sockets  # Most runs use none.
        from .tcp import TcpDevice

        sockets = Sockets(self._jobs, self._listen_address, count(1))
        self._host.closing.callback(sockets.close_all)
        return TcpDevice(self._memory, sockets)

    def _create(self, dcb: int) -> int:
        kind = self._memory.word(dcb + Dcb.type)
        if kind == Devt.ttyin:
            self._memory.set_word(dcb + Dcb.flag, self.keyboard.use)
        return TRUE if kind in list(Devt) else FALSE

    def _start(self, dcb: int, packet: int) -> None:
        job = self._job(self._memory.word(dcb + Dcb.type), packet)
        job.device, job.packet = self._memory.word(dcb + Dcb.devid), packet
        self._jobs.start(job)

    def _job(self, kind: int, packet: int) -> Job:
        if kind == Devt.clk:
            return Job(self._sleep(packet))
        if kind == Devt.ttyin:
            return self.keyboard.job(self._memory.word(packet + Pkt.type))
        return self._tcp.job(packet) if self._tcp else Job(_refusal())

    def _sleep(self, packet: int) -> Work:
        """It always waits, so that it cannot overtake a packet which has already expired."""
        seconds = max(self._memory.word(packet + Pkt.arg1), 0) / 1000
        expiry = days_and_msecs(self._memory, time.time() + seconds)
        self._memory.write_words(packet + Pkt.res1, expiry)
        yield Wait(time=time.monotonic() + seconds)
        return expiry


def _refusal() -> Work:
    yield from ()
    return -1, errno.EACCES

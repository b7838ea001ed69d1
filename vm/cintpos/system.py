"""A running Cintpos: the host of Cintsys, with devices and interrupts."""

from math import inf

from ..fault import Fault
from ..system.numbers import Sys
from ..system.settings import Installation, Settings
from ..system.system import System
from .devices import Devices
from .interrupts import Interrupts
from .jobs import Jobs
from .numbers import ST_KERNEL, ST_USER


class Cintpos(System):
    def __init__(self, installation: Installation, settings: Settings) -> None:
        super().__init__(installation, settings)
        self._jobs = Jobs()
        self._devices = Devices(self.machine.memory, self.console, settings, self._jobs)
        self._interrupts = Interrupts(self.machine, self._jobs, self._refresh)
        self.machine.on_pause = self._interrupts.on_pause
        self.add_calls(
            {
                Sys.devcom: self._devices.command,
                Sys.waitirq: self._wait,
                Sys.lockirq: lambda: self._set_status(ST_KERNEL),
                Sys.unlockirq: lambda: self._set_status(ST_USER),
            }
        )

    def enter(self, again: bool) -> None:
        """After a fault, the kernel makes the task give up its command, or holds it."""
        self._interrupts.raise_(0, 0) if again else super().enter(again)

    def _refresh(self) -> None:
        self.console.drain()
        self.clock.now()

    def _set_status(self, status: int) -> None:
        self.machine.registers.st = status

    def _wait(self, msecs: int) -> None:
        """Only the idle task waits without a limit."""
        is_idle = msecs < 0
        if is_idle and not self._jobs.waiting and not self._jobs.finished:
            raise Fault(22)
        self._devices.keyboard.claim_terminal()
        self._interrupts.wait(inf if is_idle else msecs / 1000, is_idle)

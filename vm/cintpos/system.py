"""Cintpos: Cintsys, with devices and interrupts."""

from math import inf
from typing import TYPE_CHECKING

from ...libformats.libhdr import IDLE_TASK, ROOTNODE, Rtn, St, Sys, Tcb
from ..cintsys.settings import Installation
from ..cintsys.system import System
from ..engine.faults import Fault, FaultCode
from ..host.stops import Stopped
from ..network.jobs import Jobs
from .devices import Devices
from .interrupts import Interrupts
from .output import RemoteTools, unfinished_lines

if TYPE_CHECKING:
    from ...libformats._backtraces import Report


class Cintpos(System):
    def _connect(self, installation: Installation) -> None:
        super()._connect(installation)
        self._jobs = Jobs(self.host)
        self._devices = Devices(self, self._jobs)
        self._interrupts = Interrupts(self.processor, self._jobs, self._refresh)
        self.host.closing.callback(self._interrupts.close)
        self.on_pause.append(self._interrupts.on_pause)
        tools = RemoteTools(self)
        self.table.add(
            {
                Sys.devcom: (3, self._devices.command),
                Sys.waitirq: (1, self._wait),
                Sys.lockirq: (0, lambda: self._set_status(St.kernel)),
                Sys.unlockirq: (0, lambda: self._set_status(St.user)),
                Sys.runtool: (2, tools.run),
                Sys.tooloutput: (2, tools.read),
            }
        )
        self.table.add_later([Sys.debugline], self.observe)

    def end_command(self) -> None:
        """A window or a socket may be another task's."""

    def step(self) -> None:
        """An interrupt would take the steps off into the kernel."""
        memory = self.sections.symbols.memory
        task = memory.word(memory.word(ROOTNODE + Rtn.crntask) + Tcb.taskid)
        self._interrupts.are_deferred = task != IDLE_TASK
        try:
            super().step()
        finally:
            self._interrupts.are_deferred = False

    def recover(self, trouble: Fault | Stopped) -> None:
        super().recover(trouble)
        self._interrupts.reschedule()  # The debugger may have held or released a task.

    def restart(self) -> None:
        """The kernel makes the task give up its command, or holds it."""
        self._interrupts.enter_kernel(device=0, packet=0)

    def report(self, fault: Fault) -> "Report":
        from .reports import with_tasks

        return with_tasks(
            super().report(fault), fault, self.sections.symbols, self.host.read_source
        )

    def flush(self) -> None:
        super().flush()
        self.host.write(b"".join(unfinished_lines(self.memory)))

    def save_files(self) -> None:
        self._set_status(St.kernel)
        super().save_files()

    def _refresh(self) -> None:
        self.console.drain()
        self.library.clock.now()

    def _set_status(self, status: int) -> None:
        self.registers.st = status

    def _wait(self, msecs: int) -> None:
        """Only the idle task waits without a limit."""
        is_idle = msecs < 0
        if is_idle and not self._jobs.waiting and not self._interrupts.has_reply:
            raise Fault(FaultCode.DEADLOCK)
        self._devices.keyboard.claim_terminal()
        self._interrupts.wait(inf if is_idle else msecs / 1000, is_idle)

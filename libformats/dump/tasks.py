"""The tasks of Cintpos, and the packets that are queued for them and for devices.

Like the other structures, these are read from a live machine or a dump, and are not trusted.
"""

from collections.abc import Iterator
from enum import IntFlag
from typing import NamedTuple

from ..errors import printable
from ..libhdr import CLIREGS, ROOTNODE, Dcb, Device, Pkt, Rtn, TaskState, Tcb
from .backtrace import Backtrace, ReadSource
from .structures import Registers, Structures
from .symbols import Symbols

__all__ = [
    "TCB_NAME", "TCB_REGISTERS", "TCB_STATE", "State", "Task", "device_lines", "running_task",
    "system_lines", "task_lines", "task_registers", "tasks",
]  # fmt: skip

TCB_STATE, TCB_REGISTERS, TCB_NAME = Tcb.state, Tcb.regs, Tcb.namebase
_MOST_DEVICES, _NAME_LENGTH, _PACKETS_SHOWN = 1000, 15, 20


class State(IntFlag):
    """The bits of a task's state. DEAD is WAITING and INTERRUPTED at once."""

    PACKET, HELD, WAITING = TaskState.pkt, TaskState.hold, TaskState.wait
    INTERRUPTED, DEAD = TaskState.int, TaskState.dead


class Task(NamedTuple):
    """What the task control block at `tcb` says. `state` holds bits of `State`."""

    tcb: int
    id: int
    priority: int
    queue: int  # its first packet
    state: int
    name: str
    is_running: bool

    def __str__(self) -> str:
        return f"task {self.id} ({self.name})" if self.name else f"task {self.id}"

    @property
    def is_dead(self) -> bool:
        return self.state & State.DEAD == State.DEAD

    @property
    def registers_at(self) -> int:
        """The address of its registers. The running task's lie where any stopped program's do."""
        return CLIREGS if self.is_running else self.tcb + TCB_REGISTERS

    @property
    def doing(self) -> str:
        """Its state in words, such as "waiting, held"."""
        words = {State.DEAD: "dead", State.WAITING: "waiting", State.INTERRUPTED: "interrupted"}
        word = words.get(State.DEAD & self.state, "running" if self.is_running else "ready")
        return f"{word}, held" if self.state & State.HELD else word


def _chain(memory: Structures, address: int) -> Iterator[int]:
    """The addresses in a list of TCBs or packets, which are linked through their first words."""
    seen = set()
    while 0 < address < memory.size and address not in seen:
        yield address
        seen.add(address)
        address = memory.word(address)


def task_at(memory: Structures, tcb: int) -> Task:
    """The task whose control block is at an address."""
    fields = (Tcb.taskid, Tcb.pri, Tcb.wkq, Tcb.state)
    number, priority, queue, state = (memory.word(tcb + field) for field in fields)
    name = printable(memory.string(tcb + TCB_NAME)[:_NAME_LENGTH].decode("latin-1")).strip()
    return Task(
        tcb, number, priority, queue, state, name, tcb == memory.word(ROOTNODE + Rtn.crntask)
    )


def tasks(memory: Structures) -> list[Task]:
    """All the tasks in order of number, from the idle task."""
    found = (task_at(memory, tcb) for tcb in _chain(memory, memory.word(ROOTNODE + Rtn.tcblist)))
    return sorted(found, key=lambda task: task.id)


def running_task(memory: Structures) -> Task:
    """The task that was running when the machine stopped."""
    return task_at(memory, memory.word(ROOTNODE + Rtn.crntask))


def task_registers(memory: Structures, task: Task) -> Registers:
    """The registers of a task. A TCB has no word for MW, so that is 0 unless it is running."""
    registers = memory.registers(task.registers_at)
    return registers if task.is_running else registers._replace(mw=0)


def waiting_registers(memory: Structures, task: Task) -> Registers:
    """A task's registers for a backtrace: pc is moved back into any call that it waits in."""
    registers = task_registers(memory, task)
    is_in_call = not (task.is_running or task.state & State.INTERRUPTED)
    return registers._replace(pc=registers.pc - 1) if is_in_call else registers


def _queue_lines(memory: Structures, first: int) -> Iterator[str]:
    packets = list(_chain(memory, first))
    for packet in packets[:_PACKETS_SHOWN]:
        sender, kind, argument = (memory.word(packet + at) for at in (Pkt.id, Pkt.type, Pkt.arg1))
        origin = f"task {sender}" if sender >= 0 else f"device {sender}"
        yield f"  packet {packet} from {origin}: type {kind}, arg1 {argument}"
    if len(packets) > _PACKETS_SHOWN:
        yield f"  ... {len(packets) - _PACKETS_SHOWN} more packets"


def task_lines(symbols: Symbols, task: Task, read_source: ReadSource) -> Iterator[str]:
    """The lines that show a task's state, its queue and its backtrace."""
    yield f"{task}, priority {task.priority}: {task.doing}"
    yield from _queue_lines(symbols.memory, task.queue)
    if not task.is_dead:
        registers = waiting_registers(symbols.memory, task)
        yield from Backtrace(symbols, registers, read_source).lines()


def device_lines(memory: Structures) -> Iterator[str]:
    """The lines that show the queue of each device that has packets."""
    table = memory.word(ROOTNODE + Rtn.devtab)
    for index in range(1, min(memory.word(table), _MOST_DEVICES) + 1):
        if -index == Device.clock:
            first = memory.word(ROOTNODE + Rtn.clwkq)
        else:
            dcb = memory.word(table + index)
            first = memory.word(dcb + Dcb.wkq) if dcb else 0
        if first:
            yield f"device {-index}:"
            yield from _queue_lines(memory, first)


def system_lines(symbols: Symbols, read_source: ReadSource) -> Iterator[str]:
    """The lines that show every task, and then the devices."""
    for task in tasks(symbols.memory):
        yield from task_lines(symbols, task, read_source)
    yield from device_lines(symbols.memory)

"""The sys calls with which an operating system switches tasks, done without leaving native code.

A register block is A, B, C, p and g as byte addresses, ST, PC and count. Interrupts are taken only
while ST is 0. The host sets `pending` if one is waiting, and is returned to as soon as ST allows.
"""

from collections.abc import Callable

from ...libformats.libhdr import G
from ..engine.arena import INDEX
from ..engine.emit.values import Value
from ..engine.faults import FaultCode
from .core import Core


def _allow_interrupts(m: Core, status: Value) -> Value:
    """Set ST, and say whether an interrupt is now due."""
    m.set_register("st", status)
    is_due = status.equals(0) & m.emitter.load(m.state.pending).differs(0)
    with m.emitter.when(is_due, rare=True):
        m.emitter.store(m.state.attention, 1)
    return is_due


def _return_from_interrupt(m: Core, block: Value) -> None:
    emitter, memory = m.emitter, m.state.memory
    m.checked(block + 6)
    start = m.checked(block)
    a, b, c, frame, globals_, status, pc = (m.read(memory, start + n) for n in range(7))
    g = globals_ >> m.word_shift
    m.stop_if(g.outside(m.word(m.memory_words) - G.currco), FaultCode.BAD_ADDRESS, g)
    for name, value in (("a", a), ("b", b), ("c", c), ("g", g)):
        m.set_register(name, value)
    m.find_stack_end(frame.to(INDEX) >> m.word_shift, emitter.load(memory, g + G.currco))
    _allow_interrupts(m, status)
    m.resume(pc, frame)


def _count(m: Core) -> Value:
    """Unless it is negative, it has been going down with the fuel."""
    count = m.register("count")
    return (count < 0).select(count, count - m.word(m.register("first_fuel") - m.register("fuel")))


def _save_registers(m: Core, block: Value) -> None:
    globals_ = m.register("g") << m.word_shift
    values = (m.a, m.b, m.register("c"), m.frame, globals_, m.register("st"), m.next_pc)
    cells = [m.writable(block + n) for n in range(len(values) + 1)]
    for cell, value in zip(cells, (*values, _count(m)), strict=True):
        m.write(m.state.memory, value, cell)


def _set_status(m: Core, status: Value) -> None:
    with m.emitter.when(_allow_interrupts(m, status), rare=True):
        m.resume(m.word(m.next_pc), m.frame)


CALLS: dict[int, Callable[[Core, Value], None]] = {
    1: _return_from_interrupt,
    2: _save_registers,
    3: _set_status,
}

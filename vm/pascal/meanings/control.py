"""Blocks, jumps, loops and counting."""

from ....libformats.pascal.architecture import DEEPEST_LEVEL, MARK_SIZE
from ...engine.arena import INDEX, INT64
from ...engine.emit.values import Operand, Value
from ..faults import Trouble
from ..processor import TYPES, Meaning, Processor
from ..state import MOST_COUNTERS, Closure, Mark, Service

_ALWAYS_CLEARED = 32  # bytes below a mark, which takes less time than finding out how many


def _begin(m: Processor) -> None:
    """The frame is whole before its room is tested, so that the backtrace can show it."""
    state, level, size = m.state, m[m.state.level], m.operand(0)
    for word in (m.display(level), m.cell, m[state.active_file], 0):
        m.push(word)
    frame = m.top()
    m.emitter.store(state.display, frame, level)
    m[state.line] = m.operand(1)
    m.store(frame, m.reserve(size), offset=Mark.STACK)
    with m.when(size > 0):
        for offset in range(0, _ALWAYS_CLEARED, INT64.size):
            m.store(frame - _ALWAYS_CLEARED, 0, INT64, offset)
        with m.when(size > _ALWAYS_CLEARED):
            m.fill(frame - size, size)
    m.jump(m.cell + 1)


def _enter(m: Processor, level: Value, entry: Value, saved_display: Operand) -> None:
    """Start a mark, and obey the BEG at the entry."""
    m.cpu.expect_return(m.cell + 1)
    for word in (m[m.state.line], m.cell + 1, m[m.state.level], saved_display):
        m.push(word)
    m[m.state.level], m.cell = level, entry
    _begin(m)


def _call(m: Processor) -> None:
    _enter(m, m.operand(0), m.operand(1), 0)


def _save_display(m: Processor, record: Value, depth: Value) -> None:
    m.store(record, depth)
    m.each(depth, lambda n: m.store(record + n * 4, m.display(n + 1), offset=Closure.DISPLAY))


def _install_display(m: Processor, record: Value, depth: Value) -> None:
    def install(n: Value) -> None:
        m.emitter.store(m.state.display, m.load(record + n * 4, offset=Closure.DISPLAY), n + 1)

    m.each(depth, install)


def _make_closure(m: Processor) -> None:
    m.push(closure := m.pop())
    _save_display(m, closure, m.operand(2) & DEEPEST_LEVEL)
    m.store(closure, m.operand(1), offset=Closure.ENTRY)
    m.store(closure, m.operand(0), offset=Closure.LEVEL)


def _call_closure(m: Processor) -> None:
    room, closure, depth = m.pop(), m.pop(), m.operand(0) & DEEPEST_LEVEL
    _save_display(m, room, depth)
    _install_display(m, closure, depth)
    level, entry = m.load(closure, offset=Closure.LEVEL), m.load(closure, offset=Closure.ENTRY)
    _enter(m, level & DEEPEST_LEVEL, m.cell_at(entry), room)


def _close_files_below(m: Processor, address: Value) -> None:
    m.top()
    with m.when(m[m.state.lowest_file] < address, rare=True):
        m.ask_and_retry(Service.CLOSE_STACK, address)


def _leave(m: Processor, frame: Value) -> None:
    """Make the caller's block the current one."""
    state = m.state
    m.emitter.store(state.display, m.load(frame, offset=Mark.REPLACED), m[state.level])
    saved = m.load(frame, offset=Mark.SAVED_DISPLAY)
    with m.when(saved.differs(0)):
        _install_display(m, saved, m.load(saved) & DEEPEST_LEVEL)
    m[state.level] = m.load(frame, offset=Mark.LEVEL) & DEEPEST_LEVEL
    m[state.line] = m.load(frame, offset=Mark.LINE)
    m[state.active_file] = m.load(frame, offset=Mark.ACTIVE_FILE)


def _end(m: Processor) -> None:
    frame = m.display(m[m.state.level])
    _close_files_below(m, frame)
    _leave(m, frame)
    m.set_top(frame + MARK_SIZE)
    m.jump(m.cell_at(m.load(frame, offset=Mark.RETURN)))


def _goto(m: Processor) -> None:
    def current() -> Value:
        return m.display(m[m.state.level])

    target = m.display(m.operand(0))
    stack = m.load(target, offset=Mark.STACK)
    _close_files_below(m, stack)
    with m.loop(lambda: current().differs(target)):
        _leave(m, frame := current())
        m.fault_if(current() <= frame, Trouble.WRECKED)
    m.set_top(stack)
    m.jump(m.operand(1))


def _for(m: Processor) -> None:
    type_, is_upward = TYPES[m.suffix[0]], m.suffix[1] == "U"
    variable, last = m.pop(), m.pop()
    value = m.load(variable, type_)

    def step() -> Value:
        m.store(variable, value + (1 if is_upward else -1), type_)
        return m.operand(0)

    m.jump_if(value < last if is_upward else value > last, step)


def _case(m: Processor) -> None:
    """The operands are where the table starts, its length, the least label, and whether it has
    a place for each value from that on, or 0. Otherwise it has the labels, and then their places.
    """
    emitter, value, start, length = m.emitter, m.pop(m.suffix), m.operand(0), m.operand(1)

    def entry(index: Value) -> Value:
        return emitter.load(m.state.cases, start + index).to(INDEX)

    with m.when(m.operand(3).differs(0)):
        index = value - m.operand(2)
        m.fault_if(index.outside(length), Trouble.CASE, value)
        m.fault_if((place := entry(index)).equals(0), Trouble.CASE, value)
        m.jump(place)
    low, left = emitter.variable(m.number(0)), emitter.variable(length)
    with m.loop(lambda: emitter.get(left) > 1):
        middle = emitter.get(low) + (half := emitter.get(left) >> 1)
        emitter.set(low, (entry(middle) <= value).select(middle, emitter.get(low)))
        emitter.set(left, emitter.get(left) - half)
    m.fault_if(entry(emitter.get(low)).differs(value), Trouble.CASE, value)
    m.jump(entry(emitter.get(low) + length))


def _line(m: Processor) -> None:
    m[m.state.line] = m.operand(0)
    m[m.state.allowance] -= 1
    m.fault_if(m[m.state.allowance] <= 0, Trouble.STATEMENT_LIMIT)


def _assert(m: Processor) -> None:
    with m.when(m.pop("2").equals(0), rare=True):
        m.ask(Service.FAIL_ASSERTION, m.display(0) + m.operand(0), m.operand(1))


def _count(m: Processor) -> None:
    counters, index = m.state.counters, m.operand(0) & MOST_COUNTERS - 1
    m.emitter.store(counters, m.emitter.load(counters, index) + 1, index)


def _count_and_jump(m: Processor) -> None:
    _count(m)
    m.jump(m.operand(1))


MEANINGS: dict[str, Meaning] = {
    "BEG": _begin,
    "CALL": _call,
    "FSAV": _make_closure,
    "FCALL": _call_closure,
    "END": _end,
    "GOTO": _goto,
    "TRA": lambda m: m.jump(m.operand(0)),
    "IF": lambda m: m.jump_if(m.pop("2").equals(0), lambda: m.operand(0)),
    "FOR": _for,
    "CASEOP": _case,
    "LINO": _line,
    "HALT": lambda m: m.ask(Service.HALT),
    "ASRT": _assert,
    "STLIM": lambda m: m.ask(Service.SET_LIMIT, m.pop()),
    "PXPBUF": lambda m: None,  # The counters start as zeros, and the loader has their number.
    "COUNT": _count,
    "TRACNT": _count_and_jump,
}

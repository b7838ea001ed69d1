"""Variables, their parts, and the heap."""

from ...engine.arena import DOUBLE
from ...engine.emit.values import Value
from ..faults import Trouble
from ..processor import TYPES, Meaning, Processor
from ..state import BLOCK_HEADER, HEAP_START, IN_USE, MARGIN, Service


def even(size: Value) -> Value:
    return size + (size & 1)


def _variable(m: Processor) -> Value:
    return m.display(m.operand(0)) + m.operand(1)


def _load(m: Processor, address: Value, size_operand: int) -> None:
    """The form that has no suffix has a size. The byte that makes it even is never looked at."""
    if m.suffix:
        m.push(m.load(address, TYPES[m.suffix[0]]), m.suffix[-1] if m.suffix[-1] in "48" else "2")
    else:
        size = m.operand(size_operand)
        m.move(m.reserve(even(size)), address, size)


def _assign(m: Processor) -> None:
    if m.suffix:
        value, type_ = m.pop(m.suffix[0]), TYPES[m.suffix[-1]]
        m.store(m.pop(), value.to(DOUBLE) if type_ == DOUBLE else value, type_)
    else:
        source = m.drop(even(m.operand(0)))
        m.move(m.pop(), source, m.operand(0))


def _push_zeros(m: Processor) -> None:
    m.fill(m.reserve(m.operand(0)), m.operand(0))


def _drop(m: Processor) -> None:
    m.drop(m.operand(0))


def _duplicate(m: Processor) -> None:
    m.push(value := m.pop(m.suffix), m.suffix)
    m.push(value, m.suffix)


def _test_pointer(m: Processor, pointer: Value) -> Value:
    m.fault_if((pointer - HEAP_START).outside(m[m.state.heap_size]), Trouble.POINTER)
    return pointer


def _index(m: Processor) -> None:
    """The operands are the element's size, the lower bound and the length."""
    index, array = m.pop(m.suffix), m.pop()
    steps = index - m.operand(1)
    m.fault_if(steps.outside(m.operand(2)), Trouble.SUBSCRIPT, index)
    m.push(array + steps * m.operand(0))


def _index_unchecked(m: Processor) -> None:
    index, array = m.pop(m.suffix), m.pop()
    m.push(array + (index - m.operand(1) << (m.operand(0) & 31)))


def _new(m: Processor) -> None:
    """The operands are the size, and which constant heads the list of free blocks of that size."""
    state, variable, size, head = m.state, m.pop(), m.operand(0), m.display(0) + m.operand(1)
    block = m.emitter.variable(freed := m.load(head))
    with m.when(freed.differs(0)):
        m.store(head, m.load(freed - BLOCK_HEADER))
    with m.when(freed.equals(0)):
        start = m[state.heap_size] + (HEAP_START + BLOCK_HEADER)
        m.fault_if(start + size > m[state.stack_floor] - MARGIN, Trouble.MEMORY)
        m[state.heap_size] = start + size - HEAP_START
        m.emitter.set(block, start)
    m.store(m.emitter.get(block) - BLOCK_HEADER, IN_USE)
    m.fill(m.emitter.get(block), size)
    m.store(variable, m.emitter.get(block))


def _free(m: Processor) -> Value:
    """Give the block's address. Its contents stay, for programs that look at them still."""
    variable, head = m.pop(), m.display(0) + m.operand(1)
    block = _test_pointer(m, m.load(variable))
    m.fault_if(m.load(block - BLOCK_HEADER).differs(IN_USE), Trouble.POINTER)
    m.store(block - BLOCK_HEADER, m.load(head))
    m.store(head, block)
    m.store(variable, 0)
    return block


def _dispose(m: Processor) -> None:
    _free(m)


def _start_in_loose_array(m: Processor, array: Value, index: Value, trouble: Trouble) -> Value:
    m.fault_if((index < m.operand(1)) | (index > m.operand(2)), trouble, index)
    return array + (index - m.operand(1)) * m.operand(0)


def _pack(m: Processor) -> None:
    tight, index, loose = m.pop(), m.pop(), m.pop()
    m.move(tight, _start_in_loose_array(m, loose, index, Trouble.PACK), m.operand(3))


def _unpack(m: Processor) -> None:
    index, loose, tight = m.pop(), m.pop(), m.pop()
    m.move(_start_in_loose_array(m, loose, index, Trouble.UNPACK), tight, m.operand(3))


MEANINGS: dict[str, Meaning] = {
    "PUSH": _push_zeros,
    "POP": _drop,
    "SDUP": _duplicate,
    "RV": lambda m: _load(m, _variable(m), 2),
    "LV": lambda m: m.push(_variable(m)),
    "IND": lambda m: _load(m, m.pop(), 0),
    "AS": _assign,
    "OFF": lambda m: m.push(m.pop() + m.operand(0)),
    "NIL": lambda m: m.push(_test_pointer(m, m.pop())),
    "INX": _index,
    "INXP": _index_unchecked,
    "NEW": _new,
    "DISPOSE": _dispose,
    "DISPOSEF": lambda m: m.ask(Service.CLOSE_BLOCK, _free(m), m.operand(0)),
    "PACK": _pack,
    "UNPACK": _unpack,
}

"""The start of the process, and system calls."""

from collections.abc import Iterator
from contextlib import contextmanager

from ....libformats.libhdr import G
from ....libformats.words import Words
from ...engine.arena import BYTE, INDEX
from ...engine.emit.values import Value
from ..conventions import (
    ASIDE_STACKS,
    DATA,
    LARGEST_PAGE,
    LIMIT,
    NEXT_ASIDE,
    PRIVATE,
    ROOT_STACK,
    SHADOW,
    SHADOW_BYTES,
    STORE,
    TOP,
)
from ..machine import GLOBAL_PAIRS, IMAGE, IMAGE_END
from ..platforms import BEGIN
from .writer import COMMAND, SCRATCH, SHADOW_END, SIGNAL_STACK, LayerWriter

_NO_MEMORY = b"error: the host cannot give this program the memory to start in\n"
_STANDARD_ERROR = 2


def define(m: LayerWriter) -> None:
    _define_begin(m)
    with m.routine("kernel", 6) as (generic, *arguments):
        own = {old: (lambda new=new: m.word(new)) for old, new in m.platform.system_calls.items()}
        result = m.kernel(m.emitter.choose(generic, own, lambda: generic), *arguments)
        largest = Words(m.word_bits).maxint  # Only a position in a file can be larger.
        m.emitter.give(m.word((result > largest).select(result.like(largest), result)))


def _define_begin(m: LayerWriter) -> None:
    """It calls the runtime's start(machine, the other objects' globals, the process's words)."""
    emitter = m.emitter
    emitter.text_table("no_memory", _NO_MEMORY)
    with m.function(BEGIN, 1) as (stack,):
        _copy_command(m, stack)
        _lay_out_store(m)
        for at, value in enumerate((SIGNAL_STACK.start, 0, len(SIGNAL_STACK))):
            m.poke(SCRATCH + INDEX.size * at, m.number(value))
        m.linux("sigaltstack", SCRATCH)
        registers = {TOP: ROOT_STACK, LIMIT: ASIDE_STACKS, NEXT_ASIDE: ASIDE_STACKS}
        unshadowed = SHADOW + (DATA * SHADOW_BYTES & -LARGEST_PAGE)  # No coroutine lies lower.
        for register, value in {**registers, SHADOW_END: unshadowed}.items():
            emitter.store(register, value)
        arguments = m.address_of(DATA), _set_own_globals(m), m.number(COMMAND)
        m.call(m.get_global(G.start), *map(m.word, arguments))


def _map(m: LayerWriter, start: int, size: Value) -> None:
    with m.emitter.when(~m.map(start, size)):
        m.linux("write", _STANDARD_ERROR, m.emitter.address("no_memory"), len(_NO_MEMORY))
        m.linux("exit", 1)


def _lay_out_store(m: LayerWriter) -> None:
    """Map all that lies below the heap, and give the data its first contents."""
    image, data = m.emitter.address(IMAGE), m.address_of(DATA)
    size = m.emitter.address(IMAGE_END) - image
    _map(m, STORE, size + data - STORE)
    with _counting(m, size, m.word_type.size) as at:
        m.poke(data + at, m.peek(image + at, m.word_type))


def _set_own_globals(m: LayerWriter) -> Value:
    """Set those of the runtime, and give the address of the pairs that follow."""
    emitter, size = m.emitter, m.word_type.size
    pair = emitter.variable(emitter.address(GLOBAL_PAIRS))
    with emitter.loop(lambda: m.peek(emitter.get(pair) + size, m.word_type).differs(0)):
        m.set_global(*(m.peek(emitter.get(pair) + at, m.word_type) for at in (0, size)))
        emitter.set(pair, emitter.get(pair) + 2 * size)
    return emitter.get(pair) + 2 * size


def _survey_command(m: LayerWriter, stack: Value) -> tuple[Value, Value]:
    """Where the addresses of the arguments and the environment end, and where their text does."""
    emitter, size = m.emitter, INDEX.size
    entry, end = emitter.variable(stack + size), emitter.variable(stack + 3 * size)
    for _ in ("arguments", "environment"):  # Linux lays their texts out in this order.
        with emitter.loop(lambda: m.peek(emitter.get(entry)).differs(0)):
            emitter.set(end, m.peek(emitter.get(entry)) + 1)
            with emitter.loop(lambda: m.peek(emitter.get(end) - 1, BYTE).differs(0)):
                emitter.set(end, emitter.get(end) + 1)
            emitter.set(entry, emitter.get(entry) + size)
        emitter.set(entry, emitter.get(entry) + size)
    return emitter.get(entry), emitter.get(end)


def _copy_command(m: LayerWriter, stack: Value) -> None:
    """Copy the count of arguments, them and the environment to where a word can reach them."""
    table_end, end = _survey_command(m, stack)
    _map(m, PRIVATE, end - stack + (COMMAND - PRIVATE))
    with _counting(m, end - stack, 1) as at:
        m.poke(at + COMMAND, m.peek(stack + at, BYTE))
    with _counting(m, table_end - stack, INDEX.size) as at:
        entry = m.peek(stack + at)
        is_address = (at > 0) & entry.differs(0)
        m.poke(at + COMMAND, is_address.select(entry - stack + COMMAND, entry))


@contextmanager
def _counting(m: LayerWriter, limit: Value, step: int) -> Iterator[Value]:
    """The code written in this `with` runs for each count from 0 that is below the limit."""
    count = m.emitter.variable(m.number(0))
    with m.emitter.loop(lambda: m.emitter.get(count) < limit):
        yield m.emitter.get(count)
        m.emitter.set(count, m.emitter.get(count) + step)

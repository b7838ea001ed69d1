"""Coroutines, longjump, and the other ways of going from one frame to another."""

from ....libformats.libhdr import COROUTINE_WORDS, Co, G
from ....libformats.ocode.statements import LINK_WORDS
from ...engine.emit.values import Value
from ...engine.faults import FaultCode
from ..conventions import (
    CATCH,
    FLOOR,
    LARGEST_PAGE,
    LIMIT,
    SHADOW,
    SHADOW_BYTES,
    TOP,
)
from ..emitter import TAIL_CALLS
from .writer import SCRATCH, SHADOW_END, LayerWriter

# A parked coroutine keeps the processor's stack pointer in the first two words of its stack, and a
# frame that longjump can come to keeps it in its first two links. The third says what is going on.
_PARKING_WORDS = 2
_STATE, _CATCHING, _CAUGHT = LINK_WORDS - 1, 0x7A7C_0001, 0x7A7C_0002


def define(m: LayerWriter) -> None:
    _define_coroutines(m)
    _define_jumps(m)
    emitter = m.emitter
    with m.routine("withvector", 2) as (function, upb):
        with m.keeping(TOP):
            vector = emitter.load(TOP)
            emitter.store(TOP, vector + m.number(upb) + 1)
            result = m.call(function, m.word(vector), upb)
        emitter.give(result)


def parking_place(m: LayerWriter, coroutine: Value) -> Value:
    return m.address_of(m.number(coroutine) + COROUTINE_WORDS)


def _define_coroutines(m: LayerWriter) -> None:
    emitter = m.emitter

    def leave(coroutine: Value) -> Value:
        """Make another the current one, and give the place where this one is to be parked."""
        place = parking_place(m, m.get_global(G.currco))
        m.set_global(G.currco, coroutine)
        return place

    with m.routine("changeco", 2, TAIL_CALLS) as (value, coroutine):
        place, parked = leave(coroutine), m.peek(parking_place(m, coroutine))
        emitter.give(m.word(m.transfer(place, parked, 0, value)))

    with m.routine("startco", 2) as (function, coroutine):
        stack = m.number(coroutine) + COROUTINE_WORDS
        end = stack + m.number(m.load(coroutine + Co.size)) + 1
        with emitter.when(~_has_shadow(m, _shadow_of(end))):
            emitter.give(m.word(0))
        with m.keeping(TOP, LIMIT, FLOOR):
            emitter.store(TOP, stack + _PARKING_WORDS)
            emitter.store(LIMIT, end)
            emitter.store(FLOOR, _shadow_of(m.number(coroutine) + COROUTINE_WORDS // 2))
            m.transfer(leave(coroutine), _shadow_of(end), function, coroutine)
        emitter.give(coroutine)


def _shadow_of(word: Value) -> Value:
    return word * SHADOW_BYTES + SHADOW


def _has_shadow(m: LayerWriter, end: Value) -> Value:
    """Map the shadow up to an address, if it does not reach so far, and give whether it does."""
    emitter = m.emitter
    mapped, wanted = emitter.load(SHADOW_END), end + (LARGEST_PAGE - 1) & -LARGEST_PAGE
    with emitter.when(wanted > mapped), emitter.when(m.map(mapped, wanted - mapped)):
        emitter.store(SHADOW_END, wanted)
    return emitter.load(SHADOW_END) >= wanted


def _define_jumps(m: LayerWriter) -> None:
    emitter, shift = m.emitter, m.word_type.size.bit_length() - 1

    def state_is(frame: Value, state: int) -> Value:
        return emitter.load(m.words, frame + _STATE).equals(state)

    with m.function(CATCH, 2) as (body, frame):
        result = emitter.variable(m.number(0))  # Until the body returns, it is the label to go to.
        emitter.store(m.words, _CAUGHT, frame + _STATE)
        with emitter.loop(lambda: state_is(frame, _CAUGHT)):
            emitter.store(m.words, _CATCHING, frame + _STATE)
            emitter.set(
                result, m.transfer(m.address_of(frame), 0, body, frame, emitter.get(result))
            )
        emitter.store(m.words, 0, frame + _STATE)
        emitter.give(emitter.get(result))

    with m.routine("level", 0):
        emitter.give(emitter.load(m.words, emitter.load(TOP)) << shift)

    with m.routine("longjump", 2) as (level, label):
        frame = m.number(level.zero_fill_right(shift))
        m.stop_if(label.equals(0) | ~state_is(frame, _CATCHING), FaultCode.BAD_FRAME)
        emitter.store(m.words, _CAUGHT, frame + _STATE)
        m.transfer(SCRATCH, m.peek(m.address_of(frame)), 0, label)

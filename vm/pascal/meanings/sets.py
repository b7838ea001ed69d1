"""Sets. Their bounds are operands: the lower one, and the upper less the lower."""

import operator
from collections.abc import Callable

from ...engine.arena import BYTE, INDEX
from ...engine.emit.values import Value
from ..faults import Trouble
from ..processor import Meaning, Processor
from ..state import Outcome
from .numbers import push_verdict

_SIZES, _SPANS = 0x3FFC, 0xFFFF  # As masks, these keep a damaged object's loops short.
_RANGE_SIZE = 8  # its first and last member


def _size_of(span: Value) -> Value:
    return (span >> 5) + 1 << 2


def _combine(operation: Callable[[Value, Value], Value]) -> Meaning:
    def meaning(m: Processor) -> None:
        size = m.operand(0) & _SIZES
        right, left = m.drop(size), m.top()
        m.each(size, lambda n: m.store(left + n, operation(m.load(left + n), m.load(right + n))), 4)

    return meaning


def _compare(m: Processor) -> None:
    emitter, size = m.emitter, m.operand(1) & _SIZES
    right, left = m.drop(size), m.drop(size)
    only_left, only_right = emitter.variable(m.number(0)), emitter.variable(m.number(0))

    def compare_words(n: Value) -> None:
        ours, theirs = m.load(left + n), m.load(right + n)
        emitter.set(only_left, emitter.get(only_left) | ours & ~theirs)
        emitter.set(only_right, emitter.get(only_right) | theirs & ~ours)

    m.each(size, compare_words, 4)
    has_more, has_less = (emitter.get(each).differs(0) for each in (only_left, only_right))
    if_more = has_less.select(m.number(Outcome.UNRELATED), Outcome.GREATER)
    push_verdict(
        m, has_more.select(if_more, has_less.select(m.number(Outcome.LESS), Outcome.EQUAL))
    )


def _each_member(m: Processor, bits: Value, size: Value, body: Callable[[Value], None]) -> None:
    """The body is given the number of each bit that is 1."""
    emitter = m.emitter

    def search_byte(n: Value) -> None:
        rest, bit = emitter.variable(m.load(bits + n, BYTE)), emitter.variable(n * 8)
        with m.loop(lambda: emitter.get(rest).differs(0)):
            with m.when((emitter.get(rest) & 1).differs(0)):
                body(emitter.get(bit))
            emitter.set(rest, emitter.get(rest) >> 1)
            emitter.set(bit, emitter.get(bit) + 1)

    m.each(size, search_byte)


def _include(m: Processor, bits: Value, bit: Value) -> None:
    address = bits + (bit >> 3)
    m.store(address, m.load(address, BYTE) | m.number(1) << (bit & 7), BYTE)


def _card(m: Processor) -> None:
    emitter, size = m.emitter, m.operand(0) & _SIZES
    count = emitter.variable(m.number(0))
    _each_member(m, m.drop(size), size, lambda _: emitter.set(count, emitter.get(count) + 1))
    m.push(emitter.get(count))


def _replace_top(
    m: Processor, old_size: Value, span: Value, build: Callable[[Value, Value], None]
) -> None:
    """Put a set in place of so many bytes. `build` is given their address, and an empty set's."""
    old, size = m.stretch(m.top(), old_size), _size_of(span)
    m.fill(bits := m.room_below(old, size), size)
    build(old, bits)
    m.set_top(old + old_size - size)
    m.move(m.top(), bits, size)


def _construct(m: Processor) -> None:
    ranges_size, low, span = m.operand(0) * _RANGE_SIZE, m.operand(1), m.operand(2) & _SPANS

    def add_range(pair: Value, bits: Value) -> None:
        first, last = m.load(pair, offset=4), m.load(pair)
        with m.when(first <= last):
            is_first_out = (first - low).outside(span + 1)
            m.fault_if(is_first_out & first.equals(last), Trouble.MEMBER, first)
            m.fault_if(is_first_out, Trouble.LOWER_BOUND, first)
            m.fault_if(last - low > span, Trouble.UPPER_BOUND, last)
            m.each(last - first + 1, lambda n: _include(m, bits, first - low + n))

    def build(ranges: Value, bits: Value) -> None:
        oldest = ranges + ranges_size - _RANGE_SIZE
        m.each(ranges_size, lambda n: add_range(oldest - n, bits), _RANGE_SIZE)

    _replace_top(m, ranges_size, span, build)


def _change_bounds(m: Processor) -> None:
    old_low, old_size = m.operand(0), _size_of(m.operand(1) & _SPANS)
    low, span = m.operand(2), m.operand(3) & _SPANS

    def add(member: Value, bits: Value) -> None:
        m.fault_if((member - low).outside(span + 1), Trouble.MEMBER, member)
        _include(m, bits, member - low)

    def build(old: Value, bits: Value) -> None:
        _each_member(m, old, old_size, lambda bit: add(old_low + bit, bits))

    _replace_top(m, old_size, span, build)


def _in(m: Processor) -> None:
    bits = m.drop(m.operand(0))
    bit = m.pop() - m.operand(1)
    is_within = ~bit.outside((m.operand(2) & _SPANS) + 1)
    m.push(m.load(bits + (bit >> 3), BYTE) >> (bit & 7) & is_within.to(INDEX), "2")


def _in_ranges(m: Processor) -> None:
    emitter, value, size = m.emitter, m.pop(), m.pop() * _RANGE_SIZE
    ranges, is_found = m.stretch(m.drop(size), size), emitter.variable(m.number(0))

    def try_range(n: Value) -> None:
        with m.when((m.load(ranges + n, offset=4) <= value) & (value <= m.load(ranges + n))):
            emitter.set(is_found, 1)

    m.each(size, try_range, _RANGE_SIZE)
    m.push(emitter.get(is_found), "2")


MEANINGS: dict[str, Meaning] = {
    "ADDT": _combine(operator.or_),
    "SUBT": _combine(lambda left, right: left & ~right),
    "MULT": _combine(operator.and_),
    "RELT": _compare,
    "CARD": _card,
    "CTTOT": _construct,
    "TTOT": _change_bounds,
    "IN": _in,
    "INCT": _in_ranges,
}

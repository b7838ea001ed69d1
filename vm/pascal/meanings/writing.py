"""Writing a text. A value is spelt out in the free stack, and copied from there."""

from collections.abc import Callable
from functools import partial

from ...engine.arena import BYTE, DOUBLE, HALF
from ...engine.emit.emitter import REAL_ROOM
from ...engine.emit.values import Value
from ..faults import Trouble
from ..processor import Meaning, Processor
from ..state import Mode, Record
from .numbers import magnitude
from .streams import NEWLINE, Stream, active

Text = tuple[Value, Value]  # an address and a length

_WORD = 4
_LONGEST_NAME = 1 << 16


class _Arguments:
    """Those of WRITEF. Its format is %*L or %*.*L, with one of the letters of `_SPELLERS`."""

    def __init__(self, m: Processor) -> None:
        self.top = top = m.drop(m.operand(0) * _WORD)
        self.stream, format_ = Stream(m, m.load(top)), m.load(top, offset=_WORD)
        self.width, next_word = m.load(top, offset=2 * _WORD), m.load(top, offset=3 * _WORD)
        is_long = m.load(format_, BYTE, 2).equals(ord("."))
        self.letter = is_long.select(m.load(format_, BYTE, 4), m.load(format_, BYTE, 2))
        self.precision = (is_long & (next_word >= 0)).select(next_word, _LONGEST_NAME)
        self.value = top + is_long.select(m.number(4 * _WORD), 3 * _WORD)  # its address


def _digits(m: Processor, end: Value, number: Value, base: int) -> Value:
    """Spell a number that is not negative so that it ends at an address, and give its start."""
    emitter = m.emitter
    start, rest = emitter.variable(end), emitter.variable(number)
    with m.loop(lambda: (emitter.get(rest) > 0) | emitter.get(start).equals(end)):
        digit = emitter.get(rest).remainder(base)
        emitter.set(start, emitter.get(start) - 1)
        m.store(emitter.get(start), digit + (digit < 10).select(m.number(48), ord("a") - 10), BYTE)
        emitter.set(rest, emitter.get(rest).quotient(base))
    return emitter.get(start)


def _decimal(m: Processor, arguments: _Arguments) -> Text:
    number = m.load(arguments.value)
    digits = _digits(m, arguments.top, magnitude(m, number), 10)
    m.store(digits - 1, ord("-"), BYTE)
    start = (number < 0).select(digits - 1, digits)
    return start, arguments.top - start


def _unsigned(base: int, m: Processor, arguments: _Arguments) -> Text:
    start = _digits(m, arguments.top, m.load(arguments.value) & 0xFFFF_FFFF, base)
    return start, arguments.top - start


def _string(m: Processor, arguments: _Arguments) -> Text:
    emitter, start = m.emitter, m.load(arguments.value)
    length = emitter.variable(m.number(0))

    def goes_on() -> Value:
        so_far = emitter.get(length)
        return (so_far < arguments.precision) & m.load(start + so_far, BYTE).differs(0)

    with m.loop(goes_on):
        emitter.set(length, emitter.get(length) + 1)
    return start, emitter.get(length)


def _real(letter: str, m: Processor, arguments: _Arguments) -> Text:
    """The sign is put on here, so that neither a zero nor a NaN has one."""
    emitter, room = m.emitter, arguments.precision + REAL_ROOM
    number, digits = m.load(arguments.value, DOUBLE), m.room_below(arguments.top, room)
    unsigned = (number.as_word() & (1 << 63) - 1).as_float()
    length = emitter.spell_real(m.state.memory, digits, letter, arguments.precision, unsigned)
    is_negative = (number < emitter.constant(0, DOUBLE)) & _shows_a_digit(m, digits, length)
    m.store(digits - 1, ord("-"), BYTE)
    return digits - m.number(is_negative), length + m.number(is_negative)


def _shows_a_digit(m: Processor, text: Value, length: Value) -> Value:
    """Whether it is more than zeros and a point."""
    emitter, greatest = m.emitter, m.emitter.variable(m.number(0))

    def look_at(n: Value) -> None:
        byte = m.load(text + n, BYTE)
        emitter.set(greatest, (byte > emitter.get(greatest)).select(byte, emitter.get(greatest)))

    m.each(length, look_at)
    return emitter.get(greatest) > ord("0")


_SPELLERS: dict[str, Callable[[Processor, _Arguments], Text]] = {
    "d": _decimal,
    "o": partial(_unsigned, 8),
    "x": partial(_unsigned, 16),
    "c": lambda m, arguments: (arguments.value, m.number(1)),
    "s": _string,
    "e": partial(_real, "e"),
    "f": partial(_real, "f"),
}


def _write_formatted(m: Processor) -> None:
    emitter, arguments = m.emitter, _Arguments(m)
    start, length = emitter.variable(arguments.top), emitter.variable(m.number(0))

    def spell(letter: str) -> None:
        for variable, value in zip((start, length), _SPELLERS[letter](m, arguments), strict=True):
            emitter.set(variable, value)

    cases = {ord(letter): partial(spell, letter) for letter in _SPELLERS}
    emitter.switch(arguments.letter, cases, lambda: None)
    arguments.stream.write(emitter.get(start), emitter.get(length), arguments.width)


def _write_string(m: Processor) -> None:
    stream, count, size, address = Stream(m, m.pop()), m.pop(), m.pop(), m.pop()
    stream.write(address, count * size, m.number(0))


def _write_character(m: Processor) -> None:
    Stream(m, m.pop()).write_byte(m.pop("2"))


def _end_line(m: Processor) -> None:
    stream = active(m)
    lines, limit = stream[Record.LINES], stream[Record.LINE_LIMIT]
    is_limited = (limit > 0) & stream[Record.MODE].equals(Mode.WRITING)
    stream.fault_if(is_limited & (lines >= limit), Trouble.LINE_LIMIT)
    stream[Record.LINES] = lines + 1
    stream.write_byte(NEWLINE)


def _name(m: Processor) -> None:
    value, table = m.pop(), m.display(0) + m.operand(0)
    m.fault_if(value.outside(m.load(table, HALF)), Trouble.NAMELESS, value)
    m.push(table + 2 + m.load(table + 2 + value * 2, HALF))


def _test_width(m: Processor) -> None:
    m.fault_if((width := m.pop()) < m.operand(0), Trouble.WIDTH, width)
    m.push(width)


def _max(m: Processor) -> None:
    value = m.pop() - m.operand(0)
    m.push((value > m.operand(1)).select(value, m.operand(1)))


def _min(m: Processor) -> None:
    value = m.pop()
    m.push((value < m.operand(0)).select(value, m.operand(0)))


MEANINGS: dict[str, Meaning] = {
    "WRITEF": _write_formatted,
    "WRITES": _write_string,
    "WRITEC": _write_character,
    "WRITLN": _end_line,
    "NAM": _name,
    "WIDTH": _test_width,
    "MAX": _max,
    "MIN": _min,
}

"""Floating point, for FLTOP and for sys(Sys_flt, op, ...). A float is the word that holds it.

Processors, libraries and LLVM all differ over the sign and payload of a NaN, so every operation
that computes one gives `Words.nan`. Changing a sign is not computing.
"""

from collections.abc import Callable
from functools import partial

from ....libformats.editions import numbering
from ....libformats.libhdr import G
from ....libformats.words import Words
from ..arena import DOUBLE, INT32, INT64, SINGLE, TRUTH, Type
from ..emit.values import Value
from ..faults import FaultCode
from .calculator import Calculator

_Operation = Callable[..., Value]

DYADIC: dict[str, Callable[[Value, Value], Value]] = {
    "MUL": lambda x, y: x * y,
    "DIV": lambda x, y: x / y,
    "ADD": lambda x, y: x + y,
    "SUB": lambda x, y: x - y,
    "MOD": lambda x, y: x.emitter.math("fmod", x.to(DOUBLE), y.to(DOUBLE)).to(x.type),
}
RELATIONS = {"EQ": "eq", "NE": "ne", "LS": "lt", "GR": "gt", "LE": "le", "GE": "ge"}
_C_MONADIC = "acos asin atan cos sin tan cosh sinh tanh exp log log10 sqrt ceil floor".split()
_DIGITS = {32: 8, 64: 16}  # how many a float is printed from
_DIGITS_IN_2015 = 9
_LARGEST_POWER = 700  # Scaling by more powers of ten than this changes nothing further.


def _real(m: Calculator) -> Type:
    return Type(m.word_bits, "float")


def _double(word: Value) -> Value:
    return word.as_float().to(DOUBLE)


def _word(m: Calculator, number: Value) -> Value:
    return _bits(number.to(_real(m)))


def _bits(number: Value) -> Value:
    """The bits of a result, which are the same on every host."""
    return number.as_word_or(Words(number.type.bits).nan)


def _number(m: Calculator, number: float, type_: Type = DOUBLE) -> Value:
    return m.emitter.constant(number, type_)


def _clamped(number: Value, largest: int) -> Value:
    above = (number < -largest).select(number.like(-largest), number)
    return (above > largest).select(number.like(largest), above)


def dyadic(name: str, m: Calculator, left: Value, right: Value) -> Value:
    return _bits(DYADIC[name](left.as_float(), right.as_float()))


def _relation(relation: str, m: Calculator, left: Value, right: Value) -> Value:
    return m.truth(left.as_float().compare(relation, right.as_float()))


def _negate(m: Calculator, word: Value) -> Value:
    return word ^ 1 << m.word_bits - 1


def _absolute(m: Calculator, word: Value) -> Value:
    return (word.as_float() < 0).select(_negate(m, word), word)


def _truncate(m: Calculator, number: Value) -> Value:
    """What no word can hold gives minint."""
    limit = 1 << m.word_bits - 1
    return ((number < limit) & (number > -limit)).select(m.word(number), -limit)


def _round(m: Calculator, number: Value) -> Value:
    """Halves go away from zero."""
    return _truncate(m, number + m.emitter.math("copysign", _number(m, 0.5), number))


def _make(m: Calculator, mantissa: Value, exponent: Value) -> Value:
    """mantissa * 10**exponent, in the reference's steps: 2024 rounds each, 2015 only the last."""
    emitter, type_ = m.emitter, _real(m) if m.edition == 2024 else DOUBLE
    number = emitter.variable(mantissa.to(type_))
    power = emitter.variable(_clamped(exponent, _LARGEST_POWER))

    def scale(step: int, beyond: int) -> None:
        with emitter.loop(lambda: emitter.get(power) * (1 if step > 0 else -1) > beyond):
            factor = _number(m, 10 ** abs(step), type_)
            emitter.set(number, emitter.get(number).apply("mul" if step > 0 else "div", factor))
            emitter.set(power, emitter.get(power) - step)

    for step, beyond in ((5, 5), (1, 0), (-5, 5), (-1, 0)):
        scale(step, beyond)
    return _word(m, emitter.get(number))


def _leading_digits(m: Calculator, magnitude: Value, count: int) -> tuple[Value, Value]:
    """So many decimal digits of a positive double, cut short, and the last one's power of ten."""
    math = m.emitter.math
    is_tiny = magnitude < _number(m, 1e-200)  # Its scale would be too large for a double.
    magnitude = is_tiny.select(magnitude * _number(m, 1e100), magnitude)
    power = math("floor", math("log10", magnitude)) - (count - 1)
    scale = math("pow", _number(m, 10), (power < 0).select(-power, power))
    product, quotient = magnitude * scale, magnitude / scale
    scaled = (power < 0).select(product, quotient)
    # fma recovers what the multiplication or division has rounded away.
    lost = (power < 0).select(
        math("fma", magnitude, scale, -product), math("fma", -quotient, scale, magnitude) / scale
    )
    whole = math("floor", scaled)
    digits = whole.to(INT64) + math("floor", scaled - whole + lost).to(INT64)
    return digits, m.word(power) - is_tiny.select(m.word(100), 0)


def _without_last_digit(digits: Value) -> Value:
    """A half rounds up."""
    return (digits + 5).quotient(10)


def _nine_digits(m: Calculator, magnitude: Value) -> tuple[Value, Value]:
    """The rounded digits of a positive double, zeros included, and the last one's power of ten."""
    digits, power = _leading_digits(m, magnitude, _DIGITS_IN_2015 + 1)
    return _without_last_digit(digits), power + 1


def _fewest_digits(m: Calculator, magnitude: Value) -> tuple[Value, Value]:
    """The digits of a positive double, rounded twice and with no trailing 0, and their power."""
    emitter = m.emitter
    leading, exponent = _leading_digits(m, magnitude, _DIGITS[m.word_bits] + 2)
    digits = emitter.variable(_without_last_digit(_without_last_digit(leading)))
    power = emitter.variable(exponent + 2)
    with emitter.loop(lambda: emitter.get(digits).remainder(10).equals(0)):
        emitter.set(digits, emitter.get(digits).quotient(10))
        emitter.set(power, emitter.get(power) + 1)
    return emitter.get(digits), emitter.get(power)


def _unmake(m: Calculator, word: Value) -> Value:
    """A float's decimal digits as an integer, with their power of ten in result2."""
    emitter, magnitude = m.emitter, _double(_absolute(m, word))
    mantissa, power = emitter.variable(m.word(0)), emitter.variable(m.word(0))
    with emitter.when(magnitude > 0):
        is_finite = magnitude < _number(m, float("inf"))
        magnitude = is_finite.select(magnitude, _number(m, 1e100))
        digits, exponent = (_nine_digits if m.edition == 2015 else _fewest_digits)(m, magnitude)
        emitter.set(mantissa, m.word(digits))
        emitter.set(power, exponent)
    m.set_global(G.result2, emitter.get(power))
    return (word < 0).select(-emitter.get(mantissa), emitter.get(mantissa))


def _split_exponent(m: Calculator, word: Value) -> Value:
    """frexp"""
    number, math = _double(word), m.emitter.math
    binary_log = math("logb", number)
    exponent = ((binary_log > -2000) & (binary_log < 2000)).select(m.word(binary_log) + 1, 0)
    m.set_global(G.result2, exponent)
    return _word(m, math("ldexp", number, (-exponent).to(INT32)))


def _split_whole(m: Calculator, word: Value) -> Value:
    """modf. Edition 2015 gives the whole part as an integer."""
    number, math = _double(word), m.emitter.math
    whole = math("trunc", number)
    m.set_global(G.result2, _word(m, whole) if m.edition == 2024 else _truncate(m, whole))
    fraction = number.equals(whole).select(number.like(0), number - whole)
    return _word(m, math("copysign", fraction, number))


def _radius(m: Calculator, *words: Value) -> Value:
    first, *others = (word.as_float() * word.as_float() for word in words)
    return _word(m, m.emitter.math("sqrt", sum(others, first).to(DOUBLE)))


def _widen(m: Calculator, word: Value) -> Value:
    """A single as the two halves of a double: the low one, and the high one in result2."""
    bits = _bits(word.to(INT32).as_float().to(DOUBLE))
    m.set_global(G.result2, m.word(bits >> 32))
    return m.word(bits.to(INT32).unsigned())


def _c_function(name: str, m: Calculator, *words: Value) -> Value:
    return _word(m, m.emitter.math(name, *map(_double, words)))


def _power(m: Calculator, *words: Value) -> Value:
    """pow(x, 0) and pow(1, y) are 1 for any NaN, though some libraries say only for a quiet one."""
    x, y = map(_double, words)
    return _word(m, (x.equals(1) | y.equals(0)).select(x.like(1), m.emitter.math("pow", x, y)))


def _scale_by_two(m: Calculator, word: Value, power: Value) -> Value:
    return _word(m, m.emitter.math("ldexp", _double(word), _clamped(power, 9999).to(INT32)))


# Each operation, and how many operands it takes. FLTOP has those in the first table.
_INSTRUCTIONS: dict[str, tuple[int, _Operation]] = {
    "AVAIL": (0, lambda m: m.word(-1)),
    "MK": (2, _make),
    "FLOAT": (1, lambda m, n: n.to(_real(m)).as_word()),
    "FIX": (1, lambda m, x: _round(m, _double(x))),
    "ABS": (1, _absolute),
    "POS": (1, lambda m, x: x),
    "NEG": (1, _negate),
    **{name: (2, partial(dyadic, name)) for name in DYADIC},
    **{name: (2, partial(_relation, relation)) for name, relation in RELATIONS.items()},
}
_SERVICES: dict[str, tuple[int, _Operation]] = {
    **_INSTRUCTIONS,
    **{name.upper(): (1, partial(_c_function, name)) for name in _C_MONADIC},
    **{name.upper(): (2, partial(_c_function, name)) for name in ("atan2", "fmod")},
    "POW": (2, _power),
    "UNMK": (1, _unmake),
    "FREXP": (1, _split_exponent),
    "LDEXP": (2, _scale_by_two),
    "MODF": (1, _split_whole),
    "N2F": (2, lambda m, scale, n: _bits(n.to(_real(m)) / scale.to(_real(m)))),
    "F2N": (2, lambda m, scale, x: _round(m, (scale.to(_real(m)) * x.as_float()).to(DOUBLE))),
    "RADIUS2": (2, _radius),
    "RADIUS3": (3, _radius),
    "64TO32": (1, lambda m, x: m.word(_bits(x.as_float().to(SINGLE)).unsigned())),
    "32TO64": (1, _widen),
}


def instruction(
    m: Calculator, op: Value, exponent: Value, a: Value, b: Callable[[], Value]
) -> Value:
    """The result of FLTOP. B is fetched only if it is wanted."""

    def case(name: str) -> Callable[[], Value]:
        count, operation = _INSTRUCTIONS[name]
        if name == "MK":
            return lambda: operation(m, a, exponent)
        return lambda: operation(m, b(), a) if count == 2 else operation(m, *[a][:count])

    def unknown() -> Value:
        m.stop_if(m.emitter.constant(True, TRUTH), FaultCode.BAD_FLOAT_OP, op)
        return op

    numbers = numbering("float_ops", m.edition)
    cases = {number: case(name) for name, number in numbers.items() if name in _INSTRUCTIONS}
    return m.emitter.choose(op, cases, unknown)


def service(m: Calculator, op: Value, *arguments: Value) -> Value:
    """The result of sys(Sys_flt, op, ...), which is -1 for an unknown op."""
    cases: dict[int, Callable[[], Value]] = {}
    for name, number in numbering("float_ops", m.edition).items():
        count, operation = _SERVICES[name]
        cases[number] = partial(operation, m, *arguments[:count])
    return m.emitter.choose(op, cases, lambda: m.word(-1))

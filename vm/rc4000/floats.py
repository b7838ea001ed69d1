"""The floating-point instructions, which the host does: each result is exact, and is then rounded.

A float is two words: a signed fraction f of 36 bits whose top two bits differ, and then a signed
exponent e of 12. It is worth f * 2^(e - 35). Zero has f = 0 and the least exponent.
"""

import operator
from collections.abc import Callable
from fractions import Fraction
from math import floor

from ...libformats.rc4000.words import BYTE_BITS, BYTE_MASK, BYTES, WORD_BITS, WORDS, joined
from .core import Core, Registers

_POINT = 35
_ONE = 1 << _POINT  # as a fraction
_EXPONENTS = range(-2048, 2048)
_FARTHEST = 5000  # To scale by more than this power of 2 changes nothing but the time taken.
_HALF = Fraction(1, 2)
ARITHMETIC: dict[str, Callable[[Fraction, Fraction], Fraction]] = {
    "fa": operator.add,
    "fs": operator.sub,
    "fm": operator.mul,
    "fd": operator.truediv,
}
OPERATIONS = ("ci", "cf", *ARITHMETIC)


def obey_float(name: str, core: Core, w: Registers, register: int, a: int) -> bool:
    """Do an instruction, unless it overflows, and tell whether it was done."""
    before = (register - 1) % 4
    value = _value_of(w[before], w[register])
    try:
        if name == "cf":
            w[register] = _whole(_scaled(value, a))
        elif name == "ci":
            w[before], w[register] = _float_of(_scaled(Fraction(w[register]), a))
        else:
            operand = _value_of(*core.words(a - 2, 2))
            w[before], w[register] = _float_of(ARITHMETIC[name](value, operand))
    except (OverflowError, ZeroDivisionError):
        return False
    return True


def _scaled(value: Fraction, power: int) -> Fraction:
    return value * Fraction(2) ** max(-_FARTHEST, min(power, _FARTHEST))


def _value_of(high: int, low: int) -> Fraction:
    return _scaled(Fraction(joined(high, low) >> BYTE_BITS), BYTES.wrap(low) - _POINT)


def _whole(value: Fraction) -> int:
    if WORDS.wrap(rounded := floor(value + _HALF)) != rounded:
        raise OverflowError
    return rounded


def _float_of(value: Fraction) -> tuple[int, int]:
    """The two words of the nearest float. A half is rounded up."""
    if not value:
        return 0, _EXPONENTS.start & BYTE_MASK
    exponent = value.numerator.bit_length() - value.denominator.bit_length() - 1
    while True:  # The least exponent whose fraction fits is the one that normalises it.
        fraction = floor(value * Fraction(2) ** (_POINT - exponent) + _HALF)
        if -_ONE <= fraction < _ONE:
            break
        exponent += 1
    if -_ONE <= 2 * fraction < _ONE:  # Rounding has made a negative one half as large.
        fraction, exponent = 2 * fraction, exponent - 1
    if exponent not in _EXPONENTS:
        raise OverflowError
    both = fraction << BYTE_BITS | exponent & BYTE_MASK
    return both >> WORD_BITS, both

"""Constants to many more digits than a pair of doubles holds, for the tables."""

from decimal import Context, Decimal
from fractions import Fraction
from functools import cache

_BITS = 160
_PI_BITS = 1400  # enough to reduce the largest double to an angle
_DECIMALS = Context(prec=50)


def arctangent(x: Fraction, bits: int = _BITS) -> Fraction:
    """By Euler's series, for x from 0 to 1."""
    ratio = x * x / (1 + x * x)
    term, total, n = int(x / (1 + x * x) * 2**bits), 0, 0
    while term:
        total, n = total + term, n + 2
        term = term * n * ratio.numerator // ((n + 1) * ratio.denominator)
    return Fraction(total, 2**bits)


@cache
def pi() -> Fraction:
    """By Machin's formula."""
    return 16 * arctangent(Fraction(1, 5), _PI_BITS) - 4 * arctangent(Fraction(1, 239), _PI_BITS)


def sine(turns: Fraction) -> Fraction:
    """That of a part of a turn. Where it is 0 or 1, it is exact."""
    if turns >= Fraction(1, 2):
        return -sine(turns - Fraction(1, 2))
    if turns == Fraction(1, 4):
        return Fraction(1)
    angle = int(turns * 2 * pi() * 2**_BITS)
    term, total, n = angle, 0, 1
    while term:
        total, n = total + (term if n % 4 == 1 else -term), n + 2
        term = (term * angle * angle >> 2 * _BITS) // (n * (n - 1))
    return Fraction(total, 2**_BITS)


def logarithm(x: Fraction | int) -> Fraction:
    return Fraction(_DECIMALS.ln(_decimal(x)))


def exponential(x: Fraction) -> Fraction:
    return Fraction(_DECIMALS.exp(_decimal(x)))


def _decimal(x: Fraction | int) -> Decimal:
    return _DECIMALS.divide(x.numerator, x.denominator)

"""Exponentials, logarithms, and what is made of them. A table leaves a short series to sum."""

from fractions import Fraction
from math import factorial

from ...engine.arena import DOUBLE, INDEX
from ...engine.emit.values import Value
from . import precise
from .exact import exponent_of
from .pairs import Pair, exact_sum
from .reals import INFINITY, NAN, Reals

_STEP_BITS = 7
_STEPS = 1 << _STEP_BITS  # of each table, to a doubling
_FIRST_STEP = _STEPS * 3 // 4  # The logarithms are of 3/4 to 3/2, so that those near 1 are small.
_LN2 = precise.logarithm(2)
_BEYOND = 800  # No double is as large as e to this power, or as small as its inverse.
_TINY = 2.0**-27  # The square of anything less is lost beside 1.
_ONE_SIDED = 40  # Beyond this, exp(-x) is lost beside exp(x).


def _exponential(r: Reals, x: Pair) -> tuple[Pair, Value]:
    """A number from about 1 to 2, and the power of two that scales it."""
    steps = r.nearest(x.high * r.number(_STEPS / _LN2))
    rest = x.minus(r.pair(_LN2 / _STEPS).times(steps))
    series = r.polynomial(rest.high, [Fraction(1, factorial(n)) for n in range(2, 8)])
    growth = rest.plus(series * rest.high * rest.high + rest.high * rest.low)

    def rows() -> list[Fraction]:
        return [precise.exponential(_LN2 * n / _STEPS) for n in range(_STEPS)]

    whole = steps.to(INDEX)
    base = r.look_up("powers", rows, whole & _STEPS - 1)
    return base.plus(base.times(growth)), whole >> _STEP_BITS


def _logarithm(r: Reals, x: Value) -> Pair:
    """That of a positive, finite number."""
    exponent = exponent_of(r, x)
    fraction = r.scaled(x, -exponent)
    is_high = fraction >= r.number(1.5)
    exponent, fraction = exponent + is_high.to(INDEX), is_high.select(fraction / 2, fraction)
    step = r.nearest(fraction * _STEPS)
    near = step / _STEPS
    ratio = Pair.of(fraction - near).over(exact_sum(fraction, near))
    square = ratio.high * ratio.high
    series = r.polynomial(square, [Fraction(1, n) for n in (3, 5, 7, 9)]) * square * ratio.high

    def rows() -> list[Fraction]:
        return [
            precise.logarithm(Fraction(n, _STEPS)) for n in range(_FIRST_STEP, 2 * _FIRST_STEP + 1)
        ]

    coarse = r.look_up("logarithms", rows, step - _FIRST_STEP)
    fine = ratio.plus(series).scaled(r.number(2))
    return r.pair(_LN2).times(exponent.to(DOUBLE)).plus(coarse).plus(fine)


def _exp_of_pair(r: Reals, x: Pair) -> Value:
    fraction, exponent = _exponential(r, x)
    return r.scaled(fraction.high, exponent)


def _exp(r: Reals, x: Value) -> Value:
    r.give_if(~(r.magnitude(x) < _BEYOND), (x < 0).select(x.like(0), x * r.number(INFINITY)))
    return _exp_of_pair(r, Pair.of(x))


def _give_unusual_logarithms(r: Reals, x: Value) -> None:
    r.give_if(x.equals(0), -INFINITY)
    r.give_if(x < 0, NAN)
    r.give_if(~r.is_finite(x), x)


def _log(r: Reals, x: Value) -> Value:
    _give_unusual_logarithms(r, x)
    return _logarithm(r, x).high


def _log10(r: Reals, x: Value) -> Value:
    _give_unusual_logarithms(r, x)
    return _logarithm(r, x).times(r.pair(1 / precise.logarithm(10))).high


def _pow(r: Reals, x: Value, y: Value) -> Value:
    math, base = r.emitter.math, r.magnitude(x)
    r.give_if(y.equals(0) | x.equals(1), 1)
    r.give_if(x.differs(x) | y.differs(y), NAN)
    is_whole = math("trunc", y).equals(y)
    r.give_if((x < 0) & r.is_finite(x) & ~is_whole, NAN)
    is_odd = is_whole & math("trunc", y / 2).differs(y / 2)
    sign = is_odd.select(r.with_sign(r.number(1), x), 1)
    r.give_if(base.equals(1), sign)
    extreme = sign * ((base > 1) ^ (y > 0)).select(r.number(0), r.number(INFINITY))
    r.give_if(x.equals(0) | ~r.is_finite(x), extreme)
    logarithm = _logarithm(r, base)
    r.give_if(r.magnitude(logarithm.high * y) >= _BEYOND, extreme)
    return sign * _exp_of_pair(r, logarithm.times(y))


def _both_ways(r: Reals, x: Value) -> tuple[Pair, Pair]:
    """exp(x) and exp(-x), for an x of moderate size."""
    fraction, exponent = _exponential(r, Pair.of(x))
    up = fraction.scaled(r.power_of_two(exponent))
    return up, r.pair(Fraction(1)).over(up)


def _give_half_exp_if_large(r: Reals, x: Value, sign: Value) -> None:
    r.give_if(~(x < _BEYOND), r.with_sign(x * r.number(INFINITY), sign))
    with r.emitter.when(x > _ONE_SIDED):
        fraction, exponent = _exponential(r, Pair.of(x))
        r.emitter.give(r.with_sign(r.scaled(fraction.high, exponent - 1), sign))


def _sinh(r: Reals, x: Value) -> Value:
    r.give_if(r.magnitude(x) < r.number(_TINY), x)
    _give_half_exp_if_large(r, r.magnitude(x), x)
    up, down = _both_ways(r, x)
    return up.minus(down).high / 2


def _cosh(r: Reals, x: Value) -> Value:
    _give_half_exp_if_large(r, r.magnitude(x), r.number(1))
    up, down = _both_ways(r, x)
    return up.plus(down).high / 2


def _tanh(r: Reals, x: Value) -> Value:
    r.give_if(~(r.magnitude(x) >= r.number(_TINY)), x)
    r.give_if(r.magnitude(x) > _ONE_SIDED, r.with_sign(r.number(1), x))
    up, down = _both_ways(r, x)
    return up.minus(down).over(up.plus(down)).high


FUNCTIONS = {
    "exp": _exp,
    "log": _log,
    "log10": _log10,
    "pow": _pow,
    "sinh": _sinh,
    "cosh": _cosh,
    "tanh": _tanh,
}

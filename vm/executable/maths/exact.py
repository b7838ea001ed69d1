"""The functions whose results need no rounding, or just one."""

from ...engine.arena import DOUBLE, INDEX, INT64
from ...engine.emit.values import Value
from .pairs import exact_product, negated
from .reals import BIAS, FRACTION_BITS, INFINITY, NAN, Reals

_LEAST_NORMAL = 2.0 ** (1 - BIAS)
_DIGITS = FRACTION_BITS + 1
_SPARE_BITS = 63 - _DIGITS


def _trunc(r: Reals, x: Value) -> Value:
    has_fraction = r.magnitude(x) < 1 << FRACTION_BITS
    return has_fraction.select(r.with_sign(x.to(INT64).to(DOUBLE), x), x)


def _floor(r: Reals, x: Value) -> Value:
    whole = _trunc(r, x)
    return (whole > x).select(whole - 1, whole)


def _ceil(r: Reals, x: Value) -> Value:
    return negated(_floor(r, negated(x)))


def exponent_of(r: Reals, x: Value) -> Value:
    """The power of two of the highest bit of a finite number that is not 0."""
    is_subnormal = r.magnitude(x) < r.number(_LEAST_NORMAL)
    bits = r.magnitude(is_subnormal.select(x * (1 << _DIGITS), x)).as_word().to(INDEX)
    return (bits >> FRACTION_BITS) - is_subnormal.select(bits.like(BIAS + _DIGITS), BIAS)


def _logb(r: Reals, x: Value) -> Value:
    r.give_if(x.equals(0), -INFINITY)
    return r.is_finite(x).select(exponent_of(r, x).to(DOUBLE), x * x)


def _ldexp(r: Reals, x: Value, power: Value) -> Value:
    """It takes steps that a double can hold, of which only the last can round."""
    left = power.to(INDEX)
    for _ in range(2):
        step = (left > BIAS).select(left.like(BIAS), 0)
        step = (left < 1 - BIAS).select(left.like(1 - BIAS + _DIGITS), step)
        x, left = x * r.power_of_two(step), left - step
    last = (left > BIAS).select(
        left.like(BIAS), (left < 1 - BIAS).select(left.like(1 - BIAS), left)
    )
    return x * r.power_of_two(last)


def _fmod(r: Reals, x: Value, y: Value) -> Value:
    """By long division of whole numbers, a few bits at a time."""
    emitter, dividend, divisor = r.emitter, r.magnitude(x), r.magnitude(y)
    r.give_if(~(r.is_finite(x) & (divisor > 0)), NAN)
    r.give_if(dividend < divisor, x)
    high, low = (exponent_of(r, each) - FRACTION_BITS for each in (x, y))
    modulus = r.scaled(divisor, -low).to(INT64)
    rest = emitter.variable(r.scaled(dividend, -high).to(INT64).remainder(modulus))
    places = emitter.variable((high - low).to(INT64))
    with emitter.loop(lambda: emitter.get(places) > 0):
        left = emitter.get(places)
        step = (left < _SPARE_BITS).select(left, _SPARE_BITS)
        emitter.set(rest, (emitter.get(rest) << step).remainder(modulus))
        emitter.set(places, left - step)
    return r.with_sign(r.scaled(emitter.get(rest).to(DOUBLE), low), x)


def _fma(r: Reals, x: Value, y: Value, z: Value) -> Value:
    """It is exact if z nearly cancels the product, which is all that the operators ask."""
    shrink = (r.magnitude(z) > 1 << 900).select(r.number(2.0**-64), 1)
    product, rest = exact_product(x * shrink, y)
    return ((product + z * shrink) + rest) / shrink


FUNCTIONS = {
    "trunc": _trunc,
    "floor": _floor,
    "ceil": _ceil,
    "logb": _logb,
    "ldexp": _ldexp,
    "fmod": _fmod,
    "fma": _fma,
}

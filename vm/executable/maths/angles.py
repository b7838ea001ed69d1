"""The circular functions and their inverses. A table leaves a short series to sum."""

from fractions import Fraction
from math import factorial

from ...engine.arena import DOUBLE, INDEX, INT64, Type
from ...engine.emit.values import Value
from . import precise
from .exact import exponent_of
from .pairs import Pair, exact_sum
from .reals import BIAS, FRACTION_BITS, NAN, Reals

_STEP_BITS = 8
_STEPS = 1 << _STEP_BITS  # of the table of sines, to a turn
_SLOPES = 64  # the steps of the table of arctangents
_TINY = 2.0**-27  # The square of anything less is lost beside 1.

# An angle's part of a turn is found as a whole number of 192 bits, from 1/(2 pi) to _INVERSE_BITS.
_TURN = Type(192)
_INVERSE_BITS = 1216
_PIECE_BITS = 48


def _inverse_of_turn() -> bytes:
    inverse = int(2**_INVERSE_BITS / (2 * precise.pi()))
    return inverse.to_bytes((_INVERSE_BITS + _TURN.bits) // 8, "little")


def _reduced(r: Reals, x: Value) -> tuple[Value, Pair]:
    """The nearest step to a positive angle, and the radians that are left, by Payne and Hanek."""
    is_small = x < r.number(precise.pi() / _STEPS)
    bits = is_small.select(r.number(1), x).as_word().to(INDEX)
    # Higher bits of the inverse give whole turns, and lower ones too little to matter.
    first = -((bits >> FRACTION_BITS) - (BIAS + FRACTION_BITS)) + (_INVERSE_BITS - _TURN.bits)
    first, slack = first + 7 >> 3, -first & 7
    digits = (bits & (1 << FRACTION_BITS) - 1 | 1 << FRACTION_BITS) << slack
    turns = r.load("inverse_of_turn", _inverse_of_turn, first, _TURN) * digits.to(_TURN)
    step = (turns + (1 << _TURN.bits - _STEP_BITS - 1) >> _TURN.bits - _STEP_BITS).to(INDEX)
    left = turns << _STEP_BITS
    rest = Pair.of(r.number(0))
    for n in (1, 2, 3):
        piece = (left >> _TURN.bits - n * _PIECE_BITS).to(INT64)
        piece = piece if n == 1 else piece & (1 << _PIECE_BITS) - 1
        rest = rest.plus(piece.to(DOUBLE) * r.number(2.0 ** (-n * _PIECE_BITS)))
    radians = rest.times(r.pair(2 * precise.pi() / _STEPS))
    return is_small.select(step.like(0), step), radians.unless(is_small, Pair.of(x))


def _sine(r: Reals, step: Value, rest: Pair) -> Pair:
    """That of so many steps, and a little more."""

    def rows() -> list[Fraction]:
        return [precise.sine(Fraction(n, _STEPS)) for n in range(_STEPS)]

    def series(first: int) -> Value:
        terms = [Fraction((-1) ** (n + 1), factorial(first + 2 * n)) for n in range(4)]
        return r.polynomial(square, terms) * square

    sine, cosine = (r.look_up("sines", rows, step + n & _STEPS - 1) for n in (0, _STEPS // 4))
    square = rest.high * rest.high
    shortfall = sine.high * (series(2) - rest.high * rest.low)
    return sine.plus(cosine.times(rest.plus(series(3) * rest.high))).plus(shortfall)


def _angle(r: Reals, x: Value, if_tiny: Value) -> tuple[Value, Pair]:
    r.give_if(~r.is_finite(x), NAN)
    r.give_if(r.magnitude(x) < r.number(_TINY / 2), if_tiny)
    return _reduced(r, r.magnitude(x))


def _sin(r: Reals, x: Value) -> Value:
    return _sine(r, *_angle(r, x, x)).high * r.with_sign(r.number(1), x)


def _cos(r: Reals, x: Value) -> Value:
    step, rest = _angle(r, x, r.number(1))
    return _sine(r, step + _STEPS // 4, rest).high


def _tan(r: Reals, x: Value) -> Value:
    step, rest = _angle(r, x, x)
    ratio = _sine(r, step, rest).over(_sine(r, step + _STEPS // 4, rest))
    return ratio.high * r.with_sign(r.number(1), x)


def _direction(r: Reals, up: Pair, across: Pair, is_left: Value) -> Value:
    """The angle of a point above the axis, from two magnitudes of which the larger is near 1."""
    is_steep = up.high > across.high
    slope = up.unless(is_steep, across).over(across.unless(is_steep, up))
    step = r.nearest(slope.high * _SLOPES)
    near = step / _SLOPES
    rest = slope.plus(-near).over(slope.times(near).plus(r.number(1)))
    square = rest.high * rest.high
    series = r.polynomial(square, [Fraction((-1) ** n, 2 * n + 1) for n in range(1, 6)])

    def rows() -> list[Fraction]:
        return [precise.arctangent(Fraction(n, _SLOPES)) for n in range(_SLOPES + 1)]

    angle = r.look_up("arctangents", rows, step).plus(rest.plus(series * square * rest.high))
    angle = angle.unless(is_steep, r.pair(precise.pi() / 2).minus(angle))
    return angle.unless(is_left, r.pair(precise.pi()).minus(angle)).high


def _atan2(r: Reals, y: Value, x: Value) -> Value:
    r.give_if(x.differs(x) | y.differs(y), NAN)
    is_left, up, across = x.as_word() < 0, r.magnitude(y), r.magnitude(x)
    r.give_if(y.equals(0), r.with_sign(is_left.select(r.number(precise.pi()), 0), y))
    r.give_if(~is_left & (up / across < r.number(_TINY**2)), y / x)
    is_unbounded = ~(r.is_finite(x) & r.is_finite(y))
    up, across = (is_unbounded.select((~r.is_finite(v)).to(DOUBLE), v) for v in (up, across))
    exponent = exponent_of(r, (up > across).select(up, across))
    sides = (Pair.of(r.scaled(each, -exponent)) for each in (up, across))
    return r.with_sign(_direction(r, next(sides), next(sides), is_left), y)


def _atan(r: Reals, x: Value) -> Value:
    return r.emitter.math("atan2", x, r.number(1))


def _other_side(r: Reals, x: Value) -> Pair:
    """The square root of 1 - x*x."""
    r.give_if(~(r.magnitude(x) <= 1), NAN)
    return exact_sum(r.number(1), x).times(exact_sum(r.number(1), -x)).root()


def _asin(r: Reals, x: Value) -> Value:
    r.give_if(r.magnitude(x) < r.number(_TINY), x)
    never = x.like(0) > 0
    return r.with_sign(_direction(r, Pair.of(r.magnitude(x)), _other_side(r, x), never), x)


def _acos(r: Reals, x: Value) -> Value:
    return _direction(r, _other_side(r, x), Pair.of(r.magnitude(x)), x < 0)


FUNCTIONS = {
    "sin": _sin,
    "cos": _cos,
    "tan": _tan,
    "atan2": _atan2,
    "atan": _atan,
    "asin": _asin,
    "acos": _acos,
}

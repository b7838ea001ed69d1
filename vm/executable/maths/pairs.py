"""Numbers of twice a double's precision, each the sum of two doubles, after Dekker.

No operand may be above 2**995, since a product splits its factors by scaling them.
"""

from __future__ import annotations

from typing import NamedTuple

from ...engine.emit.values import Value

_SPLITTER = (1 << 27) + 1


def negated(x: Value) -> Value:
    """Unlike 0 - x, this changes the sign of 0."""
    return x * -1


def exact_sum(a: Value, b: Value) -> Pair:
    total = a + b
    part = total - a
    return Pair(total, (a - (total - part)) + (b - part))


def exact_product(a: Value, b: Value) -> Pair:
    product, (a1, a2), (b1, b2) = a * b, _halves(a), _halves(b)
    return Pair(product, ((a1 * b1 - product) + a1 * b2 + a2 * b1) + a2 * b2)


def _halves(x: Value) -> tuple[Value, Value]:
    scaled = x * _SPLITTER
    high = scaled - (scaled - x)
    return high, x - high


def _tidied(large: Value, small: Value) -> Pair:
    total = large + small
    return Pair(total, small - (total - large))


class Pair(NamedTuple):
    """`high` is the nearest double, and `low` what that leaves over."""

    high: Value
    low: Value

    @classmethod
    def of(cls, x: Value) -> Pair:
        return cls(x, x.like(0))

    def plus(self, other: Pair | Value) -> Pair:
        if isinstance(other, Value):
            total, rest = exact_sum(self.high, other)
            return exact_sum(total, rest + self.low)
        total, rest = exact_sum(self.high, other.high)
        return exact_sum(total, rest + (self.low + other.low))

    def minus(self, other: Pair) -> Pair:
        return self.plus(other.scaled(other.high.like(-1)))

    def times(self, other: Pair | Value) -> Pair:
        if isinstance(other, Value):
            product, rest = exact_product(self.high, other)
            return _tidied(product, rest + self.low * other)
        product, rest = exact_product(self.high, other.high)
        return _tidied(product, rest + (self.high * other.low + self.low * other.high))

    def over(self, other: Pair) -> Pair:
        first = self.high / other.high
        product, rest = exact_product(other.high, first)
        left = (self.high - product) - rest + self.low - first * other.low
        return _tidied(first, left / other.high)

    def root(self) -> Pair:
        first = self.high.emitter.math("sqrt", self.high)
        square, rest = exact_product(first, first)
        correction = ((self.high - square) - rest + self.low) / (first * 2)
        return _tidied(first, (first > 0).select(correction, 0))

    def scaled(self, factor: Value) -> Pair:
        """The factor is a power of two, of either sign."""
        return Pair(self.high * factor, self.low * factor)

    def unless(self, condition: Value, other: Pair) -> Pair:
        return Pair(condition.select(other.high, self.high), condition.select(other.low, self.low))

"""What the functions share: constants, tables, polynomials and early returns."""

import struct
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction

from ...engine.arena import DOUBLE, INDEX, INT32, Type
from ...engine.emit.values import Value
from ..conventions import BYTES, STORE
from ..emitter import ModuleEmitter
from .pairs import Pair

INFINITY, NAN = float("inf"), float("nan")
FRACTION_BITS, BIAS = 52, 1023
_ROUNDER = 3 << 51  # Adding it leaves no bits after the point.


class Reals:
    def __init__(self, emitter: ModuleEmitter) -> None:
        self.emitter = emitter
        self._tables: set[str] = set()

    def number(self, value: float | Fraction) -> Value:
        return self.emitter.constant(float(value), DOUBLE)

    def pair(self, value: Fraction) -> Pair:
        return Pair(*map(self.number, _parts(value)))

    def give_if(self, condition: Value, result: Value | float) -> None:
        with self.emitter.when(condition):
            self.emitter.give(result if isinstance(result, Value) else self.number(result))

    def with_sign(self, x: Value, sign: Value) -> Value:
        return self.emitter.math("copysign", x, sign)

    def magnitude(self, x: Value) -> Value:
        return self.with_sign(x, self.number(1))

    def is_finite(self, x: Value) -> Value:
        return self.magnitude(x) < self.number(INFINITY)

    def nearest(self, x: Value) -> Value:
        """The nearest whole number to one below 2**51."""
        return (x + _ROUNDER) - _ROUNDER

    def power_of_two(self, exponent: Value) -> Value:
        """The exponent is that of a normal double."""
        return (exponent.to(INDEX) + BIAS << FRACTION_BITS).as_float()

    def scaled(self, x: Value, exponent: Value) -> Value:
        return self.emitter.math("ldexp", x, exponent.to(INT32))

    def polynomial(self, x: Value, coefficients: Sequence[Fraction]) -> Value:
        """The coefficients start with the constant."""
        total = self.number(coefficients[-1])
        for each in reversed(coefficients[:-1]):
            total = total * x + self.number(each)
        return total

    def look_up(self, name: str, rows: Callable[[], Iterable[Fraction]], index: Value) -> Pair:
        """A row of a table, which is made when it is first wanted."""

        def content() -> bytes:
            return b"".join(struct.pack("<2d", *_parts(row)) for row in rows())

        offset = index.to(INDEX) * 2 * DOUBLE.size
        return Pair(*(self.load(name, content, offset + at, DOUBLE) for at in (0, DOUBLE.size)))

    def load(self, name: str, content: Callable[[], bytes], offset: Value, type_: Type) -> Value:
        """A number that starts at any byte of a table."""
        if name not in self._tables:
            self._tables.add(name)
            self.emitter.text_table(name, content())
        return self.emitter.load_unaligned(
            BYTES, self.emitter.address(name) - STORE + offset, type_
        )


def _parts(value: Fraction) -> tuple[float, float]:
    return float(value), float(value - Fraction(float(value)))

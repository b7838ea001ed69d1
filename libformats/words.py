"""The arithmetic of BCPL words, for the compiler's constants and the machines alike.

A word is a signed Python integer. A float is the word that holds its IEEE bit pattern:
a single in 32 bits, a double in 64.
"""

import math
import struct

__all__ = ["Words", "float_quotient", "float_remainder", "quotient", "remainder"]


def quotient(dividend: int, divisor: int) -> int:
    """Division that truncates towards zero. The result is not wrapped."""
    magnitude = abs(dividend) // abs(divisor)
    return magnitude if (dividend < 0) == (divisor < 0) else -magnitude


def remainder(dividend: int, divisor: int) -> int:
    """The remainder of a division that truncates towards zero. It has the dividend's sign."""
    return dividend - divisor * quotient(dividend, divisor)


class Words:
    """Arithmetic on words of one size. Floats need that to be 32 or 64 bits."""

    def __init__(self, bits: int) -> None:
        self.bits = bits
        self.mask = (1 << bits) - 1
        self.maxint = self.mask >> 1
        self.minint = -self.maxint - 1
        self.nan = -1 << (51 if bits == 64 else 22)  # the only one that arithmetic gives
        self._word = struct.Struct("q" if bits == 64 else "i")
        self._float = struct.Struct("d" if bits == 64 else "f")

    def wrap(self, number: int) -> int:
        """The word that has the same low bits as a number."""
        return ((number - self.minint) & self.mask) + self.minint

    def shift_left(self, word: int, count: int) -> int:
        """BCPL's <<. A count of a whole word or more gives 0; a negative one shifts right."""
        if abs(count) >= self.bits:
            return 0
        return self.wrap(word << count if count >= 0 else (word & self.mask) >> -count)

    def shift_right(self, word: int, count: int) -> int:
        """BCPL's >>, in which zeros enter. A negative count shifts left."""
        return self.shift_left(word, -count)

    def field_mask(self, length: int) -> int:
        """The low bits of a field, before it is shifted. Length 0 means all that there are."""
        return (1 << length) - 1 if 0 < length < self.bits else -1

    def to_float(self, word: int) -> float:
        """The float whose bit pattern a word holds."""
        value: float = self._float.unpack(self._word.pack(word))[0]
        return value

    def from_float(self, value: float) -> int:
        """The nearest float that a word can hold, which may be an infinity."""
        try:
            packed = self._float.pack(value)
        except OverflowError:
            packed = self._float.pack(math.copysign(math.inf, value))
        word: int = self._word.unpack(packed)[0]
        return word

    def from_result(self, value: float) -> int:
        """The word that an operation on floats gives. Hosts differ over NaNs, so each is `nan`."""
        return self.nan if math.isnan(value) else self.from_float(value)

    def truncate(self, value: float) -> int:
        """The whole part of a float, or minint if no word can hold it."""
        return int(value) if abs(value) < -self.minint else self.minint

    def fix(self, word: int) -> int:
        """FIX: the nearest integer, with halves rounded away from zero."""
        value = self.to_float(word)
        return self.truncate(value + math.copysign(0.5, value))


def float_quotient(dividend: float, divisor: float) -> float:
    """IEEE division, where Python's would raise an exception."""
    if divisor == 0:
        return dividend * math.copysign(math.inf, divisor)
    return dividend / divisor


def float_remainder(dividend: float, divisor: float) -> float:
    """C's fmod, where Python's would raise an exception."""
    try:
        return math.fmod(dividend, divisor)
    except ValueError:
        return -math.nan

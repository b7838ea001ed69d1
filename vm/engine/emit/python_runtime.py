"""What generated Python calls, where Python's own operators would differ from the hardware's."""

import math
from array import array
from collections.abc import Callable
from functools import cache
from struct import pack_into, unpack_from

from ....libformats.words import Words, float_quotient, quotient, remainder

WORDS_32, WORDS_64 = Words(32), Words(64)


def single(number: float) -> float:
    return WORDS_32.to_float(WORDS_32.from_float(number))


def long_to_single(number: int) -> float:
    """The nearest single. The bits that a double would lose are kept as one, to break a tie."""
    return single(number & ~0xFFF | 0x800 if abs(number) > 1 << 53 and number & 0xFFF else number)


def whole_part(number: float) -> int:
    """Code may convert a float that does not fit, provided that it ignores the result."""
    return int(number) if math.isfinite(number) else 0


def order(left: memoryview, right: memoryview) -> int:
    return 0 if left == right else -1 if bytes(left) < bytes(right) else 1


def put_text(memory: memoryview, start: int, text: bytes) -> int:
    """Store a text and a zero byte, as C's functions do, and give the text's length."""
    memory[start : start + len(text) + 1] = text + b"\0"
    return len(text)


def parse_real(memory: memoryview, start: int) -> float:
    end = start
    while memory[end]:
        end += 1
    return float(bytes(memory[start:end]))


def c_math(name: str, *arguments: float) -> float:
    """C's own function, since Python's raises an exception where C's gives a NaN or infinity."""
    return _c_function(name, tuple(map(type, arguments)))(*arguments)


@cache
def _c_function(name: str, types: tuple[type, ...]) -> Callable[..., float]:
    import ctypes

    from ...host.c_library import address_of

    parameters = (ctypes.c_double if each is float else ctypes.c_int for each in types)
    return ctypes.CFUNCTYPE(ctypes.c_double, *parameters)(address_of(name))


HELPERS = {
    **{each.__name__: each for each in (single, long_to_single, whole_part, c_math, unpack_from)},
    **{each.__name__: each for each in (array, pack_into, order, put_text, parse_real)},
    **{each.__name__: each for each in (float_quotient, quotient, remainder)},
    "WORDS_32": WORDS_32,
    "WORDS_64": WORDS_64,
}

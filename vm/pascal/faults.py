"""How a Pascal program goes wrong, in Berkeley's words."""

import struct
from collections.abc import Callable
from enum import IntEnum


class Trouble(IntEnum):
    """A fault's code, with its message.

    The detail is shown by {n} as an integer, by {x} as a real, and by {f} as a file's name.
    """

    message: str

    def __new__(cls, message: str) -> "Trouble":
        code = 100 + len(cls.__members__)  # The codes of the engine are all less.
        member = int.__new__(cls, code)
        member._value_, member.message = code, message
        return member

    SUBSCRIPT = "Subscript value of {n} is out of range"
    RANGE = "Value of {n} is out of range"
    CASE = "Label of {n} not found in case"
    CHR = "Argument to chr of {n} is out of range"
    SUCC = "Cannot take succ of last element of a range"
    PRED = "Cannot take pred of first element of a range"
    PACK = "i = {n}: Bad i to pack(a,i,z)"
    UNPACK = "i = {n}: Bad i to unpack(z,a,i)"
    MEMBER = "Value of {n} out of set bounds"
    LOWER_BOUND = "Range lower bound of {n} out of set bounds"
    UPPER_BOUND = "Range upper bound of {n} out of set bounds"
    OVERFLOW = "Integer overflow"
    DIVISION = "Integer division by zero"
    REAL_OVERFLOW = "Real overflow"
    REAL_DIVISION = "Real division by zero"
    SQRT = "Negative argument of {x} to sqrt"
    LN = "Non-positive argument of {x} to ln"
    EXP = "exp({x}) yields a result that is out of the range of reals"
    POINTER = "Pointer value out of legal range"
    MEMORY = "Ran out of memory"
    STACK = "Run time stack overflow"
    WRECKED = "The stack has been overwritten"
    STATEMENT_LIMIT = "Statement count limit of {n} exceeded"
    ARGV = "Argument to argv of {n} is out of range"
    INACTIVE = "Reference to an inactive file"
    NOT_READING = "{f}: Attempt to read, but open for writing"
    NOT_WRITING = "{f}: Attempt to write, but open for reading"
    LINE_LIMIT = "{f}: Line limit exceeded"
    PAST_END = "{f}: Tried to read past end of file"
    EOLN_AT_END = "{f}: eoln is undefined when eof is true"
    EOLN_WRITING = "{f}: eoln is undefined on files open for writing"
    BAD_INTEGER = "{f}: Bad data found on integer read"
    BAD_REAL = "{f}: Bad data found on real read"
    READ_OVERFLOW = "{f}: Overflow on integer read"
    TOO_LONG = "{f}: A number or a name is too long to read"
    WIDTH = "Non-positive format width: {n}"
    NAMELESS = "Enumerated type value of {n} is out of range on output"

    @classmethod
    def of(cls, code: int) -> "Trouble":
        return next(each for each in cls if each == code)

    def worded(self, detail: int, name_of_file: Callable[[int], str]) -> str:
        file = name_of_file(detail) if "{f}" in self.message else ""
        return self.message.format(n=detail, x=f"{real_of(detail):e}", f=file)


def real_of(bits: int) -> float:
    number: float = struct.unpack("<d", struct.pack("<q", bits))[0]
    return number

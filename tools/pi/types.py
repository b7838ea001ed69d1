"""Pascal's types, with their sizes. Two types are the same only if they are one object."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property

from ...libformats.pascal.architecture import MAXINT, MININT, name_table, set_size
from ..frontend.source import Position
from .usage import Usage

POINTER_SIZE = 4
_LISTED_NAMES, _DESCRIBED_DEPTH = 4, 4


class Type:
    """A plain `Type` is that of something with an error. It suits every purpose."""

    name = ""  # the first that a definition gives it
    where: Position | None = None  # of its description in the source
    size = 1
    holds_files = False
    is_packed = False

    def __str__(self) -> str:
        return self.described(_DESCRIBED_DEPTH)

    def described(self, depth: int) -> str:
        return self.name or (self.spelt_out(depth - 1) if depth else "...")

    def spelt_out(self, depth: int) -> str:
        return "an unknown type"

    @property
    def packing(self) -> str:
        return "packed " if self.is_packed else ""


class Ordinal(Type):
    """`host` is integer, char or an enumeration; `names` are an enumeration's constants."""

    def __init__(
        self, low: int, high: int, host: Ordinal | None = None, names: tuple[str, ...] = ()
    ) -> None:
        self.low, self.high, self.names = low, high, names
        self.host: Ordinal = host or self
        reach = max(~low, high)
        self.size = 1 if reach < 1 << 7 else 2 if reach < 1 << 15 else 4
        if host and host.size == 1:
            self.size = 1

    @cached_property
    def name_table(self) -> bytes | None:
        """What the machine needs to read or write an enumeration; None if it is too large."""
        return name_table([name.encode() for name in self.names])

    def covers(self, other: Ordinal) -> bool:
        return self.low <= other.low and other.high <= self.high

    def spelling(self, value: int) -> str:
        """A value as a program would write it."""
        if self.host is CHAR:
            return repr(chr(value)) if 32 <= value < 127 else f"chr({value})"
        return self.host.names[value] if self.host.names else str(value)

    def spelt_out(self, depth: int) -> str:
        if self.host is not self:
            return f"{self.spelling(self.low)}..{self.spelling(self.high)}"
        more = ", ..." if len(self.names) > _LISTED_NAMES else ""
        return f"({', '.join(self.names[:_LISTED_NAMES])}{more})"


class Real(Type):
    name, size = "real", 8


class Pointer(Type):
    """Its target is set when the type part that holds it ends."""

    size = POINTER_SIZE

    def __init__(self, target: Type) -> None:
        self.target = target

    def spelt_out(self, depth: int) -> str:
        return f"^{self.target.described(depth)}"


class Array(Type):
    def __init__(self, index: Ordinal, element: Type, is_packed: bool) -> None:
        self.index, self.element, self.is_packed = index, element, is_packed
        self.length = index.high - index.low + 1
        self.size, self.holds_files = self.length * element.size, element.holds_files

    def spelt_out(self, depth: int) -> str:
        index, element = self.index.described(depth), self.element.described(depth)
        return f"{self.packing}array [{index}] of {element}"


@dataclass(eq=False)
class Field:
    name: str
    where: Position
    type: Type
    offset: int
    is_tag: bool = False
    usage: Usage = field(default_factory=Usage)


@dataclass(eq=False)
class VariantPart:
    """For each label, the variant part within that variant, if it has one."""

    tag_type: Type
    variants: dict[int, VariantPart | None]


class Record(Type):
    def __init__(self, is_packed: bool) -> None:
        self.is_packed = is_packed
        self.fields: dict[str, Field] = {}
        self.variant_part: VariantPart | None = None
        self.usage = Usage()  # what has been done to such records whole

    def spelt_out(self, depth: int) -> str:
        return f"{self.packing}record {next(iter(self.fields), '')} ... end"


class Set(Type):
    """The base of `[]` is None. A constructor is neither packed nor unpacked: it `suits_both`."""

    def __init__(self, base: Ordinal | None, is_packed: bool = False, suits_both: bool = False):
        self.base, self.is_packed, self.suits_both = base, is_packed, suits_both
        self.low, self.span = (base.low, base.high - base.low) if base else (0, 0)
        self.size = set_size(self.span)

    def spelt_out(self, depth: int) -> str:
        return f"{self.packing}set of {self.base.described(depth)}" if self.base else "[]"


class File(Type):
    size, holds_files = POINTER_SIZE, True

    def __init__(self, element: Type) -> None:
        self.element = element

    def spelt_out(self, depth: int) -> str:
        return f"file of {self.element.described(depth)}"


def string_of(length: int) -> Array:
    return Array(Ordinal(1, length, INTEGER), CHAR, is_packed=True)


def is_string(type_: Type) -> bool:
    return (
        isinstance(type_, Array)
        and type_.element is CHAR
        and type_.index.host is INTEGER
        and type_.index.low == 1
    )


def host_of(type_: Type) -> Type:
    """The type of which it is a subrange, or else itself."""
    return type_.host if isinstance(type_, Ordinal) else type_


def stack_size(type_: Type) -> int:
    return type_.size + type_.size % 2


UNKNOWN, REAL = Type(), Real()
INTEGER, CHAR, BOOLEAN = (
    Ordinal(MININT, MAXINT),
    Ordinal(0, 255),
    Ordinal(0, 1, None, ("false", "true")),
)
INTEGER.name, CHAR.name, BOOLEAN.name = "integer", "char", "Boolean"
CHAR.size = 1  # It alone has no sign.
NIL, TEXT, ALFA, INTSET = Pointer(UNKNOWN), File(CHAR), string_of(10), Set(Ordinal(0, 127, INTEGER))
NIL.name, TEXT.name, ALFA.name, INTSET.name = "nil", "text", "alfa", "intset"

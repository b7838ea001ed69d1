"""Where the values of a and b are. Between labels they need not be in ebx and ecx.

A load only notes its operand, and ATB and XCH only change the notes, so that a constant or a
variable becomes an operand of the instruction that uses it. Floats stay in SSE registers. `settle`
brings the values home for a jump or a call.
"""

from typing import NamedTuple

from ...libformats.sial.flow import Registers as Names
from .assembly import AssemblerText, Value


class Bank(NamedTuple):
    """The registers of one kind, general or floating."""

    holders: tuple[str, str]  # These may hold a or b.
    scratch: str
    spare: str


GENERAL = Bank(("%ebx", "%ecx"), "%eax", "%edi")
FLOATING = Bank(("%xmm0", "%xmm1"), "%xmm2", "%xmm3")
_FLOATING_NAMES = frozenset((*FLOATING.holders, FLOATING.scratch, FLOATING.spare))
_HOMES = dict(zip("ab", GENERAL.holders, strict=True))


def is_constant(value: Value) -> bool:
    return isinstance(value, int) or value.startswith("$")


def is_floating(value: Value) -> bool:
    return value in _FLOATING_NAMES


def is_general(value: Value) -> bool:
    return isinstance(value, str) and value.startswith("%e")


def is_memory(value: Value) -> bool:
    return not (is_constant(value) or is_floating(value) or is_general(value))


class RegisterTracker:
    def __init__(self, out: AssemblerText) -> None:
        self._out = out
        self.a: Value = _HOMES["a"]
        self.b: Value = _HOMES["b"]
        self.wanted: Names = frozenset()  # after the statement in hand

    def arrive(self) -> None:
        """Note that a and b are at home, as they are at a label and after a call."""
        self.a, self.b = GENERAL.holders

    def move(self, source: Value, destination: str) -> str:
        """Copy a value, leaving the flags alone. At most one of the two is in memory."""
        if source == destination:
            return destination
        if is_floating(destination) and is_constant(source):
            source = self._out.constants(".long", str(source).lstrip("$"))
        if is_floating(source) and is_floating(destination):
            self._out.emit("movaps", source, destination)
        elif is_floating(source) or is_floating(destination):
            self._out.emit("movd", source, destination)
        else:
            self._out.emit("movl", source, destination)
        return destination

    def in_register(self, value: Value, scratch: str) -> str:
        """A register that holds the value: its own if that is of the bank of `scratch`, or that."""
        fits = is_floating(value) if is_floating(scratch) else is_general(value)
        return str(value) if fits else self.move(value, scratch)

    def operand(self, value: Value, bank: Bank) -> Value:
        """The value as the source operand of an instruction of the bank."""
        fits = is_memory(value) if bank is FLOATING else not is_floating(value)
        return value if fits else self.in_register(value, bank.spare)

    def is_free(self, register: Value, bank: Bank) -> bool:
        """Whether the next value of a may be made there."""
        return register in bank.holders and not ("b" in self.wanted and register == self.b)

    def free(self, bank: Bank = GENERAL, but: Value | None = None) -> str:
        """A register of the bank in which the next value of a may be made."""
        for holder in bank.holders:
            if holder != but and self.is_free(holder, bank):
                return holder
        return bank.scratch

    def changeable(self, value: Value, bank: Bank = GENERAL, but: Value | None = None) -> str:
        """A register that holds the value and may be overwritten."""
        return str(value) if self.is_free(value, bank) else self.move(value, self.free(bank, but))

    def result(self, register: str, bank: Bank = GENERAL) -> None:
        """Note that a register holds the new value of a."""
        self.a = register if register in bank.holders else self.move(register, self.free(bank))

    def before_store(self, cell: str | None = None) -> None:
        """Fetch the values that are only noted, if a store to the cell could spoil them."""
        for name, other in ("ab", "ba"):
            value = getattr(self, name)
            if name in self.wanted and is_memory(value) and cell in (None, value):
                taken = getattr(self, other)
                holder = next(each for each in GENERAL.holders if each != taken)
                setattr(self, name, self.move(value, holder))

    def settle(self, names: Names | str) -> None:
        """Bring these home, without changing the flags or losing a value that is wanted."""
        for name, other in ("ab", "ba"):
            value, home = getattr(self, name), _HOMES[name]
            if name not in names or value == home:
                continue
            if getattr(self, other) == home and (other in names or other in self.wanted):
                if value == _HOMES[other]:
                    self._out.emit("xchgl", value, home)
                    self.arrive()
                    return
                setattr(self, other, self.move(home, _HOMES[other]))
            setattr(self, name, self.move(value, home))

"""The one table of the RC 4000's instructions, from which slang, the listing and the machine come.

An instruction is one word. From the top it has the fields of `FIELDS`.
"""

from typing import NamedTuple

from .words import BYTE_BITS, BYTES, WORDS

__all__: list[str] = []

# In the order of their opcodes. The last six have no name.
MNEMONICS = (
    *"aw io bl hl la lo lx wa ws am wm al ml jl jd je xl bs ba bz rl sp kl rs".split(),
    *"wd rx hs xs pl ps ms is ci ac ns nd as ad ls ld sh sl se sn so sz sx ic".split(),
    *"fa fs fm ks fd cf dl ds aa ss".split(),
    *map(str, range(58, 64)),
)
OPCODES = {name: opcode for opcode, name in enumerate(MNEMONICS) if name.isalpha()}
_WITHOUT_REGISTER = frozenset("jl jd je am sx sp xl xs ml ms is ic pl ps aw".split())  # if it is w0


class Field(NamedTuple):
    shift: int
    bits: int

    @property
    def mask(self) -> int:
        return (1 << self.bits) - 1


class Instruction(NamedTuple):
    """`index` is a register, or 0 for none. `displacement` is signed."""

    opcode: int
    register: int = 0
    is_relative: int = 0
    is_indirect: int = 0
    index: int = 0  # type: ignore[assignment]
    displacement: int = 0

    @classmethod
    def of(cls, word: int) -> "Instruction":
        *fields, displacement = (word >> each.shift & each.mask for each in FIELDS.values())
        return cls._make((*fields, BYTES.wrap(displacement)))

    @property
    def word(self) -> int:
        """Each field keeps only the bits that fit."""
        pairs = zip(self, FIELDS.values(), strict=True)
        return WORDS.wrap(sum((value & each.mask) << each.shift for value, each in pairs))

    def __str__(self) -> str:
        """As in `rl.w1(x2+6)` or `jl    x3+0`."""
        name = MNEMONICS[self.opcode]
        register = "  " if self.register == 0 and name in _WITHOUT_REGISTER else f"w{self.register}"
        address = f"x{self.index}{self.displacement:+d}" if self.index else str(self.displacement)
        address = f"({address})" if self.is_indirect else f" {address}"
        return f"{name}{'.' if self.is_relative else ' '}{register}{address}"


FIELDS = {
    "opcode": Field(18, 6),
    "register": Field(16, 2),
    "is_relative": Field(15, 1),
    "is_indirect": Field(14, 1),
    "index": Field(12, 2),
    "displacement": Field(0, BYTE_BITS),
}

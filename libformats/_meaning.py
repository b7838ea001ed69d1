"""What an instruction does, in words for people. Each instruction set has a table of these.

The tables are `_meanings.py` in `ocode/`, `sial/` and `cintcode/`. The explorer and the porting
guide show them; nothing that compiles or runs a program imports them.
"""

import re
from collections.abc import Mapping
from typing import NamedTuple

_OPERAND = re.compile(r"([A-Z]?)([a-z]+)")

# Each relation's name, its sign in BCPL, and how it is read.
RELATIONS = (
    ("EQ", "=", "equal to"),
    ("NE", "~=", "not equal to"),
    ("LS", "<", "less than"),
    ("GR", ">", "greater than"),
    ("LE", "<=", "at most"),
    ("GE", ">=", "at least"),
)

# What a formula does not show about an operator. It holds in all three instruction sets.
QUOTIENT = "The quotient is truncated towards zero."
REMAINDER = "The remainder has the sign of the dividend."
SHIFT = "Zeros enter, and a negative count shifts the other way."
ROUNDING = "A half is rounded away from zero."
FIELD = "The field is {length} bits from bit {shift} up; a length of 0 takes all those bits."
UPDATE = "With NULL it is replaced; any other operator combines the two, as `op:=` does."


class Meaning(NamedTuple):
    """The operands and the effect of an instruction.

    `operands` names them in the order of a listing, as in `Kcount Ldefault (Llabel)`. A capital
    stands for itself, and the part in brackets comes `count` times. `template` is whole sentences,
    with BCPL between backquotes and each operand that is not repeated as `{name}`.
    """

    topic: str  # the heading that it belongs under, such as "Loads"
    operands: str
    template: str

    @property
    def names(self) -> list[str]:
        """The names of the operands that come before any repeated ones."""
        return [name for _, name in _OPERAND.findall(self.operands.partition("(")[0])]

    @property
    def effect(self) -> str:
        """The sentences, with each operand called by its name."""
        return self.template.replace("{", "").replace("}", "")

    def effect_with(self, values: Mapping[str, object]) -> str:
        """The sentences, with the values of those operands that are given."""
        return re.sub(r"\{(\w+)\}", lambda name: str(values.get(name[1], name[1])), self.template)


def topic(heading: str, *rows: tuple[str, str, str]) -> dict[str, Meaning]:
    """The part of a table under one heading. A row is a name, its operands and its template."""
    return {name: Meaning(heading, operands, template) for name, operands, template in rows}

"""The statements of SIAL, a machine with the registers a, b and c. One table serves both editions.

An operand is a number with a letter that tells its kind:

    P  frame offset      K  small constant or count    L  label of code or of a static
    G  global number     W  any word                   M  label of a string or a constant
    C  character code

A shape lists a statement's letters. The part in brackets is repeated as often as the first K says.
Operators go by their names in edition 2024; `docs/sial.md` gives their effects.
"""

from enum import Enum, auto
from functools import cache
from typing import NamedTuple

from ._memo import Memo

__all__ = [
    "FIRST_M", "INSTRUCTIONS", "LARGEST_K", "RELATIONS", "Flow", "Instruction", "Label", "Section",
    "Statement",
]  # fmt: skip

RELATIONS = ("EQ", "NE", "LS", "GR", "LE", "GE")
LARGEST_K = 2**24 - 1  # A translator need not expect a larger constant outside a W.
FIRST_M = 9001


class Flow(Enum):
    """Where control goes after a statement."""

    NEXT = auto()
    BRANCH = auto()  # to its label, or on to the next statement
    JUMP = auto()  # to one of its labels
    LEAVE = auto()  # to an address that is known only at run time
    DIRECTIVE = auto()  # It is not executed.


class Instruction(NamedTuple):
    """What all the statements with one operator have in common."""

    name: str
    shape: str
    reads: str  # the registers whose values it needs
    writes: str  # those that it is sure to overwrite
    flow: Flow

    @property
    def parts(self) -> tuple[str, str, str]:
        """Its shape in three: the letters before the repeated ones, those, and the rest."""
        return _parts(self.shape)


@cache
def _parts(shape: str) -> tuple[str, str, str]:
    head, _, rest = shape.partition("(")
    repeated, _, tail = rest.partition(")")
    return head, repeated, tail


def _rows(
    names: str, shape: str = "", reads: str = "", writes: str = "", flow: Flow = Flow.NEXT
) -> list[Instruction]:
    return [Instruction(name, shape, reads, writes, flow) for name in names.split()]


def _relations(*patterns: str) -> str:
    return " ".join(pattern.format(name) for pattern in patterns for name in RELATIONS)


_TABLE = (
    *_rows("LP LLP", "P", "", "a"),
    *_rows("LG LLG", "G", "", "a"),
    *_rows("LL LLL LF", "L", "", "a"),
    *_rows("LW LSTR", "M", "", "a"),
    *_rows("L LM", "K", "", "a"),
    *_rows("LKP IKP", "KP", "", "a"),
    *_rows("LKG IKG", "KG", "", "a"),
    *_rows("IKL", "KL", "", "a"),
    *_rows("SP", "P", "a"),
    *_rows("SG", "G", "a"),
    *_rows("SL", "L", "a"),
    *_rows("AP RVP IP", "P", "a", "a"),
    *_rows("AG IG", "G", "a", "a"),
    *_rows("IL", "L", "a", "a"),
    *_rows("A S RVK", "K", "a", "a"),
    *_rows("ST XST", "", "ab"),
    *_rows("STP", "P", "ab"),
    *_rows("STK", "K", "ab"),
    *_rows("STKP", "KP", "a"),
    *_rows("SKG", "KG", "a"),
    *_rows("PBYT XPBYT", "", "abc"),
    *_rows("SELLD", "KK", "a", "a"),
    *_rows("SELST XSELST", "KKK", "ab"),
    *_rows("RV NEG NOT ABS FLOAT FIX FABS FNEG", "", "a", "a"),
    *_rows("MUL DIV XDIV MOD XMOD ADD SUB XSUB LSH RSH AND OR XOR EQV GBYT XGBYT", "", "ab", "a"),
    *_rows("FMUL FDIV FXDIV FMOD FXMOD FADD FSUB FXSUB", "", "ab", "a"),
    *_rows(_relations("{}", "F{}"), "", "ab", "a"),
    *_rows(_relations("{}0", "F{}0"), "", "a", "a"),
    *_rows("XCH", "", "ab", "ab"),
    *_rows("ATB", "", "a", "b"),
    *_rows("ATC", "", "a", "c"),
    *_rows("BTA", "", "b", "a"),
    *_rows("BTC", "", "b", "c"),
    *_rows("ATBLP", "P", "a", "ab"),
    *_rows("ATBLG", "G", "a", "ab"),
    *_rows("ATBL", "K", "a", "ab"),
    *_rows("K", "P", "ab", "abc"),
    *_rows("KPG", "PG", "a", "abc"),
    *_rows("RES LDRES"),
    *_rows(_relations("J{}", "JF{}"), "L", "ab", flow=Flow.BRANCH),
    *_rows(_relations("J{}0", "JF{}0"), "L", "a", flow=Flow.BRANCH),
    *_rows("J", "L", flow=Flow.JUMP),
    *_rows("SWB", "KL(KL)", "a", flow=Flow.JUMP),
    *_rows("SWL", "KL(L)", "a", flow=Flow.JUMP),
    *_rows("RTN GOTO", "", "a", flow=Flow.LEAVE),
    *_rows("MODSTART MODEND", flow=Flow.DIRECTIVE),
    *_rows("SECTION ENTRY", "K(C)", flow=Flow.DIRECTIVE),
    *_rows("LAB", "L", flow=Flow.DIRECTIVE),
    *_rows("STATIC", "LK(W)", flow=Flow.DIRECTIVE),
    *_rows("STRING", "MK(C)", flow=Flow.DIRECTIVE),
    *_rows("CONST", "MW", flow=Flow.DIRECTIVE),
    *_rows("GLOBAL", "K(GL)G", flow=Flow.DIRECTIVE),
    # No compiler generates the rest.
    *_rows("JGE0M", "M", "a", flow=Flow.BRANCH),
    *_rows("MLAB", "M", flow=Flow.DIRECTIVE),
    *_rows("BRK NOP"),
    *_rows("SYS", "", "a", "abc"),
    *_rows("CHGCO", "", "a", flow=Flow.LEAVE),
    *_rows("MDIV", flow=Flow.LEAVE),
)
INSTRUCTIONS = {instruction.name: instruction for instruction in _TABLE}
LABELLED = frozenset(each.name for each in _TABLE if "L" in each.shape or "M" in each.shape)


def ops_with(*flows: Flow) -> frozenset[str]:
    """The operators after which control goes in one of these ways."""
    return frozenset(each.name for each in _TABLE if each.flow in flows)


class Label(NamedTuple):
    """A label of a section. L1 and M1 are different labels."""

    letter: str
    number: int

    def __str__(self) -> str:
        return f"{self.letter}{self.number}"


class Statement(NamedTuple):
    """An operator, which is a name in `INSTRUCTIONS`, and its operands without their letters."""

    op: str
    operands: tuple[int, ...] = ()  # as in the file, counts included
    line: int = 0  # where it was read

    @property
    def instruction(self) -> Instruction:
        return INSTRUCTIONS[self.op]

    @property
    def letters(self) -> str:
        """The letter of each operand."""
        head, repeated, tail = _parts(INSTRUCTIONS[self.op].shape)
        return head + repeated * self.operands[head.index("K")] + tail if repeated else head

    @property
    def repeated(self) -> tuple[int, ...]:
        """The operands that the count covers: characters, words, labels, or flattened pairs."""
        head, _, tail = self.instruction.parts
        return self.operands[len(head) : len(self.operands) - len(tail)]

    @property
    def labels(self) -> list[Label]:
        """The labels that it sets or uses."""
        if self.op not in LABELLED:
            return []
        return list(_labels[self.op, self.operands])


@Memo
def _labels(op: str, operands: tuple[int, ...]) -> list[Label]:
    tokens = zip(Statement(op, operands).letters, operands, strict=True)
    return [Label(letter, number) for letter, number in tokens if letter in "LM"]


Section = list[Statement]  # from MODSTART to MODEND

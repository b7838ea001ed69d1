"""The statements of OCODE, as the compiler's passes exchange them: a record for each shape.

OCODE is code for a stack machine. S is the number of words in the current frame; loads push
and stores pop. A section is a list of statements that ends with `Globals`.
"""

from collections.abc import Iterator
from enum import StrEnum, auto
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from ._declarations import Declaration

__all__ = [
    "DYADIC", "FLOAT_RELATIONS", "GROWTH", "LABELLED", "LINK_WORDS", "MONADIC", "NUMBERED",
    "RELATIONS", "RESETS", "SYMMETRIC", "TEXTUAL", "Entry", "FieldLoad", "FieldStore", "GlobalName",
    "Globals", "Labelled", "Line", "Numbered", "Op", "Plain", "Section", "Statement", "Switch",
    "Text", "depth_after", "enclosing_functions", "operator_of",
]  # fmt: skip

LINK_WORDS = 3  # A frame starts with the caller's frame, the return address and the entry point.


class _Mnemonic(StrEnum):
    @staticmethod
    def _generate_next_value_(name: str, start: int, count: int, last_values: list[str]) -> str:
        return name


class Op(_Mnemonic):
    """The operators, under their names in edition 2024."""

    LP = auto()
    LG = auto()
    LL = auto()
    LLP = auto()
    LLG = auto()
    LLL = auto()
    LF = auto()
    LN = auto()
    LFLT = auto()
    LSTR = auto()
    TRUE = auto()
    FALSE = auto()
    QUERY = auto()
    SP = auto()
    SG = auto()
    SL = auto()
    STIND = auto()
    GETBYTE = auto()
    PUTBYTE = auto()
    SELLD = auto()
    SELST = auto()
    RV = auto()
    NEG = auto()
    ABS = auto()
    NOT = auto()
    FLOAT = auto()
    FIX = auto()
    FABS = auto()
    FNEG = auto()
    MUL = auto()
    DIV = auto()
    MOD = auto()
    ADD = auto()
    SUB = auto()
    EQ = auto()
    NE = auto()
    LS = auto()
    GR = auto()
    LE = auto()
    GE = auto()
    LSHIFT = auto()
    RSHIFT = auto()
    LOGAND = auto()
    LOGOR = auto()
    EQV = auto()
    XOR = auto()
    FMUL = auto()
    FDIV = auto()
    FMOD = auto()
    FADD = auto()
    FSUB = auto()
    FEQ = auto()
    FNE = auto()
    FLS = auto()
    FGR = auto()
    FLE = auto()
    FGE = auto()
    LAB = auto()
    JUMP = auto()
    JT = auto()
    JF = auto()
    GOTO = auto()
    RES = auto()
    RSTACK = auto()
    SWITCHON = auto()
    FINISH = auto()
    ENTRY = auto()
    SAVE = auto()
    FNAP = auto()
    RTAP = auto()
    FNRN = auto()
    RTRN = auto()
    ENDPROC = auto()
    STACK = auto()
    STORE = auto()
    DATALAB = auto()
    ITEMN = auto()
    ITEMFLT = auto()
    ITEML = auto()  # only in classic OCODE
    SECTION = auto()
    NEEDS = auto()
    GLOBAL = auto()
    COMMENT = auto()


class Plain(NamedTuple):
    """An operator without operands, such as ADD."""

    op: Op


class Numbered(NamedTuple):
    """An operator with a constant, a frame offset or a global number, such as LP 3."""

    op: Op
    number: int


class Labelled(NamedTuple):
    """An operator with a label, such as JUMP L10."""

    op: Op
    label: int


class Text(NamedTuple):
    """LSTR, SECTION, NEEDS or COMMENT."""

    op: Op
    text: bytes


class Entry(NamedTuple):
    """ENTRY: a function starts here."""

    label: int
    name: bytes


class Switch(NamedTuple):
    """SWITCHON: pop, and jump to the label paired with that value."""

    default: int
    cases: tuple[tuple[int, int], ...]


class FieldLoad(NamedTuple):
    """SELLD: pop an address and push a field of that word. Length 0 takes all the high bits."""

    length: int
    shift: int


class FieldStore(NamedTuple):
    """SELST: pop an address, pop a value and update the field. `update` is a name of field_ops."""

    update: str
    length: int
    shift: int


class Globals(NamedTuple):
    """GLOBAL: the section ends, and each of these globals gets the address of its label."""

    entries: tuple[tuple[int, int], ...]


class Line(NamedTuple):
    """What follows was compiled from this line. OCODE text has no place for it."""

    file: str
    line: int


class GlobalName(NamedTuple):
    """The source calls a global by this name. OCODE text has no place for it."""

    number: int
    name: str


class Visible(NamedTuple):
    """What follows can see this chain of names. OCODE text has no place for it."""

    innermost: "Declaration | None"


Statement = (
    Plain
    | Numbered
    | Labelled
    | Text
    | Entry
    | Switch
    | FieldLoad
    | FieldStore
    | Globals
    | Line
    | GlobalName
    | Visible
)
Section = list[Statement]


def _ops(names: str) -> frozenset[Op]:
    return frozenset(map(Op, names.split()))


RELATIONS = _ops("EQ NE LS GR LE GE")
FLOAT_RELATIONS = _ops("FEQ FNE FLS FGR FLE FGE")
MONADIC = _ops("RV NEG ABS NOT FLOAT FIX FABS FNEG")
DYADIC = (
    _ops("MUL DIV MOD ADD SUB LSHIFT RSHIFT LOGAND LOGOR EQV XOR FMUL FDIV FMOD FADD FSUB GETBYTE")
    | RELATIONS
    | FLOAT_RELATIONS
)
SYMMETRIC = _ops("MUL ADD EQ NE LOGAND LOGOR EQV XOR FMUL FADD FEQ FNE")

NUMBERED = _ops("LP LG LLP LLG LN LFLT SP SG RSTACK SAVE FNAP RTAP STACK ITEMN ITEMFLT")
LABELLED = _ops("LL LLL LF SL LAB JUMP JT JF RES DATALAB ITEML")
TEXTUAL = _ops("LSTR SECTION NEEDS COMMENT")

GROWTH = {
    **dict.fromkeys(Op, 0),
    **dict.fromkeys(_ops("LP LG LL LLP LLG LLL LF LN LFLT LSTR TRUE FALSE QUERY"), 1),
    **dict.fromkeys(_ops("SP SG SL JT JF GOTO RES FNRN SWITCHON") | DYADIC, -1),
    **dict.fromkeys(_ops("STIND SELST"), -2),
    Op.PUTBYTE: -3,
}
RESETS = {Op.STACK: 0, Op.SAVE: 0, Op.RTAP: 0, Op.FNAP: 1, Op.RSTACK: 1}  # S = n + this
_IMPLIED_OPS: dict[type, Op] = {
    Entry: Op.ENTRY,
    Switch: Op.SWITCHON,
    FieldLoad: Op.SELLD,
    FieldStore: Op.SELST,
    Globals: Op.GLOBAL,
}


def operator_of(statement: Statement) -> Op | None:
    """The operator of a statement, or None for a record that only describes the source."""
    return getattr(statement, "op", None) or _IMPLIED_OPS.get(type(statement))


def depth_after(statement: Statement, depth: int) -> int:
    """S after a statement, given S before it. S follows the text, not the flow of control."""
    if isinstance(statement, Numbered) and statement.op in RESETS:
        return statement.number + RESETS[statement.op]
    op = operator_of(statement)
    return depth + GROWTH[op] if op else depth


def enclosing_functions(section: Section) -> Iterator[int]:
    """The label of the function that each statement is in, or 0."""
    open_functions = [0]
    for statement in section:
        if isinstance(statement, Entry):
            open_functions.append(statement.label)
        elif statement == Plain(Op.ENDPROC) and len(open_functions) > 1:
            open_functions.pop()
        yield open_functions[-1]

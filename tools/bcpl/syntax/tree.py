"""The syntax tree. Binding an expression gives another tree of the same nodes, without names."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum

from ....libformats.ocode.statements import Op
from ...common.source import Position


@dataclass(frozen=True, slots=True)
class Node:
    where: Position


@dataclass(frozen=True, slots=True)
class Number(Node):
    """An integer literal, which FLT mode turns into a float."""

    value: int


@dataclass(frozen=True, slots=True)
class Constant(Node):
    """A word that stays as it is: a float, TRUE, or anything folded."""

    value: int
    is_float: bool = False


@dataclass(frozen=True, slots=True)
class Query(Node):
    """?"""


@dataclass(frozen=True, slots=True)
class String(Node):
    text: bytes


@dataclass(frozen=True, slots=True)
class Name(Node):
    text: str
    flt: bool = False  # declared with FLT


class Storage(Enum):
    """Where a named word lives, with the operators that load it, store it and take its address."""

    LOCAL = (Op.LP, Op.SP, Op.LLP)
    GLOBAL = (Op.LG, Op.SG, Op.LLG)
    STATIC = (Op.LL, Op.SL, Op.LLL)

    def __init__(self, load: Op, store: Op, address: Op) -> None:
        self.load, self.store, self.address = load, store, address


@dataclass(frozen=True, slots=True)
class Cell(Node):
    """A bound variable: a frame offset, a global number or a static's label."""

    storage: Storage
    number: int


@dataclass(frozen=True, slots=True)
class Code(Node):
    """A bound function or label."""

    label: int


@dataclass(frozen=True, slots=True)
class Table(Node):
    items: tuple[Expr, ...]


@dataclass(frozen=True, slots=True)
class Unary(Node):
    op: Op
    operand: Expr


@dataclass(frozen=True, slots=True)
class Binary(Node):
    op: Op
    left: Expr
    right: Expr


@dataclass(frozen=True, slots=True)
class Floating(Node):
    """An expression in FLT mode by decree: the operand of prefix #+, or a conditional with #->."""

    operand: Expr


@dataclass(frozen=True, slots=True)
class Subscript(Node):
    """vector ! index"""

    vector: Expr
    index: Expr


@dataclass(frozen=True, slots=True)
class Address(Node):
    """@ operand"""

    operand: Expr


@dataclass(frozen=True, slots=True)
class Selector(Node):
    """SLCT length : shift : offset"""

    length: Expr
    shift: Expr
    offset: Expr


@dataclass(frozen=True, slots=True)
class Of(Node):
    """selector OF pointer"""

    selector: Expr
    pointer: Expr


@dataclass(frozen=True, slots=True)
class Field(Node):
    """A bound OF that is less than a word. Length 0 takes all the high bits."""

    length: int
    shift: int
    address: Expr


@dataclass(frozen=True, slots=True)
class Conditional(Node):
    """test -> then, otherwise"""

    test: Expr
    then: Expr
    otherwise: Expr


@dataclass(frozen=True, slots=True)
class Call(Node):
    function: Expr
    arguments: tuple[Expr, ...]


@dataclass(frozen=True, slots=True)
class Valof(Node):
    body: Command


@dataclass(frozen=True, slots=True)
class Jump(Node):
    """BREAK, LOOP, ENDCASE, NEXT, EXIT or RETURN: a command, an expression or a pattern."""

    word: str


@dataclass(frozen=True, slots=True)
class Match(Node):
    """MATCH or EVERY. With no argument list it is the body of a pattern function."""

    every: bool
    arguments: tuple[Expr, ...] | None
    items: tuple[ValueItem, ...] | tuple[CommandItem, ...]
    flt_mode: bool = False


@dataclass(frozen=True, slots=True)
class ValueItem(Node):
    """: pattern => result"""

    pattern: Pattern
    result: Expr


@dataclass(frozen=True, slots=True)
class CommandItem(Node):
    """: pattern BE body"""

    pattern: Pattern
    body: Command


@dataclass(frozen=True, slots=True)
class Comparison(Node):
    """A pattern that compares its cell with a value."""

    op: Op
    value: Expr


@dataclass(frozen=True, slots=True)
class Combination(Node):
    """Patterns for one cell: all (LOGAND) or any (LOGOR) must match."""

    op: Op
    parts: tuple[Pattern, ...]


@dataclass(frozen=True, slots=True)
class Row(Node):
    """Patterns for consecutive cells."""

    parts: tuple[Pattern, ...]


@dataclass(frozen=True, slots=True)
class Pointer(Node):
    """[ pattern ]"""

    pattern: Pattern


@dataclass(frozen=True, slots=True)
class Assignment(Node):
    """target op:= value"""

    op: Op | None
    target: Expr
    value: Expr


@dataclass(frozen=True, slots=True)
class If(Node):
    """IF, UNLESS (whose test is negated) and TEST."""

    test: Expr
    then: Command
    otherwise: Command | None


@dataclass(frozen=True, slots=True)
class Loop(Node):
    """WHILE, UNTIL and the REPEAT forms. It goes on while `test` holds, or for ever."""

    test: Expr | None
    body: Command
    tests_first: bool


@dataclass(frozen=True, slots=True)
class For(Node):
    variable: Name
    start: Expr
    limit: Expr | None
    step: Expr | None
    body: Command


@dataclass(frozen=True, slots=True)
class Switchon(Node):
    value: Expr
    body: Command


@dataclass(frozen=True, slots=True)
class Case(Node):
    """CASE value: or, with no value, DEFAULT:"""

    value: Expr | None


@dataclass(frozen=True, slots=True)
class Label(Node):
    name: Name


@dataclass(frozen=True, slots=True)
class Goto(Node):
    destination: Expr


@dataclass(frozen=True, slots=True)
class Resultis(Node):
    value: Expr


@dataclass(frozen=True, slots=True)
class Finish(Node):
    """FINISH"""


@dataclass(frozen=True, slots=True)
class Sequence(Node):
    """Commands in order. It opens no scope."""

    commands: tuple[Command, ...]


@dataclass(frozen=True, slots=True)
class Block(Node):
    """A scope, with the labels that are set within it."""

    declarations: tuple[Declaration, ...]
    labels: tuple[Name, ...]
    body: Command


@dataclass(frozen=True, slots=True)
class NameList(Node):
    """MANIFEST, STATIC or GLOBAL."""

    word: str
    entries: tuple[tuple[Name, Expr | None], ...]


@dataclass(frozen=True, slots=True)
class Variable(Node):
    name: Name
    value: Expr


@dataclass(frozen=True, slots=True)
class Vector(Node):
    name: Name
    upper_bound: Expr


@dataclass(frozen=True, slots=True)
class Function(Node):
    name: Name
    parameters: tuple[Name, ...]
    result: Expr


@dataclass(frozen=True, slots=True)
class Routine(Node):
    name: Name
    parameters: tuple[Name, ...]
    body: Command


@dataclass(frozen=True, slots=True)
class Let(Node):
    """LET ... AND ..."""

    definitions: tuple[Definition, ...]


@dataclass(frozen=True, slots=True)
class Section(Node):
    name: bytes | None
    needs: tuple[bytes, ...]
    declarations: tuple[Declaration, ...]
    unparsed_names: frozenset[str]  # those in text that a syntax error made the parser skip


# fmt: off
Expr = (
    Number | Constant | Query | String | Name | Cell | Code | Table | Unary | Binary | Floating
    | Subscript | Address | Selector | Of | Field | Conditional | Call | Valof | Jump | Match
)
Command = (
    Assignment | Call | If | Loop | For | Switchon | Case | Label | Goto | Resultis | Finish | Jump
    | Match | Sequence | Block
)
# fmt: on
Pattern = Query | Name | Jump | Comparison | Combination | Row | Pointer
Definition = Variable | Vector | Function | Routine
Declaration = NameList | Let

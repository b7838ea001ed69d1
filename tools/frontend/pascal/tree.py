"""The syntax tree. It keeps brackets and empty statements, so that it accounts for every token.

`where` is the position of a node's first token or, in an operation, of its operator.
"""

from __future__ import annotations

from dataclasses import dataclass

from ..source import Position


@dataclass(frozen=True, slots=True, eq=False)
class Node:
    where: Position


@dataclass(frozen=True, slots=True, eq=False)
class Broken(Node):
    """What stands for an expression or a statement that has a syntax error."""


# Expressions


@dataclass(frozen=True, slots=True, eq=False)
class Name(Node):
    text: str


@dataclass(frozen=True, slots=True, eq=False)
class Literal(Node):
    """A number, a string, or None for nil."""

    value: int | float | bytes | None


@dataclass(frozen=True, slots=True, eq=False)
class Index(Node):
    array: Expression
    subscripts: tuple[Expression, ...]


@dataclass(frozen=True, slots=True, eq=False)
class Selection(Node):
    record: Expression
    field: Name


@dataclass(frozen=True, slots=True, eq=False)
class Dereference(Node):
    pointer: Expression


@dataclass(frozen=True, slots=True, eq=False)
class Argument(Node):
    """value [: width [: places]] [oct | hex]"""

    value: Expression
    width: Expression | None = None
    places: Expression | None = None
    radix: Name | None = None


@dataclass(frozen=True, slots=True, eq=False)
class Call(Node):
    name: Name
    arguments: tuple[Argument, ...]


@dataclass(frozen=True, slots=True, eq=False)
class SetConstructor(Node):
    members: tuple[tuple[Expression, Expression | None], ...]  # one value, or a range


@dataclass(frozen=True, slots=True, eq=False)
class Unary(Node):
    operator: str  # the kind of its token
    operand: Expression


@dataclass(frozen=True, slots=True, eq=False)
class Binary(Node):
    operator: str
    left: Expression
    right: Expression


@dataclass(frozen=True, slots=True, eq=False)
class Bracketed(Node):
    inner: Expression


Access = Name | Index | Selection | Dereference
Expression = Access | Literal | Call | SetConstructor | Unary | Binary | Bracketed | Broken


def start_of(expression: Expression) -> Position:
    """The position of its first token."""
    while True:
        match expression:
            case Binary(left=inner) | Index(array=inner):
                expression = inner
            case Selection(record=inner) | Dereference(pointer=inner):
                expression = inner
            case _:
                return expression.where


# Statements


@dataclass(frozen=True, slots=True, eq=False)
class Label(Node):
    number: int


@dataclass(frozen=True, slots=True, eq=False)
class Empty(Node):
    """`where` is that of the token which follows it."""


@dataclass(frozen=True, slots=True, eq=False)
class Assignment(Node):
    target: Expression
    value: Expression


@dataclass(frozen=True, slots=True, eq=False)
class Compound(Node):
    statements: tuple[Statement, ...]


@dataclass(frozen=True, slots=True, eq=False)
class If(Node):
    test: Expression
    then: Statement
    otherwise: Statement | None


@dataclass(frozen=True, slots=True, eq=False)
class Arm(Node):
    labels: tuple[Expression, ...]
    statement: Statement


@dataclass(frozen=True, slots=True, eq=False)
class Case(Node):
    selector: Expression
    arms: tuple[Arm, ...]


@dataclass(frozen=True, slots=True, eq=False)
class While(Node):
    test: Expression
    body: Statement


@dataclass(frozen=True, slots=True, eq=False)
class Repeat(Node):
    statements: tuple[Statement, ...]
    test: Expression


@dataclass(frozen=True, slots=True, eq=False)
class For(Node):
    variable: Name
    first: Expression
    is_upward: bool
    last: Expression
    body: Statement


@dataclass(frozen=True, slots=True, eq=False)
class With(Node):
    records: tuple[Expression, ...]
    body: Statement


@dataclass(frozen=True, slots=True, eq=False)
class Goto(Node):
    label: Label


@dataclass(frozen=True, slots=True, eq=False)
class Labelled(Node):
    label: Label
    statement: Statement


Structured = Compound | If | Case | While | Repeat | For | With
Statement = Empty | Assignment | Call | Goto | Labelled | Structured | Broken


# Types


@dataclass(frozen=True, slots=True, eq=False)
class Enumeration(Node):
    names: tuple[Name, ...]


@dataclass(frozen=True, slots=True, eq=False)
class Subrange(Node):
    low: Expression
    high: Expression


@dataclass(frozen=True, slots=True, eq=False)
class PointerTo(Node):
    target: Name


@dataclass(frozen=True, slots=True, eq=False)
class ArrayOf(Node):
    is_packed: bool
    indices: tuple[Denoter, ...]
    element: Denoter


@dataclass(frozen=True, slots=True, eq=False)
class SetOf(Node):
    is_packed: bool
    base: Denoter


@dataclass(frozen=True, slots=True, eq=False)
class FileOf(Node):
    is_packed: bool
    element: Denoter


@dataclass(frozen=True, slots=True, eq=False)
class Variables(Node):
    """names : type, as variables, fields or parameters."""

    names: tuple[Name, ...]
    type: Denoter
    is_var: bool = False  # whether they are var parameters


@dataclass(frozen=True, slots=True, eq=False)
class Variant(Node):
    labels: tuple[Expression, ...]
    fields: Fields


@dataclass(frozen=True, slots=True, eq=False)
class VariantPart(Node):
    tag: Name | None
    type: Name
    variants: tuple[Variant, ...]


@dataclass(frozen=True, slots=True, eq=False)
class Fields(Node):
    fixed: tuple[Variables, ...]
    variant_part: VariantPart | None


@dataclass(frozen=True, slots=True, eq=False)
class RecordOf(Node):
    is_packed: bool
    fields: Fields


Denoter = Name | Enumeration | Subrange | PointerTo | ArrayOf | SetOf | FileOf | RecordOf


# Declarations


@dataclass(frozen=True, slots=True, eq=False)
class LabelPart(Node):
    labels: tuple[Label, ...]


@dataclass(frozen=True, slots=True, eq=False)
class ConstPart(Node):
    definitions: tuple[tuple[Name, Expression], ...]


@dataclass(frozen=True, slots=True, eq=False)
class TypePart(Node):
    definitions: tuple[tuple[Name, Denoter], ...]


@dataclass(frozen=True, slots=True, eq=False)
class VarPart(Node):
    variables: tuple[Variables, ...]


@dataclass(frozen=True, slots=True, eq=False)
class Heading(Node):
    is_function: bool
    name: Name
    parameters: tuple[Variables | Heading, ...]
    result: Name | None


@dataclass(frozen=True, slots=True, eq=False)
class Routine(Node):
    heading: Heading | None  # None if it has a syntax error
    block: Block | None  # None if it is forward


Declaration = LabelPart | ConstPart | TypePart | VarPart | Routine


@dataclass(frozen=True, slots=True, eq=False)
class Block(Node):
    declarations: tuple[Declaration, ...]
    body: Compound
    end: Position  # of its last `end`
    is_damaged: bool  # whether it holds a syntax error


@dataclass(frozen=True, slots=True, eq=False)
class Program(Node):
    name: Name
    parameters: tuple[Name, ...]
    block: Block
    doubtful_names: frozenset[str]  # those that a syntax error may have kept from being declared

"""The syntax tree. It keeps brackets and empty statements, so that it accounts for every token.

`where` is the position of a node's first token or, in an operation, of its operator.
"""

from __future__ import annotations

from ..nodes import node_class
from ..source import Position


@node_class
class Node:
    where: Position


@node_class
class Broken(Node):
    """What stands for an expression or a statement that has a syntax error."""


# Expressions


@node_class
class Name(Node):
    text: str


@node_class
class Literal(Node):
    """A number, a string, or None for nil."""

    value: int | float | bytes | None


@node_class
class Index(Node):
    array: Expression
    subscripts: tuple[Expression, ...]


@node_class
class Selection(Node):
    record: Expression
    field: Name


@node_class
class Dereference(Node):
    pointer: Expression


@node_class
class Argument(Node):
    """value [: width [: places]] [oct | hex]"""

    value: Expression
    width: Expression | None = None
    places: Expression | None = None
    radix: Name | None = None


@node_class
class Call(Node):
    name: Name
    arguments: tuple[Argument, ...]


@node_class
class SetConstructor(Node):
    members: tuple[tuple[Expression, Expression | None], ...]  # one value, or a range


@node_class
class Unary(Node):
    operator: str  # the kind of its token
    operand: Expression


@node_class
class Binary(Node):
    operator: str
    left: Expression
    right: Expression


@node_class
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


@node_class
class Label(Node):
    number: int


@node_class
class Empty(Node):
    """`where` is that of the token which follows it."""


@node_class
class Assignment(Node):
    target: Expression
    value: Expression


@node_class
class Compound(Node):
    statements: tuple[Statement, ...]


@node_class
class If(Node):
    test: Expression
    then: Statement
    otherwise: Statement | None


@node_class
class Arm(Node):
    labels: tuple[Expression, ...]
    statement: Statement


@node_class
class Case(Node):
    selector: Expression
    arms: tuple[Arm, ...]


@node_class
class While(Node):
    test: Expression
    body: Statement


@node_class
class Repeat(Node):
    statements: tuple[Statement, ...]
    test: Expression


@node_class
class For(Node):
    variable: Name
    first: Expression
    is_upward: bool
    last: Expression
    body: Statement


@node_class
class With(Node):
    records: tuple[Expression, ...]
    body: Statement


@node_class
class Goto(Node):
    label: Label


@node_class
class Labelled(Node):
    label: Label
    statement: Statement


Structured = Compound | If | Case | While | Repeat | For | With
Statement = Empty | Assignment | Call | Goto | Labelled | Structured | Broken


# Types


@node_class
class Enumeration(Node):
    names: tuple[Name, ...]


@node_class
class Subrange(Node):
    low: Expression
    high: Expression


@node_class
class PointerTo(Node):
    target: Name


@node_class
class ArrayOf(Node):
    is_packed: bool
    indices: tuple[Denoter, ...]
    element: Denoter


@node_class
class SetOf(Node):
    is_packed: bool
    base: Denoter


@node_class
class FileOf(Node):
    is_packed: bool
    element: Denoter


@node_class
class Variables(Node):
    """names : type, as variables, fields or parameters."""

    names: tuple[Name, ...]
    type: Denoter
    is_var: bool = False  # whether they are var parameters


@node_class
class Variant(Node):
    labels: tuple[Expression, ...]
    fields: Fields


@node_class
class VariantPart(Node):
    tag: Name | None
    type: Name
    variants: tuple[Variant, ...]


@node_class
class Fields(Node):
    fixed: tuple[Variables, ...]
    variant_part: VariantPart | None


@node_class
class RecordOf(Node):
    is_packed: bool
    fields: Fields


Denoter = Name | Enumeration | Subrange | PointerTo | ArrayOf | SetOf | FileOf | RecordOf


# Declarations


@node_class
class LabelPart(Node):
    labels: tuple[Label, ...]


@node_class
class ConstPart(Node):
    definitions: tuple[tuple[Name, Expression], ...]


@node_class
class TypePart(Node):
    definitions: tuple[tuple[Name, Denoter], ...]


@node_class
class VarPart(Node):
    variables: tuple[Variables, ...]


@node_class
class Heading(Node):
    is_function: bool
    name: Name
    parameters: tuple[Variables | Heading, ...]
    result: Name | None


@node_class
class Routine(Node):
    heading: Heading | None  # None if it has a syntax error
    block: Block | None  # None if it is forward


Declaration = LabelPart | ConstPart | TypePart | VarPart | Routine


@node_class
class Block(Node):
    declarations: tuple[Declaration, ...]
    body: Compound
    end: Position  # of its last `end`
    is_damaged: bool  # whether it holds a syntax error


@node_class
class Program(Node):
    name: Name
    parameters: tuple[Name, ...]
    block: Block
    doubtful_names: frozenset[str]  # those that a syntax error may have kept from being declared

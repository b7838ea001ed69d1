"""The typed tree: a program without errors, in which all that the source implies is spelt out.

Names are resolved, strings are padded, sets have their bounds, and each run-time test and each
count is a node or a flag. An integer may still stand where a real is wanted.
"""

from __future__ import annotations

from ..frontend.nodes import node_class
from ..frontend.source import Position
from .symbols import Label, Routine, Variable
from .types import UNKNOWN, Field, Ordinal, Record, Set, Type


@node_class
class Typed:
    type: Type


# Places: variables and their parts. As an expression, a place gives its contents.


@node_class
class Whole(Typed):
    variable: Variable


@node_class
class Element(Typed):
    array: Place
    index: Expression
    bounds: Ordinal
    is_tested: bool


@node_class
class Component(Typed):
    record: Place
    field: Field


@node_class
class Pointee(Typed):
    pointer: Place
    is_tested: bool


@node_class
class Window(Typed):
    """With no file it is the active one's, as it stands."""

    file: Place | None
    may_be_closed: bool = False


@node_class
class Alias(Typed):
    """The record of a `with`, which has been found already."""

    type: Record
    record: Place


Place = Whole | Element | Component | Pointee | Window | Alias


# Other expressions


@node_class
class Constant(Typed):
    """An ordinal is its number, and nil is 0."""

    value: int | float | bytes


@node_class
class Address(Typed):
    """That of a place, or of a copy of any other value. The type is that of what lies there."""

    of: Expression


@node_class
class Closure(Typed):
    routine: Routine


@node_class
class Call(Typed):
    routine: Routine
    arguments: tuple[Expression, ...]


@node_class
class Operation(Typed):
    """An operator, or a predefined routine, by its name in Pascal. Unary minus is `negate`."""

    name: str
    arguments: tuple[Expression, ...] = ()
    is_tested: bool = True
    is_standard: bool = False


@node_class
class Comparison(Typed):
    relation: str
    left: Expression
    right: Expression


@node_class
class InRange(Typed):
    type: Ordinal
    value: Expression


@node_class
class SetOf(Typed):
    type: Set
    members: tuple[tuple[Expression, Expression | None], ...]


@node_class
class Rebounded(Typed):
    """A set, as one with other bounds."""

    type: Set
    value: Expression


@node_class
class Input(Typed):
    """A value that is read from the active file."""

    is_text: bool


Expression = (
    Place | Constant | Address | Closure | Call | Operation | Comparison | InRange | SetOf
    | Rebounded | Input
)  # fmt: skip

INVALID = Constant(UNKNOWN, 0)  # for anything with an error


# Statements


@node_class
class Point:
    """Where a statement is counted, and its line becomes the current one."""

    where: Position


@node_class
class Count:
    """A counter of the profile."""

    number: int


@node_class
class Assign:
    target: Place
    value: Expression


@node_class
class If:
    test: Expression
    then: Statements
    otherwise: Statements


@node_class
class Case:
    selector: Expression
    arms: tuple[tuple[tuple[int, ...], Statements], ...]


@node_class
class While:
    before_test: Statements
    test: Expression
    body: Statements


@node_class
class Repeat:
    body: Statements
    test: Expression


@node_class
class For:
    variable: Whole
    first: Expression
    last: Expression
    is_upward: bool
    is_tested: bool
    body: Statements


@node_class
class With:
    aliases: tuple[Alias, ...]
    body: Statements


@node_class
class Goto:
    label: Label


@node_class
class Activate:
    """Make a file the active one. None is standard error."""

    file: Place | None


@node_class
class Write:
    """One value, to the active text file."""

    value: Expression
    width: Expression | None
    places: Expression | None
    radix: str  # "oct", "hex" or nothing
    is_standard: bool


Statement = (
    Point | Count | Label | Assign | Call | Operation | If | Case | While | Repeat | For | With
    | Goto | Activate | Write
)  # fmt: skip
Statements = list[Statement]


@node_class
class Block:
    routine: Routine
    variables: list[Variable]
    inner: list[Block]
    where: Position  # of its `begin`
    counter: int | None
    statements: Statements


@node_class
class Program:
    """The main block is a routine of level 0 whose parameters are input and output."""

    block: Block
    depth: int  # the greatest level of any block
    counters: int  # how many the profile has; 0 if there is none
    has_lines: bool
    buffering: int

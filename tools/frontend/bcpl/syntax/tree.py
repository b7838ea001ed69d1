"""The syntax tree, as the source spells it.

Some forms are `Derived`: the language defines them by others, as it does UNLESS by IF. Each has a
`meaning`, so a tool that does not care for the spelling calls `plain` and never sees them.

Binding an expression gives another tree of the same nodes, without names or derived forms.
"""

from __future__ import annotations

from collections.abc import Iterator
from enum import Enum
from functools import cache
from typing import TypeVar

from .....libformats.ocode.statements import Op
from ...nodes import fields_of, node_class
from ...source import Position


@node_class
class Node:
    """A part of a program. `where` is what a message points at, such as its operator.

    The parser also gives a node its extent, from `start` to just before `end`, which holds those of
    its children. The nodes of a `meaning` or of a binding were never written, and have none.
    """

    where: Position
    start = end = -1


@node_class
class Derived(Node):
    """A form that is defined by others. Its property `meaning` gives them."""


@node_class
class Number(Node):
    """An integer literal, which FLT mode turns into a float."""

    value: int


@node_class
class Constant(Node):
    """A word that stays as it is: a float, TRUE, or anything folded."""

    value: int
    is_float: bool = False


@node_class
class Query(Node):
    """?"""


@node_class
class String(Node):
    text: bytes


@node_class
class Name(Node):
    """The name itself runs from `where` to `end`. It is empty if a salvage found none."""

    text: str
    flt: bool = False  # declared with FLT


class Storage(Enum):
    """Where a named word lives, with the operators that load it, store it and take its address."""

    LOCAL = (Op.LP, Op.SP, Op.LLP)
    GLOBAL = (Op.LG, Op.SG, Op.LLG)
    STATIC = (Op.LL, Op.SL, Op.LLL)

    def __init__(self, load: Op, store: Op, address: Op) -> None:
        self.load, self.store, self.address = load, store, address


@node_class
class Cell(Node):
    """A bound variable: a frame offset, a global number or a static's label."""

    storage: Storage
    number: int


@node_class
class Code(Node):
    """A bound function or label."""

    label: int


@node_class
class Table(Node):
    items: tuple[Expr, ...]


@node_class
class Unary(Node):
    op: Op
    operand: Expr


@node_class
class Binary(Node):
    op: Op
    left: Expr
    right: Expr


@node_class
class Floating(Node):
    """An expression in FLT mode by decree: the operand of prefix #+, or a conditional with #->."""

    operand: Expr


@node_class
class Subscript(Node):
    """vector ! index, or vector [ index ]"""

    vector: Expr
    index: Expr
    spelling: str = "!"


@node_class
class Address(Node):
    """@ operand"""

    operand: Expr


@node_class
class Selector(Node):
    """SLCT length : shift : offset"""

    length: Expr
    shift: Expr
    offset: Expr


@node_class
class Of(Node):
    """selector OF pointer"""

    selector: Expr
    pointer: Expr


@node_class
class Field(Node):
    """A bound OF that is less than a word. Length 0 takes all the high bits."""

    length: int
    shift: int
    address: Expr


@node_class
class Conditional(Node):
    """test -> then, otherwise"""

    test: Expr
    then: Expr
    otherwise: Expr


@node_class
class Call(Node):
    """function ( arguments ): an expression or a command."""

    function: Expr
    arguments: tuple[Expr, ...]


@node_class
class Valof(Node):
    body: Command


@node_class
class Jump(Node):
    """BREAK, LOOP, ENDCASE, NEXT, EXIT or RETURN: a command, an expression or a pattern."""

    word: str


@node_class
class Match(Node):
    """MATCH or EVERY. With no argument list it is the body of a pattern function."""

    every: bool
    arguments: tuple[Expr, ...] | None
    items: tuple[ValueItem, ...] | tuple[CommandItem, ...]
    flt_mode: bool = False


@node_class
class ValueItem(Node):
    """: pattern => result"""

    pattern: Pattern
    result: Expr


@node_class
class CommandItem(Node):
    """: pattern BE body"""

    pattern: Pattern
    body: Command


@node_class
class Comparison(Node):
    """op value: a pattern that compares its cell with the value, or a link of a `Chain`."""

    op: Op
    value: Expr


@node_class
class Combination(Node):
    """Patterns for one cell: all (LOGAND) or any (LOGOR) must match."""

    op: Op
    parts: tuple[Pattern, ...]


@node_class
class Row(Node):
    """Patterns for consecutive cells."""

    parts: tuple[Pattern, ...]


@node_class
class Pointer(Node):
    """[ pattern ]"""

    pattern: Pattern


@node_class
class Assignment(Node):
    """target op:= value. RV stands for the dyadic !, which OCODE lacks."""

    op: Op | None
    target: Expr
    value: Expr


@node_class
class If(Node):
    """IF or, with `otherwise`, TEST."""

    test: Expr
    then: Command
    otherwise: Command | None


@node_class
class Loop(Node):
    """WHILE, REPEATWHILE or, with no test, REPEAT."""

    test: Expr | None
    body: Command
    tests_first: bool


@node_class
class For(Node):
    variable: Name
    first: Expr
    limit: Expr | None
    step: Expr | None
    body: Command


@node_class
class Switchon(Node):
    value: Expr
    body: Command


@node_class
class Case(Node):
    """CASE value: or, with no value, DEFAULT:"""

    value: Expr | None


@node_class
class Label(Node):
    name: Name


@node_class
class Goto(Node):
    destination: Expr


@node_class
class Resultis(Node):
    value: Expr


@node_class
class Finish(Node):
    """FINISH"""


@node_class
class Sequence(Node):
    """Commands in order. It opens no scope.

    Its spelling is "{" if it has section brackets of its own, and "<>" if that joins its commands.
    """

    commands: tuple[Command, ...]
    spelling: str = ""


@node_class
class Block(Node):
    """A scope, with the names of the `Label`s that are set within it.

    One with no declarations just wraps the body of a routine, VALOF, FOR or match item.
    """

    declarations: tuple[Declaration, ...]
    labels: tuple[Name, ...]
    body: Command


@node_class
class NameList(Node):
    """MANIFEST, STATIC or GLOBAL."""

    word: str
    entries: tuple[tuple[Name, Expr | None], ...]


@node_class
class Variable(Node):
    name: Name
    value: Expr


@node_class
class Vector(Node):
    """name = VEC upper_bound"""

    name: Name
    upper_bound: Expr


@node_class
class Variables(Node):
    """names = values, with more than one of each."""

    names: tuple[Name, ...]
    values: tuple[Expr, ...]

    @property
    def separately(self) -> list[Variable]:
        pairs = zip(self.names, self.values, strict=False)  # A salvage may have more values.
        return [Variable(name.where, name, value) for name, value in pairs]


@node_class
class Function(Node):
    """name ( parameters ) = result"""

    name: Name
    parameters: tuple[Name, ...]
    result: Expr


@node_class
class Routine(Node):
    """name ( parameters ) BE body"""

    name: Name
    parameters: tuple[Name, ...]
    body: Command


@node_class
class Let(Node):
    """LET ... AND ..."""

    written: tuple[Definition | Variables, ...]

    @property
    def definitions(self) -> tuple[Definition, ...]:
        """One for each name."""
        return tuple(
            definition
            for part in self.written
            for definition in (part.separately if isinstance(part, Variables) else (part,))
        )


@node_class
class Section(Node):
    name: bytes | None
    needs: tuple[bytes, ...]
    declarations: tuple[Declaration, ...]
    unparsed_names: frozenset[str]  # those in text that a syntax error made the parser skip


@node_class
class Bracketed(Derived):
    """( meaning )"""

    meaning: Expr


@node_class
class Plus(Derived):
    """+ meaning"""

    meaning: Expr


@node_class
class Keyword(Derived):
    """TRUE, FALSE or BITSPERBCPLWORD."""

    word: str
    value: int

    @property
    def meaning(self) -> Expr:
        return Constant(self.where, self.value)


@node_class
class Missing(Derived):
    """The place of an operand that a salvage did not find, or of a token that it could not read."""

    @property
    def meaning(self) -> Expr:
        return Query(self.where)


@node_class
class ShortSelector(Derived):
    """SLCT [ shift : ] offset"""

    parts: tuple[Expr, ...]

    @property
    def meaning(self) -> Expr:
        omitted = [Constant(self.where, 0)] * (3 - len(self.parts))
        return Selector(self.where, *omitted, *self.parts)


@node_class
class FloatingConditional(Derived):
    """test #-> then, otherwise"""

    test: Expr
    then: Expr
    otherwise: Expr

    @property
    def meaning(self) -> Expr:
        return Floating(self.where, Conditional(self.where, self.test, self.then, self.otherwise))


@node_class
class Chain(Derived):
    """a < b < c, which means a < b & b < c."""

    first: Expr
    links: tuple[Comparison, ...]

    @property
    def meaning(self) -> Expr:
        left, whole = self.first, None
        for link in self.links:
            relation = Binary(link.where, link.op, left, link.value)
            whole = Binary(link.where, Op.LOGAND, whole, relation) if whole else relation
            left = link.value
        return whole or left


@node_class
class MethodCall(Derived):
    """method #( object, ... ), which calls object!0!method."""

    method: Expr
    arguments: tuple[Expr, ...]

    @property
    def meaning(self) -> Call:
        methods = Unary(self.where, Op.RV, self.arguments[0])
        return Call(self.where, Subscript(self.where, methods, self.method), self.arguments)


@node_class
class Literal(Derived):
    """A value as a pattern, which its cell must equal. A name after + is still a name."""

    value: Expr

    @property
    def meaning(self) -> Pattern:
        value = plain(self.value)
        return value if isinstance(value, Name) else Comparison(self.where, Op.EQ, value)


@node_class
class Range(Derived):
    """low .. high, or low #.. high"""

    low: Expr
    high: Expr
    is_floating: bool

    @property
    def meaning(self) -> Pattern:
        above, below = (Op.FGE, Op.FLE) if self.is_floating else (Op.GE, Op.LE)
        tests = Comparison(self.where, above, self.low), Comparison(self.where, below, self.high)
        return Combination(self.where, Op.LOGAND, tests)


@node_class
class Unless(Derived):
    test: Expr
    then: Command

    @property
    def meaning(self) -> Command:
        return If(self.where, Unary(self.test.where, Op.NOT, self.test), self.then, None)


@node_class
class Until(Derived):
    """UNTIL or REPEATUNTIL."""

    test: Expr
    body: Command
    tests_first: bool

    @property
    def meaning(self) -> Command:
        goes_on = Unary(self.test.where, Op.NOT, self.test)
        return Loop(self.where, goes_on, self.body, self.tests_first)


@node_class
class Skip(Derived):
    @property
    def meaning(self) -> Command:
        return Sequence(self.where, ())


@node_class
class Assignments(Derived):
    """targets op:= values, where there are several, or the operator is the floating #:=."""

    op: Op | None
    targets: tuple[Expr, ...]
    values: tuple[Expr, ...]
    is_floating: bool

    @property
    def meaning(self) -> Command:
        values = (Floating(each.where, each) if self.is_floating else each for each in self.values)
        pairs = zip(self.targets, values, strict=False)  # A salvage may have more values.
        steps = tuple(Assignment(target.where, self.op, target, value) for target, value in pairs)
        return Sequence(self.where, steps) if len(steps) > 1 else steps[0]


@node_class
class Evaluation(Derived):
    """An expression as a command: a method call, a call in brackets or, in a salvage, any other."""

    expression: Expr

    @property
    def meaning(self) -> Command:
        inner = plain(self.expression)
        nothing = Sequence(self.where, ())
        return inner if isinstance(inner, Call) else If(self.where, inner, nothing, None)


# fmt: off
Expr = (
    Number | Constant | Query | String | Name | Cell | Code | Table | Unary | Binary | Floating
    | Subscript | Address | Selector | Of | Field | Conditional | Call | Valof | Jump | Match
    | Bracketed | Plus | Keyword | Missing | ShortSelector | FloatingConditional | Chain
    | MethodCall
)
Command = (
    Assignment | Call | If | Loop | For | Switchon | Case | Label | Goto | Resultis | Finish | Jump
    | Match | Sequence | Block | Unless | Until | Skip | Assignments | Evaluation
)
# fmt: on
Pattern = Query | Name | Jump | Comparison | Combination | Row | Pointer | Literal | Range
Definition = Variable | Vector | Function | Routine
Declaration = NameList | Let

_Form = TypeVar("_Form", Expr, Command, Pattern, Node)


def plain(node: _Form) -> _Form:
    """The node itself or, if it is derived, what it means. Its children may still be derived."""
    while isinstance(node, Derived):
        node = node.meaning  # type: ignore[attr-defined,unused-ignore]
    return node


def parts(value: object) -> list[object]:
    """A field's value as a list: the items of a tuple, however it nests, or else just itself."""
    return [part for item in value for part in parts(item)] if type(value) is tuple else [value]


def children(node: Node) -> list[Node]:
    """The nodes that were written directly within a node, in the order of its fields."""
    found: list[Node] = []
    kind: type = type(node)
    for name in _fields_for_children(kind):
        value = getattr(node, name)
        if type(value) is tuple:
            found += [part for part in parts(value) if isinstance(part, Node)]
        elif isinstance(value, Node):
            found.append(value)
    return found


@cache
def _fields_for_children(kind: type) -> list[str]:
    """Those that may hold a node. A block's labels are the children of its `Label`s."""
    plain_types = ("Position", "int", "str", "bytes", "bool", "Op")
    named = (name for name, annotation in fields_of(kind).items() if annotation not in plain_types)
    return [name for name in named if name != "labels"]


def walk(root: Node) -> Iterator[Node]:
    """A node and all that was written within it, each before its children. It never recurses."""
    pending = [root]
    while pending:
        yield (node := pending.pop())
        pending += reversed(children(node))

"""What the groups of a call mean. A variable is its number: w0 to w3 are 0 to 3, and z0 is 4."""

from typing import NamedTuple

from .formats import Format
from .scanner import Group


class Variable(NamedTuple):
    number: int


class Indexed(NamedTuple):
    """xN.i or yN.i: the word at a variable plus an offset."""

    variable: int
    offset: int


Operand = int | Variable | Indexed


class Expression(NamedTuple):
    """Its operators have one priority, and go from left to right."""

    first: Operand
    rest: tuple[tuple[str, Operand], ...] = ()


Value = Expression | str  # A string is a name, which is stored as its characters.


class Illegal(NamedTuple):
    """A group that is reported when it is reached, and is otherwise ignored."""

    group: Group
    reason: str


# The actions of `write`


class ShowVariable(NamedTuple):
    group: Group
    variable: int
    format: Format


class Chain(NamedTuple):
    """`link` is the offset of each node's link, if that is given."""

    link: Operand | None


class ShowWords(NamedTuple):
    """`title` is how the base was written, or empty if that was just an integer."""

    group: Group
    title: str
    base: Expression
    steps: tuple[Format | Expression, ...]  # An expression is a count.
    chain: Chain | None = None
    first_count: int | None = None  # if it is not that of one word


Action = ShowVariable | ShowWords | Illegal


# The words of `slang`


class SlangWord(NamedTuple):
    """An instruction, or a plain value if `opcode` is None. `terms` have a sign of 1 or -1."""

    opcode: int | None
    register: tuple[int, bool] = (0, False)  # and whether the address is relative
    indexing: tuple[int, bool] = (0, False)  # the index register, and whether it is indirect
    terms: tuple[tuple[int, Operand], ...] = ()


# Commands. Each has the group that a message about it is placed at.


class Assign(NamedTuple):
    group: Group
    variable: int
    values: tuple[Value, ...]


class Deposit(NamedTuple):
    """Store values in turn from an address. If there is a `pointer`, it is first set to that."""

    group: Group
    address: Operand
    values: tuple[Value, ...]
    pointer: int | None = None


class Write(NamedTuple):
    group: Group
    actions: tuple[Action, ...]


class Slang(NamedTuple):
    group: Group
    address: Expression
    words: tuple[SlangWord | Illegal, ...]


class Phrase(NamedTuple):
    """A command that is named by words, such as `fi`, `jump` or `monitor procedure`.

    If it has an argument, then that is its group.
    """

    group: Group
    name: str
    argument: Value | None = None


Command = Assign | Deposit | Write | Slang | Phrase | Illegal

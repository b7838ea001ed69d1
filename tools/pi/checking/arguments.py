"""The arguments of one call, checked one by one as the routine asks for them."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, NoReturn, Protocol

from ...frontend.diagnostics import Remark
from ...frontend.pascal import tree
from ...frontend.source import Position
from ..typed import Expression, Place
from ..types import (
    BOOLEAN,
    INTEGER,
    REAL,
    TEXT,
    UNKNOWN,
    Array,
    File,
    Ordinal,
    Pointer,
    Set,
    Type,
    host_of,
    is_string,
)
from ..usage import Usage
from .scope import Scope


class Checker(Protocol):
    """What checks an expression. Arguments are expressions, and calls are too."""

    scope: Scope

    def value(self, node: tree.Expression) -> Expression: ...

    def place(self, node: tree.Expression, usage: Usage, role: str) -> Place | None: ...


class Kind(NamedTuple):
    """The types that will do for an argument."""

    description: str
    admits: Callable[[Type], bool]


ANYTHING = Kind("anything", lambda type_: True)
AN_INTEGER = Kind("an integer", lambda type_: host_of(type_) is INTEGER)
A_BOOLEAN = Kind("a Boolean", lambda type_: host_of(type_) is BOOLEAN)
A_REAL = Kind("a real", lambda type_: type_ is REAL)
A_NUMBER = Kind("a number", lambda type_: host_of(type_) in (INTEGER, REAL))
AN_ORDINAL = Kind("an ordinal value", lambda type_: isinstance(type_, Ordinal))
A_POINTER = Kind("a pointer", lambda type_: isinstance(type_, Pointer))
A_NUMBERED = Kind(
    "an ordinal value or a pointer", lambda type_: isinstance(type_, Ordinal | Pointer)
)
A_SET = Kind("a set", lambda type_: isinstance(type_, Set))
AN_ARRAY = Kind("an array", lambda type_: isinstance(type_, Array))
A_STRING = Kind("a string", is_string)
AN_ALFA = Kind("an alfa", lambda type_: is_string(type_) and type_.size == 10)
A_FILE = Kind("a file", lambda type_: isinstance(type_, File))
A_TEXT = Kind("a file of the type text", lambda type_: type_ is TEXT)


class BadCallError(Exception):
    """Abandons the check of a call. The error is already reported."""


class Arguments:
    def __init__(self, checker: Checker, name: tree.Name, nodes: Sequence[tree.Argument]) -> None:
        self.checker, self.scope, self.nodes = checker, checker.scope, nodes
        self.name, self.where = name.text, name.where

    def __len__(self) -> int:
        return len(self.nodes)

    def fail(self, where: Position, message: str, *remarks: Remark) -> NoReturn:
        self.scope.error(where, message, *remarks)
        raise BadCallError

    def count(self, least: int, most: int | None = None, *remarks: Remark) -> None:
        """Insist on so many arguments."""
        most = least if most is None else most
        if not least <= len(self) <= most:
            wanted = f"{least} or {most}" if least < most else str(least or "no")
            noun = "argument" if wanted == "1" else "arguments"
            self.fail(self.where, f"'{self.name}' takes {wanted} {noun}, not {len(self)}", *remarks)

    def plain(self, index: int) -> tree.Expression:
        """An argument, which may have no width."""
        node = self.nodes[index]
        if extra := node.width or node.radix:
            self.fail(tree.start_of(extra), "only a value that is written to a text has a format")
        return node.value

    def value(self, index: int, kind: Kind) -> Expression:
        return self.value_of(self.plain(index), kind)

    def value_of(self, node: tree.Expression, kind: Kind) -> Expression:
        value = self.checker.value(node)
        self.insist(tree.start_of(node), value.type, kind)
        return value

    def place(self, index: int, kind: Kind, usage: Usage) -> Place:
        place = self.checker.place(self.plain(index), usage, f"this argument of '{self.name}'")
        if place is None:
            raise BadCallError
        self.insist(self.nodes[index].where, place.type, kind)
        return place

    def insist(self, where: Position, type_: Type, kind: Kind) -> None:
        if type_ is UNKNOWN:
            raise BadCallError
        if not kind.admits(type_):
            self.fail(where, f"'{self.name}' needs {kind.description} here, not {type_}")

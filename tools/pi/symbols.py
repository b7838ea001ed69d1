"""What a name can stand for."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import ClassVar

from ..frontend.source import Position
from .types import Type
from .usage import Usage


@dataclass(eq=False)
class Symbol:
    """A plain `Symbol` stands for a name with an error. A predefined one has no place."""

    noun: ClassVar[str] = "name"

    name: str
    where: Position | None
    level: int = field(default=0, kw_only=True)  # of the block that declares it
    usage: Usage = field(default_factory=Usage, kw_only=True)
    is_extension: bool = field(default=False, kw_only=True)  # predefined, but not by ISO
    last_use: tuple[int, Position] | None = field(default=None, kw_only=True)  # number and place


@dataclass(eq=False)
class NamedConstant(Symbol):
    noun = "constant"

    type: Type
    value: int | float | bytes


@dataclass(eq=False)
class NamedType(Symbol):
    noun = "type"

    type: Type


@dataclass(eq=False)
class Variable(Symbol):
    noun = "variable"

    type: Type
    is_parameter: bool = False
    is_reference: bool = False  # whether its storage holds the address of the variable proper
    loop: Position | None = None  # of the `for` that it controls at this point
    threat: Position | None = None  # where an inner routine changes it


@dataclass(eq=False)
class Routine(Symbol):
    """A procedure or a function. Its own block has the next level."""

    noun = "routine"

    parameters: list[Variable | Routine]
    result: Variable | None
    is_parameter: bool = False
    is_forward: bool = False  # whether its block is still to come
    is_open: bool = False  # whether this point is within its block


@dataclass(eq=False)
class Builtin(Symbol):
    noun = "routine"

    is_function: bool


@dataclass(eq=False)
class Label:
    level: int

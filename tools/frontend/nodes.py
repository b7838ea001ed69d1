"""Declaring the nodes of a tree, for any language.

A language has scores of node classes, and a small program uses few. `dataclass` would take longer
to make them all than the compiler takes to compile it.
"""

from collections.abc import Callable
from typing import Any, TypeVar, dataclass_transform

_T = TypeVar("_T")


@dataclass_transform(eq_default=False, frozen_default=True)
def node_class(cls: type[_T]) -> type[_T]:
    """Make a class a node, whose fields are its base's and then its own annotated names.

    Only the type checker keeps it immutable, since freezing is slow.
    """
    kind: Any = cls

    def initialise_first(self: _T, *values: object, **named: object) -> None:
        kind.__init__ = _initialiser(kind)
        kind.__init__(self, *values, **named)

    kind._fields = getattr(kind, "_fields", {}) | kind.__annotations__
    kind.__match_args__ = tuple(kind._fields)  # type: ignore[misc]
    kind.__init__ = initialise_first
    return cls


def _initialiser(kind: type) -> Callable[..., None]:
    """An `__init__` that sets each field. A value in the class is that field's default."""
    names = fields_of(kind)
    parameters = (f"{name}=kind.{name}" if hasattr(kind, name) else name for name in names)
    settings = (f"self.{name} = {name}" for name in names)
    scope: dict[str, Any] = {"kind": kind}
    exec(f"def __init__(self, {', '.join(parameters)}): {'; '.join(settings)}", scope)
    initialiser: Callable[..., None] = scope["__init__"]
    return initialiser


def fields_of(kind: Any) -> dict[str, object]:
    """The annotation of each field of a node class, in order."""
    fields: dict[str, object] = kind._fields
    return fields


def replaced(node: _T, **changes: object) -> _T:
    """A new node with the same fields, but for these."""
    return type(node)(**{name: getattr(node, name) for name in fields_of(node)} | changes)

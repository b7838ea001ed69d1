"""Declaring the nodes of a tree, for any language."""

from dataclasses import dataclass
from typing import TypeVar, dataclass_transform

_T = TypeVar("_T")


@dataclass_transform(eq_default=False, frozen_default=True)
def node_class(cls: type[_T]) -> type[_T]:
    """Make a class a node. Only the type checker keeps it immutable, since freezing is slow."""
    cls.__doc__ = cls.__doc__ or cls.__name__  # Or dataclass makes one up, slowly.
    return dataclass(eq=False, repr=False)(cls)

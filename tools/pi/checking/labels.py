"""Checking labels, and that no `goto` leads into a structured statement.

A label can be reached from within its *region*: the list of statements that it stands in or, if it
stands in none, its own statement. From an inner routine, that must be the block's outermost list.
"""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from ...frontend.diagnostics import Remark
from ...frontend.pascal import tree
from ...frontend.scopes import NestedNames
from ...frontend.source import Position
from ..symbols import Label
from .scope import Scope

_GREATEST_STANDARD_LABEL = 9999


@dataclass
class _Region:
    """It holds the gotos whose numbers run from `first` to just before `end`."""

    first: int
    is_outermost: bool
    end: int = 0


@dataclass
class _Declared:
    label: Label
    node: tree.Label
    placed: tuple[Position, _Region] | None = None
    gotos: list[tuple[Position, int | None]] = field(default_factory=list)  # None: from a routine


class Labels:
    def __init__(self, scope: Scope) -> None:
        self._scope = scope
        self._visible = NestedNames[_Declared]()
        self._blocks: list[list[_Declared]] = []
        self._regions: list[_Region] = []
        self._gotos = 0
        self._damaged_blocks = 0  # of those that are open

    @contextmanager
    def block(self, is_damaged: bool) -> Iterator[None]:
        """A syntax error may have hidden a label, so in a damaged block none is missed."""
        self._blocks.append([])
        self._damaged_blocks += is_damaged
        with self._visible.nested():
            yield
        self._damaged_blocks -= is_damaged
        for declared in self._blocks.pop():
            if declared.placed:
                self._check_gotos(declared, *declared.placed)
            elif not is_damaged:
                message = f"label {declared.node.number} is declared, but marks no statement"
                self._scope.error(declared.node.where, message)

    @contextmanager
    def region(self) -> Iterator[None]:
        self._regions.append(_Region(self._gotos, is_outermost=not self._regions))
        yield
        self._regions.pop().end = self._gotos

    def declare(self, node: tree.Label) -> None:
        first = self._visible.visible.get(str(node.number))
        if first and first.label.level == self._scope.level:
            self._scope.repeated(str(node.number), node.where, first.node.where)
            return
        if node.number > _GREATEST_STANDARD_LABEL:
            self._scope.nonstandard(node.where, "a label of ISO Pascal is at most 9999")
        self._blocks[-1].append(declared := _Declared(Label(self._scope.level), node))
        self._visible.add(str(node.number), declared)

    def _find(self, node: tree.Label) -> _Declared | None:
        declared = self._visible.visible.get(str(node.number))
        if not (declared or self._damaged_blocks or str(node.number) in self._scope.doubtful_names):
            self._scope.doubtful_names.add(str(node.number))
            advice = Remark(f"the block needs 'label {node.number};' among its declarations")
            self._scope.error(node.where, f"label {node.number} is not declared", advice)
        return declared

    def place(self, node: tree.Label) -> Label:
        declared = self._find(node)
        if declared is None:
            return Label(0)
        if declared.label.level != self._scope.level:
            outer = Remark("it is declared here", declared.node.where)
            self._scope.error(node.where, f"label {node.number} belongs to an outer block", outer)
            declared.placed = declared.placed or (node.where, _Region(0, True, sys.maxsize))
        elif declared.placed:
            first = Remark("this is the first", declared.placed[0])
            self._scope.error(node.where, f"label {node.number} marks two statements", first)
        declared.placed = declared.placed or (node.where, self._regions[-1])
        return declared.label

    def goto(self, node: tree.Label) -> Label:
        declared = self._find(node)
        if declared is None:
            return Label(0)
        is_local = declared.label.level == self._scope.level
        declared.gotos.append((node.where, self._gotos if is_local else None))
        self._gotos += 1
        return declared.label

    def _check_gotos(self, declared: _Declared, place: Position, region: _Region) -> None:
        for where, number in declared.gotos:
            if not (region.is_outermost if number is None else region.first <= number < region.end):
                message = "a goto cannot lead into a structured statement"
                self._scope.error(where, message, Remark("the label is here", place))

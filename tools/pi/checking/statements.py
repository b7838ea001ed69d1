"""Checking statements. The result has the points where they are counted."""

from collections.abc import Sequence
from typing import assert_never

from ...frontend.diagnostics import Remark
from ...frontend.pascal import tree
from ...frontend.pascal.counters import Counters
from ...frontend.source import Position
from .. import typed
from ..symbols import Builtin, Routine
from ..typed import INVALID, Alias, Expression, Statements, Whole
from ..types import BOOLEAN, UNKNOWN, Ordinal, Record, Type, host_of
from ..usage import SET, USED_AND_SET, Usage
from .arguments import Arguments, BadCallError
from .calls import call
from .constants import label_value
from .conversions import assignable
from .expressions import Expressions
from .labels import Labels
from .procedures import PROCEDURES
from .scope import Scope


class StatementChecker:
    def __init__(self, scope: Scope, counters: Counters) -> None:
        self._scope, self._counters = scope, counters
        self._expressions = Expressions(scope)
        self.labels = Labels(scope)
        self.is_profiled = False  # whether any counter has been planted
        self._is_reachable = True

    def body(self, node: tree.Compound) -> Statements:
        self._is_reachable = True
        return self._sequence(node.statements)

    def counter(self, node: tree.Node, number: int | None) -> list[typed.Count]:
        if number is None or not self._scope.reporter.options_at(node.where).profile:
            return []
        self.is_profiled = True
        return [typed.Count(number)]

    def _point(self, where: Position) -> Statements:
        return [typed.Point(where)] if self._scope.reporter.options_at(where).counting else []

    def _sequence(self, nodes: Sequence[tree.Statement]) -> Statements:
        steps: Statements = []
        with self.labels.region():
            for node in nodes:
                steps += self._statement(node)
                steps += self.counter(node, self._counters.after.get(node))
        return steps

    def _branch(self, node: tree.Statement) -> Statements:
        """A statement within another. It is reachable, or else the other has had the warning."""
        self._is_reachable = True
        with self.labels.region():
            return [*self.counter(node, self._counters.before.get(node)), *self._statement(node)]

    def _statement(self, node: tree.Statement) -> Statements:
        if not (self._is_reachable or isinstance(node, tree.Empty | tree.Labelled | tree.Broken)):
            self._scope.reporter.warning(node.where, "this statement is unreachable")
            self._is_reachable = True
        match node:
            case tree.Empty():
                return []
            case tree.Broken() | tree.Labelled():
                self._is_reachable = True
                return self._labelled(node) if isinstance(node, tree.Labelled) else []
            case tree.Compound():
                return self._sequence(node.statements)
            case tree.While():
                test = self._test(node.test, "while")
                return [typed.While(self._point(node.where), test, self._loop_body(node.body))]
            case tree.Repeat():
                return self._repeat(node)
        return self._point(node.where) + self._counted(node)

    def _counted(
        self,
        node: tree.Assignment | tree.Call | tree.Goto | tree.If | tree.Case | tree.For | tree.With,
    ) -> Statements:
        match node:
            case tree.Assignment():
                return self._assignment(node)
            case tree.Call():
                return self._call(node)
            case tree.Goto():
                self._is_reachable = False
                return [typed.Goto(self.labels.goto(node.label))]
            case tree.If():
                return self._if(node)
            case tree.Case():
                return self._case(node)
            case tree.For():
                return self._for(node)
            case tree.With():
                return self._with(node)
            case _:
                assert_never(node)

    def _labelled(self, node: tree.Labelled) -> Statements:
        label, count = (
            self.labels.place(node.label),
            self.counter(node, self._counters.labels[node]),
        )
        return [label, *count, *self._statement(node.statement)]

    def _assignment(self, node: tree.Assignment) -> Statements:
        target, value = (
            self._expressions.target(node.target, SET),
            self._expressions.value(node.value),
        )
        if target is None:
            return []
        role = f"'{node.target.text}'" if isinstance(node.target, tree.Name) else "the variable"
        where = tree.start_of(node.value)
        return [typed.Assign(target, assignable(self._scope, where, value, target.type, role))]

    def _call(self, node: tree.Call) -> Statements:
        symbol = self._scope.find(node.name)
        arguments = Arguments(self._expressions, node.name, node.arguments)
        try:
            if isinstance(symbol, Routine) and not symbol.result:
                return [call(arguments, symbol)]
            if isinstance(symbol, Builtin) and not symbol.is_function:
                self._is_reachable = symbol.name != "halt"
                return PROCEDURES[symbol.name](arguments)
        except BadCallError:
            return []
        self._expressions.reject_call(node.name, symbol, node.arguments, "a procedure")
        return []

    def _test(self, node: tree.Expression, word: str) -> Expression:
        test = self._expressions.value(node)
        if host_of(test.type) not in (BOOLEAN, UNKNOWN):
            self._scope.error(tree.start_of(node), f"'{word}' needs a Boolean, not {test.type}")
        return test

    def _if(self, node: tree.If) -> Statements:
        test, then = self._test(node.test, "if"), self._branch(node.then)
        goes_on = self._is_reachable or not node.otherwise
        otherwise = self._branch(node.otherwise) if node.otherwise else []
        self._is_reachable |= goes_on
        return [typed.If(test, then, otherwise)]

    def _ordinal(self, where: Position, type_: Type, role: str) -> Type:
        if isinstance(type_, Ordinal) or type_ is UNKNOWN:
            return type_
        self._scope.error(where, f"{role} must have an ordinal type, not {type_}")
        return UNKNOWN

    def _case(self, node: tree.Case) -> Statements:
        selector = self._expressions.value(node.selector)
        type_ = self._ordinal(tree.start_of(node.selector), selector.type, "the selector of a case")
        seen: dict[int, tree.Expression] = {}
        arms, goes_on = [], False
        for arm in node.arms:
            values = [label_value(self._scope, label, type_, seen) for label in arm.labels]
            labels = tuple(value for value in values if value is not None)
            arms.append((labels, self._branch(arm.statement)))
            goes_on |= self._is_reachable
        self._is_reachable = goes_on
        return [typed.Case(selector, tuple(arms))]

    def _loop_body(self, node: tree.Statement) -> Statements:
        body = self._branch(node)
        self._is_reachable = True
        return body

    def _repeat(self, node: tree.Repeat) -> Statements:
        body = [*self.counter(node, self._counters.repeats[node]), *self._sequence(node.statements)]
        self._is_reachable = True
        return [typed.Repeat(body, self._test(node.test, "until"))]

    def _for(self, node: tree.For) -> Statements:
        control = self._control_variable(node.variable)
        first, last = self._bound(node.first, control), self._bound(node.last, control)
        if control is None:
            return self._loop_body(node.body)
        outer_loop, control.variable.loop = control.variable.loop, node.where
        body = self._loop_body(node.body) + self._point(node.where)
        control.variable.loop = outer_loop
        is_tested = self._scope.is_tested(node.where)
        return [typed.For(control, first, last, node.is_upward, is_tested, body)]

    def _control_variable(self, name: tree.Name) -> Whole | None:
        scope, role = self._scope, "a control variable"
        place = self._expressions.place(name, USED_AND_SET, role)
        if place is None or self._ordinal(name.where, place.type, role) is UNKNOWN:
            return None
        if not isinstance(place, Whole):
            scope.error(name.where, f"{role} cannot be a field")
            return None
        if place.variable.level != scope.level or place.variable.is_parameter:
            scope.nonstandard(name.where, f"in ISO Pascal {role} is declared in its own block")
        elif place.variable.threat is not None:
            message = f"in ISO Pascal no inner routine may change {role}"
            scope.nonstandard(name.where, message, Remark("one does here", place.variable.threat))
        return place

    def _bound(self, node: tree.Expression, control: Whole | None) -> Expression:
        value = self._expressions.value(node)
        if control is None:
            return INVALID
        role = f"'{control.variable.name}'"
        return assignable(self._scope, tree.start_of(node), value, host_of(control.type), role)

    def _with(self, node: tree.With) -> Statements:
        records, outer = self._scope.records, len(self._scope.records)
        for record in node.records:
            records.append(self._alias_for(record))
        statement = typed.With(tuple(filter(None, records[outer:])), self._branch(node.body))
        del records[outer:]
        return [statement]

    def _alias_for(self, node: tree.Expression) -> Alias | None:
        place = self._expressions.place(node, Usage(), "the record of a with")
        if place is None:
            return None
        if not isinstance(place.type, Record):
            self._scope.error(tree.start_of(node), f"'with' needs a record, not {place.type}")
            return None
        return Alias(place.type, place)

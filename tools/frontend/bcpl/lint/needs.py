"""Which arguments a call cannot do without.

Leaving arguments out is an idiom: `error("no store")` for `error(format, a, b)`. So the callee's
graph is followed, with the call's constants deciding what they can, to see if it uses the one that
is missing. Passing it on to a function that does not use it is no use.
"""

from collections.abc import Sequence
from typing import NamedTuple

from ..signatures import Signature
from ..syntax import tree
from ..translate.binder import CALL_SITE
from .calls import Callee
from .formats import Formatters, parse_format
from .graph import Action, Step
from .program import Code, patterns_of
from .reach import Reach

_Known = dict[tree.Name, int]  # the constants that parameters have, by their declarations
_DEEPEST = 4  # calls through which a missing argument is followed
_MOST_STEPS = 1_000_000  # in all, since a large function may be followed for each of many calls


class _Question(NamedTuple):
    function: Code
    parameter: tree.Name
    known: frozenset[tuple[tree.Name, int]]


class Needs:
    """A parameter is needed if some way through its function uses it.

    With `is_strict` every way must, and storing the parameter is no use.
    """

    def __init__(self, reach: Reach, formatters: Formatters, is_strict: bool) -> None:
        self._reach, self._calls, self._formatters = reach, reach.calls, formatters
        self._values, self._program = reach.calls.values, reach.calls.program
        self._is_strict = is_strict
        self._answers: dict[_Question, bool] = {}
        self._depth, self._steps_left = 0, _MOST_STEPS

    def is_needed(self, call: tree.Call, callee: Callee, at: int) -> bool:
        if isinstance(callee, Signature):
            return at < callee.required
        parameters, patterns = self._calls.parameters(callee), patterns_of(callee)
        if patterns and not parameters:
            return at < _fewest_cells(patterns)
        if at >= len(parameters) or parameters[at].text == CALL_SITE or self._depth == _DEEPEST:
            return False
        known = frozenset(self._constants_passed(call, parameters).items())
        return self._answer(_Question(callee, parameters[at], known))

    def _constants_passed(self, call: tree.Call, parameters: Sequence[tree.Name]) -> _Known:
        """The parameters that a call makes constant, and that the callee never changes."""
        pairs = zip(parameters, map(self._values.constant, call.arguments), strict=False)
        changed = self._program.changed
        return {name: value for name, value in pairs if value is not None and name not in changed}

    def _answer(self, question: _Question) -> bool:
        if question not in self._answers:
            self._answers[question] = False  # in case it calls itself
            self._depth += 1
            self._answers[question] = self._uses(*question[:2], dict(question.known))
            self._depth -= 1
        return self._answers[question]

    def _uses(self, function: Code, parameter: tree.Name, known: _Known) -> bool:
        graph, is_used = self._reach.graphs[function], False
        pending, seen = [graph.entry], {graph.entry}
        while pending and self._steps_left > 0:
            step = pending.pop()
            is_mine = step.variable is parameter
            if is_mine and step.action is Action.READ and step.node and self._is_use(step.node):
                is_used = True
            elif (is_mine and step.action is Action.WRITE) or step is graph.exit:
                if self._is_strict:
                    return False
            else:
                ahead = [each for each in self._ways_on(step, known) if each not in seen]
                seen.update(ahead)
                pending += ahead
        return is_used and not pending

    def _ways_on(self, step: Step, known: _Known) -> list[Step]:
        """Where a step may lead in this call. Which pattern fits is not worked out."""
        ways = self._reach.after(step)
        self._steps_left -= len(ways)
        match step.action, step.node:
            case Action.TEST, tree.Node() as test if known:
                truth = self._values.constant_given(test, known)
                return ways if truth is None else [ways[0 if truth else 1]]
            case Action.SWITCH, tree.Switchon(value=value) if known:
                chosen = self._values.constant_given(value, known)
                return ways if chosen is None else self._case_for(chosen, ways)
            case Action.NO_ROUNDS, _:
                return [] if self._is_strict else ways
            case Action.MATCH, _:
                return ways if self._is_strict else []
        return ways

    def _case_for(self, chosen: int, ways: list[Step]) -> list[Step]:
        labels = (way.node.value if isinstance(way.node, tree.Case) else None for way in ways)
        by_value = {
            self._values.constant(label) if label else None: way
            for label, way in zip(labels, ways, strict=True)
        }
        way = by_value.get(chosen) or by_value.get(None)
        return [way] if way else []

    def _is_use(self, name: tree.Node) -> bool:
        """Whether the value that is read matters, and is not just passed on or put away."""
        read, parent = self._program.context(name)
        match parent:
            case tree.Call(arguments=arguments) if read in arguments:
                return self._is_needed_by(parent, arguments.index(read))
            case tree.Assignment(op=None, value=value) if read is value:
                return not self._is_strict
            case tree.Assignments(op=None):
                return not self._is_strict
            case _:
                return not isinstance(parent, tree.Match | tree.MethodCall)

    def _is_needed_by(self, call: tree.Call, at: int) -> bool:
        callee, place = self._calls.callee(call), self._formatters.format_index(call)
        if place is not None and at > place:
            strings = self._formatters.literals(call, place) or ()
            formats = [parse_format(each.text, self._program.target) for each in strings]
            return bool(formats) and all(at - place <= each.needs for each in formats)
        return callee is not None and self.is_needed(call, callee, at)


def _fewest_cells(patterns: tree.Match) -> int:
    """How many arguments every item has patterns for, apart from an item that has only ?."""
    rows = (item.pattern for item in patterns.items if not _is_blank(item.pattern))
    return min((len(tree.children(row)) for row in rows), default=0)


def _is_blank(pattern: tree.Node) -> bool:
    blanks = tree.Query | tree.Combination | tree.Row
    return all(isinstance(each, blanks) for each in tree.walk(pattern))

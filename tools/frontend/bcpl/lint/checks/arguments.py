"""Calls with more arguments than the callee has room for, or without one that it needs.

Leaving arguments out is an idiom: `error("no store")` for `error(format, a, b)`. So the callee's
graph is followed, with the call's constants deciding what they can, to see if it uses the one that
is missing. Passing it on to a function that does not use it is no use.
"""

from collections.abc import Iterator, Sequence

from ...signatures import Signature
from ...syntax import tree
from ...translate.binder import CALL_SITE
from ..calls import Callee, Calls, name_of, parameter_count, where_defined
from ..flow import Action, Step
from ..formats import Formatters, parse_format
from ..program import Code, body_of, patterns_of
from ..reach import Reach
from ..rules import Finding, Rule, counted

_Known = dict[tree.Name, int]  # the constants that parameters have, by their declarations
_DEEPEST = 4  # calls through which a missing argument is followed


def check_argument_counts(reach: Reach, formatters: Formatters) -> Iterator[Finding]:
    needs = _Needs(reach, formatters)
    for callee, sites in reach.calls.to.items():
        count = len(callee.parameters) if isinstance(callee, Signature) else parameter_count(callee)
        short = [call for call in sites if len(call.arguments) < count]
        for call in short:
            if missing := needs.first_missing(call, callee, count, is_habit=len(short) > 1):
                message = f"this call gives '{name_of(callee)}' nothing for {missing}"
                yield Finding(Rule.ARGUMENT_COUNT, call, message, [where_defined(callee)])
        yield from _too_many(callee, sites, reach.calls)


def _too_many(callee: Callee, sites: list[tree.Call], calls: Calls) -> Iterator[Finding]:
    most = callee.most if isinstance(callee, Signature) else parameter_count(callee)
    long = [call for call in sites if most is not None and len(call.arguments) > most]
    if long and isinstance(callee, Code):
        long = [] if calls.is_variadic(callee) or (len(long) > 1 and _is_stub(callee)) else long
    for call in long:
        counts = f"{counted(most or 0, 'argument')}, but is given {len(call.arguments)}"
        message = f"'{name_of(callee)}' takes {counts}"
        yield Finding(Rule.ARGUMENT_COUNT, call, message, [where_defined(callee)])


def _is_stub(function: Code) -> bool:
    """Whether a function takes nothing and does nothing, as one that stands in for another does."""
    has_effect = (isinstance(each, tree.Name) for each in tree.walk(body_of(function)))
    return not parameter_count(function) and not any(has_effect)


class _Needs:
    """Which arguments a call cannot do without."""

    def __init__(self, reach: Reach, formatters: Formatters) -> None:
        self._reach, self._calls, self._formatters = reach, reach.calls, formatters
        self._values, self._program = reach.calls.values, reach.calls.program
        self._answers: dict[object, bool] = {}

    def first_missing(
        self, call: tree.Call, callee: Callee, count: int, is_habit: bool
    ) -> str | None:
        """The words for the first argument that a call lacks and needs.

        If several calls leave arguments out, that is a habit. Then only a use that cannot be
        avoided counts, and storing the argument is none.
        """
        for at in range(len(call.arguments), count):
            if self._is_needed(call, callee, at, is_habit, _DEEPEST):
                if isinstance(callee, Signature):
                    return f"'{callee.parameters[at].removeprefix('FLT ')}'"
                names = self._calls.parameters(callee)
                return f"'{names[at].text}'" if names else f"argument {at + 1}"
        return None

    def _is_needed(
        self, call: tree.Call, callee: Callee, at: int, surely: bool, depth: int
    ) -> bool:
        if isinstance(callee, Signature):
            return at < callee.required
        parameters, patterns = self._calls.parameters(callee), patterns_of(callee)
        if patterns and not parameters:
            return at < _fewest_cells(patterns)
        if at >= len(parameters) or parameters[at].text == CALL_SITE or not depth:
            return False
        known = self._constants_passed(call, parameters)
        question = callee, at, surely, frozenset(known.items())
        if question not in self._answers:
            self._answers[question] = False  # in case it calls itself
            self._answers[question] = self._uses(callee, parameters[at], known, surely, depth)
        return self._answers[question]

    def _constants_passed(self, call: tree.Call, parameters: Sequence[tree.Name]) -> _Known:
        """The parameters that a call makes constant, and on which the callee may decide."""
        pairs = zip(parameters, map(self._values.constant, call.arguments), strict=False)
        return {name: value for name, value in pairs if value is not None and self._is_fixed(name)}

    def _is_fixed(self, parameter: tree.Name) -> bool:
        mentions = self._program.cells[parameter]
        return not any(list(self._values.put_by(each)) for each in mentions)

    def _uses(
        self, function: Code, parameter: tree.Name, known: _Known, surely: bool, depth: int
    ) -> bool:
        """Whether some way through a function uses a parameter or, for `surely`, every way does."""
        graph, is_used = self._reach.graphs[function], False
        pending, seen = [graph.entry], {graph.entry}
        while pending:
            step = pending.pop()
            symbol = self._program.symbol(step.node) if type(step.node) is tree.Name else None
            is_mine = symbol is not None and symbol.declared is parameter and step.node
            if is_mine and step.action is Action.READ and self._is_use(is_mine, surely, depth):
                is_used = True
            elif (is_mine and step.action is Action.WRITE) or step is graph.exit:
                if surely:
                    return False
            elif surely or step.action is not Action.MATCH:
                ahead = [each for each in self._ways_on(step, known) if each not in seen]
                seen.update(ahead)
                pending += ahead
        return is_used

    def _ways_on(self, step: Step, known: _Known) -> list[Step]:
        ways = self._reach.after(step)
        match step.action, step.node:
            case Action.TEST, tree.Node() as test if known:
                truth = self._values.constant_given(test, known)
                return ways if truth is None else [ways[0 if truth else 1]]
            case Action.SWITCH, tree.Switchon(value=value) if known:
                chosen = self._values.constant_given(value, known)
                return ways if chosen is None else self._case_for(chosen, ways)
        return ways

    def _case_for(self, chosen: int, ways: list[Step]) -> list[Step]:
        labels = {way: way.node.value if isinstance(way.node, tree.Case) else None for way in ways}
        own = [
            way for way, label in labels.items() if label and self._values.constant(label) == chosen
        ]
        return own or [way for way, label in labels.items() if label is None]

    def _is_use(self, name: tree.Node, surely: bool, depth: int) -> bool:
        """Whether the value that is read matters, and is not just passed on or put away."""
        read, parent = self._program.context(name)
        match parent:
            case tree.Call(arguments=arguments) if read in arguments:
                return self._is_needed_by(parent, arguments.index(read), surely, depth)
            case tree.Assignment(op=None) | tree.Assignments(op=None):
                return not surely
            case tree.Match() | tree.MethodCall():
                return False
            case _:
                return True

    def _is_needed_by(self, call: tree.Call, at: int, surely: bool, depth: int) -> bool:
        callee, place = self._calls.callee(call), self._formatters.format_index(call)
        if place is not None and at > place:
            strings = self._formatters.literals(call, place) or ()
            formats = [parse_format(each.text, self._program.target) for each in strings]
            return bool(formats) and all(at - place <= each.needs for each in formats)
        return callee is not None and self._is_needed(call, callee, at, surely, depth - 1)


def _fewest_cells(patterns: tree.Match) -> int:
    """How many arguments every item looks at, apart from an item that looks at none."""
    widths = []
    for item in patterns.items:
        parts = item.pattern.parts if isinstance(item.pattern, tree.Row) else ()
        looked_at = [at + 1 for at, part in enumerate(parts) if not _is_blank(part)]
        widths += [len(parts)] if looked_at else []
    return min(widths, default=0)


def _is_blank(pattern: tree.Node) -> bool:
    return all(isinstance(each, tree.Query | tree.Combination) for each in tree.walk(pattern))

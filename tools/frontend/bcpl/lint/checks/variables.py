"""Variables that are read before they are set.

A program may know more than its graph does: that two conditions agree, or that a loop has a round.
So a read is reported only if there is a step at which the variable cannot have been set, and from
which every way leads to a read. Each set of variables here is an integer, with a bit for each.
"""

from collections import defaultdict, deque
from collections.abc import Callable, Iterable, Iterator

from ...syntax import tree
from ..flow import Action, Step
from ..program import Code, Program
from ..reach import Reach
from ..rules import Finding, Rule

_Edges = dict[Step, list[Step]]


def check_unset_variables(reach: Reach) -> Iterator[Finding]:
    for function in reach.graphs:
        if suspects := _suspects(function, reach):
            yield from _Analysis(function, suspects, reach).findings()


def _suspects(function: Code, reach: Reach) -> list[tree.Name]:
    """The variables that are declared with ?, or are named in their own declaration."""
    program, unborn, found = reach.calls.program, set[tree.Node | None](), []
    for step in reach.graphs[function].steps:
        if step.action is Action.DECLARE:
            unborn.add(step.node)
        elif step.action is Action.WRITE:
            unborn.discard(step.node)  # Only a first value is written to the declaration itself.
        elif step.action is Action.READ and (declared := _declaration(step, program)) in unborn:
            found.append(declared)
    return list(dict.fromkeys(filter(None, found)))


def _declaration(step: Step, program: Program) -> tree.Name | None:
    symbol = program.symbol(step.node) if step.node else None
    return symbol.declared if symbol else None


def _spread(
    seeds: dict[Step, int], edges: _Edges, passed_on: Callable[[Step, int], int]
) -> dict[Step, int]:
    """The bits that come to each step, from the seeds and along the edges."""
    arriving = defaultdict(int, seeds)
    pending, queued = deque(seeds), set(seeds)
    while pending:
        queued.remove(step := pending.popleft())
        leaving = passed_on(step, arriving[step])
        for other in edges.get(step, ()):
            if leaving & ~arriving[other]:
                arriving[other] |= leaving
                if other not in queued:
                    queued.add(other)
                    pending.append(other)
    return arriving


class _Analysis:
    def __init__(self, function: Code, suspects: list[tree.Name], reach: Reach) -> None:
        self._program = reach.calls.program
        self._bits = {name: 1 << at for at, name in enumerate(suspects)}
        self._all = (1 << len(suspects)) - 1
        self._steps = steps = list(reach.within(function))
        self._forward = {step: _likely(reach.after(step)) for step in steps}
        self._reads = self._touched_by(Action.READ)
        self._declares = self._touched_by(Action.DECLARE)
        self._writes = self._touched_by(Action.WRITE)

    def _touched_by(self, action: Action) -> dict[Step, int]:
        found = defaultdict(int)
        for step in self._steps:
            if step.action is action:
                found[step] = sum(self._bits.get(name, 0) for name in self._cells_of(step))
            elif step.action is Action.FROM_AFAR and action is Action.WRITE:
                found[step] = self._all
        return found

    def _cells_of(self, step: Step) -> list[tree.Name]:
        """The variable of a step. Its address reaches those after it in its LET as well."""
        program, declared = self._program, _declaration(step, self._program)
        if not (declared and step.node and isinstance(program.parent(step.node), tree.Address)):
            return [declared] if declared else []
        let = next((each for each in program.ancestors(declared) if type(each) is tree.Let), None)
        names = [each.name for each in let.definitions] if let else []
        return names[names.index(declared) :] if declared in names else [declared]

    def findings(self) -> Iterator[Finding]:
        maybe_set = self._maybe_set()
        fated, reported = self._fated(maybe_set), 0
        for step in self._steps:
            if bit := self._reads[step] & fated[step] & ~reported:
                reported |= bit
                yield self._finding(step, bool(maybe_set[step] & bit))

    def _maybe_set(self) -> dict[Step, int]:
        """The variables that some way to each step has set, or has not yet declared."""
        seeds = dict.fromkeys(self._steps, 0) | {self._steps[0]: self._all}
        return _spread(seeds, self._forward, self._set_after)

    def _set_after(self, step: Step, before: int) -> int:
        return before & ~self._declares[step] | self._writes[step]

    def _spared(self) -> dict[Step, int]:
        """The variables for which some way on from each step sets them, or ends, before a read."""
        backward: _Edges = defaultdict(list)
        for step, successors in self._forward.items():
            for successor in successors:
                backward[successor].append(step)
        seeds = {step: 0 if self._forward[step] else self._all for step in reversed(self._steps)}
        return _spread(seeds, backward, self._spared_before)

    def _spared_before(self, step: Step, after: int) -> int:
        return after & ~self._reads[step] | self._writes[step] | self._declares[step]

    def _fated(self, maybe_set: dict[Step, int]) -> dict[Step, int]:
        """The variables that come to each step unset, from where a read could not be avoided."""
        spared = self._spared()
        seeds: dict[Step, int] = defaultdict(int)
        for step in self._live_steps():
            unset = self._all & ~self._set_after(step, maybe_set[step])
            for successor in self._forward[step]:
                seeds[successor] |= unset & ~self._spared_before(successor, spared[successor])
        return _spread(seeds, self._forward, lambda step, bits: bits & ~self._writes[step])

    def _live_steps(self) -> Iterable[Step]:
        """Those that can be reached if every loop has a round."""
        live = _spread({self._steps[0]: 1}, self._forward, lambda _, bits: bits)
        return (step for step in self._steps if live[step])

    def _finding(self, step: Step, is_sometimes_set: bool) -> Finding:
        declared = _declaration(step, self._program)
        assert declared and step.node
        verb = "can be" if is_sometimes_set else "is"
        message = f"'{declared.text}' {verb} read before it is set"
        let = next(each for each in self._program.ancestors(declared) if type(each) is tree.Let)
        if let in self._program.ancestors(step.node):
            text = f"within its own LET, '{declared.text}' already means the new variable"
            return Finding(Rule.UNSET_VARIABLE, step.node, message, [(text, None)])
        aside = "it is declared here, without a value", declared
        return Finding(Rule.UNSET_VARIABLE, step.node, message, [aside])


def _likely(steps: list[Step]) -> list[Step]:
    return [each for each in steps if each.action not in (Action.NO_ROUNDS, Action.RULED_OUT)]

"""Variables that are read before they are set.

A program may know more than its graph does: that two conditions agree, or that a loop has a round.
So a read is reported only if there is a step at which the variable cannot have been set, and from
which every way leads to a read. Each set of variables here is an integer, with a bit for each.
"""

from collections import defaultdict, deque
from collections.abc import Callable, Iterator

from ...syntax import tree
from ..graph import Action, Graph, Step
from ..program import Program
from ..reach import Reach
from ..rules import Aside, Finding, Rule

_Edges = dict[Step, list[Step]]
_Bits = dict[Step, int]


def check_unset_variables(reach: Reach) -> Iterator[Finding]:
    for graph in reach.graphs.values():
        if suspects := _suspects(graph):
            yield from _Search(graph, suspects, reach).findings()


def _suspects(graph: Graph) -> list[tree.Name]:
    """The variables that are declared with ? and then read, or are read in their own LET."""
    unborn, found = set(), []
    for step in graph.steps:
        if step.action is Action.DECLARE:
            unborn.add(step.variable)
        elif step.action is Action.WRITE and step.node is step.variable:
            unborn.discard(step.variable)
        elif step.action is Action.READ and step.variable and step.variable in unborn:
            found.append(step.variable)
    return list(dict.fromkeys(found))


def _spread(seeds: _Bits, edges: _Edges, passed_on: Callable[[Step, int], int]) -> _Bits:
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


class _Search:
    """The search of one function, in which every loop is supposed to have a round."""

    def __init__(self, graph: Graph, suspects: list[tree.Name], reach: Reach) -> None:
        self._program, self._entry = reach.calls.program, graph.entry
        self._bits = {name: 1 << at for at, name in enumerate(suspects)}
        self._all = (1 << len(suspects)) - 1
        self._forward = {step: _likely(reach.after(step)) for step in graph.steps}
        live = _spread({graph.entry: 1}, self._forward, lambda _, bits: bits)
        self._steps = [step for step in graph.steps if live[step]]
        self._reads = self._touched_by(Action.READ)
        self._declares = self._touched_by(Action.DECLARE)
        self._writes = self._touched_by(Action.WRITE, Action.FROM_AFAR)

    def _touched_by(self, *actions: Action) -> _Bits:
        steps = (step for step in self._steps if step.action in actions)
        return defaultdict(int, {step: self._bits_of(step) for step in steps})

    def _bits_of(self, step: Step) -> int:
        """The variables that a step touches. An address reaches the later ones of its LET too."""
        if not (step.variable and step.node):
            return self._all
        names = [step.variable]
        is_address = isinstance(self._program.parent(step.node), tree.Address)
        if is_address and (let := _let_of(step.variable, self._program)):
            row = [each.name for each in let.definitions]
            names = row[row.index(step.variable) :]
        return sum(self._bits.get(name, 0) for name in names)

    def findings(self) -> Iterator[Finding]:
        maybe_set = self._maybe_set()
        fated, reported = self._fated(maybe_set), 0
        for step in self._steps:
            if bit := self._reads[step] & fated[step] & ~reported:
                reported |= bit
                yield _finding(step, bool(maybe_set[step] & bit), self._program)

    def _maybe_set(self) -> _Bits:
        """The variables that some way to each step has set, or has not yet declared."""
        seeds = dict.fromkeys(self._steps, 0) | {self._entry: self._all}
        return _spread(seeds, self._forward, self._set_after)

    def _set_after(self, step: Step, before: int) -> int:
        return before & ~self._declares[step] | self._writes[step]

    def _spared(self) -> _Bits:
        """The variables for which some way on from each step sets them, or ends, before a read."""
        backward: _Edges = defaultdict(list)
        for step in self._steps:
            for successor in self._forward[step]:
                backward[successor].append(step)
        seeds = {step: 0 if self._forward[step] else self._all for step in reversed(self._steps)}
        return _spread(seeds, backward, self._spared_before)

    def _spared_before(self, step: Step, after: int) -> int:
        return after & ~self._reads[step] | self._writes[step] | self._declares[step]

    def _fated(self, maybe_set: _Bits) -> _Bits:
        """The variables that come to each step unset, from where a read could not be avoided."""
        spared, seeds = self._spared(), defaultdict[Step, int](int)
        for step in self._steps:
            unset = self._all & ~self._set_after(step, maybe_set[step])
            for successor in self._forward[step]:
                seeds[successor] |= unset & ~self._spared_before(successor, spared[successor])
        return _spread(seeds, self._forward, lambda step, bits: bits & ~self._writes[step])


def _likely(steps: list[Step]) -> list[Step]:
    return [each for each in steps if each.action not in (Action.NO_ROUNDS, Action.RULED_OUT)]


def _let_of(variable: tree.Name, program: Program) -> tree.Let | None:
    """The LET that declares a local, unless something else does."""
    definition = program.parent(variable)
    let = program.parent(definition)
    is_variable = isinstance(definition, tree.Variable | tree.Variables | tree.Vector)
    return let if is_variable and isinstance(let, tree.Let) else None


def _finding(read: Step, is_sometimes_set: bool, program: Program) -> Finding:
    assert read.variable and read.node
    name, verb = read.variable.text, "can be" if is_sometimes_set else "is"
    aside: Aside = "it is declared here, without a value", read.variable
    let = _let_of(read.variable, program)
    if any(each is let for each in program.ancestors(read.node)):
        aside = f"within its own LET, '{name}' already means the new variable", None
    return Finding(
        Rule.UNSET_VARIABLE, read.node, f"'{name}' {verb} read before it is set", [aside]
    )

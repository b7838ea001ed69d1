"""Which steps can be reached, given that some calls never return."""

from collections import defaultdict

from ..signatures import Result, Signature
from ..syntax import tree
from .calls import Callee, Calls
from .graph import Action, Graph, Step
from .program import Code


class Reach:
    """The steps that control can reach in each function, supposing that the function is called.

    A lenient reach also supposes that a constant condition may be changed, and that the debugger
    may go on after `abort`. So code that is kept for those purposes lies within it.
    """

    def __init__(self, calls: Calls, graphs: dict[Code, Graph], is_lenient: bool = False) -> None:
        self.calls, self.graphs, self._is_lenient = calls, graphs, is_lenient
        self.steps: set[Step] = set()
        self._spread([graph.entry for graph in graphs.values()])

    def _spread(self, pending: list[Step]) -> None:
        """A call waits until its callee is found to return, which it may never be."""
        waiting: dict[Step, list[Step]] = defaultdict(list)  # by the exit of the callee
        while pending:
            step = pending.pop()
            if step in self.steps:
                continue
            self.steps.add(step)
            pending += waiting.pop(step, ())
            if self._goes_on(step):
                pending += step.successors
            elif isinstance(callee := self._callee(step), Code):
                waiting[self.graphs[callee].exit] += step.successors

    def _callee(self, step: Step) -> Callee | None:
        call = step.node if step.action is Action.CALL else None
        return self.calls.callee(call) if isinstance(call, tree.Call) else None

    def _goes_on(self, step: Step) -> bool:
        if step.action is Action.RULED_OUT:
            return self._is_lenient
        callee = self._callee(step)
        if isinstance(callee, Signature):
            is_fault = callee.result is Result.FAULT
            return self._is_lenient if is_fault else callee.result is not Result.NEVER
        return callee is None or self.graphs[callee].exit in self.steps

    def after(self, step: Step) -> list[Step]:
        """The steps to which control can pass from one."""
        return step.successors if self._goes_on(step) else []

    def within(self, function: Code) -> list[Step]:
        """The steps of a function that can be reached."""
        return [step for step in self.graphs[function].steps if step in self.steps]

"""Results that are never given, and so must not be used."""

from collections.abc import Iterator

from ...signatures import Result, Signature
from ...syntax import tree
from ..calls import Callee, Calls, name_of, where_defined
from ..graph import Action
from ..program import Program
from ..reach import Reach
from ..rules import Aside, Finding, Rule


def check_results(reach: Reach) -> Iterator[Finding]:
    uses, sure_uses = _Uses(reach.calls, expects_callers=True), _Uses(reach.calls)
    for function in reach.graphs:
        for step in reach.within(function):
            match step.action, step.node:
                case Action.NO_RESULT, tree.Valof() as valof if uses.is_used(valof):
                    message = "this VALOF can end without RESULTIS"
                    yield Finding(Rule.MISSING_RESULT, valof, message, _how_it_ends(valof))
                case Action.NO_RESULT, tree.Jump() as jump if uses.is_wanted(function):
                    message = f"RETURN leaves '{function.name.text}' without a result"
                    yield Finding(Rule.MISSING_RESULT, jump, message)
                case Action.CALL, tree.Call() as call if reach.after(step):
                    callee = reach.calls.callee(call)
                    if callee and _is_routine(callee) and sure_uses.is_used(call):
                        message = f"'{name_of(callee)}' is a routine, and has no result"
                        yield Finding(Rule.ROUTINE_RESULT, call, message, _declaration(callee))


def _is_routine(callee: Callee) -> bool:
    if isinstance(callee, Signature):
        return callee.result is Result.NOTHING
    return isinstance(callee, tree.Routine)


def _declaration(callee: Callee) -> list[Aside]:
    return [] if isinstance(callee, Signature) else [where_defined(callee)]


def _how_it_ends(valof: tree.Valof) -> list[Aside]:
    """A note on the last command, if it is one that may be thought to leave no way out."""
    last: tree.Node = valof.body
    while isinstance(last, tree.Block | tree.Sequence) and (inner := tree.children(last)):
        last = inner[-1]
    if isinstance(last, tree.Switchon):
        cases = (each for each in tree.walk(last) if isinstance(each, tree.Case))
        if all(each.value for each in cases):
            return [("this SWITCHON has no DEFAULT", last)]
    return [("nothing follows this", last)] if last.end > last.start else []


class _Uses:
    """Whose value is used. That of `LET f() = g()` is used only if someone uses that of f.

    A function that is only passed as a value may well be meant as a routine. `expects_callers`
    supposes that one which is never mentioned will be called for its result.
    """

    def __init__(self, calls: Calls, expects_callers: bool = False) -> None:
        self._calls, self._program, self._expects_callers = calls, calls.program, expects_callers
        self._wanted: dict[tree.Node, bool] = {}

    def is_used(self, expr: tree.Node) -> bool:
        if not self._program.is_written(expr):
            return False
        receiver = _receiver(expr, self._program)
        return self.is_wanted(receiver) if isinstance(receiver, tree.Function) else bool(receiver)

    def is_wanted(self, function: tree.Function | tree.Routine) -> bool:
        """Whether a function's result is used, by a call or by the system."""
        if function not in self._wanted:
            self._wanted[function] = False  # in case it calls itself
            sites = self._calls.to[function]
            is_awaited = self._expects_callers and not self._calls.is_mentioned(function)
            is_used = [self.is_used(call) for call in sites]
            self._wanted[function] = is_awaited or self._calls.is_start(function) or any(is_used)
        return self._wanted[function]


def _receiver(expr: tree.Node, program: Program) -> tree.Node | None:
    """What takes an expression's value, through ->, VALOF and MATCH; None for a command."""
    while True:
        expr, parent = program.context(expr)
        match parent:
            case tree.Conditional(test=test) if expr is not test:
                expr = parent
            case tree.ValueItem(result=result) if expr is result:
                expr = program.parent(parent)
            case tree.Resultis():
                expr = next(each for each in program.ancestors(expr) if type(each) is tree.Valof)
            case tree.Sequence() | tree.Block() | tree.Evaluation():
                return None
            case _:
                commands = (getattr(parent, name, None) for name in ("body", "then", "otherwise"))
                is_command = expr in commands and not isinstance(parent, tree.FloatingConditional)
                return None if is_command else parent

"""What a program could do without: names that it never uses, and commands that it cannot reach."""

from collections.abc import Iterator

from ...references import NameReference, Symbol, SymbolKind, Usage
from ...syntax import tree
from ...translate.binder import CALL_SITE
from ..calls import Calls
from ..graph import Action
from ..program import Code, key_of
from ..reach import Reach
from ..rules import Finding, Rule


def check_unused(calls: Calls) -> Iterator[Finding]:
    """A header serves other programs too, so only what the main files declare is reported."""
    program = calls.program
    for key, mentions in program.cells.items():
        if key in program.exposed or any(_is_use(each, calls) for each in mentions):
            continue
        own = (each for each in mentions if not program.source_of(each.name).inclusion)
        name, symbol, _ = next(own, (None, None, None))
        if name and symbol and not _is_excused(symbol, calls):
            is_assigned = any(each.usage is Usage.ASSIGNS for each in mentions)
            fate = "is set, but never read" if is_assigned else "is never used"
            yield Finding(Rule.UNUSED, name, f"the {symbol.kind} '{name.text}' {fate}")


def _is_use(mention: NameReference, calls: Calls) -> bool:
    """Whether a name is read, other than by the very function that it names."""
    if mention.usage is not Usage.READS:
        return False
    if mention.symbol.kind not in (SymbolKind.FUNCTION, SymbolKind.GLOBAL):
        return True
    around = calls.program.function_of(mention.name)
    own = calls.program.symbol(around.name) if around else None
    return own is None or key_of(own) != key_of(mention.symbol)


def _is_excused(symbol: Symbol, calls: Calls) -> bool:
    """Whether an unused name may be there for others, or to keep a place."""
    program = calls.program
    if symbol.kind is SymbolKind.GLOBAL:
        return calls.values.is_librarys(symbol) or program.is_shared(symbol)
    if symbol.kind is SymbolKind.PARAMETER:
        function = program.parent(symbol.declared)
        assert isinstance(function, Code)
        return symbol.declared.text == CALL_SITE or calls.has_hidden_calls(function)
    return symbol.kind is SymbolKind.LOOP_VARIABLE


def check_unreachable(reach: Reach) -> Iterator[Finding]:
    """Only the first command of each stretch is reported. `reach` must be lenient."""
    for graph in reach.graphs.values():
        is_reported = False
        for step in graph.steps:
            if step.action is Action.BEGIN and step in reach.steps:
                is_reported = False
            elif step.action is Action.BEGIN and step.node and not is_reported:
                is_reported = not _is_formality(step.node, reach.calls)
                if is_reported:
                    yield Finding(Rule.UNREACHABLE, step.node, "this can never be reached")


def _is_formality(command: tree.Node, calls: Calls) -> bool:
    """Whether a command only rounds off another, as in `stop(0); RESULTIS 0`."""
    if isinstance(command, tree.Resultis):
        return calls.values.constant(command.value) is not None
    return isinstance(command, tree.Jump) or not calls.program.is_written(command)

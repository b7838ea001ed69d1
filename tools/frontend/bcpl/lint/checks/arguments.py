"""Calls with more arguments than the callee has room for, or without one that it needs."""

from collections.abc import Iterator

from ...signatures import Signature
from ...syntax import tree
from ...translate.matching import parameter_count
from ..calls import Callee, Calls, name_of, where_defined
from ..formats import Formatters
from ..needs import Needs
from ..program import Code, body_of
from ..reach import Reach
from ..rules import Finding, Rule, counted


def check_argument_counts(reach: Reach, formatters: Formatters) -> Iterator[Finding]:
    """Several short calls, or several missing arguments, suggest a habit and need more proof."""
    calls = reach.calls
    usual, strict = (Needs(reach, formatters, is_strict) for is_strict in (False, True))
    for callee, sites in calls.to.items():
        count = callee.required if isinstance(callee, Signature) else parameter_count(callee)
        short = [call for call in sites if len(call.arguments) < count]
        for call in short:
            missing = range(len(call.arguments), count)
            needs = usual if len(short) == len(missing) == 1 else strict
            at = next((at for at in missing if needs.is_needed(call, callee, at)), None)
            if at is not None:
                lack = f"'{name_of(callee)}' nothing for {_parameter(callee, at, calls)}"
                yield _finding(call, f"this call gives {lack}", callee)
        yield from _too_many(callee, sites, calls)


def _finding(call: tree.Call, message: str, callee: Callee) -> Finding:
    return Finding(Rule.ARGUMENT_COUNT, call, message, [where_defined(callee)])


def _parameter(callee: Callee, at: int, calls: Calls) -> str:
    """A parameter as a message names it."""
    if isinstance(callee, Signature):
        return f"'{callee.parameters[at].removeprefix('FLT ')}'"
    names = calls.parameters(callee)
    return f"'{names[at].text}'" if names else f"argument {at + 1}"


def _too_many(callee: Callee, sites: list[tree.Call], calls: Calls) -> Iterator[Finding]:
    most = callee.most if isinstance(callee, Signature) else parameter_count(callee)
    long = [call for call in sites if most is not None and len(call.arguments) > most]
    if long and isinstance(callee, Code):
        long = [] if calls.is_variadic(callee) or (len(long) > 1 and _is_stub(callee)) else long
    for call in long:
        counts = f"{counted(most or 0, 'argument')}, but is given {len(call.arguments)}"
        yield _finding(call, f"'{name_of(callee)}' takes {counts}", callee)


def _is_stub(function: Code) -> bool:
    """Whether a function takes nothing and does nothing, as one that stands in for another does."""
    has_effect = (isinstance(each, tree.Name) for each in tree.walk(body_of(function)))
    return not parameter_count(function) and not any(has_effect)

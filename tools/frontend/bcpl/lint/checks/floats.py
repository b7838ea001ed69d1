"""Integers where floats are wanted. The language converts literals in some places, and no more."""

from collections.abc import Iterator

from ...signatures import Signature
from ...syntax import tree
from ..calls import Callee, Calls, name_of, where_defined
from ..kinds import Kind, Kinds
from ..program import patterns_of
from ..rules import Aside, Finding, Rule
from ..values import Values


def check_floats(calls: Calls, kinds: Kinds) -> Iterator[Finding]:
    for operand in _operands(calls.values):
        if calls.program.is_written(operand) and kinds.of(operand) is Kind.INTEGER:
            message = "this is an integer, but it is taken as a float"
            witness = kinds.witness(operand)
            origin: list[Aside] = [("it is given an integer here", witness)] if witness else []
            yield Finding(Rule.INTEGER_FOR_FLOAT, operand, message, [_advice(operand), *origin])
    for callee, parameter, argument in _arguments(calls, kinds):
        if kinds.of(argument) is Kind.INTEGER:
            message = f"'{name_of(callee)}' takes a float as '{parameter}', but this is an integer"
            asides = [_advice(argument), where_defined(callee)]
            yield Finding(Rule.INTEGER_FOR_FLOAT, argument, message, asides)


def _operands(values: Values) -> Iterator[tree.Node]:
    """What is taken as a float by an operator, or by a variable or function that is FLT."""
    for expr in values.floats:
        if isinstance(expr, tree.Valof) or not values.has_flt:
            yield from values.alternatives(expr)
        elif not isinstance(expr, tree.Conditional | tree.Match):  # Their arms are there too.
            yield expr


def _arguments(calls: Calls, kinds: Kinds) -> Iterator[tuple[Callee, str, tree.Node]]:
    """What is passed for each floating parameter, with the callee and the parameter's name."""
    for callee in calls.to:
        for at, parameter in _float_parameters(callee, calls, kinds).items():
            given = (each for call in calls.to[callee] for each in call.arguments[at : at + 1])
            parts = (part for each in given for part in calls.values.alternatives(each))
            yield from ((callee, parameter, part) for part in parts)


def _float_parameters(callee: Callee, calls: Calls, kinds: Kinds) -> dict[int, str]:
    """The name of each parameter that is declared FLT or is used as a float, by its place."""
    if isinstance(callee, Signature):
        spelt = enumerate(callee.parameters)
        return {at: each.removeprefix("FLT ") for at, each in spelt if each.startswith("FLT ")}
    if patterns := patterns_of(callee):
        rows = [_float_cells(item.pattern) for item in patterns.items]
        return {at: name for at, name in rows[-1].items() if all(at in row for row in rows)}
    names = enumerate(callee.parameters)
    return {at: name.text for at, name in names if name.flt or _is_only_float(name, calls, kinds)}


def _is_only_float(parameter: tree.Name, calls: Calls, kinds: Kinds) -> bool:
    """Whether every use takes a parameter as a float. If no call agrees, the uses are at fault."""
    _, *uses = calls.program.cells[parameter]
    is_float = bool(uses) and all(each.name in calls.values.floats for each in uses)
    return is_float and kinds.of(parameter) is not Kind.INTEGER


def _float_cells(pattern: tree.Pattern) -> dict[int, str]:
    """The FLT variable that a pattern gives to each of its cells, outside any brackets."""
    found = {}
    for at, part in enumerate(pattern.parts if isinstance(pattern, tree.Row) else ()):
        terms = (term for each in tree.children(part) for term in tree.children(each))
        for term in terms:
            if isinstance(term, tree.Name) and term.flt:
                found[at] = term.text
    return found


def _advice(expr: tree.Node) -> Aside:
    if isinstance(expr, tree.Number):
        return f"write {expr.value}.0", None
    return "FLOAT makes a float of it", None

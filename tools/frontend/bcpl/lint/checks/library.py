"""Parts of the library that a program replaces by using their names for its own things."""

from collections.abc import Iterator

from ...references import NameReference
from ...signatures import Result, Signature
from ...syntax import tree
from ...translate.matching import parameter_count
from ..calls import Calls, where_defined
from ..kinds import Kind, Kinds
from ..library_globals import is_in_use, library_names
from ..program import DEFINING, START, STORING, Code, key_of
from ..rules import Aside, Finding, Rule, counted

_ADVICE = "unless that is meant, give yours another name", None


def check_replacements(calls: Calls, kinds: Kinds) -> Iterator[Finding]:
    program = calls.program
    for number, names in library_names(program.target).items():
        spellings = [each.lower() for each in names if number != START]
        for mention in program.cells.get(number, ()):
            if mention.usage in STORING and mention.name.text.lower() in spellings:
                routine = calls.in_library(mention.symbol)
                if fault := _fault(number, mention, routine, calls, kinds):
                    yield _finding(mention.name, fault, [where_defined(routine)] if routine else [])
    yield from _in_optional_libraries(calls)


def _finding(name: tree.Name, fault: str, asides: list[Aside]) -> Finding:
    message = f"this replaces the library's '{name.text}' with {fault}"
    return Finding(Rule.REPLACES_LIBRARY, name, message, [*asides, _ADVICE])


def _fault(
    number: int, mention: NameReference, routine: Signature | None, calls: Calls, kinds: Kinds
) -> str | None:
    """Words for what a mention puts in a global of the library, unless that may be on purpose."""
    value = next(calls.values.put_by(mention))
    if not routine:
        is_lost = mention.usage in DEFINING and is_in_use(number, calls.program.target)
        return "code, though it is a variable" if is_lost else None
    if isinstance(value, Code):
        return _misfit(value, routine, calls)
    if isinstance(value, tree.Label):
        return "a label"
    return "a value that is not a function" if _is_data(value, calls, kinds) else None


def _misfit(function: Code, routine: Signature, calls: Calls) -> str | None:
    count, most = parameter_count(function), routine.most
    is_short = count < routine.required and not calls.is_variadic(function)
    if is_short or (most is not None and count > most and routine.format_index is None):
        return _taking(count)
    if isinstance(function, tree.Routine) and routine.result in (Result.INTEGER, Result.FLOAT):
        return "a routine, which has no result"
    return None if routine.is_replaceable else "a function of the program's own"


def _taking(count: int) -> str:
    return f"a function that takes {counted(count, 'argument')}"


def _is_data(value: tree.Node, calls: Calls, kinds: Kinds) -> bool:
    """Whether a value is a number, a string, a vector or what the library has given."""
    value = calls.values.origin(value)
    is_given = isinstance(value, tree.Call) and isinstance(calls.callee(value), Signature)
    is_known = kinds.of(value) is not Kind.UNKNOWN and not isinstance(value, tree.Name)
    return is_given or is_known or isinstance(value, tree.Vector | tree.Table | tree.Assignment)


def _in_optional_libraries(calls: Calls) -> Iterator[Finding]:
    """Functions that take the global of one in a library such as sdl.b, but not its parameters."""
    program = calls.program
    for function in program.functions:
        symbol = program.symbol(function.name)
        if symbol and isinstance(key_of(symbol), int):
            first, count = calls.definitions(symbol)[0], parameter_count(function)
            if parameter_count(first) != count and program.is_installed(first):
                yield _finding(function.name, _taking(count), [where_defined(first)])

"""Checking the heading of a routine, or of the program."""

from collections.abc import Sequence

from ...frontend.diagnostics import Remark
from ...frontend.pascal import tree
from ..symbols import Routine, Symbol, Variable
from ..typed import Address, Constant, Operation, Statements, Whole
from ..types import REAL, UNKNOWN, File, Ordinal, Pointer, string_of
from ..usage import USED_AND_SET
from .denoters import named_type
from .scope import Scope, declared_at, guess
from .warnings import note


def routine_of(scope: Scope, heading: tree.Heading) -> Routine:
    """A routine that is not yet declared, with its parameters."""
    parameters: list[Variable | Routine] = []
    for section in heading.parameters:
        if isinstance(section, tree.Heading):
            parameters.append(formal := routine_of(scope, section))
            formal.is_parameter = True
        else:
            parameters += _parameters(scope, section)
    result = _result(scope, heading) if heading.is_function else None
    return Routine(heading.name.text, heading.name.where, parameters, result)


def _parameters(scope: Scope, section: tree.Variables) -> list[Variable]:
    assert isinstance(section.type, tree.Name)
    type_ = named_type(scope, section.type)
    if type_.holds_files and not section.is_var:
        scope.error(section.where, "a parameter that is or holds a file must be a var parameter")
        type_ = UNKNOWN
    return [Variable(name.text, name.where, type_, True, section.is_var) for name in section.names]


def _result(scope: Scope, heading: tree.Heading) -> Variable:
    name, type_ = heading.name, UNKNOWN
    if heading.result is None:
        scope.error(name.where, f"function '{name.text}' needs the type of its result")
    elif (type_ := named_type(scope, heading.result)).holds_files:
        scope.error(heading.result.where, "a function cannot return a file")
        type_ = UNKNOWN
    elif not isinstance(type_, Ordinal | Pointer) and type_ not in (REAL, UNKNOWN):
        scope.nonstandard(heading.result.where, f"a function of ISO Pascal cannot return {type_}")
    return Variable(name.text, name.where, type_, level=scope.level + 1)


def check_resumption(scope: Scope, heading: tree.Heading, routine: Routine) -> None:
    """Check the heading that brings the block of a forward routine."""
    if heading.is_function != bool(routine.result):
        message = f"'{routine.name}' was declared forward as the other sort of routine"
        scope.error(heading.where, message, *declared_at(routine))
    elif heading.parameters or heading.result:
        word = "function" if heading.is_function else "procedure"
        message = f"'{routine.name}' was declared forward, so its heading is not repeated"
        scope.error(heading.name.where, message, Remark(f"write just: {word} {routine.name};"))


def list_standard_files(scope: Scope, names: Sequence[tree.Name]) -> None:
    """Declare input and output in the main block, if its heading has them."""
    first_places: dict[str, int] = {}
    for name in names:
        if first_places.setdefault(name.text, name.where) != name.where:
            scope.repeated(name.text, name.where, first_places[name.text])
    for file in (scope.input, scope.output):
        file.level = scope.level
        if file.name in first_places:
            file.where = first_places[file.name]
            scope.unlisted.remove(file)


def named_files(scope: Scope, names: Sequence[tree.Name]) -> Statements:
    """The statements that give each other file of the program's heading its name."""
    steps: Statements = []
    for name in names:
        symbol = scope.names.visible.get(name.text)
        if isinstance(symbol, Variable) and isinstance(symbol.type, File):
            note(scope, name.where, file := Whole(symbol.type, symbol), USED_AND_SET)
            text = Constant(string_of(len(name.text)), name.text.encode())
            operands = Address(file.type, file), Address(text.type, text)
            steps += [] if symbol.is_parameter else [Operation(UNKNOWN, "name", operands)]
        elif not _has_error(scope, name, symbol):
            message = f"'{name.text}' is in the program's heading, but is no global file variable"
            scope.error(name.where, message, *_advice(name, symbol))
    return steps


def _has_error(scope: Scope, name: tree.Name, symbol: Symbol | None) -> bool:
    if symbol is None:
        return name.text in scope.doubtful_names
    return type(symbol) is Symbol or (isinstance(symbol, Variable) and symbol.type is UNKNOWN)


def _advice(name: tree.Name, symbol: Symbol | None) -> Sequence[Remark]:
    if symbol:
        return declared_at(symbol)
    return guess(name.text, ["input", "output"]) or [Remark(f"add: var {name.text}: text;")]

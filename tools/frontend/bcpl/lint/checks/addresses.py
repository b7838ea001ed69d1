"""Results that point into the frame of the function that gives them."""

from collections.abc import Iterator

from ......libformats.ocode.statements import Op
from ...syntax import tree
from ..pointers import pointer
from ..rules import Finding, Rule
from ..values import Values


def check_local_addresses(values: Values) -> Iterator[Finding]:
    program = values.program
    for function in program.every(tree.Function):
        for result in values.alternatives(function.result):
            local = _local_behind(result, values)
            if local and program.function_of(local) is function:
                message = (
                    f"this is the address of '{local.text}', "
                    f"which is gone when '{function.name.text}' returns"
                )
                asides = [
                    (f"'{local.text}' is declared here; getvec gives store that lasts", local)
                ]
                yield Finding(Rule.LOCAL_ADDRESS, result, message, asides)


def _local_behind(expr: tree.Node, values: Values) -> tree.Name | None:
    """The declaration of the VEC or the local cell that an expression points into, if it does."""
    base = pointer(expr, values).base
    match _stepped_from(base, values) or base:
        case tree.Vector(name=name) | tree.Address(operand=name):
            symbol = values.program.symbol(name)
        case _:
            return None
    meaning = symbol.meaning if symbol else None
    is_local = isinstance(meaning, tree.Cell) and meaning.storage is tree.Storage.LOCAL
    return symbol.declared if symbol and is_local else None


def _stepped_from(variable: tree.Node, values: Values) -> tree.Node | None:
    """What a variable points into, if it is set once and then only moved, as by `p := p + 1`."""
    program, symbol = values.program, values.program.symbol(variable)
    stored = values.stored(symbol) if symbol else None
    bases = (pointer(each, values).base for each in stored or () if not _is_step(each))
    others = [each for each in bases if program.symbol(each) != symbol]
    return others[0] if len(others) == 1 else None


def _is_step(value: tree.Node) -> bool:
    return isinstance(value, tree.Assignment) and value.op in (Op.ADD, Op.SUB)

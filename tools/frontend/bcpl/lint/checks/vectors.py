"""Subscripts outside a vector whose size is known, and results that point into a frame."""

from collections.abc import Iterator
from typing import NamedTuple

from ......libformats.ocode.statements import Op
from ...references import SymbolKind
from ...signatures import Signature
from ...syntax import tree
from ..calls import Calls
from ..program import Program
from ..rules import Finding, Rule
from ..values import Values

_LONGEST_SUM = 8  # terms of an address that are looked at
_UNCONDITIONAL = (tree.Sequence, tree.Block, tree.Let, tree.Variable, tree.Variables, tree.For)
_PLAIN = (tree.Assignment, tree.Assignments, tree.Call, tree.Subscript, tree.Bracketed, tree.Unary)


class _Pointer(NamedTuple):
    """An address as some words from the start of whatever made it."""

    base: tree.Node
    offset: int | None


def _pointer(expr: tree.Node, values: Values, terms: int = _LONGEST_SUM) -> _Pointer:
    """What an address leads into, through sums and through variables that have one value."""
    match expr := values.origin(expr):
        case tree.Binary(op=Op.ADD | Op.SUB as op, left=base, right=term) if terms:
            sign = 1 if op is Op.ADD else -1
        case tree.Address(operand=tree.Subscript(vector=base, index=term)) if terms:
            sign = 1
        case _:
            return _Pointer(expr, 0)
    if sign > 0 and values.constant(base) is not None:
        base, term = term, base
    inner, added = _pointer(base, values, terms - 1), values.constant(term)
    if added is None and sign < 0:  # The difference of two addresses is a number.
        return _Pointer(expr, 0)
    is_known = inner.offset is not None and added is not None
    return _Pointer(inner.base, (inner.offset or 0) + sign * (added or 0) if is_known else None)


def check_subscripts(calls: Calls) -> Iterator[Finding]:
    program, values = calls.program, calls.values
    for access, vector, index, per_word in _accesses(program, values):
        base, offset = _pointer(vector, values)
        if offset is None or (upper_bound := _upper_bound(base, calls)) is None:
            continue
        allowed = range(-offset * per_word, (upper_bound + 1 - offset) * per_word)
        outside = [each for each in _indexes(access, index, values) if each not in allowed]
        is_address = isinstance(program.parent(access), tree.Address)
        if outside and not is_address and not values.is_ruled_out(access):
            unit = "word" if per_word == 1 else "byte"
            bounds = f"{unit}s {allowed.start} to {allowed.stop - 1}"
            message = f"{unit} {outside[0]} is outside this vector, which has {bounds}"
            is_certain = _is_direct(access, values)
            asides = [("the vector is made here", base)]
            yield Finding(Rule.SUBSCRIPT_RANGE, access, message, asides, is_certain)


def _is_direct(access: tree.Node, values: Values) -> bool:
    """Whether an access is just the name of a VEC, then ! or %, and a constant."""
    if not isinstance(access, tree.Subscript | tree.Binary):
        return False
    vector, index = tree.children(access)
    symbol = values.program.symbol(vector)
    return bool(symbol and symbol.kind is SymbolKind.VECTOR) and values.constant(index) is not None


def _accesses(
    program: Program, values: Values
) -> Iterator[tuple[tree.Node, tree.Expr, tree.Expr | int, int]]:
    """Each access through a pointer, with its vector, its index, and how many such fill a word."""
    for word in program.every(tree.Subscript):
        is_reversed = values.constant(word.vector) is not None  # as in field!record
        vector, index = (word.index, word.vector) if is_reversed else (word.vector, word.index)
        yield word, vector, index, 1
    for byte in program.every(tree.Binary):
        if byte.op is Op.GETBYTE:
            yield byte, byte.left, byte.right, program.target.word_bytes
    for first in program.every(tree.Unary):
        if first.op is Op.RV:
            yield first, first.operand, 0, 1
    for field in program.every(tree.Of):
        if (offset := values.selector_offset(field.selector)) is not None:
            yield field, field.pointer, offset, 1


def _upper_bound(base: tree.Node, calls: Calls) -> int | None:
    match base:
        case tree.Vector(upper_bound=bound):
            return calls.values.constant(bound)
        case tree.Table(items=items):
            return len(items) - 1
        case tree.Call(arguments=[bound]):
            callee = calls.callee(base)
            if isinstance(callee, Signature) and callee.name.lower() == "getvec":
                return calls.values.constant(bound)
    return None


def _indexes(access: tree.Node, index: tree.Expr | int, values: Values) -> list[int]:
    """The values that an index is sure to have: a constant, or both ends of a FOR's range."""
    if isinstance(index, int):
        return [index]
    if (value := values.constant(index)) is not None:
        return [value]
    counter = index.left if isinstance(index := tree.plain(index), tree.Binary) else index
    symbol, loop = values.program.symbol(counter), values.origin(counter)
    rounds = values.rounds(loop) if isinstance(loop, tree.For) else None
    if not (symbol and rounds and _is_in_every_round(access, loop, values.program)):
        return []
    ends = (values.constant_given(index, {symbol.declared: end}) for end in (rounds[0], rounds[-1]))
    return [each for each in ends if each is not None]


def _is_in_every_round(access: tree.Node, loop: tree.Node, program: Program) -> bool:
    """Whether no condition lies between a loop and an access, and no jump within the loop."""
    for outer in program.ancestors(access):
        if outer is loop:
            return loop not in program.with_jumps
        is_lazy = getattr(outer, "op", None) in (Op.LOGAND, Op.LOGOR)
        if is_lazy or not isinstance(outer, (*_UNCONDITIONAL, *_PLAIN, tree.Binary)):
            break
    return False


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
    match _pointer(expr, values).base:
        case tree.Vector(name=name):
            symbol = values.program.symbol(name)
        case tree.Address(operand=operand):
            symbol = values.program.symbol(operand)
        case _:
            return None
    meaning = symbol.meaning if symbol else None
    is_local = isinstance(meaning, tree.Cell) and meaning.storage is tree.Storage.LOCAL
    return symbol.declared if symbol and is_local else None

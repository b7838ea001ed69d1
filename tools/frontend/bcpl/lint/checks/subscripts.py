"""Subscripts outside a vector whose size is known."""

from collections.abc import Iterator

from ......libformats.ocode.statements import Op
from ...references import SymbolKind
from ...signatures import Signature
from ...syntax import tree
from ..calls import Calls
from ..pointers import pointer
from ..program import Program
from ..rules import Finding, Rule
from ..values import Values

_UNCONDITIONAL = (tree.Sequence, tree.Block, tree.Let, tree.Variable, tree.Variables, tree.For)
_PLAIN = (tree.Assignment, tree.Assignments, tree.Call, tree.Subscript, tree.Bracketed, tree.Unary)


def check_subscripts(calls: Calls) -> Iterator[Finding]:
    program, values = calls.program, calls.values
    for access, vector, index, per_word in _accesses(program, values):
        base, offset = pointer(vector, values)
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

"""Constants that lose something in the word of the target."""

import math
from collections.abc import Iterator

from ......libformats.ocode.statements import Op
from ......libformats.words import Words
from ...syntax import tree
from ...syntax.literals import integer
from ..rules import Aside, Finding, Rule
from ..values import Values

_SHORTEST = 10  # characters in a literal that does not fit 32 bits
_SIGNED = (Op.DIV, Op.MOD, Op.LS, Op.GR, Op.LE, Op.GE, Op.ABS, Op.FLOAT)


def check_literals(values: Values) -> Iterator[Finding]:
    program = values.program
    words = Words(program.target.word_bits)
    for number in program.every(tree.Number):
        if number.end - number.start < _SHORTEST or values.is_ruled_out(number):
            continue
        spelt = program.text_of(number)
        exact = number.value if spelt.startswith("'") else integer(spelt)
        is_lost = exact > words.mask
        if is_lost or (spelt[0].isdigit() and _is_misread(number, exact, words, values)):
            message = f"this does not fit a {words.bits}-bit word, and becomes {number.value}"
            yield Finding(Rule.LARGE_CONSTANT, number, message, _advice(words), is_lost)


def _is_misread(number: tree.Number, exact: int, words: Words, values: Values) -> bool:
    """Whether a decimal that needs the sign bit is meant as an amount, and not as bits.

    The constants of hashes are bits. An amount is round, or is compared, divided or printed.
    """
    parent = values.program.parent(number)
    op = getattr(parent, "op", None)
    if exact <= words.maxint or (op is Op.NEG and exact == -words.minint):
        return False
    if op in (Op.LOGAND, Op.LOGOR, Op.XOR, Op.EQV):
        return False
    is_round = exact % 1000 == 0 or exact == -words.minint
    is_printed = isinstance(parent, tree.Call) and _is_writen(parent.function)
    return is_round or is_printed or op in (*_SIGNED, Op.NEG) or isinstance(parent, tree.For)


def _is_writen(function: tree.Expr) -> bool:
    return isinstance(function, tree.Name) and function.text.lower() in ("writen", "writed")


def check_constant_expressions(values: Values) -> Iterator[Finding]:
    """Sums, products and shifts of constants that overflow, and floats that are infinite."""
    program = values.program
    words = Words(program.target.word_bits)
    for expr in program.every(tree.Binary):
        if expr.op in (Op.ADD, Op.MUL, Op.LSHIFT) and _overflows(expr, words, values):
            value = values.constant(expr)
            message = f"this does not fit a {words.bits}-bit word, and becomes {value}"
            yield Finding(Rule.LARGE_CONSTANT, expr, message, _advice(words))
    for literal in program.every(tree.Constant):
        if math.isinf(words.to_float(literal.value)) and not values.is_ruled_out(literal):
            message = f"this is too large for a {words.bits}-bit float, and becomes infinity"
            yield Finding(Rule.LARGE_CONSTANT, literal, message, _advice(words))


def _overflows(expr: tree.Binary, words: Words, values: Values) -> bool:
    left, right = values.constant(expr.left), values.constant(expr.right)
    if not left or not right:
        return False
    if expr.op is Op.MUL:
        is_lost = not words.minint <= left * right <= words.maxint
    elif expr.op is Op.ADD:  # maxint + 1 is a way of writing minint.
        is_lost = left + right > words.maxint + 1
    else:  # (1 << 32) - 1 is a mask, and is right in a word of any size.
        is_mask = getattr(values.program.parent(expr), "op", None) is Op.SUB
        is_lost = left > 0 and right >= words.bits and not is_mask
    return is_lost and not values.is_floating(expr) and not values.is_ruled_out(expr)


def _advice(words: Words) -> list[Aside]:
    return [("--word 64 gives a larger word", None)] if words.bits < 64 else []

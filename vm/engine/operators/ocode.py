"""The operators that need only the words that they are given, by their names in OCODE."""

from ....libformats.editions import numbering
from ..emit.values import Value
from . import arithmetic, floats
from .calculator import Calculator

RELATIONS = floats.RELATIONS


def monadic(m: Calculator, name: str, x: Value) -> Value:
    match name:
        case "RV":
            return m.load(x)
        case "NEG":
            return -x
        case "NOT":
            return ~x
        case "ABS":
            return (x < 0).select(-x, x)
        case _:
            return _floating(m, name if name in ("FLOAT", "FIX") else name[1:], x)


def dyadic(m: Calculator, name: str, left: Value, right: Value) -> Value:
    if name in RELATIONS:
        return m.truth(left.compare(RELATIONS[name], right))
    if name in arithmetic.OPERATORS:
        return arithmetic.OPERATORS[name](m, left, right)
    return _floating(m, name[1:], left, right)


def _floating(m: Calculator, name: str, *operands: Value) -> Value:
    return floats.service(m, m.word(numbering("float_ops", m.edition)[name]), *operands)

"""Integers, reals and Booleans."""

import operator
from collections.abc import Callable

from ....libformats.pascal.architecture import MAXINT, MININT
from ...engine.arena import DOUBLE, INDEX, INT16, INT32
from ...engine.emit.values import Value
from ..faults import Trouble
from ..processor import Meaning, Processor
from ..state import Service
from .data import even

_MULTIPLIER, _MODULUS = 1103515245, MAXINT  # of `random`
_JUST_UNDER_A_HALF = 0.49999999999999994  # Adding 0.5 would round this number itself up.


def _real(m: Processor, number: float) -> Value:
    return m.emitter.constant(number, DOUBLE)


def _operands(m: Processor) -> tuple[Value, Value]:
    """The left and the right. Both are real if either is."""
    right, left = m.pop(m.suffix[0]), m.pop(m.suffix[-1])
    return (left.to(DOUBLE), right.to(DOUBLE)) if "8" in m.suffix else (left, right)


def _fault_if_tested(
    m: Processor, condition: Value, trouble: Trouble, detail: Value | int = 0
) -> None:
    with m.when(condition, rare=True):
        m.fault_if(m.operand(0).differs(0), trouble, detail)


def _is_not_finite(m: Processor, number: Value) -> Value:
    return (number - number).differs(_real(m, 0))


def push_result(m: Processor, result: Value) -> None:
    """A real that is too large is a fault even with the tests off."""
    if result.type == DOUBLE:
        m.fault_if(_is_not_finite(m, result), Trouble.REAL_OVERFLOW)
        m.push(result, "8")
    else:
        wrapped = result.to(INT32).to(INDEX)
        _fault_if_tested(m, wrapped.differs(result), Trouble.OVERFLOW)
        m.push(wrapped)


def _binary(operation: Callable[[Value, Value], Value]) -> Meaning:
    return lambda m: push_result(m, operation(*_operands(m)))


def _divide(m: Processor) -> None:
    left, right = (each.to(DOUBLE) for each in _operands(m))
    m.fault_if(right.equals(_real(m, 0)), Trouble.REAL_DIVISION)
    push_result(m, left / right)


def _integer_operands(m: Processor) -> tuple[Value, Value]:
    left, right = _operands(m)
    m.fault_if(right.equals(0), Trouble.DIVISION)
    return left, right


def _div(m: Processor) -> None:
    left, right = _integer_operands(m)
    push_result(m, left.quotient(right))


def _mod(m: Processor) -> None:
    left, right = _integer_operands(m)
    m.push(left.remainder(right))


def _floored_remainder(left: Value, right: Value) -> Value:
    remainder = left.remainder(right)
    return (remainder < 0).select(remainder + right, remainder)


def _modulo(m: Processor) -> None:
    left, right = _integer_operands(m)
    m.fault_if(right < 0, Trouble.RANGE, right)
    m.push(_floored_remainder(left, right))


def _negated(m: Processor, number: Value) -> Value:
    return m.emitter.constant(0, number.type) - number


def magnitude(m: Processor, number: Value) -> Value:
    return (number < m.emitter.constant(0, number.type)).select(_negated(m, number), number)


def _unary(operation: Callable[[Processor, Value], Value]) -> Meaning:
    return lambda m: push_result(m, operation(m, m.pop(m.suffix)))


def _succ(m: Processor) -> None:
    m.fault_if((value := m.pop(m.suffix)) >= m.operand(0), Trouble.SUCC)
    m.push(value + 1, m.suffix)


def _pred(m: Processor) -> None:
    m.fault_if((value := m.pop(m.suffix)) <= m.operand(0), Trouble.PRED)
    m.push(value - 1, m.suffix)


def _chr(m: Processor) -> None:
    m.fault_if((value := m.pop(m.suffix)).outside(256), Trouble.CHR, value)
    m.push(value, m.suffix)


def _range(m: Processor) -> None:
    value = m.pop(m.suffix)
    m.fault_if((value < m.operand(0)) | (value > m.operand(1)), Trouble.RANGE, value)
    m.push(value, m.suffix)


def push_verdict(m: Processor, outcome: Value) -> None:
    m.push(m.operand(0) >> outcome & 1, "2")


def _outcome(left: Value, right: Value) -> Value:
    """LESS, EQUAL or GREATER."""
    return (left > right).to(INDEX) + (left >= right).to(INDEX)


def _compare_strings(m: Processor) -> None:
    size = m.operand(1)
    right, left = m.stretch(m.drop(even(size)), size), m.stretch(m.drop(even(size)), size)
    push_verdict(m, _outcome(m.emitter.order(m.state.memory, left, right, size), m.number(0)))


def _function(name: str) -> Meaning:
    return lambda m: m.push(m.emitter.math(name, m.pop("8")), "8")


def _sqrt(m: Processor) -> None:
    _fault_if_tested(m, (x := m.pop("8")) < _real(m, 0), Trouble.SQRT, x.as_word())
    m.push(m.emitter.math("sqrt", x), "8")


def _ln(m: Processor) -> None:
    _fault_if_tested(m, (x := m.pop("8")) <= _real(m, 0), Trouble.LN, x.as_word())
    m.push(m.emitter.math("log", x), "8")


def _exp(m: Processor) -> None:
    result = m.emitter.math("exp", x := m.pop("8"))
    _fault_if_tested(m, _is_not_finite(m, result), Trouble.EXP, x.as_word())
    m.push(result, "8")


def _push_whole_part(m: Processor, x: Value) -> None:
    """With the tests off, one that does not fit gives minint."""
    fits = (x > _real(m, MININT - 1)) & (x < _real(m, MAXINT + 1))
    _fault_if_tested(m, ~fits, Trouble.OVERFLOW)
    m.push(fits.select(x.to(INDEX), MININT))


def _round(m: Processor) -> None:
    x, half = m.pop("8"), _real(m, _JUST_UNDER_A_HALF)
    _push_whole_part(m, (x < _real(m, 0)).select(x - half, x + half))


def _random(m: Processor) -> None:
    m.pop("8")
    m[m.state.seed] = _floored_remainder(m[m.state.seed] * _MULTIPLIER, m.number(_MODULUS))
    m.push(m[m.state.seed].to(DOUBLE) / _real(m, _MODULUS), "8")


def _seed(m: Processor) -> None:
    old, m[m.state.seed] = m[m.state.seed], m.pop()
    m.push(old)


def _undefined(m: Processor) -> None:
    m.pop("8")
    m.push(0, "2")


def _expo(m: Processor) -> None:
    x = m.pop("8")
    m.push(0)
    m.ask(Service.EXPO, x.as_word())


MEANINGS: dict[str, Meaning] = {
    "ADD": _binary(operator.add),
    "SUB": _binary(operator.sub),
    "MUL": _binary(operator.mul),
    "DVD": _divide,
    "DIV": _div,
    "MOD": _mod,
    "MODULO": _modulo,
    "NEG": _unary(_negated),
    "ABS": _unary(magnitude),
    "SQR": _unary(lambda m, number: number * number),
    "SUCC": _succ,
    "PRED": _pred,
    "ODD": lambda m: m.push(m.pop(m.suffix) & 1, "2"),
    "CHR": _chr,
    "AND": lambda m: m.push(m.pop("2") & m.pop("2"), "2"),
    "OR": lambda m: m.push(m.pop("2") | m.pop("2"), "2"),
    "NOT": lambda m: m.push(m.pop("2").equals(0), "2"),
    "REL": lambda m: push_verdict(m, _outcome(*_operands(m))),
    "RELG": _compare_strings,
    "STOI": lambda m: m.push(m.pop("2")),
    "STOD": lambda m: m.push(m.pop("2").to(DOUBLE), "8"),
    "ITOD": lambda m: m.push(m.pop().to(DOUBLE), "8"),
    "ITOS": lambda m: m.push(m.pop().to(INT16), "2"),
    "RANG": _range,
    "SIN": _function("sin"),
    "COS": _function("cos"),
    "ATAN": _function("atan"),
    "EXP": _exp,
    "LN": _ln,
    "SQRT": _sqrt,
    "TRUNC": lambda m: _push_whole_part(m, m.pop("8")),
    "ROUND": _round,
    "EXPO": _expo,
    "RANDOM": _random,
    "SEED": _seed,
    "UNDEF": _undefined,
}

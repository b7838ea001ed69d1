"""Each operator and type of the emitter, at its edges, on both back ends.

A check pairs a meaning with an oracle, which works in exact arithmetic and uses nothing of ours.
Each check is an opcode of one small machine. Its operands come from the arena and then as
constants, since those are folded or spelt in the code.
"""

import ctypes
import math
import operator
import struct
from collections.abc import Callable
from enum import IntEnum
from fractions import Fraction
from functools import cache, partial
from itertools import groupby, product
from typing import NamedTuple

import pytest
from cintkit.vm.engine.arena import DOUBLE, INDEX, SINGLE, TRUTH, Arena, Layout, Type
from cintkit.vm.engine.emit.interpreter import InstructionSet, python_interpreter
from cintkit.vm.engine.emit.python_runtime import HELPERS
from cintkit.vm.engine.native.compiler import compile_module
from cintkit.vm.engine.native.linker import link
from cintkit.vm.engine.native.target import Product

SIZED = [Type(bits, kind) for bits in (8, 16, 32, 64) for kind in ("signed", "unsigned")]
INTEGERS, FLOATS = [*SIZED, INDEX], [SINGLE, DOUBLE]
BYTE, INT32, INT64 = Type(8, "unsigned"), Type(32), Type(64)
RELATIONS = ("eq", "ne", "lt", "gt", "le", "ge")
SOME_BYTES = bytes([1, 0x80, 0xFF, 0x7F, 0, 0xFE, 0xFF, 0xFF, 0xFF, 0x80, 2, 3, 0xC4, 5, 6, 0xF7])


def name_of(type_):
    return f"{type_.kind}{type_.bits}"


# The oracles' arithmetic


def span(type_):
    """The least and the greatest of an integer type."""
    low = 0 if type_.kind == "unsigned" else -(2 ** (type_.bits - 1))
    return low, low + 2**type_.bits - 1


def fits(number, type_):
    low, high = span(type_)
    return low <= number <= high


def wrapped(number, type_):
    number %= 2**type_.bits
    return number if fits(number, type_) else number - 2**type_.bits


def rounded(number, type_):
    """The nearest float of the type, with ties to the even one."""
    if isinstance(number, float) and not (math.isfinite(number) and number):
        return number
    digits, least, beyond = (24, -149, 128) if type_ == SINGLE else (53, -1074, 1024)
    size = abs(Fraction(number))
    power = size.numerator.bit_length() - size.denominator.bit_length()
    power = power + 1 if size >= Fraction(2) ** power else power
    step = Fraction(2) ** max(power - digits, least)
    size = round(size / step) * step
    nearest = math.inf if size >= 2**beyond else float(size)
    return -nearest if number < 0 else nearest


def ieee(compute, type_, x, y):
    """Python's floats settle only what has no exact value: infinities, NaNs and a zero's sign."""
    if compute is operator.truediv and y == 0:
        return x * math.copysign(math.inf, y)
    exact = math.isfinite(x) and math.isfinite(y) and compute(Fraction(x), Fraction(y))
    return rounded(exact, type_) if exact else compute(x, y)


def float_bits(number, type_):
    return int.from_bytes(struct.pack(">f" if type_ == SINGLE else ">d", number), signed=True)


def edges(type_):
    if type_.kind == "float":
        digits, least, most = (24, -149, 127) if type_ == SINGLE else (53, -1074, 1023)
        largest, after_one = (2 - 2.0 ** (1 - digits)) * 2.0**most, 1 + 2.0 ** (1 - digits)
        finite = [0.0, -0.0, 1.0, -2.5, after_one, 2.0**-digits, 2.0**least, largest, -largest]
        return [*finite, rounded(Fraction(1, 3), type_), math.inf, -math.inf, math.nan]
    low, high = span(type_)
    numbers = {low, low + 1, -7, -1, 0, 1, 2, 7, high // 2 + 1, high - 1, high}
    return sorted(number for number in numbers if fits(number, type_))


# The checks


class Check(NamedTuple):
    name: str
    operands: tuple[Type, ...]
    result: Type
    meaning: Callable
    oracle: Callable  # None stands for operands that the meaning must not be given.
    more: tuple = ()  # values of the last operand, besides its edges

    def trials(self):
        """Rows of how many of the last operands are constants, the operands, and the result."""
        *others, last = map(edges, self.operands)
        rows = [(row, self.oracle(*row)) for row in product(*others, [*last, *self.more])]
        rows = [(row, result) for row, result in rows if result is not None]
        if self.result == INDEX:  # An index never overflows.
            rows = [(row, result) for row, result in rows if fits(result, INDEX)]
        rows.sort(key=lambda pair: repr(pair[0][-1]))
        forms = sorted({0, 1, len(self.operands)})
        return [(constants, row, result) for constants in forms for row, result in rows]


def integer_checks(t):
    def check(name, meaning, exact, arity=2, more=()):
        def oracle(*operands):
            number = exact(*operands)
            return number if number is None or t == INDEX else wrapped(number, t)

        return Check(f"{name}-{name_of(t)}", (t,) * arity, t, meaning, oracle, more)

    def shift(name, meaning, exact):
        def defined(x, count):
            return exact(x, count) if 0 <= count < t.bits else None

        return check(name, meaning, defined, more=(t.bits - 1,))

    def divide(name, meaning, exact):
        def defined(x, y):
            return exact(x, y) if y and fits(math.trunc(Fraction(x, y)), t) else None

        return check(name, meaning, defined)

    for each in (operator.and_, operator.or_, operator.xor):
        yield check(each.__name__.rstrip("_"), each, each)
    yield check("invert", operator.invert, operator.invert, arity=1)
    if t == TRUTH:
        return
    for each in (operator.add, operator.sub, operator.mul):
        yield check(each.__name__, each, each)
    yield check("neg", operator.neg, operator.neg, arity=1)
    yield shift("lshift", operator.lshift, lambda x, n: x * 2**n)
    yield shift("rshift", operator.rshift, lambda x, n: x // 2**n)
    yield shift("zero_fill", lambda x, n: x.zero_fill_right(n), lambda x, n: x % 2**t.bits // 2**n)
    yield divide("quotient", lambda x, y: x.quotient(y), lambda x, y: math.trunc(Fraction(x, y)))
    yield divide(
        "remainder", lambda x, y: x.remainder(y), lambda x, y: x - y * math.trunc(Fraction(x, y))
    )
    yield Check(
        f"outside-{name_of(t)}",
        (t, t),
        TRUTH,
        lambda x, limit: x.outside(limit),
        lambda x, limit: x not in range(limit) if limit >= 0 else None,
    )
    unsigned = Type(t.bits, "unsigned")
    yield Check(
        f"unsigned-{name_of(t)}", (t,), unsigned, lambda x: x.unsigned(), lambda x: x % 2**t.bits
    )


def float_checks(t):
    word, name = Type(t.bits), name_of(t)

    def bits_or(nan):
        return lambda x: nan if math.isnan(x) else float_bits(x, t)

    for each in (operator.add, operator.sub, operator.mul, operator.truediv):
        yield Check(f"{each.__name__}-{name}", (t, t), t, each, partial(ieee, each, t))
    yield Check(f"neg-{name}", (t,), t, operator.neg, lambda x: 0.0 - x)  # so never -0.0
    yield Check(f"as_word-{name}", (t,), word, lambda x: x.as_word(), bits_or(None))
    yield Check(f"as_word_or-{name}", (t,), word, lambda x: x.as_word_or(-5), bits_or(-5))
    yield Check(f"back-{name}", (t,), t, lambda x: x.as_word_or(-5).as_float(), lambda x: x)
    yield Check(  # It must not be fused, which would round once.
        f"mul_then_add-{name}",
        (t, t),
        t,
        lambda x, y: x * x - y,
        lambda x, y: ieee(operator.sub, t, ieee(operator.mul, t, x, x), y),
    )


def choosing_checks(t):
    spellings = {"eq": lambda x, y: x.equals(y), "ne": lambda x, y: x.differs(y)}
    for relation in RELATIONS:
        exact = getattr(operator, relation)
        yield Check(
            f"{relation}-{name_of(t)}", (t, t), TRUTH, spellings.get(relation, exact), exact
        )
    yield Check(
        f"select-{name_of(t)}",
        (t, TRUTH),
        t,
        lambda x, truth: truth.select(x, 1),
        lambda x, truth: x if truth else 1,
    )


def conversion_check(source, t):
    def oracle(x):
        if t.kind == "float":
            return rounded(x, t)
        if source.kind == "float":
            return math.trunc(x) if math.isfinite(x) and fits(math.trunc(x), t) else None
        return x if t == INDEX else wrapped(x, t)

    more = ()
    if source.kind == "float" and t.kind != "float":
        more = tuple(rounded(Fraction(999, 1000) * end, source) for end in span(t))
    elif source.kind != "float":  # Ties, and a number that is just past one.
        ties = (2**24 + 1, 2**24 + 3, 2**53 + 1, 2**60 + 2**36 + 1)
        more = tuple(each for each in ties if fits(each, source))
    name = f"{name_of(source)}-to-{name_of(t)}"
    return Check(name, (source,), t, lambda x: x.to(t), oracle, more)


def math_check(name, operands, oracle, more=()):
    def meaning(*values):
        return values[0].emitter.math(name, *values)

    def if_finite(*numbers):
        return oracle(*numbers) if all(map(math.isfinite, numbers)) else None

    return Check(name, operands, DOUBLE, meaning, if_finite, more)


def whole(choose):
    """The oracle of a function that rounds to a whole float, and keeps the sign of a zero."""
    return lambda x: math.copysign(choose(Fraction(x)), x)


def scaled(x, power):
    return rounded(Fraction(x) * Fraction(2) ** max(-3000, min(power, 3000)), DOUBLE) if x else x


def kept_unless_negative(x, y):
    """A variable that is set on one path alone, and read before and after."""
    emitter = x.emitter
    kept = emitter.variable(x)
    before = emitter.get(kept)
    with emitter.when(x < 0), emitter.when(y.differs(0), rare=True):
        emitter.set(kept, y)
    return emitter.get(kept) * 3 + before


def ones_in(x):
    emitter = x.emitter
    rest, ones = emitter.variable(x), emitter.variable(x.like(0))
    with emitter.loop(lambda: emitter.get(rest).differs(0)):
        with emitter.when((emitter.get(rest) & 1).equals(1)):
            emitter.set(ones, emitter.get(ones) + 1)
        emitter.set(rest, emitter.get(rest).zero_fill_right(1))
    return emitter.get(ones)


def switch_check(name, t, keys):
    def meaning(x):
        cases = {key: partial(x.like, place) for place, key in enumerate(keys)}
        return x.emitter.choose(x, cases, lambda: x.like(99))

    return Check(f"switch-{name}", (t,), t, meaning, lambda x: keys.index(x) if x in keys else 99)


def unaligned_check(t):
    def oracle(at):
        data = SOME_BYTES[at : at + t.size] if at >= 0 else b""
        return struct.unpack(f"={t.code}", data)[0] if len(data) == t.size else None

    def meaning(at):
        return at.emitter.load_unaligned(TEXT, at, t)

    return Check(f"unaligned-{name_of(t)}", (INDEX,), t, meaning, oracle, (3, 5, 8))


def through(region, view):
    """A meaning that stores in one region, and loads from another that lies over it."""

    def meaning(x):
        x.emitter.store(region, x, 3)
        return x.emitter.load(view, 3)

    return meaning


def checks():
    for t in (TRUTH, *INTEGERS):
        yield from integer_checks(t)
    for t in FLOATS:
        yield from float_checks(t)
    every_type = (TRUTH, *INTEGERS, *FLOATS)
    for t in every_type:
        yield from choosing_checks(t)
    yield from (conversion_check(*pair) for pair in product(every_type, every_type))
    yield Check(  # A float that does not fit gives junk, which must not spoil what ignores it.
        "junk",
        (DOUBLE,),
        INT32,
        lambda x: ((x < 9) & (x > -9)).select(x.to(INT32), 0),
        lambda x: math.trunc(x) if abs(x) < 9 else 0,
    )

    one, two, halves = (DOUBLE,), (DOUBLE, DOUBLE), (0.5, -0.5, 1.5, 0.49999999999999994)
    yield math_check("sqrt", one, lambda x: math.nan if x < 0 else math.sqrt(x))
    for each in (math.floor, math.ceil, math.trunc):
        yield math_check(each.__name__, one, whole(each), halves)
    yield math_check("round", one, whole(lambda x: math.floor(abs(x) + Fraction(1, 2))), halves)
    yield math_check("log", one, lambda x: math.log(x) if x > 0 else math.nan if x else -math.inf)
    yield math_check("copysign", two, math.copysign)
    yield math_check("fmod", two, lambda x, y: math.fmod(x, y) if y else math.nan)
    yield math_check("ldexp", (DOUBLE, INT32), scaled)

    yield Check(
        "when",
        (INT32, INT32),
        INT32,
        kept_unless_negative,
        lambda x, y: wrapped((y if x < 0 and y else x) * 3 + x, INT32),
    )
    yield Check("loop", (INT64,), INT64, ones_in, lambda x: (x % 2**64).bit_count())
    yield from (switch_check(name_of(t), t, edges(t)[::2]) for t in INTEGERS)
    yield switch_check("empty", INT32, [])
    yield switch_check("enum", INT32, list(IntEnum("Key", "one two")))
    yield from map(unaligned_check, SIZED)
    unsigned = Type(32, "unsigned")
    overlaid = through(WORDS, WORDS.seen_as("unsigned_words", unsigned))
    yield Check("seen_as", (INT32,), unsigned, overlaid, lambda x: x % 2**32)
    yield Check("annex", (INT32,), INT32, through(ANNEX, ANNEX), lambda x: x)


# The machine. No region holds truths or floats, so they travel as bytes and as bits.

LAYOUT = Layout()
OPCODE, ROW = LAYOUT.add("opcode", INT32), LAYOUT.add("row", INDEX)
TEXT, WORDS = LAYOUT.add("text", BYTE, len(SOME_BYTES)), LAYOUT.add("words", INT32, 4)
ANNEX = LAYOUT.add_annex("annex", INT32)
COLUMNS = {
    (place, t): LAYOUT.add(f"{place}_{name_of(t)}", t, 1000)
    for place in ("x", "y", "result")
    for t in INTEGERS
}
CHECKS = list(checks())
TRIALS = {check.name: check.trials() for check in CHECKS}


def column(place, t):
    """A single is widened before it is a result, to show whether it had been rounded."""
    if t.kind == "float":
        return COLUMNS[place, INT64 if place == "result" else Type(t.bits)]
    return COLUMNS[place, BYTE if t == TRUTH else t]


class Machine(InstructionSet):
    """Its opcode n does all the trials of check n, and leaves."""

    def __init__(self, chosen):
        super().__init__(LAYOUT, (ROW,))
        self._checks, self.opcodes = chosen, len(chosen)

    def probe(self, cpu):
        pass

    def fetch(self, cpu):
        return cpu[OPCODE]

    def execute(self, cpu, opcode):
        def constants_of(trial):
            count, row, _ = trial
            return [repr(each) for each in row[len(row) - count :]]

        check, emitter, end = self._checks[opcode], cpu.emitter, 0
        for constants, alike in groupby(TRIALS[check.name], constants_of):
            (_, row, _), *others = alike
            start, end = end, end + 1 + len(others)
            known = row[len(row) - len(constants) :]
            if not others:
                self._trial(check, emitter.constant(start, INDEX), known)
                continue
            cpu[ROW] = start
            with emitter.loop(lambda end=end: cpu[ROW] < end):
                self._trial(check, cpu[ROW], known)
                cpu[ROW] += 1
        cpu.leave()

    def _trial(self, check, row, known):
        emitter, loaded, values = row.emitter, len(check.operands) - len(known), []
        for place, t in zip("xy", check.operands[:loaded], strict=False):
            word = emitter.load(column(place, t), row)
            values.append(word.as_float() if t.kind == "float" else word.to(t))
        values += map(emitter.constant, known, check.operands[loaded:])
        result = check.meaning(*values)
        assert result.type == check.result, check.name
        if result.type.kind == "float":
            result = result.to(DOUBLE).as_word()
        emitter.store(column("result", check.result), result, row)


def in_python(check, arena):
    source, regions = python_interpreter(Machine([check]))
    names = HELPERS | {f"{region.name}_": arena[region] for region in regions}
    exec(source, names)
    names["run"]()


@cache
def llvm_text():
    return Machine(CHECKS).native_module()


@cache
def compiled(product):
    return link(compile_module(llvm_text(), product))


def natively(product, check, arena):
    arena[OPCODE][0] = CHECKS.index(check)
    ctypes.CFUNCTYPE(None, ctypes.c_void_p)(compiled(product).exports["run"])(arena.address)


BACK_ENDS = {
    "python": in_python,
    "llvm": partial(natively, Product.PLAIN),
    "optimised": partial(natively, Product.OPTIMISED),
}


def spelt(number, t):
    """So that any NaN equals another, and the two zeros differ."""
    return float(number).hex() if t.kind == "float" else int(number)


@pytest.mark.parametrize("back_end", BACK_ENDS)
@pytest.mark.parametrize("check", CHECKS, ids=lambda check: check.name)
def test_it_agrees_with_the_oracle(check, back_end):
    trials, arena, t = TRIALS[check.name], Arena(LAYOUT), check.result
    arena[TEXT][:] = SOME_BYTES
    arena.open_annex(ANNEX, 4)
    results = arena[column("result", t)]
    for index, (_, row, _) in enumerate(trials):
        results[index] = 0x55  # No check should give this, so a missing store shows.
        for place, type_, x in zip("xy", check.operands, row, strict=False):
            arena[column(place, type_)][index] = float_bits(x, type_) if type_ in FLOATS else x
    BACK_ENDS[back_end](check, arena)
    found = results.cast("B").cast("d") if t in FLOATS else results
    wrong = [
        f"{row}, with {constants} constant: {got}, not {wanted}"
        for (constants, row, wanted), got in zip(trials, found, strict=False)
        if spelt(got, t) != spelt(wanted, t)
    ]
    assert trials
    assert wrong == []


def test_a_value_has_no_truth_until_the_code_runs():
    check = Check("loop", (INT64,), INT64, lambda x: x if x > 0 else -x, abs)
    with pytest.raises(TypeError, match=r"use Emitter\.when"):
        python_interpreter(Machine([check]))

"""An executable's own maths library, at 64 bits, against the host's and against exact values."""

import math
import random
import struct
from decimal import Context, Decimal

from cintkit.libformats.editions import numbering
from cintkit.libformats.libhdr import Sys
from cintkit.libformats.words import Words

from tests.support.native import ARM_WIDE, SYS_CALLS, X86_WIDE, on_kinds

pytestmark = on_kinds(X86_WIDE, slow=[ARM_WIDE])

WORDS, OPS = Words(64), numbering("float_ops", 2024)
NEAR_A_RIGHT_ANGLE = 6381956970095103 * 2.0**797  # No double is nearer to a multiple of one.
EDGES = [0.0, 1.0, 2.0, 3.0, 0.5, 10.0, 5e-324, 1e-310, 1e-9, 0.0123, 709.7, 710.4, 745.0, 1e22]
EDGES += [math.pi, 2.0**52 + 1, 1 - 2**-53, 1 + 2**-52, 1.7976931348623157e308, math.inf, math.nan]
EDGES += [-x for x in EDGES]
# C's library may itself be wrong by this many units in the last place.
ROUNDED = dict.fromkeys("SIN COS TAN ASIN ACOS ATAN ATAN2 EXP LOG POW".split(), 1)
ROUNDED |= dict.fromkeys("SINH COSH TANH LOG10".split(), 2)


def some_words(pick, count):
    near = [pick.uniform(-size, size) for size in (0.02, 1, 10, 750) for _ in range(count)]
    return [*map(WORDS.from_float, near), *(WORDS.wrap(pick.getrandbits(64)) for _ in range(count))]


def request(calls):
    return b"".join(struct.pack("<5q", Sys.flt, OPS[name], x, y, 0) for name, x, y in calls)


def results(printed):
    return list(struct.iter_unpack("<2q", printed.ok().out))


def test_every_operation_agrees_with_cintsys(native, work):
    pick, edges = random.Random(1), list(map(WORDS.from_float, EDGES))
    calls = [(name, x, y) for name in ("POW", "ATAN2", "MOD") for x in edges for y in edges]
    calls += [("LDEXP", x, n) for x in edges for n in (-2200, -1080, -1, 0, 1030, 2098)]
    for name in OPS.keys() - {"UNMK"}:
        operands = edges + some_words(pick, 40)
        calls += [(name, x, pick.choice(operands)) for x in operands]
    calls += [("UNMK", WORDS.from_float(x), 0) for x in (*EDGES, 0.1, 123.456, 1e-5, 6.02e23)]
    ours = results(native.run(SYS_CALLS, stdin=request(calls)))
    theirs = results(work.run_source(SYS_CALLS, tool="cintsys64", stdin=request(calls)))
    for call, (result, result2), wanted in zip(calls, ours, theirs, strict=True):
        assert abs(result - wanted[0]) <= ROUNDED.get(call[0], 0), call
        assert result2 == wanted[1], call


def test_results_are_the_nearest_doubles(native):
    pick, exact = random.Random(2), Context(prec=40)
    functions = {
        "EXP": lambda x, _: exact.exp(x),
        "LOG": lambda x, _: exact.ln(x),
        "LOG10": lambda x, _: exact.log10(x),
        "POW": exact.power,
        "SINH": lambda x, _: exact.divide(
            exact.subtract(exact.exp(x), exact.exp(x.copy_negate())), 2
        ),
    }
    cases = [(f, pick.uniform(0, 9), pick.uniform(-90, 90)) for f in functions for _ in range(200)]
    wanted = [float(functions[name](Decimal(x), Decimal(y))) for name, x, y in cases]
    cases.append(("COS", NEAR_A_RIGHT_ANGLE, 0.0))
    wanted.append(-4.68716592425462761112e-19)
    calls = [(name, WORDS.from_float(x), WORDS.from_float(y)) for name, x, y in cases]
    found = results(native.run(SYS_CALLS, stdin=request(calls)))
    assert [WORDS.to_float(result) for result, _ in found] == wanted

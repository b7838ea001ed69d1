"""The long numbers, against Python's."""

import re
from decimal import ROUND_HALF_UP, Decimal, getcontext
from functools import cache
from pathlib import Path

import pytest
from cintkit.tools import embed
from hypothesis import given
from hypothesis import strategies as st

getcontext().prec = 200
DIGITS = 9  # in base 10000, in the calculator's numbers
OPERATIONS = {
    "+": lambda a, b: a + b,
    "-": lambda a, b: a - b,
    "*": lambda a, b: a * b,
    "/": lambda a, b: a / b if b else None,
    "q": lambda a, b: a.sqrt() if a >= 0 else None,
    "c": lambda a, b: a.compare(b),
    "r": lambda a, b: a.to_integral_value(ROUND_HALF_UP),
}
figures = st.text("0123456789", min_size=1, max_size=16) | st.text("09", min_size=1, max_size=16)
numbers = st.builds("{}{}.{}".format, st.sampled_from(["", "-", "+"]), figures, figures)


@cache
def calculator():
    return embed.compile(Path(__file__).parent / "programs/calculator.b")


def calculated(*lines):
    """Each result, or None for a failure."""
    stdin = "".join(f"{op}{a}\n{b}\n" for op, a, b in lines)
    printed = embed.run(calculator(), stdin=stdin, time_limit=60).stdout.decode()
    results = re.findall(r"(?m)^(-1|0) -1 ([-+][0-9. ]+)(?:E(-?\d+))?$", printed)
    assert len(results) == len(lines), printed
    return [
        Decimal(digits.replace(" ", "")).scaleb(4 * int(power or 0)) if fine == "-1" else None
        for fine, digits, power in results
    ]


def cut(number):
    """To the digits that fit."""
    if not number:
        return number
    unit = Decimal(10000) ** (number.adjusted() // 4 + 1 - DIGITS)
    return number // unit * unit


@given(numbers, numbers)
def test_each_result_is_the_true_one_cut_short(a, b):
    expected = [cut(operation(Decimal(a), Decimal(b))) for operation in OPERATIONS.values()]
    assert calculated(*((op, a, b) for op in OPERATIONS)) == expected


@pytest.mark.parametrize(
    ("op", "a", "b", "result"),
    [
        ("/", "6", "3", "2"),
        ("/", "1", "240.002", cut(1 / Decimal("240.002"))),
        ("q", "1524157875019052100", "0", "1234567890"),
        ("q", "0.0000 0000 0625", "0", "0.000025"),
        ("^", "2", "-10", "0.0009765625"),
        ("^", "-3", "41", -(3**41)),
        ("^", "0", "-1", None),
        ("k", "1", "-12500000", "-0.00000008"),
        ("k", "1", "0", None),
        ("n", "-3", "4", "-0.6"),
        ("+", "1.5 e -2", "1E+1", "10000.000000015"),
        ("+", "1.2.3", "0", None),
        ("+", "1E1.", "0", None),
    ],
)
def test_example(op, a, b, result):
    assert calculated((op, a, b)) == [result and Decimal(result)]

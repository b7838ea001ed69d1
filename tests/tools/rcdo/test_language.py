"""The syntax of calls, the operators, the commands, slang and the messages."""

import pytest
from cintkit.libformats.errors import InputError

from tests.support.rcdo import BA

MINUS_7 = 2**24 - 7


@pytest.mark.parametrize(
    ("expression", "value"),
    [
        *[("2.in.3.mu.4", 20), ("2.de.3", -1), ("8388607.in.1", -8388608), ("4096.mu.4096", 0)],
        *[(f"{MINUS_7}.di.2", -3), (f"{MINUS_7}.mo.2", -1), ("8388608.di.16777215", -8388608)],
        *[("3.po.4", 81), ("0.po.0", 1), (f"2.po.{MINUS_7}", 0), ("3.po.8388607", -5592405)],
        *[("1.le.23", -8388608), ("1.le.24", 0), (f"{MINUS_7}.ri.21", 7)],
        *[(f"256.le.{MINUS_7}", 2), (f"1.ri.{MINUS_7}", 128), ("12.an.10", 8), ("12.or.10", 14)],
        *[("1.eq.1", -1), ("1.ne.1", 0), (f"1.gr.{MINUS_7}", -1), (f"1.ls.{MINUS_7}", 0)],
        *[("1.ng.1", -1), ("2.ng.1", 0), ("1.nl.1", -1), ("0.nl.1", 0)],
        *[("ba", BA), ("fp", 200000), ("hn", 202400), ("abc", 0x616263), ("1.2.z0.in.5", 7)],
    ],
)
def test_expression(do, expression, value):
    assert do.values(f"z0.{expression} write z0") == [value]


@pytest.mark.parametrize(
    ("call", "values"),
    [
        ("x1.5.abcd.6 write w1 x1.12", [202134, 5, 0x616263, 0x640000, 0, 0, 6]),
        (f"w2.ba y2.7.8 z2.ba.in.2 w0.y2.0.in.x2.0 write w0 {BA}", [15, 7]),
        ("if 0 if 0 fi w0.1 fi w1.2 write w0 w1", [0, 2]),
        ("if 1 write w0", []),
        ("do w0.in.1 while w0.ls.4 w1.0 do w1.in.1 while w1.ng.w0 z0.in.1 od od write z0", [6]),
        ("w0.in.1 if w0.ls.3 od fi write w0", [3]),
        ("go 1 z0.in.1 if z0.ls.5 go 1 fi z1.in.1 og go 1 write z0 z1", [5, 5]),
        ("go 30 do do z0.in.1 og go 30 if z0.ls.2000 od fi write z0", [2000]),
        ("write w0 end exit write w1", [0]),
        (f"z3.1 x0.2 {BA}.3 clear write z3 202100 ba", [0, 0, 0]),
        ("wait 2 get clock write w0 w1", [0, 20000]),
        ("w0 . 5 write w0", [5]),
    ],
)
def test_commands(do, call, values):
    assert do.values(call) == values


def test_a_comma_continues_a_call_and_variables_outlast_it(do):
    result = do.script("do w0.1, hidden\n  w0.in.2 ; w0.9\n\ndo write w0\n")
    assert result.ok().text == "\nw0 =        3\n"


def test_the_call_is_copied_to_cc(do):
    expected = [2 << 12 | 10, 0x646F00, 0, 0, 0, 4 << 12 | 10, 0x777269, 0x746500, 0, 0]
    found = do.values("write cc.46")
    assert found == [*expected, 4 << 12 | 10, 0x636300, 0, 0, 0, 8 << 12 | 4, 46, 0, *found[18:]]


@pytest.mark.parametrize(
    ("code", "listed"),
    [
        ("rl.w1.x2 6", "rl.w1(x2+6)"),
        ("rl w1 x2.6", "rl w1 x2-6"),
        ("al.w1.x1 w2 x3 4.1", "al w2 x3+3"),
        ("jl x3 z0", "jl    x3+9"),
        ("al w0 y1.z0", "al w0 -4"),
        ("am 4097", "am    1"),
        ("w 0.1", "63.w3(x3-1)"),
    ],
)
def test_slang(do, code, listed):
    assert do.lines(f"z0.9 w1.5 slang ba {code} end write ba.code")[1] == f"  +0 {listed}"


@pytest.mark.parametrize(
    ("call", "text", "status", "column", "reason"),
    [
        ("w0.1 wrte", "param wrte", 1, 9, "did you mean 'write'"),
        ("look up", "param look", 1, 4, "did you mean 'look up entry'"),
        ("w0.x1", "param w0.x1", 1, 4, "an integer must follow x1"),
        ("w0.1.in", "param w0.1.in", 1, 4, "something must follow 'in'"),
        ("if", "param if", 1, 4, "needs an argument"),
        ("go 31", "param 31", 1, 7, "from 0 to 30"),
        ("og", "param og", 1, 4, "no procedure has been called"),
        ("write w0.name", "param w0.name", 1, 10, "no format of one word"),
        ("write ba.wrod", "param ba.wrod", 1, 10, "is no count"),
        ("slang ba w w1", "param w1", 1, 15, "a plain value cannot have w1"),
        ("w0.1.di.0", "break 2", 70, 4, "division by zero"),
        ("262144.1", "core addr", 70, 4, "address 262144 is outside"),
        ("go 1 go 1 og go 1", "no core", 1, 12, "more than 1000"),
        ("wait nobody", "wait", 70, 9, "would wait for ever"),
        ("od", "limit", 70, 4, "the limit"),
    ],
)
def test_a_message_has_its_place_and_reason(do, call, text, status, column, reason):
    do.limit = 5000
    result = do(call)
    assert result.text.startswith(f"\n***do {text}\n")
    first = result.refused(status).splitlines()[0]
    assert first.startswith(f"t.do:1:{column}: ") and reason in first


def test_only_param_lets_the_call_go_on_and_the_status_is_the_highest(do):
    result = do.script("do w0.1.di.0 w1.1\ndo nonsense w2.2\ndo write w1 w2")
    assert result.status == 70
    assert result.text.endswith("\nw1 =        0\n\nw2 =        2\n")


def test_a_call_that_reaches_below_ba(do):
    assert do.message("w0 " * 4000) == "no core"


@pytest.mark.parametrize(
    ("script", "problem"),
    [
        ("do w0.16777216", "1:7: error: 16777216 does not fit"),
        ("do w0." + "9" * 5000, "does not fit"),
        ("do w0.-1", "1:7: error: there is no minus sign"),
        ("do\ndo x1.abcdefghijkl", "2:7: error: 'abcdefghijkl' is no name"),
        ("do w0.1 --fresh", "--fresh must come before"),
        ("do Write", "'Write' is no name"),
        ("do w0.", "must follow a point"),
        ("do w0.1\nw0.2", "2:1: error: a call must start with 'do'"),
        ("5=do", "must be a name"),
        ("do w0.\u0663", "neither an integer nor a name"),
    ],
    ids=lambda text: text[:20],
)
def test_a_syntax_error(do, script, problem):
    with pytest.raises(InputError) as caught:
        do.script(script)
    assert problem in str(caught.value)

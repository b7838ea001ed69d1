"""Ordinary BCPL runs under the checker as it does without."""

import pytest
from cintkit.libformats.target import DEFAULT_TARGET, Target
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support import random_programs

from . import checked, checked_source

# Declarations, a body, and what it prints
IDIOMS = {
    "an offset base": ("", "LET v = getvec(4) - 2000; v!2003 := 5; writen(v!2003)", "5"),
    "from one block to another": (
        "",
        "LET a, b = getvec(1), getvec(1); LET d = b - a; a!(d + 1) := 6; writen(b!1)",
        "6",
    ),
    "a distance as a subscript": (
        "",
        "LET a, b = getvec(5), getvec(5); LET p = a + 2; b!(p - a) := 7; writen(b!2)",
        "7",
    ),
    "marks in a pointer": (
        "",
        "LET v = getvec(1); LET p = v << 1 | 1; (p >> 1)!1 := 8; writen(v!1)",
        "8",
    ),
    "byte addresses": ("", "LET v = VEC 1; 0%((v << B2Wsh) + 1) := 9; writen(v%1)", "9"),
    "variable arguments": (
        "LET sum(n) = n = 0 -> 0, (@n)!1 + (@n)!2 + (@n)!n",
        "writen(sum(5, 1, 2, 3, 4, 5))",
        "8",
    ),
    "neighbouring locals": (
        "LET set(p) BE p!0, p!1 := 1, 2",
        "LET v = VEC 9; LET a, b = ?, ?; set(@a); writen(a + b)",
        "3",
    ),
    "a VEC beside a call": (
        "LET f(n) = n",
        "LET n = 1; LET v = VEC 3 AND k = n -> f(4), 0; v!3 := k; writen(v!3)",
        "4",
    ),
    "a query before a loop": (
        "",
        "LET n = 0; LET x = ?; { IF n DO writen(x); x, n := 5, n + 1 } REPEATUNTIL n = 2",
        "5",
    ),
    "a VEC before a loop": (
        "",
        "LET n = 0; LET v = VEC 0; { IF n DO writen(!v); !v, n := 5, n + 1 } REPEATUNTIL n = 2",
        "5",
    ),
    "a VEC in each call": (
        "LET f(n, p) = VALOF { LET v = VEC 0; !v := n; RESULTIS n -> f(n - 1, v) + !p, !p }",
        "LET z = 0; writen(f(400, @z))",
        "80200",
    ),
    "fields of a new word": (
        "MANIFEST { Low = SLCT 8:0:0; High = SLCT 8:8:0 }",
        "LET v = getvec(0); Low OF v := 1; High OF v := 2; writen((Low OF v) + (High OF v))",
        "3",
    ),
    "bits of a new word": (
        "",
        "LET v = VEC 0; setbit(3, v, TRUE); setbit(4, v, FALSE)\n"
        "writen(testbit(3, v) + testbit(4, v))",
        "8",
    ),
    "a string copied by words": (
        "",
        "LET a, b = getvec(5), getvec(5); a%0, a%1 := 1, 'x'; copy_words(a, b, 6); writes(b)",
        "x",
    ),
    "an empty string for std": (
        'GET "std/text"',
        "LET s = VEC 1; s%0 := 0; writen(text_length(s))",
        "0",
    ),
    "a function's name": (
        "",
        "writes((start >> B2Wsh) - 12 / bytesperword - (bytesperword > 4 -> 1, 0))",
        "start      ",
    ),
    "the rootnode": ("", "rootnode!rtn_dumpflag := 0; writen(rootnodeaddr!rtn_dumpflag)", "0"),
    "walking the blocks": (
        "",
        "LET b, n = rootnode!rtn_blklist, 0; getvec(5)\n"
        "WHILE !b DO { IF b!1 = 12345 DO n := n + 1; b := b + (!b & -2) }; writen(n)",
        "0",
    ),
    "a stack's filling": (
        "",
        "LET v = VEC 9; LET p = currco + currco!co_size\n"
        "WHILE !p = stackword DO p := p - 1; writen(p > currco)",
        "-1",
    ),
    "asking if a global is set": ("GLOBAL { g: 300 }", "writen(g = globword + 300)", "-1"),
    "leaving and coming back": (
        "LET f(frame, label) BE { LET w = VEC 50; longjump(frame, label) }",
        "LET v = VEC 3; LET x = 2; LET p = @x; v!3 := 1; f(level(), back); back: writen(v!3 + !p)",
        "3",
    ),
    "a coroutine's VEC": (
        "LET body(x) BE { LET v = VEC 3; cowait(v); writen(v!3) }",
        "LET c = createco(body, 200); callco(c, 0)!3 := 4; callco(c, 0); deleteco(c)",
        "4",
    ),
    "stop with no reason": ("", "writen(1); stop(0)", "1"),
}


@pytest.mark.parametrize(
    "target",
    [
        DEFAULT_TARGET,
        pytest.param(Target(2015, 64), marks=pytest.mark.slow),
        pytest.param(Target(system="cintpos"), marks=pytest.mark.slow),
    ],
    ids=lambda target: target.name,
)
@pytest.mark.parametrize("name", IDIOMS)
def test_idiom(name, target):
    declarations, body, printed = IDIOMS[name]
    result = checked(body, declarations, target)
    assert (result.stderr.decode(), result.stdout.decode()) == ("", printed)


def test_mc_may_be_given_no_register_to_print():
    body = """globin(loadseg("mci386")); mcSelect(mcInit(1, 0, 0)); mcKKK(mc_entry, 1, 0, 0)
      mcPRF("made"); mcF(mc_rtn); mcF(mc_endfn); mcF(mc_end); mcCall(1, 0, 0, 0)"""
    result = checked(body, 'GET "mc.h"')
    assert (result.stderr, result.stdout) == (b"", b"made")


def test_no_address_changes_for_being_checked():
    body = 'LET v = getvec(9); freevec(v); writef("%n %n %n", v, getvec(9), @v)'
    assert checked(body).stdout == checked(body, check=False).stdout != b""


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(12))
def test_a_well_defined_random_program(seed):
    source, target = random_programs.program(seed), Target(word_bits=64 if seed % 2 else 32)
    result = checked_source(source, target)
    assert result == checked_source(source, target, check=False, engine="interp")
    assert result.stdout and not result.fault


STEPS = st.lists(st.tuples(st.sampled_from("&|^<>"), st.integers(0, 255)), min_size=1, max_size=4)
_SPELT = {"&": "&", "|": "|", "^": "XOR", "<": "<<", ">": ">>"}


@settings(max_examples=15)
@given(STEPS, st.integers(0, 7))
def test_a_bit_is_unset_just_if_it_could_be_either(steps, bit):
    """Python works out the bit from a word of zeros and from one of ones."""
    words, commands = [0, 0xFFFFFFFF], []
    for op, number in steps:
        number %= 8 if op in "<>" else 256
        words = [eval(f"{word} {op * (1 + (op in '<>'))} {number}") & 0xFFFFFFFF for word in words]
        commands.append(f"x := x {_SPELT[op]} {number}")
    result = checked(f"LET x = ?; {'; '.join(commands)}; IF (x >> {bit} & 1) = 1 DO newline()")
    assert (result.status == 70) == bool((words[0] ^ words[1]) >> bit & 1)

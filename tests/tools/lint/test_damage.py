"""No source stops the linter: not a damaged one, a deep one or a long one."""

import re
import threading

import pytest
from cintkit.libformats.target import Target
from cintkit.tools.frontend.bcpl.lint.certain import certain_findings
from cintkit.tools.frontend.bcpl.lint.linter import lint
from cintkit.tools.frontend.bcpl.lint.rules import Rule
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support import random_programs
from tests.tools.frontend.support import EVERY_FORM, HEADERS, text_in

from .support import compilers_warnings, linted, modules_of
from .test_rules import SAMPLES, target_of

TEXTS = [EVERY_FORM, *(each.read_text() for each in SAMPLES if "sdl" not in each.read_text())]


def check_sound(source, target):
    """Every place lies in the text, and nothing that is certain escapes the compiler's doubts."""
    (module,) = modules_of({"x.b": source, **HEADERS}, target)
    for finding in lint([module], set(Rule)):
        for span in filter(None, (finding.span, *(note.span for note in finding.notes))):
            text_in(module, span)
    if module.sections:
        assert compilers_warnings(source, target, HEADERS) == certain_findings(module)


@st.composite
def mutants(draw):
    """A sample with some of its names and numbers changed, so that it may well still compile."""
    text = draw(st.sampled_from(TEXTS))
    pieces = re.split(r"(\b(?:[a-z]\w*|\d+)\b)", re.sub(r"//!.*", "", text))
    places = st.integers(2, len(pieces) // 2 - 1).map(lambda n: 2 * n + 1)
    for at in draw(st.lists(places, max_size=3)):
        near = pieces[max(1, at - 8) : at + 8 : 2]
        pieces[at] = draw(st.sampled_from([*near, "?", "0", '"%n"', "1.5", ""]))
    return "".join(pieces), target_of(text)


@settings(max_examples=12)
@given(mutants())
def test_mutants(mutant):
    check_sound(*mutant)


@pytest.mark.slow
@settings(max_examples=600)
@given(mutants())
def test_many_mutants(mutant):
    check_sound(*mutant)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(5))
def test_random_programs(seed):
    check_sound(random_programs.program(seed, budget=5_000), Target())
    check_sound(random_programs.stray_program(seed), Target())


def numbered(count, text):
    return "".join(text.format(n=n, next=n + 1) for n in range(count))


# Each is some declarations and some commands, in which x must be found to be unset.
LARGE = {
    "brackets": ("", "writen(" + "(" * 2400 + "x" + ")" * 2400 + ")"),
    "sums": ("", "y := 1.0 + x" + " + y * 2" * 2400),
    "conditions": ("", "IF x" + " & y | y" * 2400 + " DO y := 1"),
    "conditionals": ("", "y := x + (" + "y -> 1, " * 2400 + "0)"),
    "ifs": ("", "IF y DO " * 4000 + "y := x"),
    "loops": ("", "WHILE y DO { LET z = ?; z := y; y := z; " * 1500 + "y := x" + "}" * 1500),
    "fors": ("", "FOR i = 1 TO 2 DO { v!i := 0; " * 1500 + "y := x" + "}" * 1500),
    "valofs": ("", "y := " + "VALOF RESULTIS " * 2000 + "x"),
    "tests": ("", "WHILE VALOF { " * 1000 + "y := x" + "; RESULTIS y } DO y := 0" * 1000),
    "calls": ("LET f(n) = n", "y := " + "f(" * 2000 + "x" + ")" * 2000),
    "commands": ("", "IF y DO v!1 := y + 1\n" * 20_000 + "y := x"),
    "variables": (
        "",
        numbered(3000, "LET a{n} = ?\n")
        + numbered(3000, "IF y DO a{n} := 1; IF y DO y := a{n}\n")
        + "y := x",
    ),
    "copies": ("", "LET a0 = x\n" + numbered(5000, "LET a{next} = a{n}\n") + "a5000!1 := 1.0 * y"),
    "callers": (
        "LET g() = 0" + numbered(5000, "\nAND f{n}(s, a) = f{next}(s, a)") + " AND f5000(s, a) = a",
        'y := f0("%n", x); f0(1)',
    ),
    "cases": (
        "LET f(k, a) BE SWITCHON k INTO {" + numbered(2000, "CASE {n}: writen(k); ENDCASE\n") + "}",
        numbered(2000, "f({n})\n") + "y := x",
    ),
    "labels": ("", numbered(5000, "l{n}: IF y GOTO l{next}\n") + "l5000: y := x"),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", LARGE)
def test_large_sources_on_a_thread_with_little_stack(name):
    declarations, commands = LARGE[name]
    head = "LET start() BE { LET x, y = ?, rdch(); LET v = VEC 3"
    source, found = f'GET "libhdr"\n{declarations}\n{head}\n{commands}\n}}', []
    usual = threading.stack_size(512 * 1024)
    thread = threading.Thread(target=lambda: found.extend(linted(source, rules=set(Rule))))
    thread.start()
    threading.stack_size(usual)
    thread.join()
    assert Rule.UNSET_VARIABLE in [each.rule for each in found]

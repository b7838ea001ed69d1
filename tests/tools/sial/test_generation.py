"""What the compiler's SIAL may hold, and that it computes what Cintcode does."""

import shutil

import pytest
from cintkit.libformats.sial.flow import Liveness
from cintkit.libformats.sial.statements import LARGEST_K, Flow
from cintkit.libformats.sial.text import read_sial
from cintkit.libformats.target import EDITIONS, Target
from cintkit.tools.bcpl import sial

from tests.support import program, random_programs
from tests.support.compiling import translated

NEVER_GENERATED = {"JGE0M", "MLAB", "BRK", "NOP", "CHGCO", "MDIV", "SYS"}


def compiled(source, edition=2024):
    text = sial.write(translated(source, Target(edition)))
    (section,) = read_sial(text, "x", edition).sections
    return section


@pytest.mark.parametrize(
    ("function", "code"),
    [
        ("LET f(x, y) = x * y", "ATBLP MUL"),
        ("LET f(x, y) = y / -x", "NEG ATBLP XDIV"),
        ("LET f(x, y) = y EQV x", "ATBLP EQV"),
        ("LET f(x, y) = y!1000 + x!-1", "ATB LKP XCH RVK ADD"),
        ("LET f(x, y) BE y := y - 2", "IKP"),
        ("LET f(x, y) = VALOF { y!20 := x; RESULTIS 0 }", "STKP L"),
        ("LET f(x, y) = x #< 0.0", "FLS0"),
        ("LET f(x, y) = y + 2_000_000_000", "LP SP LW AP"),
    ],
)
def test_statements_are_fused(function, code):
    executed = [each.op for each in compiled(function) if each.instruction.flow is Flow.NEXT]
    assert " ".join(executed) == code


@pytest.mark.parametrize("edition", EDITIONS)
def test_a_translator_meets_only_what_it_expects(edition):
    section = compiled(random_programs.program(edition, frozenset(["floats"])), edition)
    assert NEVER_GENERATED.isdisjoint(each.op for each in section)
    live = Liveness(section)
    for index, each in enumerate(section):
        operands = zip(each.letters, each.operands, strict=True)
        assert all(abs(number) <= LARGEST_K for letter, number in operands if letter == "K")
        if each.op == "LAB" and section[index - 1].op != "ENTRY":
            assert (section[index + 1].op == "LDRES") == bool(live.after[index])
        if each.instruction.flow in (Flow.JUMP, Flow.BRANCH):
            assert (section[index - 1].op == "RES") == bool(live.at_destinations(each))


def test_a_comparison_with_a_nan_is_false_either_way(native):
    body = """LET zero = 0.0
      LET nan = zero #/ zero
      IF nan #< 1.0 DO wrch('a'); UNLESS nan #>= 1.0 DO wrch('b'); IF nan #= nan DO wrch('c')
      IF nan #~= 0.0 DO wrch('d'); IF nan #> 0.0 DO wrch('e'); UNLESS nan #= 0.0 DO wrch('f')"""
    assert native.run(program(body)).ok().text == "bdf"


@pytest.mark.parametrize("seed", range(2))
def test_a_random_program_agrees_with_cintcode(native, work, seed):
    source = random_programs.program(seed)
    assert native.run(source).ok().out == work.run_source(source).ok().out


def test_the_tools_make_a_pipeline(work):
    text = work.run("bcpl", "--emit", "sial", "-", stdin=program('writes("hi")')).ok().out
    assembly = work.run("sial-386", stdin=text).ok().out
    work.run(shutil.which("as"), "--32", "-o", "hello.o", stdin=assembly).ok()
    assert (work / "hello.o").read_bytes().startswith(b"\x7fELF\x01")


def test_wide_words_are_refused_by_sial_386(work):
    source = work.write("wide.b", "LET f() = 1 << 40")
    text = work.run("bcpl2sial", source, "t64").ok().out
    assert b" W1099511627776" in text
    assert "does not fit in 32 bits" in work.run("sial-386", stdin=text).refused()


def test_the_tools_are_commands_of_the_cli(work):
    work.write("x.b", "LET square(x) = x * x")
    commands = 'bcpl2sial x.b to x.sial\nsial-386 x.sial to x.s\nsial-sasm x.sial to "**"\n'
    assert "\nATB\nMUL\n" in work.cli(commands, Target(2015)).ok().text
    assert "# MUL\n imull" in work.read("x.s")

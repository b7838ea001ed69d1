"""The routines and sys calls that the recorded cases leave out."""

import re
import time

import pytest
from cintkit.libformats.target import Target
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.workspace import TARGETS

from .compiling import command, compile_into, run

UNSET = {11, 29, 46, 75, 80, 81, 82, 125, 133, 136, 146, 150, *range(153, 157), *range(158, 180)}
UNSET_IN = {2024: {*range(185, 190)}, 2015: {73, 74, 123, 131, *range(180, 190)}}


@pytest.mark.parametrize("target", TARGETS, ids=lambda target: target.name)
def test_the_library_sets_its_own_globals_and_no_others(work, target):
    body = 'FOR i = 0 TO ug - 1 IF (@globsize)!i = globword + i DO writef("%n ", i)'
    expected = UNSET | UNSET_IN[target.edition] | {190, *range(193, 200)}
    expected -= {46, 174} if target.edition == 2015 else {46}  # initio starts the library.
    assert {*map(int, run(work, body, target=target).ok().text.split())} == expected


def test_the_header_suits_a_program_in_lower_case(work):
    source = 'get "libhdr"\nlet START() be WriteF("%n", Sys_FLT)'
    assert work.run_source(source).ok().text == "63"


@settings(max_examples=3)
@given(st.lists(st.tuples(st.integers(-(2**63), 2**63 - 1), st.integers(1, 30)), min_size=40))
def test_numbers_are_written_as_python_writes_them(module_work, pairs):
    body = "\n".join(
        f'writef("%{w}i %-%{w}z %-%{w}u %-%16x %-%{w}.3d*n", #x{n % 2**64:X})' for n, w in pairs
    )
    scaled = lambda n: f"{'-' * (n < 0)}{abs(n) // 1000}.{abs(n) % 1000:03}"  # noqa: E731
    lines = [
        f"{n:{w}} {n:0{w}} {n % 2**64:{w}} {n % 2**64:016X} {scaled(n):>{w}}" for n, w in pairs
    ]
    assert run(module_work, body, target=Target(word_bits=64)).ok().text.splitlines() == lines


def test_floats_at_their_edges(work):
    body = """writef("%6.1f|%6.1f|%e|%4.1f|%e|", 1.0/0.0, -1.0/0.0, 0.0/0.0, 1e20, -9.97)
      FOR i = 1 TO 3 DO writef("%8.3f|", readflt())"""
    result = run(work, body, stdin="1.5e2 -25E-3 0.00000000001234e12")
    assert result.ok().text == (
        "    inf|   -inf|     nan| 100000000000000000000.0|-10.0e+00|  150.000|   -0.025|   12.340|"
    )


def test_modules_are_loaded_called_and_unloaded(work):
    compile_into(work, "lib/add", 'GET "libhdr"\nLET start(a, b) = a + b')
    compile_into(work, "wide", "GLOBAL { f: 5000 }\nLET f() = 0")
    work.write("junk", "not an object")
    body = """LET own, free, wide = start, memoryfree(), 0
      writef("%n ", callseg("add", 3, 4)); writef("%n %n ", start = own, free = memoryfree())
      wide := sys(Sys_loadseg, "wide")
      writef("%n %n %n %n", wide > 0, globin(wide), loadseg("junk"), loadseg("none"))"""
    result = run(work, body, env={"BCPLPATH": "lib"}).ok()
    assert result.text == "7 -1 -1 -1 0 0 0"
    assert "junk" in result.err


def test_the_small_sys_calls(work):
    body = """LET v = TABLE 1, 2, 3
      writef("%n ", sys(Sys_inc, v, 10)); sys(Sys_putsysval, v + 1, 7)
      sys(Sys_memmovebytes, (v + 2) * 4, (v + 1) * 4, 1)
      writef("%n %n ", sys(Sys_getsysval, v + 2), sys(Sys_shellcom, "exit 3"))
      writef("%n %n ", sys(Sys_incdcount, 5), sys(Sys_incdcount, 512))
      sys(Sys_trpush, 1); writef("%n ", sys(Sys_settrcount, 0)); sys(Sys_trpush, 42)
      writef("%n %n %n ", sys(Sys_gettrval, 4097), sys(Sys_platform), sys(Sys_gl, 0))
      writef("%n %n", instrcount(capitalch, 0) > 2, sys(1234))"""
    result = run(work, body).ok()
    assert result.text == "11 7 768 1 -1 -1 42 5 0 -1 1234"
    assert result.err == "Bad sys number: 1234\n"


def test_the_clock(work):
    body = """LET a = VEC 2
      LET b = VEC 2
      datstamp(a); delayuntil(a!0, a!1 + 50); delayuntil(0, 0); datstamp(b)
      writef("%n %n", a!0, (b!0 - a!0) * 86_400_000 + b!1 - a!1)"""
    first_day = time.time() // 86400
    days, waited = map(int, run(work, body).ok().text.split())
    assert first_day <= days <= time.time() // 86400
    assert waited >= 50


def test_rdargs_asks_for_what_it_is_told_to(work):
    body = """LET v = VEC 20
      rdargs2("NAME,SI", "ZE/N/P,SURE/S/P", v, 20); writef("%s %n %n", v!0, !(v!1), v!2)"""
    result = work.run("cintsys", "--", command(work, "ask", body), "?", stdin="ann\n12\ny\n")
    assert result.ok().text == "NAME,SIZE/N/P,SURE/S/P: SIZE > SURE (yes/no) > ann 12 -1"


def test_rdargs_asks_everything_before_it_fails(work):
    body = 'writen(rdargs("A/A/P,B/P", getvec(9), 9))'
    assert run(work, body).ok().text == "A > B > 0"


def test_a_nested_interpreter_gives_its_stop_code(work):
    nested = """LET nest(function, argument) = VALOF
      { LET stack, registers = getvec(100), getvec(8)
        stack!3 := argument
        setvec(registers, 9, argument, 0, 0, stack << B2Wsh, @globsize << B2Wsh, 0, function, -1, 0)
        RESULTIS sys(Sys_interpret, registers)
      }
      LET share(n) = 1 / n
      LET again() BE abort(nest(again, 0))"""
    body = 'writef("%n %n %n %n", nest(abort, 0), nest(abort, 77), nest(share, 0), nest(again, 0))'
    assert run(work, body, nested).ok().text == "0 77 5 20"


def test_rdargs_stays_within_its_vector(work):
    body = """LET v = TABLE 0, 0, 0, 0, 99
      writef("%n %n", rdargs("A,B", v, 3), v!4)"""
    assert run(work, body, arguments=["abc", "defg"]).ok().text == "0 99"
    assert re.fullmatch(r"[1-9]\d* 99", run(work, body, arguments=["abc", "def"]).ok().text)

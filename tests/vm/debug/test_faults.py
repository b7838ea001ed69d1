"""Every kind of fault is caught and reported alike on every engine."""

import re

import pytest

from tests.support import EAGER, ENGINES, TARGETS, program, target_flags

from .support import COROUTINES, line_of

# Each function is first made hot with a harmless argument, and then given a bad one.
SOURCE = """\
GET "libhdr"
GLOBAL { helper: ug; table1 }

LET harmless() = 1
LET divide(x) = 100 / x
LET load(v) = v!1
LET store(v) BE v!1 := 2
LET loadbyte(v) = v%1
LET storebyte(v) BE v%1 := 2
LET call(f) = f(1, 2) + 1
LET jump(to) BE { GOTO to -> to, near; near: RETURN }
LET unset(now) = now -> helper(3) + 1, 0
LET unsettable(now) = now -> table1!5, 0
LET system(v) = sys(Sys_getsysval, v) + 1
LET stopping(code) BE IF code DO abort(code)
LET recurse(n) = n = 0 -> 0, 1 + recurse(n + 1)
LET overrun(n) BE { LET v = getvec(3); FOR i = 0 TO n DO v!i := 0; freevec(v) }
LET victim() = 77
LET spoil(now) = VALOF { IF now DO 0%victim := 0; RESULTIS victim() + 1 }

LET try(f, good, bad) BE
{ FOR i = 1 TO 300 DO f(good)
  writes("earlier*noutput")
  f(bad)
}

LET start() = VALOF
{ LET v = VEC 3
  SWITCHON readn() INTO
  { CASE 0: try(divide, 1, 0)
    CASE 1: try(load, v, 100_000_000)
    CASE 2: try(store, v, -7)
    CASE 3: try(loadbyte, v, 100_000_000)
    CASE 4: try(storebyte, v, -7)
    CASE 5: try(call, harmless, -8)
    CASE 6: try(call, harmless, 4_000_000)
    CASE 7: try(jump, 0, -8)
    CASE 8: try(jump, 0, 4_000_000)
    CASE 9: try(unset, FALSE, TRUE)
    CASE 10: try(unsettable, FALSE, TRUE)
    CASE 11: try(system, v, -7)
    CASE 12: try(stopping, 0, 42)
    CASE 13: try(recurse, -5, 1)
    CASE 14: try(overrun, 3, 7)
    CASE 15: try(spoil, FALSE, TRUE)
  }
  RESULTIS 0
}
"""
FAULTS = [
    ("divide", "division by zero"),
    ("load", "address 100000001 is outside memory"),
    ("store", "address -6 is outside memory"),
    ("loadbyte", "byte address 400000001 is outside memory"),
    ("storebyte", "byte address -27 is outside memory"),
    ("call", "call of -8, which is outside memory"),
    ("call", "call of 4000000, which is no function"),
    ("jump", "jump to -8, which is outside memory"),
    ("jump", "illegal instruction at 4000000, where no code has been loaded"),
    ("unset", "global 200 (helper) is called but unset"),
    ("unsettable", "note: global 201 (table1) has not been set"),
    ("system", "address -7 is outside memory"),
    ("stopping", "abort 42"),
    ("recurse", "the stack has 50000 words; give it more with --stack WORDS"),
    ("overrun", "are overwritten"),
    ("victim", "illegal instruction"),
]


@pytest.fixture(scope="module")
def faulty(module_work):
    module_work.compile(SOURCE, "-g")
    return module_work


@pytest.mark.parametrize("case", range(len(FAULTS)), ids=[name for name, _ in FAULTS])
def test_a_fault_is_reported_alike_on_every_engine(faulty, case):
    function, cause = FAULTS[case]
    line = line_of(SOURCE, f"LET {function}(")
    runs = [faulty.run("cintsys", "--engine", each, "prog", case, env=EAGER) for each in ENGINES]
    report = runs[0].refused(70)
    assert runs == [runs[0]] * len(ENGINES)
    assert runs[0].text == "earlier\noutput"
    assert cause in report
    assert re.search(rf"^prog.b:{line}: fault: ", report, re.MULTILINE)
    assert re.search(rf"  {function}\(.*\) at prog.b:{line}\n +{line} \| LET {function}\(", report)
    assert f"  start() at prog.b:{line_of(SOURCE, f'CASE {case}:')}\n" in report


@pytest.mark.parametrize("target", TARGETS, ids=lambda target: target.name)
def test_a_backtrace_goes_through_coroutines_live_and_in_a_dump(work, target):
    report = work.run_source(COROUTINES, flags=["-d", *target_flags(target)]).refused(70)
    calls = (
        "  dividebyargument(x=0) at prog.b:3\n"
        "      3 | LET dividebyargument(x) = 100 / x\n"
        "  body(x=7) at prog.b:6\n"
        "      6 |   RESULTIS dividebyargument(x - 7)\n"
        "  -- coroutine N, called by coroutine N:\n"
        "  callco(co=N, value=1) in the library\n"
        "  start() at prog.b:12\n"
        "     12 |   RESULTIS callco(busy, 1)\n"
    )
    assert re.sub(r"\d{4,}", "N", report) == (
        f"prog.b:3: fault: division by zero\nbacktrace:\n{calls}"
        "\nMemory dumped to DUMP.mem, context=5\n"
    )
    dumped = work.run("dumpsys", "--backtrace").ok().text
    assert re.sub(r"\d{4,}", "N", dumped) == f"fault: division by zero\n{calls}"
    assert ("Stack 200/" in work.run("dumpsys").ok().text) == (target.edition == 2015)


def test_arguments_are_named_and_a_library_function_keeps_its_number(work):
    source = program("f(1.5, start, writef, 0)", "LET f(FLT x, own, theirs, n) = 1 / n")
    report = work.run_source(source).refused(70)
    assert re.search(r"  f\(x=1.5, own=start, theirs=\d+ <writef>, n=0\) at prog.b:2\n", report)


def test_without_a_debug_table_the_functions_are_still_named(work):
    report = work.run("cintsys", work.compile(COROUTINES)).refused(70)
    assert report.startswith("fault: division by zero\n")
    assert re.search(r"  divid'ument\(0, .*\) in prog at pc \d+\n  body\(7", report)


def test_irregular_recursion_is_folded(work):
    functions = """LET even(n, s) = n MOD 3 = 0 -> odd(n + 1, s), 1 + odd(n + 1, s)
      AND odd(n, s) = n MOD 7 = 0 -> 1 + even(n + 1, s), even(n + 1, s)"""
    report = work.run_source(program('even(0, "a*nb")', functions)).refused(70)
    folded = sum(map(int, re.findall(r"\.\.\. (\d+) more calls of", report)))
    calls = re.findall(r'(?m)^  \w+\(n=(\d+)(?: <\S+>)?, s=\d+ "a\*nb"\)', report)
    depths = list(map(int, calls))
    assert len(report.splitlines()) < 40
    assert (depths[-1], depths[0] + 1) == (0, folded + len(depths))


def test_a_long_chain_of_coroutines_is_folded(work):
    chain = "LET link(n) = n = 0 -> 1 / n, callco(createco(link, 50), n - 1)"
    report = work.run_source(program("link(2000)", chain)).refused(70)
    assert len(report.splitlines()) < 30
    assert "link(n=2000) at" in report


def test_a_coroutine_overflows_at_its_own_end(work):
    body = "callco(createco(deep, 300), 0)"
    report = work.run_source(program(body, "LET deep(n) = 1 + deep(n + 1)")).refused(70)
    assert "stack overflow" in report
    assert "createco gave this stack 300 words; --stack" in report
    assert 70 <= int(re.search(r"deep\(n=(\d+)\)", report)[1]) <= 75


def test_files_keep_what_was_written_and_the_report_cannot_steer_a_terminal(work):
    body = 'selectoutput(findoutput("log")); writes("kept"); writen(!-1) // \x1b[2J'
    assert r"// \x1b[2J" in work.run_source(program(body)).refused(70)
    assert work.read("log") == "kept"


def test_a_wrecked_stack_is_said_to_be_so(work):
    body = "LET v = VEC 3; FOR i = -30 TO 3 DO v!i := 7; writen(1 / (v!0 - 7))"
    assert "the rest of this stack is overwritten" in work.run_source(program(body)).refused(70)


def test_a_run_that_goes_well_imports_none_of_this(work):
    work.run("cintsys", work.compile(program('writes("hi")'))).ok()
    imports = work.run("cintsys", "prog", env={"PYTHONPROFILEIMPORTTIME": "1"}).ok().err
    assert "vm.cintsys.system" in imports
    assert not re.search(r"vm\.debug|libformats\.dump", imports)

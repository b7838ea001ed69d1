"""Each machine and engine gives the recorded answers on every host."""

import pytest

from tests.conformance.cases import FOLDER, Case
from tests.support import EAGER, ENGINES, program

HOT = """
LET fib(n) = n < 2 -> n, fib(n - 1) + fib(n - 2)
"""


def copied(work, name):
    """A conformance case, whose source is put in the workspace."""
    case = Case(FOLDER / name)
    work.write(case.source.name, case.source.read_bytes())
    return case


def check(work, name, *words, word_bits=32, env=None):
    """Nothing may be said, such as that the engine cannot be had."""
    case = copied(work, name)
    result = work.run(*words, case.source.name, stdin=case.stdin, env=env).ok()
    assert (result.out, result.err) == (case.expected(word_bits), "")


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("name", ["language/arithmetic.b", "library/sys_float.b"])
def test_an_engine(work, engine, name):
    check(work, name, "cintsys", "--engine", engine)


@pytest.mark.parametrize(
    "name",
    [
        "language/example_queens.b",
        "language/float_operators.b",
        "language/unicode.b",
        "library/coroutines.b",
        "library/dates.b",
        "library/file_point.b",
        "library/file_records.b",
        "library/file_text.b",
        "library/longjump_stop.b",
        "media/bmp_file.b",
        "mc/calls.b",
    ],
)
def test_cintsys(work, name):
    check(work, name, "cintsys")


@pytest.mark.parametrize("name", ["language/switchon.b", "library/muldiv_signs.b"])
def test_the_eager_jit(work, name):
    check(work, name, "cintsys", env=EAGER)


def test_words_of_64_bits(work):
    check(work, "language/word_size.b", "cintsys64", word_bits=64)


def test_edition_2015(work):
    check(work, "language/calls.b", "cintsys", "--edition", "2015")


def test_a_warm_run_starts_no_process(work):
    """So both the program and the interpreter come from the cache."""
    words = "cintsys", "--engine", "interp", work.write("prog.b", program("writen(fib(20))", HOT))
    work.run(*words).ok()
    warm = work.run(*words, env={"PYTHONPROFILEIMPORTTIME": "1"}).ok()
    imported = {line.rpartition("|")[2].strip() for line in warm.err.splitlines()}
    assert warm.text == "6765"
    assert "cintkit.vm.engine.cache" in imported
    assert not imported & {"subprocess", "llvmlite"}


@pytest.mark.parametrize(
    ("body", "cause"), [("writen(1 / fib(0))", "division by zero"), ("deep(0)", "stack")]
)
def test_a_fault_is_reported_with_its_line(work, body, cause):
    source = program(body, HOT + "LET deep(n) = 1 + deep(n + 1)")
    message = work.run_source(source, env=EAGER).refused(70)
    assert cause in message
    assert "prog.b:" in message


def test_the_memory_checker(work):
    copied(work, "checked/use_after_free.b")
    assert "freed" in work.run("cintsys", "--check", "use_after_free.b").refused(70)


@pytest.mark.parametrize("name", ["cintpos/clock_order.b", "cintpos/mailbox.b"])
def test_cintpos(work, name):
    check(work, name, "cintpos")


@pytest.mark.parametrize("form", ["intcode", "ocode"])
def test_interp(work, form):
    case = copied(work, "language/example_primes.b")
    work.run("bcpl", "--emit", form, case.source.name, "-o", "code").ok()
    assert work.run("interp", "code").ok().out == case.expected()


@pytest.mark.parametrize("name", ["basics", "disc", "floats", "input", "network"])
def test_miami(work, name):
    case = copied(work, f"miami/{name}.b")
    work.run("miami", "prep", name).ok()
    assert work.run("miami", "run", name, stdin=case.stdin).ok().out == case.expected()


@pytest.mark.parametrize("name", ["files", "maths", "reading"])
def test_pascal(work, name):
    case = copied(work, f"pascal/{name}.p")
    assert work.run("pix", f"{name}.p", stdin=case.stdin).ok().out == case.expected()


def test_rcdo(work):
    case = copied(work, "do/loops.do")
    assert work.run("rcdo", "-f", "loops.do").ok().out == case.expected()

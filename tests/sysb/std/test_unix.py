"""Arguments, the environment and standard error, wherever a program is started from."""

import os

import pytest
from cintkit.libformats.target import Target
from cintkit.tools import embed
from hypothesis import given
from hypothesis import strategies as st

from tests.support import program
from tests.support.native import I386, X86, Native

from ..compiling import command

pytestmark = pytest.mark.slow

UNIX = 'GET "std/unix"'
ECHO = """FOR i = 0 TO argcount() DO { wrch('['); text_write(argument_text(i)); wrch(']') }
  { LET ch = rdch(); IF ch = endstreamch BREAK; wrch(ch) } REPEAT"""
AWKWARD = ["", " ", "a=b;c", '"', "*n", "two\nlines", "-m", "?", "é", "x" * 5000]
SYSTEMS = ["cintsys", "cintpos"]


@pytest.fixture(params=[*SYSTEMS, I386, X86], ids=str)
def start(request, work, runtime_objects):
    """Runs the body of a program, which is called ./prog."""

    def run(body, *arguments, declarations="", **settings):
        if request.param not in SYSTEMS:
            Native(work, runtime_objects, request.param).build(program(body, UNIX + declarations))
            return work.run("/bin/sh", "-c", 'exec ./prog "$@"', "sh", *arguments, **settings)
        command(work, "prog", body, UNIX + declarations, Target(system=request.param))
        return work.run(request.param, "./prog", *arguments, **settings)

    return run


@pytest.mark.parametrize("arguments", [[], ["a"], AWKWARD], ids=["none", "one", "awkward"])
def test_the_arguments_are_the_shells_and_the_input_is_standard_input(start, arguments):
    expected = "".join(f"[{word}]" for word in ["./prog", *arguments]) + "\nfirst\nlast"
    assert start(ECHO, *arguments, stdin="\nfirst\nlast").ok().out == expected.encode()


@pytest.mark.parametrize(
    ("before", "left"),
    [
        ("rdch()", "in\n"),
        ('rdargs("A,B", getvec(50), 50)', "in\n"),
        ("UNTIL rdch() = 'i' LOOP", "n\n"),
    ],
)
def test_what_has_been_read_already_makes_no_difference_to_them(start, before, left):
    assert start(f"{before}\n{ECHO}", "a", "b", stdin="in\n").ok().text == f"[./prog][a][b]{left}"


def test_a_program_that_does_not_ask_reads_them_as_before(start):
    body = 'getenv("HOME"); writen(readn() + readn())'
    assert start(body, "3", stdin="4").ok().text == "7"


@pytest.fixture(scope="module")
def echo():
    return embed.compile(program(ECHO, UNIX))


@given(st.lists(st.binary(max_size=12).map(lambda word: word.replace(b"\0", b"")), max_size=5))
def test_any_bytes_arrive(echo, words):
    printed = embed.run(echo, args=[*map(os.fsdecode, words)], stdin=b"!", time_limit=30).stdout
    assert printed.partition(b"]")[2] == b"".join(b"[%s]" % word for word in words) + b"!"


@pytest.mark.parametrize("system", SYSTEMS)
def test_a_command_of_the_cli_has_the_words_of_its_line(work, system):
    target = Target(system=system)
    command(work, "args", 'FOR i = 0 TO argcount() DO writef("[%s]", argument(i))', UNIX, target)
    lines = 'args a  "b; *"c" k=v k="d e"; args\nargs x\necho end\n'
    assert work.cli(lines, target).ok().text == '[args][a][b; "c][k=v][k=d e][args][args][x]end\n'


def test_the_cli_frees_the_words_after_each_command(work):
    command(work, "args", 'argument(1); getenv("PATH_NONE"); getenv("WORD")', UNIX)
    command(work, "free", 'writef("%n*n", memoryfree())')
    before, after = work.cli("free\nargs a b c\nfree\n", env={"WORD": "w"}).ok().text.split()
    assert before == after


def test_a_long_word_is_never_cut_short(start):
    long = {"LONG": "v" * 256}
    assert start('text_write(getenv_text("LONG"))', env=long).ok().text == long["LONG"]
    message = start('getenv("LONG")', env=long).refused(70)
    assert "getenv has 256 bytes to give, but a string holds 255; use getenv_text" in message
    assert "use argument_text" in start("argument(1)", "a" * 256).refused(70)


def test_an_empty_variable_is_set(start):
    body = 'writef("%n %n", getenv("EMPTY") ~= 0, getenv("EMPT"))'
    assert start(body, env={"EMPTY": ""}).ok().text == "-1 0"


def test_a_sandbox_hides_the_environment(work):
    command(work, "prog", 'writen(getenv("HOME") | getenv_text("PATH"))', UNIX)
    assert work.run("cintsys", "--sandbox", ".", "prog").ok().text == "0"


def test_standard_error_is_apart_from_the_output(start):
    body = """LET out = output()
      writes("a"); result2 := 9; errwritef("%n%s*n", 1, "é"); writen(result2); errwrch('2')
      selectoutput(errstream()); writes("3*n"); endwrite()
      selectoutput(errstream()); writef("%300i", 4); selectoutput(out); writes("b")"""
    result = start(body).ok()
    assert (result.text, result.err) == ("a9b", f"1é\n23\n{4:300}")


def test_the_two_streams_keep_their_order_in_one_file(work):
    command(work, "prog", 'FOR i = 1 TO 2 DO { writef("o%n*n", i); errwritef("e%n*n", i) }')
    assert work.shell("cintsys prog 2>&1").ok().text == "o1\ne1\no2\ne2\n"


def test_a_commands_own_errwritef_goes_when_it_ends(work):
    command(work, "own", 'errwritef("x")', 'LET errwritef(s) BE writes("own*n")')
    command(work, "plain", 'errwritef("library")')
    result = work.cli("own\nplain\n").ok()
    assert (result.text, result.err) == ("own\n", "library")


def test_old_programs_still_pass_values_through_its_globals(work):
    command(work, "put", "saved := 42", "GLOBAL { saved: 191 }")
    command(work, "take", "writen(saved)", "GLOBAL { saved: 191 }")
    assert work.cli("put\ntake\n").ok().text == "42"

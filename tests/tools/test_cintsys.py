"""cintsys PROGRAM, as a Unix command."""

import os
import re
import signal
import subprocess
import sys

import pytest
from cintkit.libformats.target import Target
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support import ROOT
from tests.support.process import end_group, executable
from tests.support.workspace import ENGINES, program
from tests.sysb.compiling import command, compile_into, run

SHOW_ARGUMENTS = """LET v = VEC 200
  UNLESS rdargs(",,,,,,,,TO/K", v, 200) RESULTIS 20
  FOR i = 0 TO 8 IF v!i DO writef("%n:%s*x00", i, v!i)
  wrch(rdch())"""


@pytest.mark.parametrize("engine", ENGINES)
def test_a_source_runs_on_each_engine(work, engine):
    result = work.run_source(program('writes("hi*nthere")'), flags=["--engine", engine])
    assert result == (0, b"hi\nthere", "")


@settings(max_examples=6)
@given(st.lists(st.text(' \t\n;="*n#é-', max_size=8), min_size=5, max_size=8))
def test_rdargs_gives_back_each_argument(module_work, words):
    result = run(module_work, SHOW_ARGUMENTS, arguments=words, stdin="!")
    assert result.ok().out.decode() == "".join(f"{i}:{w}\0" for i, w in enumerate(words)) + "!"


def test_keywords_stay_keywords_and_no_arguments_take_no_input(work):
    assert run(work, SHOW_ARGUMENTS, arguments=["to", "-q"], stdin="!").ok().text == "8:-q\0!"
    assert run(work, SHOW_ARGUMENTS, stdin="data\n").ok().text == "d"


@pytest.mark.parametrize(
    ("ending", "status"),
    [("RESULTIS 3", 3), ("stop(20, 1)", 20), ("RESULTIS 256", 1), ("FINISH", 0)],
)
def test_the_return_code_is_the_status(work, ending, status):
    assert run(work, ending) == (status, b"", "")


def test_a_fault_keeps_the_output_so_far(work):
    result = run(work, 'writes("one*ntwo"); share(0)', "LET share(n) = 1 / n")
    assert "division by zero" in result.refused(70).lower()
    assert "share" in result.err
    assert result.text == "one\ntwo"


def test_stack_and_memory_can_be_set(work):
    depth = "LET depth(n) = n = 0 -> 0, 1 + depth(n - 1)"
    body = 'writef("%n %n", depth(100_000), getvec(9_000_000) > 0)'
    assert "--stack" in run(work, body, depth).refused(70)
    assert work.run("cintsys", "--stack", 900_000, "prog").ok().text == "100000 0"
    assert work.run("cintsys", "--stack", 900_000, "-m", 10**7, "prog").ok().text == "100000 -1"
    assert "no store" in work.run("cintsys", "-m", 50_000, "prog").refused(20)


def test_separate_modules_are_loaded(work):
    shared = "GLOBAL { twice: ug; thrice }\n"
    compile_into(work, "a", f'GET "libhdr"\n{shared}LET twice(n) = 2 * n')
    work.write("b.b", f'GET "libhdr"\n{shared}LET thrice(n) = 3 * n')
    flags = ["--load", "a", "--load", "b.b"]
    assert run(work, "writen(twice(thrice(7)))", shared, flags=flags).ok().text == "42"
    assert work.run("cintsys", *flags, "-c", "prog; prog").ok().text == "4242"


def test_a_source_or_an_object_runs_as_a_script(work):
    first_line = f"#!{executable('cintsys')}\n"
    work.write("source", first_line + program("wrch(rdch()); wrch(rdch())"))
    work.write("object", first_line + work.read(command(work, "object", 'writes("object")')))
    for name in ("source", "object"):
        (work / name).chmod(0o755)
    assert work.run(work / "source", "x").ok().text == " x"
    assert work.run(work / "object").ok().text == "object"


def test_an_object_runs_on_the_target_that_it_names(work):
    command(work, "old", 'writef("%n %n", bitsperword, globsize)', target=Target(2015, 64))
    assert work.run("cintsys", "old").ok().text == "64 1000"
    assert work.run("cintsys", "-c", "old").ok().text == "64 1000"
    assert "64-bit words" in work.run("cintsys", "--word", 32, "old").refused()
    assert "edition 2015" in work.run("cintsys", "--edition", 2024, "old").refused()


def test_code_of_the_other_edition_draws_a_warning(work):
    command(work, "prog", "result2 := #-result2", target=Target(2015))
    work.write("bare", work.read("prog").partition("\n")[2])
    assert "use --edition 2015" in work.run("cintsys", "bare").ok().err
    assert work.run("cintsys", "--edition", 2015, "bare").ok().err == ""


def test_a_cached_source_follows_its_headers(work):
    work.write("far/n.h", "MANIFEST { N = 1 }")
    work.write("prog.b", program("writen(N)", 'GET "n"'))
    shown = lambda: work.run("cintsys", "prog.b", env={"BCPLHDRS": "far"}).ok().text  # noqa: E731
    assert shown() == "1"
    work.write("far/n.h", "MANIFEST { N = 2 }")
    assert shown() == "2"
    work.write("n.h", "MANIFEST { N = 3 }")
    assert shown() == "3"


def test_the_compiler_starts_early_only_for_a_source_that_is_newer_than_the_cache(work):
    def run():
        """What it prints, and whether it starts a process before it has loaded its machine."""
        env = {"XDG_CACHE_HOME": str(work / "cache"), "PYTHONPROFILEIMPORTTIME": "1"}
        result = work.run("cintsys", "prog.b", env=env).ok()
        return result.text, "subprocess" in result.err.partition("cintkit.vm.cintsys")[0]

    work.write("prog.b", program("writen(1)"))
    assert run() == ("1", True)
    for number in (1, 2):  # Saved again as it was, and then changed.
        work.write("prog.b", program(f"writen({number})"))
        os.utime(work / "cache/cintkit", (0, 0))
        assert run() == (str(number), True)
        assert run() == (str(number), False)


def test_a_compiler_that_is_never_asked_ends_quietly(work):
    result = work.run(sys.executable, "-m", "cintkit.tools.start", "for_running").ok()
    assert (result.text, result.err) == ("", "")


def test_a_warm_run_imports_nothing_slow(work):
    work.run_source(program('writes("hi")')).ok()
    result = work.run(sys.executable, "-X", "importtime", "-m", "cintkit.tools.cintsys", "prog.b")
    imported = {line.rpartition("|")[2].strip() for line in result.ok().err.splitlines()}
    assert "cintkit.vm.cintsys.system" in imported
    assert not imported & {"construct", "llvmlite", "dataclasses", "argparse", "subprocess"}
    ours = {name for name in imported if name.startswith("cintkit.")}
    assert not [
        name
        for name in ours
        if re.search(r"\.(emit|debug|frontend|translate|dump|stitcher|granting)\b", name)
    ]
    assert len([name for name in ours if (ROOT / f"{name[8:].replace('.', '/')}.py").exists()]) < 68


@pytest.mark.parametrize(
    ("words", "status", "message"),
    [
        (["missing"], 1, "missing: error: there is no such file or command"),
        (["bad"], 1, "did you mean bad.b?"),
        (["bad.b"], 1, "bad.b:2:"),
        (["cut"], 1, "cut off"),
        (["notes"], 1, "not an object file"),
        (["--load", "missing", "prog"], 1, "missing: error: cannot read it"),
        (["--engine", "steam", "prog"], 2, "steam"),
        (["-m", "10", "prog"], 2, "50000"),
        (["-s"], 2, "script"),
        (["-z"], 2, "-z"),
    ],
)
def test_bad_input_is_explained(work, words, status, message):
    work.write("cut", work.read(command(work, "prog", "newline()"))[:-20])
    work.write("bad.b", 'GET "libhdr"\nLET start( BE')
    work.write("notes", "shopping list")
    assert message in work.run("cintsys", *words).refused(status)


def _started(work, body):
    words = [executable("cintsys"), command(work, "prog", body)]
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    return subprocess.Popen(words, cwd=work.path, start_new_session=True, **pipes)


def test_a_closed_pipe_ends_the_run_quietly(work):
    with _started(work, 'writes("name? "); rdch(); writes("yes*n") REPEAT') as process:
        try:
            assert process.stdout.read(6) == b"name? "  # It is sent before the program waits.
            process.stdout.close()
            assert process.communicate(b"\n", timeout=60)[1] == b""
        finally:
            end_group(process)
    assert process.returncode == -signal.SIGPIPE

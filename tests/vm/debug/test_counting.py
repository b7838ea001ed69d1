"""Profiles, coverage, the tally vector and the command stats."""

import re
from collections import Counter

import pytest

from tests.support import EAGER, ENGINES, program

from .support import FACT


def _callgrind(text):
    """Costs by function and line, and each call's count and cost."""
    costs, calls, lines = Counter(), {}, iter(text.splitlines())
    for line in lines:
        key, _, value = line.partition("=")
        if key == "fn":
            function = value
        elif key == "cfn":
            count, cost = next(lines)[6:].split()[0], next(lines).split()[1]
            calls[function, value] = int(count), int(cost)
        elif line[:1].isdigit():
            costs[function, int(line.split()[0])] += int(line.split()[1])
    return costs, calls


@pytest.mark.parametrize("engine", ENGINES)
def test_a_profile_agrees_with_instrcount(work, engine):
    functions = "LET leaf(n) =\n n + 1\nLET fib(n) = n < 2 -> leaf(n), fib(n - 1) + fib(n - 2)"
    source = program("writen(instrcount(fib, 10))", functions)
    result = work.run_source(source, flags=["--engine", engine, "--profile", "out"]).ok()
    costs, calls = _callgrind(work.read("out"))
    leaf = costs["leaf", 2] + costs["leaf", 3]
    assert leaf + costs["fib", 4] == int(result.text)
    assert calls["fib", "leaf"] == (89, leaf)
    assert f"summary: {costs.total()}\n" in work.read("out")
    heading = f"{costs.total()} instructions; the hottest functions:\n"
    assert re.match(rf"{heading} +{costs['fib', 4]} +[\d.]+%  fib +prog.b:4\n", result.err)


def test_commands_at_one_address_are_kept_apart(work):
    for name, turns in (("one", 1000), ("two", 10)):
        work.compile(program(f"FOR i = 1 TO {turns} DO {name}()", f"LET {name}() = 1"), name=name)
    work.cli("one\ntwo\ntwo\n", flags=["--profile", "out"]).ok()
    costs, _ = _callgrind(work.read("out"))
    assert (costs["one", 0], costs["two", 0]) == (2 * 1000, 2 * 20)


def test_a_run_that_faults_is_profiled_too(work):
    source = program("FOR i = 9 TO 0 BY -1 DO\n result2 := 9 / i")
    report = work.run_source(source, flags=["--profile", "out", "--coverage"]).refused(70)
    assert "        10:    5: result2 := 9 / i\n     #####:    6:" in report
    assert "fn=start" in work.read("out")


def test_a_profile_does_not_replace_the_program(work):
    assert "would replace" in work.run_source(FACT, flags=["--profile", "prog.b"]).refused()


def test_coverage(work):
    result = work.run_source(FACT, flags=["--coverage"]).ok()
    heading, *lines = result.err.splitlines()
    assert heading == "prog.b: 4 of 5 lines with code were run"
    assert [line.split(":")[0].strip() for line in lines] == "- - - 5 1 ##### 1 - - 20".split()
    assert [line.split(":", 2)[2] for line in lines] == FACT.splitlines()
    assert "compile with -g" in work.run("cintsys", "--coverage", work.compile(FACT)).ok().err


def test_traps_leave_no_mark_on_coverage(work):
    plain = work.run_source(FACT, flags=["--coverage"]).ok().err
    commands = "break fact if n = 9\nstep 3\nfinish\nnext\nc\n"
    assert (
        work.run_source(FACT, flags=["--coverage", "--line-mode"], stdin=commands).ok().err == plain
    )


def test_coverage_in_lcovs_format(work):
    functions = """LET unused() = 1
      LET spin(n) BE { n := n - 1 } REPEATWHILE n
      LET a() = VALOF { LET same() = 1; RESULTIS same() }
      LET b() = VALOF { LET same() = 2; RESULTIS 0 }"""
    source = program("spin(5); spin(2); a()", functions)
    assert work.run_source(source, flags=["--lcov", "out.info"]).ok().err == ""
    assert work.read("out.info").split() == [
        *("TN:", f"SF:{work / 'prog.b'}"),
        *"FN:2,unused FN:3,spin FN:4,a FN:4,same:4 FN:5,b FN:5,same:5 FN:6,start".split(),
        *"FNDA:0,unused FNDA:2,spin FNDA:1,a FNDA:1,same:4 FNDA:0,b FNDA:0,same:5".split(),
        *"FNDA:1,start FNF:7 FNH:4 DA:2,0 DA:3,7 DA:4,1 DA:5,0 DA:7,1 DA:8,1 LF:6 LH:4".split(),
        "end_of_record",
    ]
    assert "would replace" in work.run("cintsys", "--lcov", "prog.b", "prog.b").refused()


@pytest.mark.parametrize("engine", ENGINES)
def test_a_program_reads_its_own_tallies(work, engine):
    body = """LET tallies = rootnode!rtn_tallyv
      FOR turns = 7 TO 3 BY -4 DO
      { sys(Sys_tally, TRUE); FOR i = 1 TO turns DO f(); sys(Sys_tally, FALSE)
        f()
        writef("%n %n ", tallies!0, tallies!f)
      }"""
    flags = ["--engine", engine, "-t", "300000"]
    text = work.run_source(program(body, "LET f() = 1"), flags=flags).ok().text
    assert text == "300000 7 300000 3 "


def test_stats(work):
    work.compile(FACT, name="fact")
    reports = "stats stats\nstats profile\nstats analysis to out\n"
    result = work.cli(f"stats stats\nstats on\nfact\necho x\n{reports}").ok()
    assert "Nothing has been tallied" in result.err
    total = int(re.search(r"total executed (\d+)", work.read("STATS"))[1])
    assert sum(map(int, re.findall(r" (\d+)(?=  |\n)", work.read("STATS")))) == total
    assert work.read("out").startswith(f"Instructions {total}, at ")
    assert re.search(r"Function: fact in fact: \d+\n\n +20 +\d+:  JNE0", work.read("PROFILE"))
    assert "echo" not in work.read("PROFILE")


def test_the_slow_interpreter_translates_nothing(work):
    work.compile(program("FOR i = 1 TO 3000 DO result2 := result2 + i * 4321"))
    commands = 'slow\nshellcom "echo a >&2"\nprog\nshellcom "echo b >&2"\ninterpreter\nprog\n'
    result = work.cli(commands, env=EAGER | {"CINTKIT_JIT_LOG": "1"}).ok()
    assert result.text == "Slow interpreter selected\nFast interpreter selected\n"
    assert "a\nb\n" in result.err
    assert "jit: " in result.err.partition("a\nb\n")[2]

"""The debugger: on a terminal, from a pipe, and on a dump."""

import re

import pytest

from tests.support import EAGER, ENGINES, GET_SYSHDR, program

from .support import COROUTINES, FACT

PROMPT = r"\d\.\d{3}> "
_STATE = r"A= +(\S+)  B= +(\S+) +\d+: +(\S+).*\n\* "


def _step(terminal):
    """A, B and the next instruction."""
    terminal.send("\\")
    return re.search(_STATE, terminal.expect(_STATE)).groups()


def test_the_session_of_the_manual(work):
    work.write("fact.b", FACT)
    with work.terminal("cintsys") as terminal:

        def say(keys, answer):
            terminal.send(keys)
            return terminal.expect(answer)

        terminal.expect(PROMPT)
        say("bcpl fact.b to fact\r", PROMPT)
        say("fact\r", r"fact\(5\) =  120\n" + PROMPT)
        say("abort\r", r"\n!! ABORT 99: User requested\n\* ")
        say("g4 b1\r", r"g4 b1\n\* ")
        say("b\r", r"1: +clihook\n\* ")
        say("c", PROMPT)
        say("fact\r", r"!! BPT 1: +clihook\n +A= +0  B= +\S+ +\d+: +K4G  1   \(=G1\).*\n\* ")
        assert _step(terminal)[2] == "L1"
        assert _step(terminal)[::2] == ("1", "SP3")
        assert _step(terminal)[2] == "LP3"
        say("p t4\r", r"P    0: +\d+ +\d+ +start +1\n\* ")
        say("3 sp3\r", r"\n\* ")
        say("p t4\r", r"P    0: +\d+ +\d+ +start +3\n\* ")
        assert _step(terminal) == ("3", "1", "LF")
        assert _step(terminal) == ("fact", "3", "K9")
        states = [_step(terminal)]
        while states[-1][2] != "K4G":
            states.append(_step(terminal))
        assert [a for a, _, op in states if op == "JNE0"] == ["3", "2", "1", "0"]
        assert [a for a, _, op in states if op == "RTN"] == ["1", "1", "2", "6"]
        say("0b1 c", r"c\nfact\(3\) =    6\nfact\(4\) =   24\nfact\(5\) =  120\n" + PROMPT)
        say("fact\r", r"fact\(1\) =    1\n[^!]*" + PROMPT)
        say("abort\r", r"\* ")
        terminal.send("q")
        assert terminal.wait() == 0
        assert terminal.modes() == terminal.first_modes


def test_a_breakpoint_waits_for_its_code_and_follows_it(work):
    work.compile(FACT, "-g", name="fact")
    keys = 'abort\n"fact.b:6" b1 "fact.b:7" b2 b\nc\nfact\nc\necho between\nfact\ne\necho after\n'
    text = work.cli(keys, flags=["--debug"]).ok().text
    assert re.search(r"2: +waiting  fact.b:7\n", text)
    assert re.findall(r"BPT \d|between|after|fact.b:7: .*", text) == [
        *("BPT 2", "fact.b:7: RESULTIS 0", "between"),
        *("BPT 2", "fact.b:7: RESULTIS 0", "after"),
    ]


def test_a_line_is_found_in_the_first_of_two_sections(work):
    heading = 'GET "libhdr" GLOBAL { f: ug }\n'
    work.compile(f"{heading}LET f() = 1\n.\n{heading}LET start() = f() - 1\n", "-g")
    text = work.cli('abort\n"prog.b:2" b1 c\nprog\nc\n', flags=["--debug"]).ok().text
    assert re.search(r"BPT 1: +f\n", text)


def _values(text):
    return re.findall(r"= +(\S+)\n", text)


def test_calculating_and_styles(work):
    answers = {
        "12 -2 *3 < =": "60",
        "10sv1 11sv2 v1*50+v2=": "511",
        "0-7/2=": "-3",
        "0-7%2=": "-1",
        "#FF&#o17|'a^1=": "110",
        "0-1> $d=": "2147483647",
        "+1=": "-2147483648",
        "$u=": "2147483648",
        "$x=": "80000000",
        "5$o=": "00000000005",
        "$b=": "0" * 29 + "101",
        "#64636261$c=": "abcd",
        "#3FC00000$e=": "1.500000e+00",
        "g138$s=": "prog.b",
        "$fg!0=": "2000",
        "g3=": "sys",
        "g201=": "#G0201#",
        '"answer"=': "42",
        '"dividebyargument"=': "dividebyargument",
        "r0=": "0",
        "p3=": "0",
        "a114=": "8000000",
    }
    result = work.run_source(COROUTINES, flags=["--debug"], stdin="\n".join(answers))
    assert result.status == 70
    assert "\n!! ABORT 5: Division by zero\n* " in result.text
    assert _values(result.text) == list(answers.values())


def test_mistakes_are_survived(work):
    keys = "1/0 ~ g2001 v10 0-1!0 $q s5 99999999b1 0-5t2 0-1i n # 7= ?"
    text = work.run_source(COROUTINES, flags=["--debug"], stdin=keys).text
    assert text.count("??") == 11
    assert _values(text)[0] == "7"
    assert "Write DUMP.mem" in text


def test_an_unknown_name_leaves_no_value(work):
    keys = '5 "nosuch"= +1= sp3 p3= 1+"nosuch"= 7='
    text = work.run_source(COROUTINES, flags=["--debug"], stdin=keys).text
    assert text.count("?? no such function, line or global") == 2
    assert text.count("?? there is no value") == 5
    assert re.findall(r"= +(\d+)\n", text) == ["0", "7"]


def test_coroutines_and_frames_live_and_on_a_dump(work):
    keys = ". , , , ; , l [ ] f g200= g1 i n "
    live = work.run_source(COROUTINES, flags=["--debug"], stdin=keys + "d").text
    names = re.findall(r"\d{4}:(?:   Coroutine:)? +([a-z#]\S+)", live)
    assert names[:8] == "body dividebyargument body #StackBase# enter callco start body".split()
    assert " Base of stack\n" in live
    assert "     12 >   RESULTIS callco(busy, 1)\n" in live
    assert "  body(x=7) at prog.b:6\n" in live
    dumped = work.run("sysdebug", stdin=keys).ok().text
    assert dumped.partition("\n* ")[2].rstrip() in live
    assert "?? this frame is in the library" in work.run("sysdebug", stdin="; l").ok().text


def test_continuing_after_faults(work):
    body = """writef("<%n>", helper(1) * 0); writef("<%n>", divide(0)); divide(0); abort(7)
      writes("<on>"); writen(!-1); writes("never")"""
    source = program(body, "GLOBAL { helper: ug }\nLET divide(x) = 100 / x")
    result = work.run_source(source, flags=["--debug"], stdin="c\n4sr0 100sr1 c\nc\nc\nc\n")
    assert re.findall(r"ABORT \d+: \w+|<\w+>|is ended|never", result.text) == [
        *("ABORT 4: G200", "<0>", "ABORT 5: Division", "<25>", "ABORT 5: Division"),
        *("ABORT 7: Unknown", "<on>", "ABORT 12: Indirect", "is ended"),
    ]
    assert result.status == 70


@pytest.mark.parametrize("engine", ENGINES)
def test_a_breakpoint_stops_code_that_is_already_hot(work, engine):
    body = """LET sum = 0
      FOR i = 1 TO 600 DO { sum := add(sum, i); IF i = 500 DO abort(99) }
      writen(sum)"""
    source = program(body, "LET add(a, b) = a + b")
    keys = '"add" b1 c\np4= c\np4= 0b1 c\n'
    flags = ["--debug", "--engine", engine]
    text = work.run_source(source, flags=flags, stdin=keys, env=EAGER).ok().text
    assert re.findall(r"p4= +(\d+)", text) == ["501", "502"]
    assert text.endswith("\n180300")


def test_stepping_by_line_tracing_and_returning(work):
    keys = "jjj tr2\nz\n0b9 0b1 c\n"
    result = work.run_source(FACT, flags=["--break=start", "--break=facts"], stdin=keys).ok()
    assert re.findall(r"prog.b:(\d+):", result.text)[:2] == ["4", "10"]
    assert re.findall(r"BPT (\d)", result.text) == ["1", "9"]
    assert re.search(r"tr2\n(    A=.*\n){3}", result.text)
    assert result.text.endswith("fact(5) =  120\n")
    assert "no function or line 'facts'" in result.err


def test_the_program_and_the_debugger_share_the_input(work):
    source = program("LET a = readn(); writen(a + more(readn()))", "LET more(n) = n + readn()")
    result = work.run_source(source, 100, flags=["--break", "more"], stdin="20\np3= c\n3\n").ok()
    assert "20" in _values(result.text)
    assert result.text.endswith("\n123")


def test_watching_a_word(work):
    source = program("abort(99)\n cell := 5\n cell := 5\n cell := 6", "GLOBAL { cell: ug }")
    text = work.run_source(source, flags=["--debug"], stdin="g+200m c\nc\n0m c\n").ok().text
    assert re.findall(r"ABORT 11: Watch addr: \d+ value: (\d)", text) == ["5", "6"]


def test_ctrl_c_opens_the_debugger_and_the_program_goes_on(work):
    body = 'flag := 0; writes("spinning*n"); UNTIL flag LOOP; writef("flag %n*n", flag)'
    work.write("spin.b", program(body, "GLOBAL { flag: ug }"))
    with work.terminal("cintsys", "--debug", "spin.b", env=EAGER) as terminal:
        terminal.expect("spinning\n")
        terminal.send("\x03")
        terminal.expect(r"!! ABORT 13: SIGINT received\n\* ")
        terminal.send("9sg200 c")
        terminal.expect("flag 9\n")
        assert terminal.wait() == 0


def test_a_program_can_trace_and_watch_itself(work):
    body = """sys(Sys_tracing, TRUE); result2 := 1234; sys(Sys_tracing, FALSE)
      sys(Sys_errwrch, '*n'); sys(Sys_settracing, 2); sys(Sys_errwrch, '*n')
      sys(Sys_watch, @result2); result2 := 1"""
    err = work.run_source(program(body, GET_SYSHDR)).refused(70)
    traced, counted, report = re.split(r"(?<=\n)\n", err)
    assert re.search(r"A= +1234 .* SG  10   \(=G10\) result2\n", traced)
    assert len(counted.splitlines()) == 2
    assert "fault: the watched word at" in report

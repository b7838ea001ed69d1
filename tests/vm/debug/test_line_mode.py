"""The line mode as a dialogue: on a terminal, from a pipe, at the CLI and on a dump."""

import lzma
import random
import re

import pytest

from tests.support import EAGER, ROOT, program

from .support import COROUTINES, FACT, check_session, debug

PROMPT = r"\(bcpl\) "


def test_editing_history_completion_and_ctrl_c_on_a_terminal(work):
    body = 'flag := 0\n writes("spinning*n")\n UNTIL flag DO tick()\n writef("flag %n*n", flag)'
    work.write("spin.b", program(body, "GLOBAL { flag: ug }\nLET tick() = 1"))
    with work.terminal("cintsys", "--line-mode", "spin.b", env=EAGER) as terminal:

        def say(keys, answer):
            terminal.send(keys)
            return terminal.expect(answer + PROMPT)

        terminal.expect(r"start\(\) at spin.b:5\n.*\nType help.*\n" + PROMPT)
        say("next\r", r"6 \|  writes.*\n")
        terminal.wait_until_asleep()
        assert "UNTIL" not in say("\x03", "\n")  # It is no empty line, so it repeats nothing.
        say("pri\tfla\t + 21\x7f\r", r"\nflag \+ 2 = 2\n")
        say("\x1b[A0\r", r"\nflag \+ 20 = 20\n")
        say("break tick if flag\r", r"Breakpoint 1 in tick at spin.b:3\n")
        for keys, sign_of_life in ("continue\r", "spinning\n"), ("step 999999999\r", "spin.b:"):
            terminal.send(keys)
            terminal.expect(sign_of_life)
            say("\x03", r"\nInterrupted( in \w+\(\) at spin.b:\d\n.*)?\n")
        terminal.send("keys\r")
        terminal.expect(r"\* ")
        say("9sg200:", ":\n")
        say("delete\r", "\n")
        terminal.send("c\r")
        terminal.expect("flag 9\nThe program has ended.\n")
        assert terminal.wait() == 0
        assert terminal.modes() == terminal.first_modes


@pytest.mark.slow
@pytest.mark.parametrize("tool", ["cintsys", "cintpos"])
def test_ctrl_c_stops_a_program_that_is_waiting(work, tool):
    work.write(
        "ask.b", program('writes("number?*n")\n writef("got %n*n", readn())\n delay(600_000)')
    )
    with work.terminal(tool, "--line-mode", "ask.b") as terminal:
        for keys, sign_of_life in ("c\r", r"number\?\n"), ("c\r12\n", "got 12\n"):
            terminal.expect(PROMPT)
            terminal.send(keys)
            terminal.expect(sign_of_life)
            terminal.wait_until_asleep()
            terminal.send("\x03")
            terminal.expect("Interrupted in ")
        terminal.expect(PROMPT)
        terminal.send("\x04")
        assert terminal.wait() == 0


def test_a_dump(work):
    work.run_source(COROUTINES, flags=["-d"]).refused(70)
    script = """
    > bt full
      #0  dividebyargument(x=0) at prog.b:3
      #1  body(x=7) at prog.b:6
      -- coroutine N, called by coroutine N:
      #2  callco(co=N, value=1) in the library
      #3  start() at prog.b:12
      busy = N
      idle = N
    > down
      error: this is the innermost frame
    > up
      #1  body(x=7) at prog.b:6
      6 |   RESULTIS dividebyargument(x - 7)
    > p x * answer
      x * answer = 294
    >
    > up
      #2  callco(co=N, value=1) in the library
    > list
      error: this frame is in the library, whose source is not shown
    > f 3
      #3  start() at prog.b:12
      12 |   RESULTIS callco(busy, 1)
    > i cor
      N  calling  not in the program's code; its body is start
      * N  calling  start() at prog.b:12
      N  running  dividebyargument(x=0) at prog.b:3
      N  waiting  not in the program's code; its body is body
    > list 11,12
      11 |   callco(busy, 7)
      12 >   RESULTIS callco(busy, 1)
    >
      13 | }
    >
      error: there are no such lines: prog.b has 13
    > l body
      1 | GET "libhdr"...
      10 |   answer := 42
    > coroutine busy
      #0  dividebyargument(x=0) at prog.b:3...
    > bt -1
      #3  start() at prog.b:12
    > step
      error: there is no command 'step' for a dump; try help
    > help p
      print[/NF] EXPR Show ... (p)
    > info
      error: info needs one of: args, coroutines, globals, locals, registers
    > frame 9
      error: there is no frame 9
    """
    check_session(lambda text: work.run("sysdebug", "--line-mode", stdin=text).ok(), script)
    switched = work.run("sysdebug", stdin="g200=:p answer\nkeys\ng200=").ok().text
    assert switched.count(" 42\n") == 3


def test_a_dump_from_before_names_were_recorded(work):
    dump = ROOT / "tests/project/released/28e8fe0/dumps/cintpos-2024-32.mem.xz"
    work.write("DUMP.mem", lzma.decompress(dump.read_bytes()))
    script = """
    > bt 1
      #0  share(12, 0) at sample.b:12
    > locals
      error: this frame's names are not known; compile with -g
    > p share ~= start & bytesperword = 4
      ... = -1
    > info tasks
      ...* task 1 (Root_Cli): running...
    > task 3
      task 3 (Console_Handler): waiting...in the library
    > task 99
      error: there is no task 99
    """
    check_session(lambda text: work.run("sysdebug", "--line-mode", stdin=text).ok(), script)


def test_the_lesser_commands_on_a_deep_stack(work):
    many = "+".join(f"n!{index}" for index in range(70))
    script = f"""
    > # a comment
    > break deep if n > 98 & 1 / (n / 99)
      Breakpoint 1 in deep at prog.b:2
    > disable
    > enable 1
    > c
      Breakpoint 1, deep(n=99) at prog.b:2...
    > bt
      #0 deep(n=99) at prog.b:2...
      #29 deep(n=70) at prog.b:2
      ... 61 more calls, ...
      #91 deep(n=8) at prog.b:2...
      #100 start() at prog.b:4
    > watch {many}
      error: no more than 127 words can be watched
    > display/x n
      1: n = #x63
    > stepi
      N: ...
      1: n = #x63
    > undisplay 1
    > display
    > list 5,6
      5 | RESULTIS 0
      6 | }}
    > list -
      1 | GET "libhdr"...
      4 | {{ deep(0)
    > info registers
      A ...
    > dump
    > d 1 2
      error: there is no breakpoint or watchpoint 2
    > di
      error: 'di' could be disable or display
    > kill
    """
    result = debug(work, program("deep(0)", "LET deep(n) = 1 + deep(n + 1)"), script).ok()
    assert "Memory dumped" in result.err


@pytest.mark.slow
def test_a_damaged_table_is_survived(work):
    choose = random.Random(19).choice
    pieces = re.split(r"(?<=[\[,:])(\d+)", work.read(work.compile(COROUTINES, "-g")))
    commands = (
        "s;n;locals;b body if x;c;p x+answer;watch x;set x := 1;i gl;bt full;l;s;fin;c;c;up;locals"
    )
    for _ in range(25):
        damaged = list(pieces)
        for _ in range(4):
            damaged[choose(range(1, len(pieces), 2))] = choose(
                ["0", "1", "-7", "50", "9" * 9, "9" * 30]
            )
        work.write("damaged", "".join(damaged))
        flags = ["--line-mode", "--instruction-limit=1000000"]
        result = work.run("cintsys", *flags, "damaged", stdin=commands.replace(";", "\n"))
        assert "Traceback" not in result.err
        assert "(bcpl)" in result.text


def test_a_fault_and_the_programs_own_input(work):
    source = program("LET n = readn()\n writen(n + 8 / n)", "")
    commands = "c\n0\nprint n\nnext\nquit\n"
    result = work.run_source(source, flags=["--line-mode"], stdin=commands)
    assert result.err.startswith("prog.b:5: fault: division by zero\n")
    assert "Stopped in start() at prog.b:5\n" in result.text
    assert (
        "n = 0\n(bcpl) next\nThe instruction has failed again, and is passed over\n" in result.text
    )


@pytest.mark.slow
def test_at_the_cli(work):
    work.compile(FACT, "-g", name="fact")
    lines = [
        *("echo first", "break fact", "break -pending fact if n = 3", "info break", "c"),
        *("fact", "bt 1", "delete", "finish", "next 99", "echo after"),
    ]
    text = work.cli("\n".join(lines) + "\n", flags=["--line-mode"]).ok().text
    assert "error: there is no function 'fact'" in text
    assert "1   breakpoint waiting for fact to be loaded, if n = 3\n" in text
    assert "Breakpoint 1, fact(n=3) at fact.b:10\n" in text
    assert text.endswith("The program has ended.\nafter\n")


@pytest.mark.slow
def test_with_the_checker(work):
    source = program("LET v = getvec(3)\n LET unset = ?\n freevec(v)\n v!1 := unset")
    script = """
    > break 6
      Breakpoint 1 in start at prog.b:6
    > c
      Breakpoint 1, start() at prog.b:6...
    > next 2
      7 |  v!1 := unset
      Stopped in start() at prog.b:7...
    > print v > 0
      v > 0 = -1
    """
    result = debug(work, source, script, "--check")
    assert result.status == 70
    assert "freed" in result.err


@pytest.mark.slow
def test_a_classic_program_in_either_case(work):
    source = 'GET "LIBHDR"\nGLOBAL $( SUM: 150 $)\nLET ADD(NEXT) BE SUM := SUM + NEXT\n'
    source += "LET START() BE\n$( SUM := 5\n   ADD(2)\n$)\n"
    script = """
    > break add
      Breakpoint 1 in ADD at prog.b:3
    > run
      Breakpoint 1, ADD(NEXT=2) at prog.b:3...
    > print sum rem 3 + next
      sum rem 3 + next = 4
    """
    debug(work, source, script)


@pytest.mark.slow
def test_nonsense_is_survived(work):
    choose = random.Random(19).choice
    commands = """b tbreak watch condition ignore delete clear display bt f up down p p/3x x/9f x/s
      set l help info coroutine enable undisplay si"""
    pieces = """n i fact 0 1 -1 99999999999999999999 if := = ! % @ ( ) , : prog.b: - -l " ' * $ { ?
      VALOF GET TABLE SLCT OF 1.5 é \x1b ٣ ² BREAK / \0""".split()
    lines = [
        choose(commands.split())
        + "".join(choose(["", " "]) + choose(pieces) for _ in range(choose(range(4))))
        for _ in range(3000)
    ]
    lines = [line for line in lines if not line.startswith(("si", "set")) or "9" not in line]
    text = "\n".join(lines).encode()
    result = work.run_source(FACT, flags=["--line-mode", "--break=fact"], stdin=text)
    assert "Traceback" not in result.err
    assert result.text.count("error: ") > 1000

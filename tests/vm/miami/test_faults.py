"""How a run ends when it goes wrong, and the limits that a marker sets."""

import signal

import pytest

from tests.support.miami import on_each_engine, program, run

USER_MODE = "assembly { setsr sp, $usrsp; setsr fp, $usrfp; load r1, 0; setfl r1, $sys }"
INTERRUPTS_ON = "assembly { load r1, [<vectors>]; setsr r1, $intvec; load r1, 0; setfl r1, $ip }"
VECTORS = "let vectors = vec 14"


@on_each_engine
def test_the_report(work, engine):
    functions = "let share(a, b) =\n  a / b\nlet down(n) = n = 0 -> share(9, n), down(n - 1)"
    result = run(work, program('outs("before"); down(1)', functions), "--engine", engine)
    assert result.text == "before"
    assert result.refused(70).splitlines()[:-2] == [
        "prog.b:3: fault: division by zero (DIVZERO)",
        "backtrace:",
        "  share(9, 0) at prog.b:3",
        "      3 |   a / b",
        "  down(0) at prog.b:4",
        "      4 | let down(n) = n = 0 -> share(9, n), down(n - 1)",
        "  down(1) at prog.b:4",
    ]


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("outs(-5)", "no memory at address 0xFFFFFFFB"),
        ("0x100000 ! 0 := 1", "no memory at address 0x00100000"),
        ("start()", "stack overflow"),
        ("let f = nil; f()", "call to address 0"),
        ("inch(); inch()", "after the end of its input"),
        ("assembly { .data 0x52000000 }", "(UNIMPOP)"),
        ("assembly { .data 0x06100005 }", "'store r1, 5' cannot be written (UNWROP)"),
        ("assembly { syscall r1, 3 }", "no system call 3"),
        ("assembly { wait }", "no interrupt can come"),
        ("assembly { load r1, 1; setfl r1, $vm }", "page fault"),
        (USER_MODE + "seconds()", "not allowed in user mode"),
        (USER_MODE + "finish", "(HALT)"),
        (INTERRUPTS_ON + "argv /:= 0", "division by zero (DIVZERO), and it has no handler"),
    ],
)
def test_cause(work, body, cause):
    message = run(work, program(body, VECTORS)).refused(70)
    assert cause in message
    assert message.startswith("prog.b:3: fault:") or "page fault" in cause
    assert len(message.splitlines()) < 12


def test_a_backtrace_passes_through_a_handler(work):
    handler = "\nlet handler() be ! -1 := 0\nlet divide(n) = 1 / n"
    body = f"vectors ! 5 := handler; {INTERRUPTS_ON} divide(0)"
    message = run(work, program(body, VECTORS + handler)).refused(70)
    assert "  handler(5, " in message
    assert (
        "  divide(0) at prog.b:4, interrupted\n      4 | let divide(n) = 1 / n\n  start(" in message
    )


@on_each_engine
def test_interrupts(work, engine):
    """Keys come singly, `wait` lasts until the timer, and an empty entry is itself caught."""
    handlers = """
        let ticks = 0, keys = 0
        let on_timer() be { ticks +:= 1; ireturn }
        let on_key() be { assembly { inch r1; sub r1, 32; type r1 } keys +:= 1; ireturn }
        let on_missing(code, address, info) be { out(" %d %d", code, info); ireturn }"""
    body = f"""vectors ! 7 := on_timer; vectors ! 9 := on_key; vectors ! 13 := on_missing;
        assembly {{ load r1, 5; setsr r1, $timer }}
        for i = 1 to 9 do loop;
        {INTERRUPTS_ON}
        until keys = 3 do loop;
        assembly {{ load r1, 30000; setsr r1, $timer; wait }}
        argv /:= 0;
        out(" %d", ticks)"""
    result = run(work, program(body, VECTORS + handlers), "--engine", engine, stdin="abc")
    assert result.ok().text == "ABC 13 5 1"


def test_debug_is_reported_and_the_run_goes_on(work):
    result = run(work, program("debug 70000; outno(1)")).ok()
    assert (result.text, result.err) == ("1", "prog.b:3: debug 70000\n")


@pytest.mark.parametrize(("before", "is_said"), [("", True), ("init(v, 2);", False)])
def test_newvec_says_if_init_was_forgotten(work, before, is_said):
    result = run(work, program(f"let v = vec 2; {before} newvec(3); outno(1)")).ok()
    assert result.text == "\nnewvec: insufficient free memory\n"
    assert result.err.startswith("prog.b:3: newvec has no heap, since init") == is_said


@on_each_engine
def test_the_time_limit_ends_a_loop(work, engine):
    source = program("spin(4)", "let spin(n) be { } repeat")
    message = run(work, source, "--engine", engine, "--time-limit", "0.1").refused(70)
    assert "time limit" in message
    assert "  spin(4) at prog.b:2\n" in message


def test_the_time_limit_ends_a_blocked_read(work):
    work.write("prog.b", program("inch()"))
    with work.terminal("miami", "run", "prog.b", "--time-limit", "0.1") as terminal:
        assert terminal.wait() == 70
        assert "time limit" in terminal.text


def test_the_instruction_limit(work):
    message = run(work, program("{ } repeat"), "--instruction-limit", "5000").refused(70)
    assert "instruction limit of 5000" in message


def test_memory_and_stack_can_be_larger(work):
    source = program("let v = vec 100000; v ! 0 := 1; 2000000 ! 0 := 1; outno(! 0x100)")
    options = ["--memory", "2097000", "--stack", "200000", "--engine", "python"]
    assert run(work, source, *options).ok().text == "2097152"


def test_a_keyboard_driver_gets_keys_at_once_and_the_terminal_is_restored(work):
    poll = "let key() be assembly { inch r1 }"
    body = """outs("name? "); outch(inch() - 32); inch(); key(); outs(" ready");
        { let c = key(); if c > 0 then out("<%c>", c) } repeat"""
    work.write("prog.b", program(body, poll))
    with work.terminal("miami", "run", "prog.b") as terminal:
        terminal.expect(r"name\? ")
        terminal.send("x\r")
        assert terminal.expect("ready") == "x\nX ready"
        terminal.send("k")
        assert terminal.expect(">") == "<k>"
        terminal.process.send_signal(signal.SIGINT)
        assert terminal.wait() == -signal.SIGINT
        assert terminal.modes() == terminal.first_modes

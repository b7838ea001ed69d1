"""Faults, deadlock, dumps, limits and the debugger, when there are tasks."""

import pytest

from tests.support import ENGINES

from .support import CINTPOS, free_port, install, run_tasks, with_tasks

PROMPT = r"\d+\.\d{3} 1> "
DIVIDING = with_tasks(
    """LET low = spawn(5)
       writes("so far")
       post(pkt, low, 44); post(getvec(pkt_arg1), -1, 99_000)
       post(getvec(pkt_arg1), spawn(2000), 0)""",
    'set_process_name("Divider"); writen(1 / pkt!pkt_arg1)',
)


@pytest.mark.parametrize("engine", ENGINES)
def test_a_fault_names_its_task(work, engine):
    result = work.run_source(DIVIDING, tool="cintpos", flags=["--engine", engine])
    assert "fault: division by zero, in task 8 (Divider)" in result.refused(70)
    assert "worker(" in result.err
    assert result.text == "so far"


def test_a_dump_shows_every_task(work):
    work.run_source(DIVIDING, tool="cintpos", flags=["-d"]).refused(70)
    summary = work.run("dumppos", "-b", "DUMP.mem").ok().text
    for part in (
        "task 1 (Root_Cli), priority 1000: ready\n  post(",
        "task 3 (Console_Handler), priority 9900: waiting\n",
        "task 7, priority 5: dead\n  packet ",
        "from task 1: type 0, arg1 44\n",
        "task 8 (Divider), priority 2000: running\n  worker(",
        "device -1:\n  packet ",
    ):
        assert part in summary
    whole = work.run("dumpsys", "DUMP.mem").ok()
    assert summary in whole.text
    assert "Program task 6 (TCP_Handler)" in whole.text
    assert not whole.err
    inspected = work.run("sysdebug", stdin="s1\nw2=\ns.f").ok().text
    assert "a1# w2=" in inspected
    assert " 1000\n" in inspected
    assert "worker(" in inspected


@pytest.mark.parametrize("piped", [False, True])
def test_deadlock(work, piped):
    name = install(
        work, with_tasks("sendpkt(notinuse, spawn(5), 0)", 'cis := findinput("MBX:a"); rdch()')
    )
    result = work.cli(f"{name}\necho never\n", CINTPOS) if piped else work.run("cintpos", name)
    message = result.refused(70)
    assert message.startswith("fault: deadlock: no task can ever run again\ntask 1 (Root_Cli)")
    assert "task 7, priority 5: waiting" in message
    assert "Console_Handler" not in message


@pytest.mark.parametrize(
    ("main", "message"),
    [
        ("post(pkt, taskid, 0); qpkt(pkt)", "whose link is 0 and not notinuse"),
        ("sendpkt(notinuse, 99, 0)", "abort 181"),
        ("post(pkt, taskid, 0); delay(1)", "abort 182"),
        ("post(pkt, taskid, 0); endtask(0)", "abort 180"),
        ("deletedev(-1)", "cannot delete the device -1"),
        ("post(pkt, createtask((TABLE 0), 90_000_000, 2000), 0)", "no store for task 7"),
        ("post(pkt, spawn(2000), 0)", "stack overflow, in task 7"),
        ('selectoutput(findoutput("kept")); writes("a"); qpkt(-9)', "outside memory, in task 1"),
    ],
)
def test_misuse(work, main, message):
    assert message in run_tasks(work, main, "worker(pkt); worker(pkt)").refused(70)
    assert "kept" not in main or work.read("kept") == "a"


def test_the_sandbox_refuses_sockets(work):
    main = f"""LET dcb, port = getvec(Dcb_upb), "TCP::{free_port()}"
               dcb!Dcb_type := Devt_tcpdev
               writen(findinput(port) = 0)
               writen(sendpkt(notinuse, createdev(dcb), Tcp_socket) < 0)
               writen(sendpkt(notinuse, dcb!Dcb_devid, Tcp_name2ipaddr, 0, 0, "127.0.0.1") < 0)"""
    assert run_tasks(work, main).ok().text == "000"
    assert run_tasks(work, main, flags=["--sandbox", "."]).ok().text == "-1-1-1"


def test_a_time_limit_ends_a_wait(work):
    message = run_tasks(work, "delay(600_000)", flags=["--time-limit", "0.3"]).refused(70)
    assert "time limit" in message
    assert "task 1 (Root_Cli), priority 1000: waiting\n  delay(msecs=600000" in message


def test_the_debug_task(work):
    typed = "run bounce\n@s02s7\nh\nw2=\n42sv1\n@s01status 7\n@s02h v1=\nq\n@s01echo never\n"
    text = " ".join(work.cli(typed, CINTPOS).ok().text.split())
    for part in ("task 7 (Run_Cli): waiting, held", "a7# w2= 500", "waiting held CLI", "v1= 42"):
        assert part in text
    assert "never" not in text


def test_the_debugger_on_a_terminal(work):
    main = "sendpkt(notinuse, spawn(2000), 0, 0, 0, 0)"
    install(
        work, with_tasks(main, 'set_process_name("Divider"); abort(1 / pkt!pkt_arg1)'), "divide"
    )
    with work.terminal("cintpos") as terminal:
        terminal.expect(PROMPT)
        terminal.send("abort\r")
        terminal.expect("ABORT 99.*\na1# ")
        terminal.send("s3\r")
        terminal.expect("Console_Handler.: waiting\na3# ")
        terminal.send("e")
        terminal.expect(PROMPT)
        terminal.send("run divide\r")
        terminal.expect(r"in task 8[\s\S]*a8# ")
        terminal.send("e")
        terminal.send("status 8\r")
        terminal.expect("Divider +interrupted held")

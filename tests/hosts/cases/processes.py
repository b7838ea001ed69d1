"""Pipes, other processes, sockets, limits, and runs inside a Python program."""

import socket

import pytest

from tests.support import program

SPIN = "{ } REPEAT"
FLOOD = 'writes("0123456789*n") REPEAT'
READ = "rdch() REPEAT"


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]


def test_a_pipeline(work):
    work.write("x.b", program('writes("hi")'))
    script = """
        first = start("bcpl", "--emit=ocode", "x.b")
        second = start("bcpl", "--from=ocode", "-", stdin=first.stdout)
        third = start("cintsys", "-", stdin=second.stdout)
        print(third.communicate(), first.wait(), second.wait(), third.wait())"""
    assert work.drive(script).ok().text == "(b'hi', b'') 0 0 0\n"


def test_a_dialogue_through_pipes(work):
    """Polling finds nothing until something has been sent."""
    body = """writen(sys(Sys_pollsardch)); newline(); deplete(cos)
        FOR i = 1 TO 2 DO { writen(2 * readn()); newline() }"""
    work.write("x.b", program(body))
    script = """
        child = start("cintsys", "x.b")
        for question in (b"4\\n", b"21\\n", b""):
            print(child.stdout.readline().decode(), end="")
            question and child.stdin.write(question)
        print(child.wait())"""
    assert work.drive(script).ok().text == "-3\n8\n42\n0\n"


def test_a_closed_pipe_ends_a_run_quietly(work):
    work.write("x.b", program(FLOOD))
    script = """
        child = start("cintsys", "x.b")
        child.stdout.readline()
        child.stdout.close()
        print(child.stderr.read(), child.wait())"""
    assert work.drive(script).ok().text == f"b'' {141 if work.host.is_windows else -13}\n"


@pytest.mark.parametrize("engine", ["jit", "python"])
def test_the_time_limit_stops_a_loop(work, engine):
    flags = ["--engine", engine]
    work.run_source(program(""), flags=flags).ok()  # The interpreter is built.
    work.compile(program(SPIN))
    assert "time limit" in work.run("cintsys", *flags, "--time-limit", "3", "prog").refused(70)


@pytest.mark.parametrize("body", [FLOOD, READ, "delay(100_000)"], ids=["write", "read", "delay"])
def test_the_time_limit_stops_a_wait(work, body):
    """A backtrace shows that it was the machine that stopped, and not the last resort."""
    work.run_source(program("")).ok()
    work.compile(program(body))
    script = """
        child = start("cintsys", "--time-limit", "3", "prog")
        print(child.wait(), child.stderr.read().decode())"""
    said = work.drive(script).ok().text
    assert said.startswith("70 ")
    assert "time limit" in said
    assert "start" in said


def test_a_shell_command_and_its_status(work):
    body = 'writes("one*n"); writen(sys(Sys_shellcom, "echo two&& exit 3") >> 8)'
    assert work.run_source(program(body)).ok().text.split() == ["one", "two", "3"]


def test_a_program_can_tell_its_host(work):
    build = "bld_Win32" if work.host.is_windows else "bld_linux"
    assert work.run_source(program(f"writen(sys(Sys_getbuildno) = {build})")).ok().text == "-1"


def test_sockets(work):
    """The first call is refused, since nothing listens yet."""
    port = free_port()
    body = f"""LET server, early, client = c(c_newsocket), c(c_newsocket), c(c_newsocket)
        LET here = c(c_name2ipaddr, "127.0.0.1")
        LET text = VEC 9
        c(c_tcpbind, server, 0, {port})
        writen(c(c_tcpconnect, early, here, {port}))
        c(c_tcplisten, server, 1)
        writen(c(c_tcpconnect, client, here, {port}))
        c(c_write, client, " hello", 7)
        c(c_read, c(c_tcpaccept, server), text, 7)
        writes(text)"""
    calls = 'GET "callc.h"\nLET c(op, p, q, r) = sys(Sys_callc, op, p, q, r)'
    assert work.run_source(program(body, calls)).ok().text == "-10 hello"


def test_the_cli_of_cintpos_reads_a_pipe(work):
    script = """
        child = start("cintpos", "-q")
        for word in (b"one", b"two"):
            child.stdin.write(b"echo " + word + b"\\n")
            print(child.stdout.readline())
        print(child.communicate(), child.wait())"""
    assert work.drive(script).ok().text == "b'one\\n'\nb'two\\n'\n(b'', b'') 0\n"


def test_embed(work):
    work.write("double.b", program('writef("%n*n", 2 * readn()); findoutput("made")'))
    work.write("spin.b", program(SPIN))
    work.write("inner/file", "")
    script = """
        from concurrent.futures import ThreadPoolExecutor
        from pathlib import Path
        from cintkit.tools import embed
        double = embed.compile(Path("double.b"))
        def doubled(n):
            return embed.run(double, stdin=str(n), cwd="inner", env={}).stdout
        print(list(ThreadPoolExecutor(2).map(doubled, [4, 21])))
        stopped = embed.run(embed.compile(Path("spin.b")), time_limit=3)
        print(stopped.status, b"time limit" in stopped.stderr)"""
    assert work.drive(script).ok().text == "[b'8\\n', b'42\\n']\n70 True\n"
    assert (work / "inner/made").exists()


def test_an_extension_in_python(work):
    work.write("twice.py", "def extfn(call):\n    print(end='<')\n    return 2 * call.args[1]\n")
    source = program("writen(sys(Sys_ext, 0, 21))")
    assert work.run_source(source, flags=["--ext", "twice.py"]).ok().text == "<42"


def test_a_window_without_pygame_gives_one_line(work):
    body = 'initsdl(); mkscreen("x", 20, 20); updatescreen(); closesdl()'
    source = program(body, 'GET "sdl.h"\nGET "sdl.b"')
    (line,) = work.run_source(source, env={"SDL_VIDEODRIVER": ""}).ok().err.splitlines()
    assert "pygame-ce" in line

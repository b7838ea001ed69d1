"""The socket calls of Sys_callc, all on loopback."""

import socket

from tests.support import program


def calling(body):
    short = "LET c(op, p, q, r, s, t) = sys(Sys_callc, op, p, q, r, s, t)"
    show = 'LET show(n) = VALOF { writef("%n ", n); RESULTIS n }'
    return program(body, f'GET "callc.h"\n{short}\n{show}')


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]


def test_a_program_talks_to_itself(work):
    port = free_port()
    body = f"""LET server, client, peer = show(c(c_newsocket)), show(c(c_newsocket)), 0
        LET set = VEC c_setupb
        LET text = VEC 9
        LET readable(n) = VALOF
        {{ LET set = VEC c_setupb
          c(c_fd_zero, set); c(c_fd_set, n, set)
          RESULTIS 10 * c(c_select, n + 1, set, 0, 0, TABLE 0, 50_000) + c(c_fd_isset, n, set)
        }}
        show(c(c_reuseaddr, server, 1)); show(c(c_tcpbind, server, 0, c(c_name2port, "{port}")))
        show(c(c_tcplisten, server, 1)); show(readable(server))
        show(c(c_tcpconnect, client, c(c_name2ipaddr, "127.0.0.1"), {port})); show(readable(server))
        peer := show(c(c_tcpaccept, server))
        show(c(c_recv, peer, text, 9, #x40)); show(c(c_send, client, "hi", 3, 0))
        show(c(c_read, peer, text, 9)); writes(text)
        c(c_tcpclose, client); show(c(c_recv, peer, text, 9, 0)); show(c(c_newsocket))"""
    assert work.run_source(calling(body)).ok().text == "3 4 0 0 0 0 0 11 5 -1 3 3 hi0 4 "


def test_it_listens_on_loopback_alone(work):
    port = free_port()
    body = f"""LET s = c(c_newsocket)
        show(c(c_tcpbind, s, #xC0000201, {port})); show(c(c_tcpbind, s, 0, {port}))
        c(c_tcplisten, s, 1); newline(); c(c_write, c(c_tcpaccept, s), "ok", 3); rdch()"""
    with work.start("cintsys", work.write("prog.b", calling(body))) as process:
        assert process.stdout.readline() == b"-1 0 \n"
        with socket.socket() as other:
            assert other.connect_ex(("127.0.0.2", port))
        with socket.create_connection(("127.0.0.1", port)) as caller:
            assert caller.recv(9) == b"\2ok"


def test_the_standard_streams_have_their_numbers(work):
    body = """LET v = VEC c_setupb
        c(c_fd_zero, v); c(c_fd_set, 0, v); show(c(c_select, 1, v, 0, 0, 0))
        c(c_write, 1, v, c(c_read, 0, v, 3))"""
    assert work.run_source(calling(body), stdin="abcdef").ok().text == "1 abc"


def test_bad_arguments_fail(work):
    body = """LET v = VEC c_setupb
        show(c(7)); show(c(c_tcpclose, 1)); show(c(c_read, 99, v, 1)); show(c(c_fd_set, 1024, v))
        show(c(c_name2port, "99999")); c(c_fd_zero, v); c(c_fd_set, 9, v)
        show(c(c_select, 10, v, 0, 0, 0)); c(c_fd_zero, -9)"""
    result = work.run_source(calling(body))
    assert result.text == "-1 -1 -1 -1 -1 -1 "
    assert "is outside memory" in result.refused(70)


def test_a_wait_ends_at_the_time_limit(work):
    body = "LET s = c(c_newsocket); c(c_tcplisten, s, 1); c(c_tcpaccept, s)"
    assert "time limit" in work.run_source(calling(body), flags=["--time-limit", 0.3]).refused(70)


def test_a_commands_sockets_are_closed_when_it_ends(work):
    work.compile(calling("show(c(c_newsocket))"))
    assert work.cli("prog\nprog\n").ok().text == "3 3 "


def test_the_sandbox_refuses_them(work):
    result = work.run_source(calling("show(c(c_newsocket))"), flags=["--sandbox", "."]).ok()
    assert (result.text, result.err) == ("-1 ", "the sandbox refuses the network\n")

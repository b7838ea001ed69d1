"""A person at a terminal. Under Wine that is a console, which draws itself on our terminal."""

import signal
import termios

from tests.support import program
from tests.support.background import until

SECONDS = 300
LOCAL_MODES = 3
CTRL_C, CTRL_D = "\x03", "\x04"


def press(terminal, keys):
    """Until keys are being waited for, the terminal would take them as part of a line."""
    until(lambda: not terminal.modes()[LOCAL_MODES] & termios.ICANON)
    terminal.send(keys)


def status_of_ctrl_c(work):
    return 128 + signal.SIGINT if work.host.is_windows else -signal.SIGINT


def test_the_cli_and_ctrl_c_in_a_command(work):
    work.compile(program('writes("spinning*n"); { } REPEAT'))
    work.compile(program("writen(6 * readn())"), name="times")
    with work.terminal("cintsys") as terminal:
        terminal.expect(">", SECONDS)
        press(terminal, "prog\r")
        terminal.expect("spinning")
        terminal.send(CTRL_C)
        terminal.expect(">")
        terminal.wait_until_asleep()
        press(terminal, CTRL_C)  # At the prompt it only starts a new line.
        terminal.expect(">")
        press(terminal, "times 111\r")
        terminal.expect(r"666(?s:.*)>")
        press(terminal, CTRL_D)
        assert terminal.wait() == 0


def test_ctrl_c_ends_a_program_that_is_reading(work):
    body = 'LET screen = output(); selectoutput(findoutput("log")); writes("kept")\n'
    work.compile(program(body + 'selectoutput(screen); writes("ready*n"); rdch()'))
    with work.terminal("cintsys", "prog") as terminal:
        terminal.expect("ready", SECONDS)
        terminal.send(CTRL_C)
        assert terminal.wait() == status_of_ctrl_c(work)
    assert work.read("log") == "kept"


def test_single_keys_and_letters_beyond_ascii(work):
    body = 'writes("größe*n"); FOR i = 1 TO 6 DO writef("<%n>*n", sardch())'
    work.compile(program(body))
    with work.terminal("cintsys", "-q", "prog") as terminal:
        terminal.expect("größe".encode().decode("latin-1"), SECONDS)
        press(terminal, "a")
        terminal.expect("<97>")
        terminal.send("é")
        terminal.expect(r"<195>\s*<169>")
        terminal.send("\x1b[A")
        terminal.expect(r"<27>\s*<91>\s*<65>")
        assert terminal.wait() == 0


def test_the_console_of_cintpos(work):
    work.compile(program("writen(6 * 111); newline()"), "--system", "cintpos")
    with work.terminal("cintpos") as terminal:
        terminal.expect(r"\d>", SECONDS)
        press(terminal, "prog\r")
        terminal.expect(r"666(?s:.*)>")
        press(terminal, CTRL_D)
        assert terminal.wait() == 0

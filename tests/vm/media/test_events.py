"""Events from a script and from a real window, the frames' folder, and doing without a window."""

import os
import subprocess
import sys
from contextlib import contextmanager

import pygame
import pytest
from cintkit.tools import embed
from cintkit.vm.media.pygame_events import Translator

from tests.support import program
from tests.support.background import until
from tests.support.pictures import SDL, frames

# It prints each event with the count of frames before it, until one is a quit or an escape.
ECHO = program(
    """initsdl(); mkscreen("Echo", 40, 30); fillsurf(#x336699)
    FOR frame = 0 TO maxint DO
    { WHILE getevent() DO
      { writef("%n: %n %n %n %n*n", frame, eventtype, eventa1, eventa2, eventa3)
        IF eventtype = sdle_quit | eventa2 = 27 RESULTIS 0
      }
      updatescreen(); sdldelay(1)
    }""",
    SDL,
)
ONE_FRAME = program(
    'initsdl(); mkscreen("t", 4, 4); updatescreen(); mkscreen("u", 5, 5); writes("ok")', SDL
)


def test_events_come_at_their_frames(work):
    script = "key a\nwait 2\nmousedown 1 2\nmove 3 4\nwait 1\nwait 2\naxis 1 -300\nquit\n"
    flags = ["--events", work.write("keys", script.replace("\n", "\r\n")), "--frames", "f"]
    lines = work.run_source(ECHO, flags=flags).ok().text.splitlines()
    assert lines == [
        *("0: 2 0 97 0", "0: 3 0 97 0", "2: 5 1 1 2", "2: 4 1 3 4", "5: 7 0 1 -300", "5: 12 0 0 0")
    ]
    assert [path.name for path in frames(work / "f")] == [
        f"frame-00000{n}.png" for n in range(1, 6)
    ]


def test_a_wait_ends_if_the_program_waits_too(work):
    source = program("initsdl(); UNTIL getevent() DO sdldelay(5); writen(eventtype)", SDL)
    flags = ["--time-limit", 30, "--events", work.write("keys", "wait 9\nquit")]
    assert work.run_source(source, flags=flags).ok().text == "12"


def test_the_mouse_and_the_joystick_have_a_state(work):
    body = """LET ask(op, n) BE writef("%n ", sys(Sys_sdl, op, @joystick, n))
        initsdl(); mkscreen("t", 4, 4); getmousestate()
        writef("%n %n %n ", mousex, mousey, mousebuttons)
        ask(sdl_numjoysticks); ask(sdl_joystickgetaxis, 1); ask(sdl_joystickgethat, 0)
        ask(sdl_joystickgetbutton, 2); ask(sdl_joystickgetbutton, 3)"""
    script = "mousedown 7 8\naxis 1 99\nhat 0 4\nbuttondown 2\nbuttondown 3\nbuttonup 3"
    result = work.run_source(program(body, SDL), flags=["--events", work.write("keys", script)])
    assert result.ok().text == "7 8 1 1 99 4 1 0 "


def test_a_real_joysticks_events_are_translated():
    def translated(kind, **fields):
        return Translator().translated(pygame.event.Event(kind, joy=1, **fields))[:4]

    assert translated(pygame.JOYAXISMOTION, axis=2, value=-1.0) == (7, 1, 2, -32768)
    assert translated(pygame.JOYHATMOTION, hat=0, value=(-1, 1)) == (9, 1, 0, 9)
    assert translated(pygame.JOYBUTTONUP, button=3) == (11, 1, 3, 0)


def test_old_frames_go_and_other_files_stay(work):
    for name in ("frame-000007.png", "frame-7.png", "notes"):
        work.write(f"f/{name}", "old")
    work.run_source(ONE_FRAME, flags=["--frames", "f"]).ok()
    assert sorted(os.listdir(work / "f")) == ["frame-000001.png", "frame-7.png", "notes"]


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--frames", "prog.b"], "prog.b: error: --frames needs a folder"),
        (["--events", "none"], "none: error: cannot read it"),
        (["--events", "prog.b"], "prog.b:1: error: 'GET' is none of the commands"),
        (["--audio", "prog.b"], "prog.b: error: the output would replace this input"),
    ],
)
def test_a_bad_option_stops_the_run_before_it_starts(work, flags, message):
    result = work.run_source(ONE_FRAME, flags=flags)
    assert message in result.refused()
    assert result.text == ""


def test_one_line_says_that_there_is_no_display(work):
    result = work.run_source(ONE_FRAME, env={"SDL_VIDEODRIVER": "offscreen"}).ok()
    assert result.text == "ok"
    assert (
        result.err
        == "cintkit: no window: there is no display; --frames DIR saves what it would show\n"
    )


def test_one_line_names_the_extra(work):
    script = (
        "import sys; sys.modules['pygame'] = None; import cintkit.tools.start as s; s.cintsys()"
    )
    command = [sys.executable, "-c", script, work.write("prog.b", ONE_FRAME)]
    result = work.run(*command, env={"SDL_VIDEODRIVER": ""}).ok()
    assert (result.text, result.err.count("\n")) == ("ok", 1)
    assert "extra 'media'" in result.err


def test_an_embedded_run_has_no_window_and_says_nothing():
    assert embed.run(embed.compile(ONE_FRAME)) == embed.Result(0, b"ok", b"", None)


@contextmanager
def x_server(folder):
    """The process, and the variables that lead to it. Its screen is mapped to a file."""
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "40x30x24", "-fbdir", folder]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
        try:
            number = int(server.stdout.readline())
            yield server, {"DISPLAY": f":{number}", "SDL_VIDEODRIVER": "x11"}
        finally:
            server.terminate()


@pytest.mark.slow
@pytest.mark.parametrize("ending", ["escape", "the display goes"])
def test_a_real_window(work, ending):
    with (
        x_server(work.path) as (server, env),
        work.start("cintsys", work.write("prog.b", ECHO), env=env) as process,
    ):
        until(lambda: (work / "Xvfb_screen0").read_bytes().count(b"\x99\x66\x33") == 40 * 30)
        work.shell("xdotool mousemove 5 6 click 1 key shift+a Left", env=env).ok()
        events = iter(lambda: process.stdout.readline().decode().partition(": ")[2].strip(), "")
        for wanted in ("5 1 5 6", "2 1 65 0", "2 0 276 0"):
            assert wanted in events
        work.shell("xdotool key Escape", env=env) if ending == "escape" else server.terminate()
        assert list(events)[-1] == ("2 0 27 0" if ending == "escape" else "12 0 0 0")
        assert process.wait() == 0

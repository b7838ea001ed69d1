"""The library that writes pictures to files, and how GET finds the optional libraries."""

import pytest
from cintkit.libformats.target import EDITIONS, Target

from tests.support import program
from tests.support.compiling import complaint
from tests.support.pictures import rows

GRAPHICS = 'GET "graphics.h"\nGET "graphics.b"'
SCENE = 'fillcircle(3, 4, 3); moveto(0, 9); drawto(12, 1); wrgraph("p.bmp"); wrgraph("p.PNG")'


@pytest.mark.parametrize(
    ("flags", "opening"),
    [
        ([], "opengraphics(13, 10, mode24bit); setcolour(#x123456)"),
        (["--word", 64], "opengraphics(13, 10, mode8bitalt); setcolour(col_red)"),
        (["--edition", 2015], "opengraphics(13, 10); plotcolour := col_b"),
    ],
)
def test_png_and_bmp_hold_one_picture(work, flags, opening):
    work.run_source(program(f"{opening}; {SCENE}", GRAPHICS), flags=flags).ok()
    assert (work / "p.PNG").read_bytes().startswith(b"\x89PNG")
    assert rows(work / "p.PNG") == rows(work / "p.bmp")
    assert len({pixel for row in rows(work / "p.bmp") for pixel in row}) == 2


def test_a_character_has_a_cell_of_paper(work):
    body = """opengraphics(13, 14, mode24bit); setcolour(1); fillrect(0, 0, 13, 14)
        setcolour(2); drawf(2, 1, "%c", 'H' + 128); writen(currx); wrgraph("p.bmp")"""
    assert work.run_source(program(body, GRAPHICS)).ok().text == "11"
    picture = rows(work / "p.bmp")
    assert {pixel for row in picture[1:13] for pixel in row[2:11]} == {2, 0xFFFFFF}
    assert sum(row.count(1) for row in picture) == 13 * 14 - 9 * 12


def test_failures_are_results(work):
    body = """writen(opengraphics(maxint, maxint, mode8bit)); writen(opengraphics(-1, 5, mode24bit))
        writen(opengraphics(9000, 9000, mode8bit)); drawcircle(1, 1, 1)
        opengraphics(2, 2, mode8bit); writen(wrgraph("no/p.bmp")); writen(wrgraph("../p.png"))"""
    result = work.run_source(program(body, GRAPHICS), flags=["--sandbox", "."]).ok()
    assert result.text == "00000"
    assert "wrgraph: cannot write no/p.bmp" in result.err
    assert "wrgraph: cannot write ../p.png" in result.err


def test_there_must_be_a_canvas(work):
    body = 'opengraphics(2, 2, mode8bit); closegraphics(); wrgraph("p.bmp")'
    assert "needs the canvas" in work.run_source(program(body, GRAPHICS)).refused(70)


@pytest.mark.parametrize("name", ["sound.h", "sound", "Sound.h"])
def test_a_users_header_of_the_same_name_wins(work, name):
    work.write(f"src/{name}", "MANIFEST { snd_test = 77 }")
    work.write("src/x.b", program("writen(snd_test)", 'GET "sound"'))
    assert work.run("cintsys", "src/x.b").ok().text == "77"


@pytest.mark.parametrize("edition", EDITIONS)
def test_the_libraries_can_share_a_section(edition):
    both = ["arith", "graphics", "sdl", "gl", "ext", "sound", *(["alsa"] * (edition == 2024))]
    gets = "".join(f'GET "{name}.h" GET "{name}.b"\n' for name in both)
    source = program("", f'MANIFEST {{ ArithGlobs = 350; numupb = 9 }}\n{gets}GET "mc" GET "callc"')
    assert complaint(source, Target(edition)) == ""


def test_there_is_no_opengl(work):
    body = "writen(glInit()); writen(sys(Sys_gl, gl_test)); glSetPerspective()"
    result = work.run_source(program(body, 'GET "gl.h" GET "gl.b"'))
    assert result.text == "00"
    assert "no OpenGL" in result.err
    assert "(glSetPerspective) is called but unset" in result.refused(70)

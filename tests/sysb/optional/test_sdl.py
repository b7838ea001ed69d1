"""The SDL library, seen through the frames that it shows."""

import random
from pathlib import Path

import pygame
import pytest
from cintkit.libformats.target import Target

from tests.support import EAGER, program, target_flags
from tests.support.pictures import SDL, drawing, frames, rows

from . import shapes

pytestmark = pytest.mark.slow

WIDTH, HEIGHT = 24, 20
MODELS = {
    1: lambda a, b, c, d, *_: shapes.line(a, b, c, d),
    2: lambda a, b, c, *_: shapes.circle(a, b, c),
    3: lambda a, b, c, *_: shapes.filled(shapes.circle(a, b, c)),
    4: lambda a, b, c, d, e, _: shapes.rounded(a, b, c, d, e),
    5: lambda a, b, c, d, e, _: shapes.filled(shapes.rounded(a, b, c, d, e)),
    6: shapes.triangle,
    7: lambda a, b, c, d, *_: shapes.rounded(a, b, c, d, 0),
    8: shapes.triangle,
    9: lambda a, b, c, d, *_: shapes.line(a, b, c, d),
}


def lit(path):
    """Row 1 from the top has y = HEIGHT - 1."""
    picture = enumerate(rows(path))
    return {(x, HEIGHT - row) for row, pixels in picture for x, pixel in enumerate(pixels) if pixel}


def shown(work, body, size=(8, 4), flags=(), declarations=""):
    """The last frame of a program that draws this on a small screen."""
    source = f'initsdl(); mkscreen("t", {size[0]}, {size[1]}); {body}; updatescreen()'
    result = work.run_source(program(source, SDL + declarations), flags=[*flags, "--frames", "f"])
    result.ok()
    return drawing(frames(work / "f")[-1])


@pytest.mark.parametrize(
    ("target", "engine", "env"),
    [
        (Target(), "jit", {}),
        (Target(2015, 64), "interp", {}),
        pytest.param(Target(), "python", {}, marks=pytest.mark.slow),
        pytest.param(Target(), "jit", EAGER, marks=pytest.mark.slow),
    ],
)
def test_random_shapes_have_the_pixels_of_the_rules(work, target, engine, env):
    chance = random.Random(17)
    cases = [
        (shape, *(chance.randint(-reach, WIDTH + reach) for _ in range(6)))
        for shape in MODELS
        for reach in (0, 6, 40)
        for _ in range(12)
    ]
    cases += [(1, -40000, -33320, 40000, 33335, 0, 0), (1, 9, -50000, 14, 50001, 0, 0)]
    stdin = "".join(" ".join(map(str, case)) + "\n" for case in cases) + "0 0 0 0 0 0 0\n"
    source = Path(__file__).parent / "programs/shapes.b"
    flags = [*target_flags(target), "--engine", engine, "--frames", "f"]
    work.run("cintsys", *flags, source, stdin=stdin, env=env).ok()
    for (shape, *numbers), frame in zip(cases, frames(work / "f"), strict=True):
        within = {(x, y) for x, y in MODELS[shape](*numbers) if 0 <= x < WIDTH and 0 < y < HEIGHT}
        assert lit(frame) == within, (shape, numbers)


def test_far_corners_are_clipped_at_once(work):
    far = 1_000_000_000
    body = f"""setcolour(1); drawtriangle(-{far}, -{far}, {far}, -{far}, 0, {far})
        setcolour(2); moveto(-{far}, 2); drawto({far}, 2)
        setcolour(3); drawtriangle(minint, minint, maxint, minint, 0, maxint)"""
    assert shown(work, body, flags=["--time-limit", 20]) == [8 * each for each in ".121"]


def test_only_a_filled_rectangle_reaches_the_top_row(work):
    body = "setcolour(1); drawfillrect(0, 0, 1, 4); setcolour(2); drawrect(3, 0, 5, 4)"
    assert shown(work, body) == ["11......", *3 * ["11.2.2.."]]


@pytest.mark.parametrize("edition", [2024, 2015])
def test_a_surface_is_blitted_less_its_colour_key(work, edition):
    make, screen = ("LET s = VEC 1; mksurface(3, 2, s)", "@screen")
    if edition == 2015:
        make, screen = ("LET s = mksurface(3, 2)", "screen")
    body = f"""{{ {make}
        selectsurface(s, 3, 2); fillsurf(5); setcolour(7); drawpoint(1, 1); setcolourkey(s, 7)
        selectsurface({screen}, 8, 4); fillsurf(1)
        blitsurf(s, {screen}, 1, 3); blitsurf(s, {screen}, 6, 0); blitsurf(s, {screen}, -2, 1)
        blitsurf(s, {screen}, minint, maxint); freesurface(s) }}"""
    picture = shown(work, body, flags=["--edition", edition])
    assert picture == ["15551111", "15151111", "51111111", "51111155"]


def test_a_surface_can_be_moved_along_itself(work):
    body = (
        "FOR x = 0 TO 3 DO { setcolour(x + 1); drawpoint(x, 3) }; blitsurf(@screen, @screen, 1, 2)"
    )
    assert shown(work, body)[1:3] == ["1.......", ".1234..."]


def test_the_sys_calls_need_no_library(work):
    body = """LET s = VEC 1
        sys(Sys_sdl, sdl_setvideomode, 5, 3, 32, 0, s)
        sys(Sys_sdl, sdl_fillrect, s, 3, -1, 9, 3, sys(Sys_sdl, sdl_maprgb, 0, 0, 0, 9))
        sys(Sys_sdl, sdl_fillrect, s, minint, minint, maxint, maxint, 1)
        sys(Sys_sdl, sdl_flip, s)"""
    work.run_source(program(body, 'GET "sdl.h"'), flags=["--frames", "f"]).ok()
    assert drawing(*frames(work / "f")) == ["...99", "...99", "....."]


def test_the_line_of_edition_2015s_sys_call(work):
    picture = shown(
        work, "sys(Sys_sdl, sdl_drawline, screen, 0, 0, 9, 3, 4)", flags=["--edition=2015"]
    )
    assert picture == ["44......", "..444...", ".....444", "........"]


def test_depths_cross_where_they_should(work):
    body = """setcolour(1); drawquad3d(0,0,100, 7,0,800, 7,3,800, 0,3,100)
        setcolour(2); drawquad3d(0,0,450, 7,0,450, 7,3,450, 0,3,450)"""
    assert shown(work, body)[1] == "11112222"


def test_corners_may_be_the_manuals_floats(work):
    def picture(*numbers):
        return shown(work, f"setcolour(1); drawtriangle3d({', '.join(numbers)})")

    floats = picture("0.0", "1.0", "-5.0", "7.0", "1.0", "-5.0", "3.0", "3.0", "-5.0")
    assert floats == picture("0", "1", "5", "7", "1", "5", "3", "3", "5")
    assert floats[3] == "11111111"


@pytest.mark.parametrize(("font", "width", "step"), [(12, 8, 10), (18, 12, 15)])
def test_each_character_is_its_own_and_keeps_to_its_cell(work, font, width, step):
    body = f"selectfont({font}); setcolour(1); moveto(1, 2); FOR ch = 32 TO 126 DO drawch(ch)"
    picture = shown(work, body, size=(95 * step + 1, font + 4))
    cells = [tuple(row[x : x + width] for row in picture[3:-1]) for x in range(1, 95 * step, step)]
    assert len(set(cells)) == 95
    assert "1" not in "".join(cells[0])
    assert "".join(picture).count("1") == "".join(map("".join, cells)).count("1")


def test_drawf_formats_and_moves_the_pen(work):
    formatted = (
        'setcolour(1); drawf(0, 16, "%n*n%s", 42, "x"); IF currx = 20 & curry = 1 DO drawch(63)'
    )
    spelt = 'setcolour(1); drawstr(0, 16, "42"); drawstr(10, 1, "x?")'
    assert shown(work, formatted, size=(30, 30)) == shown(work, spelt, size=(30, 30))


def test_a_bmp_file_is_loaded_and_a_bad_one_is_null(work):
    image = pygame.Surface((3, 2))
    image.fill(0x000004)
    image.set_at((2, 0), 0x000009)
    pygame.image.save(image, work / "good.bmp")
    work.write("bad.bmp", (work / "good.bmp").read_bytes()[:-5])
    body = """LET s = VEC 1
        LET why = VEC 64
        initsdl(); mkscreen("t", 4, 2)
        FOR i = 0 TO 2 DO
        { sys(Sys_sdl, sdl_loadbmp, i = 0 -> "good.bmp", i = 1 -> "bad.bmp", "none.bmp", s)
          blitsurf(s, @screen, 1, 1); writen(s!0 ~= 0)
        }
        sys(Sys_sdl, sdl_geterror, why); writes(why); updatescreen()"""
    result = work.run_source(program(body, SDL), flags=["--frames", "f"]).ok()
    assert result.text == "-100none.bmp: no such file or directory"
    assert "bad.bmp: error: this BMP file is cut short" in result.err
    assert drawing(*frames(work / "f")) == [".449", ".444"]


def test_a_huge_surface_is_refused_and_drawing_goes_on(work):
    body = """LET s = VEC 1
        initsdl()
        writen(mkscreen("t", 9000, 9000)); writen(mkscreen("t", -1, maxint)); drawcircle(5, 5, 5)
        writen(mksurface(70000, 70000, s)); writen(s!0); updatescreen(); closesdl()"""
    result = work.run_source(program(body, SDL)).ok()
    assert result.text == "0000"
    assert "no store for a surface of 9000 by 9000; give more with -m" in result.err
    assert "a surface cannot be -1 by" in result.err


@pytest.mark.parametrize(
    "misuse",
    [
        "selectsurface(screen, 8, 8)",
        "blitsurf(@screen, -5, 0, 0)",
        "mksurface(2, 2, s); freesurface(s); setcolourkey(s, 0)",
    ],
)
def test_a_wild_handle_is_a_fault(work, misuse):
    body = f'LET s = VEC 1; initsdl(); mkscreen("t", 8, 8); {misuse}'
    assert "which is not a surface" in work.run_source(program(body, SDL)).refused(70)


@pytest.mark.parametrize("edition", [2024, 2015])
def test_mkscreen_makes_up_for_a_forgotten_initsdl(work, edition):
    body = 'mkscreen("t", 2, 2); setcolour(1); drawpoint3d(0, 1, 5); updatescreen()'
    work.run_source(program(body, SDL), flags=["--edition", edition, "--frames", "f"]).ok()
    assert drawing(*frames(work / "f")) == ["..", "1."]


def test_closing_gives_all_the_store_back(work):
    body = """LET before = memoryfree()
        initsdl(); mkscreen("t", 90, 90); drawpoint3d(1, 1, 1); mkscreen3d("u", 50, 200); closesdl()
        writen(before - memoryfree())"""
    assert work.run_source(program(body, SDL)).ok().text == "0"

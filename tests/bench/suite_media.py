"""Drawing with the SDL library, with no window; and a search in code that MC has made."""

from collections.abc import Iterator

from . import PROGRAMS, RIVAL, Bench, Row, Run, Table, executable

_CINTSYS = executable("cintsys")
_FRAMES = 300
_SCENES = {  # the arguments of triangles.b, and the sum of its last frame
    "small triangles": (["40"], b"142B8C3A\n"),
    "large triangles": (["0"], b"D9C74D04\n"),
    "small, with depth": (["40", "deep"], b"06F14249\n"),
}
_SOLUTIONS = b"365596\n"


def tables(bench: Bench) -> Iterator[Table]:
    primers = [[_CINTSYS, "--engine", "interp", "hello"]]
    if bench.wants("triangles"):
        code = bench.compile(PROGRAMS / "media/triangles.b")
        yield Table("Drawing", [_scene(name, code, primers) for name in _SCENES], ())
    if bench.wants("mc"):
        yield Table("MC", [_queens(bench, primers)], (RIVAL, "BCPL"))


def _scene(name: str, code: str, primers: list[list[str]]) -> Row:
    arguments, output = _SCENES[name]
    command = ["env", "SDL_VIDEODRIVER=dummy", _CINTSYS, code, *arguments]
    runs = [Run("jit", command, output), Run("jit, first run", command, output, primers=primers)]
    return Row(name, runs, frames=_FRAMES)


def _queens(bench: Bench, primers: list[list[str]]) -> Row:
    plain, made = (bench.compile(PROGRAMS / f"media/{name}.b") for name in ("search", "mcsearch"))
    runs = [
        *bench.rival_runs([plain], _SOLUTIONS),
        Run("BCPL", [_CINTSYS, plain], _SOLUTIONS),
        Run("MC", [_CINTSYS, made], _SOLUTIONS),
        Run("MC, first run", [_CINTSYS, made], _SOLUTIONS, primers=primers),
    ]
    return Row("14 queens", runs)

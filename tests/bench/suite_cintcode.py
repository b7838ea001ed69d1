"""Cintcode programs on each native engine, under the rival with the same objects, and in C."""

import shutil
from collections.abc import Callable, Iterator

from . import PROGRAMS, RIVAL, TEN, Bench, Row, Run, Table, executable, recorded

GCC = "gcc -O2"
_BASELINES = (RIVAL, "interp")
_OTHERS = ("minipascal", "calendar", "wide")  # a flat profile; a short run; 64-bit words
_CINTSYS = executable("cintsys")
_INTERPRETER = [_CINTSYS, "--engine", "interp"]


def tables(bench: Bench) -> Iterator[Table]:
    ten = [_row(bench, name) for name in TEN if bench.wants(name)]
    empty = _row(bench, "empty") if ten else None
    yield Table("The ten programs", ten, _BASELINES, empty)
    others = [_row(bench, name) for name in _OTHERS if bench.wants(name)]
    yield Table("Other kinds of program", others, _BASELINES)
    if bench.wants("oneline"):
        yield Table("Starting", [_starting(bench)], (RIVAL, "warm"))
    if bench.wants("scaling"):
        yield Table("Ten times the work", [_scaling(bench)], ["once"])


def _row(bench: Bench, name: str) -> Row:
    word = "64" if name == "wide" else "32"
    code, output = bench.compile(PROGRAMS / f"{name}.b", "--word", word), recorded(name)
    runs = [
        *bench.rival_runs([code], output, "64" if word == "64" else ""),
        *jit_runs(bench, code, output, word),
        Run("interp", [*_INTERPRETER, code], output),
    ]
    return Row(name, [*runs, *in_c(bench, name)])


def jit_runs(
    bench: Bench, code: str, output: bytes | Callable[[bytes], bool], word: str = "32"
) -> list[Run]:
    empty = bench.compile(PROGRAMS / "empty.b", "--word", word, name=f"empty{word}")
    return [
        Run("jit", [_CINTSYS, code], output),
        Run("jit, first run", [_CINTSYS, code], output, primers=[[*_INTERPRETER, empty]]),
    ]


def in_c(bench: Bench, name: str) -> Iterator[Run]:
    source = PROGRAMS / f"{name}.c"
    if source.exists() and shutil.which("gcc"):
        bench.build("gcc", "-O2", "-fwrapv", source, "-o", f"{name}.exe")
        yield Run(GCC, [f"./{name}.exe"], recorded(name), warm_up=False)


def _starting(bench: Bench) -> Row:
    source, output = PROGRAMS / "oneline.b", recorded("oneline")
    code = bench.compile(source)
    runs = [
        Run("warm", [_CINTSYS, code], output),
        Run("warm, from source", [_CINTSYS, str(source)], output),
        Run("nothing cached", [_CINTSYS, code], output, primers=[]),
    ]
    return Row("oneline", [*bench.rival_runs([code], output), *runs])


def _scaling(bench: Bench) -> Row:
    """The program's argument says how often to do its work, and does not change its output."""
    code, output = bench.compile(PROGRAMS / "minipascal.b"), recorded("minipascal")
    sizes = (("once", "1"), ("ten times", "10"))
    return Row("scaling", [Run(name, [_CINTSYS, code, times], output) for name, times in sizes])

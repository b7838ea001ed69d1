"""The tools that print a file as text, each on 1 MB and on 10 MB.

The code is that of random programs. Each section is different, until they are repeated to make up
the larger size.
"""

import random
from collections.abc import Callable, Iterator
from functools import partial

from tests.support.random_programs import program

from . import Bench, Row, Run, Table, executable

_SIZES = {"1 MB": 1_000_000, "10 MB": 10_000_000}
_SECTIONS = {"ocode": 47, "sial": 46, "object": 93}  # About so many fill a megabyte.
_BYTES_FOR_COROUTINE = 330
_COROUTINES = """GET "libhdr"
LET start() BE { FOR i = 1 TO %d DO callco(createco(cowait, 60), i); abort(99) }
"""


def tables(bench: Bench) -> Iterator[Table]:
    # How each tool's input is made, and how its output ends
    tools: dict[str, tuple[Callable[[Bench, int], bytes], bytes]] = {
        "procode": (partial(_code, "ocode"), b"\n\n"),
        "sial-sasm": (partial(_code, "sial"), b"\nMODEND\n"),
        "sial-386": (partial(_code, "sial"), b"\n# MODEND\n"),
        "hunkdump": (partial(_code, "object"), b"\n"),
        "hexdump": (_noise, b"\nEnd of file\n"),
        "dumpsys": (_dump, b" free\n\n"),
    }
    rows = [_row(bench, tool, *tools[tool]) for tool in filter(bench.wants, tools)]
    if rows:
        yield Table("Printing files as text", rows, list(_SIZES))


def _row(bench: Bench, tool: str, make: Callable[[Bench, int], bytes], ending: bytes) -> Row:
    runs = []
    for column, size in _SIZES.items():
        (file := bench.folder / f"{tool}-{size}").write_bytes(make(bench, size))
        command = [executable(tool), str(file), *([str(2 * size)] if tool == "hexdump" else [])]
        runs.append(Run(column, command, partial(_is_whole, size, ending), warm_up=False))
    return Row(tool, runs)


def _is_whole(size: int, ending: bytes, output: bytes) -> bool:
    return len(output) > size // 2 and output.endswith(ending)


def _code(kind: str, bench: Bench, size: int) -> bytes:
    if not (file := bench.folder / f"random.{kind}").exists():
        source = bench.folder / "random.b"
        source.write_text(".\n".join(map(program, range(_SECTIONS[kind]))))
        bench.build(executable("bcpl"), "--emit", kind, source, "-o", file)
    return file.read_bytes() * round(size / file.stat().st_size)


def _noise(_: Bench, size: int) -> bytes:
    return random.Random(1).randbytes(size)


def _dump(bench: Bench, size: int) -> bytes:
    """That of a program which has left many coroutines waiting."""
    (bench.folder / "waiting.b").write_text(_COROUTINES % (size // _BYTES_FOR_COROUTINE))
    bench.build("sh", "-c", '"$0" -d waiting.b; test $? = 70', executable("cintsys"))
    return (bench.folder / "DUMP.mem").read_bytes()

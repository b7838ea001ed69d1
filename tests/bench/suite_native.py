"""Native executables: against the rival's interpreter and against C, and the making of one."""

from collections.abc import Iterator

from . import PROGRAMS, TEN, Bench, Row, Run, Table, executable, recorded
from .suite_cintcode import GCC, in_c

_NATBCPL = executable("natbcpl")
_CPUS = ("x86-64", "i386")
_KINDS = (("x86-64", 32), ("x86-64", 64), ("arm64", 32), ("arm64", 64), ("i386", 32))


def tables(bench: Bench) -> Iterator[Table]:
    runs = {name: [_run(bench, name, cpu) for cpu in _CPUS] for name in TEN if bench.wants(name)}
    if "" in bench.rivals:
        rows = [Row(name, [*_rival(bench, name), *ours]) for name, ours in runs.items()]
        yield Table("Native executables", rows)
    twins = ((name, list(in_c(bench, name))) for name in runs)
    rows = [Row(name, [*twin, *runs[name]]) for name, twin in twins if twin]
    yield Table("Native executables and C", rows, (GCC,))
    if bench.wants("oneline"):
        yield Table("Making hello world", [_making(bench, *kind) for kind in _KINDS], ())


def _run(bench: Bench, name: str, cpu: str) -> Run:
    bench.build(_NATBCPL, "--cpu", cpu, PROGRAMS / f"{name}.b", "-o", f"{name}.{cpu}")
    return Run(cpu, [f"./{name}.{cpu}"], recorded(name), warm_up=False)


def _rival(bench: Bench, name: str) -> list[Run]:
    return bench.rival_runs([bench.compile(PROGRAMS / f"{name}.b")], recorded(name))


def _making(bench: Bench, cpu: str, word: int) -> Row:
    command = [_NATBCPL, f"--cpu={cpu}", f"--word={word}", str(PROGRAMS / "oneline.b"), "-o=hello"]
    bench.build(*command)
    size = (bench.folder / "hello").stat().st_size
    runs = [Run("runtime cached", command, b""), Run("nothing cached", command, b"", primers=[])]
    return Row(f"{cpu}, {word}-bit words: {size / 1000:.0f} KB", runs)

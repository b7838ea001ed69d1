"""The INTCODE and OCODE machines, native and in Python.

With `--input kit=FOLDER`, the `src` folder of bcplkit, it also times that kit's own compiler.
"""

import shutil
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from . import Bench, Row, Run, Table, executable

_INTERP = executable("interp")
_STEPS = """GET "libhdr"
LET steps(n) = n = 1 -> 0, 1 + steps(n MOD 2 = 0 -> n / 2, 3 * n + 1)
LET start() = VALOF
{ LET total = 0
  FOR n = 1 TO 4000 DO total := total + steps(n)
  writef("%n*n", total)
  RESULTIS 0
}
"""


def tables(bench: Bench) -> Iterator[Table]:
    rows = []
    if bench.wants("collatz"):
        source = bench.folder / "collatz.b"
        source.write_text(_STEPS)
        for form in ("intcode", "ocode"):
            code = bench.compile(source, "--emit", form, name=f"collatz.{form}")
            rows.append(Row(f"collatz, {form.upper()}", _on_both_engines([code], b"299275\n")))
    if "kit" in bench.inputs and bench.wants("kit"):
        rows.append(_kit(bench, bench.inputs["kit"]))
    yield Table("INTCODE and OCODE", rows, ["python"])


def _on_both_engines(
    words: Sequence[str], output: bytes | Callable[[bytes], bool], stdin: bytes = b""
) -> list[Run]:
    engines = ("python", "interp")
    return [Run(each, [_INTERP, "--engine", each, *words], output, stdin) for each in engines]


def _kit(bench: Bench, folder: Path) -> Row:
    for name in ("OPTIONS", "LIBHDR", "SYNHDR"):
        shutil.copy(folder / name, bench.folder)
    compiler = [str(folder / f"{name}.i") for name in ("iclib", "blib", "syn", "trn")]
    runs = _on_both_engines(
        ["--variant", "kit", *compiler],
        lambda printed: b"PHASE 1 COMPLETE" in printed,
        (folder / "syn.b").read_bytes(),
    )
    return Row("the kit's compiler on syn.b", runs)

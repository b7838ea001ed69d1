"""px against Free Pascal's native code, if `fpc` is installed, and pi on two sizes of source."""

import shutil
from collections.abc import Iterator

from . import PROGRAMS, Bench, Row, Run, Table, executable

# Free Pascal's ISO mode gets two of the programs wrong.
_MODES = {"arrays": "objfpc", "pointers": "objfpc", "reals": "iso", "recursion": "iso"}
_FPC = "fpc -O2 -Cr -Co"
_LINES = (5_000, 50_000)
_ROUTINE = """\
function sum{n}(var list: link; const{n}: integer): real;
var p: link; k: integer; seen: set of char; total: real;
begin
  seen := ['a'..'f']; total := 0; p := list;
  while p <> nil do
    with p^ do begin
      for k := 1 to size do
        if not (name[k] in seen) and (weight > const{n} div 2) then begin
          seen := seen + [name[k]];
          total := total + sqrt(weight * 1.5 + k)
        end;
      case colour of
        red: weight := (weight + {n}) mod 1009;
        green, blue: writeln(name, weight:6, total:10:2)
      end;
      p := next
    end;
  if total > {n} then total := total / 2;
  sum{n} := total
end;
"""


def tables(bench: Bench) -> Iterator[Table]:
    rows = [_row(bench, name, mode) for name, mode in _MODES.items() if bench.wants(name)]
    yield Table("Running Pascal", rows, ("px",))
    runs = [_translation(bench, lines) for lines in _LINES] if bench.wants("pi") else []
    yield Table("Translating Pascal", [Row("pi", runs)] if runs else [], (f"{_LINES[1]} lines",))


def _row(bench: Bench, name: str, mode: str) -> Row:
    source = PROGRAMS / "pascal" / f"{name}.p"
    output = source.with_suffix(".out").read_bytes()
    bench.build(executable("pi"), "-o", f"{name}.px", source)
    runs = [Run("px", [executable("px"), f"{name}.px"], output)]
    if shutil.which("fpc"):
        text = source.read_text().replace("stlimit(maxint);", "")
        (bench.folder / f"fpc_{name}.pas").write_text(text)
        bench.build(*_FPC.split(), f"-M{mode}", f"fpc_{name}.pas")
        runs.append(Run(_FPC, [f"./fpc_{name}"], output, warm_up=False))
    return Row(name, runs)


def source_of(lines: int) -> str:
    """A program of about so many lines, which prints nothing."""
    count = lines // (_ROUTINE.count("\n") + 1)
    return "\n".join(
        [
            "program many(output);\nconst size = 10;\ntype link = ^item;",
            "item = record name: alfa; weight: integer; colour: (red, green, blue);",
            "  next: link end;",
            "var list: link; all: real;",
            *(_ROUTINE.format(n=n).rstrip() for n in range(count)),
            "begin",
            *(f"  all := all + sum{n}(list, {n});" for n in range(count)),
            "end.\n",
        ]
    )


def _translation(bench: Bench, lines: int) -> Run:
    (bench.folder / f"lines{lines}.p").write_text(source_of(lines))
    return Run(f"{lines} lines", [executable("pi"), f"lines{lines}.p"], b"")

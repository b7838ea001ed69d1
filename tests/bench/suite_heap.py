"""getvec and freevec in a fragmented store, and in one with ten times as many blocks."""

from collections.abc import Iterator

from . import PROGRAMS, Bench, Row, Run, Table, executable, recorded

PATTERNS = ("uniform", "shrinking", "seesaw", "distant", "random")  # fragments.b describes them.
_BLOCKS = {"60,000 blocks": 60_000, "600,000 blocks": 600_000}
_MEMORY_WORDS = 40_000_000


def tables(bench: Bench) -> Iterator[Table]:
    if patterns := list(filter(bench.wants, PATTERNS)):
        code = bench.compile(PROGRAMS / "fragments.b")
        rows = [_row(code, pattern) for pattern in patterns]
        yield Table("A fragmented free store", rows, list(_BLOCKS))


def _row(code: str, pattern: str) -> Row:
    command = [executable("cintsys"), "-m", str(_MEMORY_WORDS), code, pattern]
    output = recorded("fragments")
    runs = [Run(column, [*command, str(blocks)], output) for column, blocks in _BLOCKS.items()]
    return Row(pattern, runs)

"""`rcdo`: a short call against a greeting, and a walk along a list against one a tenth as long."""

from collections.abc import Iterator

from tests.support import executable

from . import Bench, Row, Run, Table

_NODES = (10_000, 100_000)
_LIST = """\
GET "libhdr"
GLOBAL { head: ug }
LET start() BE
{ head := 0
  FOR i = 1 TO %d DO
  { LET node = getvec(1)
    node!0, node!1 := head, 3
    head := node
  }
  sys(Sys_dumpmem, 0)
}
"""
_SUM = "w1.head do while w1.ne.0 z0.in.x1.1 w1.x1.0 od write z0"


def tables(bench: Bench) -> Iterator[Table]:
    if not bench.wants("rcdo"):
        return
    rcdo = executable("rcdo")
    greeting = Run("cintsys hello", [executable("cintsys"), "hello"], b"Hello, World!\n")
    calls = {"a sum": "z0.6.mu.7", "some code": "slang ba al w0 42 jl x3 end jump ba z0.w0"}
    rows = [
        Row(name, [greeting, Run("rcdo", [rcdo, call, "write z0"], b"\nz0 =       42\n")])
        for name, call in calls.items()
    ]
    yield Table("A short call", rows, ["cintsys hello"])

    sums, chains = [], []
    for nodes in _NODES:
        (bench.folder / "list.b").write_text(_LIST % nodes)
        bench.build(executable("cintsys"), "list.b")
        dump = (bench.folder / "DUMP.mem").rename(bench.folder / f"{nodes}.mem")
        column, query = f"{nodes:,} nodes", [rcdo, "--dump", dump.name]
        sums.append(Run(column, [*query, _SUM], b"\nz0 = %11d\n" % (3 * nodes)))

        def has_every_node(printed: bytes, nodes: int = nodes) -> bool:
            return printed.count(b"\nhead.") == nodes

        chains.append(Run(column, [*query, "write head.2.chain"], has_every_node))
    yield Table("Walking a list", [Row("a loop", sums), Row("a chain", chains)], [sums[0].column])

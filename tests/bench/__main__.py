"""Run the benchmarks, check every output, and print the tables."""

import argparse
import re
import resource
import shlex
import sys
import tempfile
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path

from tests.support.process import LARGEST_FILE

from .chart import svg
from .plan import Bench, BenchError
from .report import Results, markdown, put_in_page
from .timing import Timer

_SUITES = sorted(path.stem.removeprefix("suite_") for path in Path(__file__).parent.glob("suite_*"))


def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser("python -m tests.bench", description=__doc__)
    add = parser.add_argument
    add("programs", nargs="*", metavar="PROGRAM", help="the rows to run; default: all")
    add("--suite", action="append", choices=_SUITES, help="repeatable; default: all")
    add("--repeat", type=int, default=3, metavar="N", help="keep the best of N runs; default 3")
    add(
        "--rival",
        action="append",
        default=[],
        metavar="[KIND=]COMMAND",
        help="another BCPL, given an object's name after COMMAND, as in '/opt/bcpl/cintsys -q -c'."
        " KIND is 64 or cintpos for those systems",
    )
    add(
        "--input",
        action="append",
        default=[],
        metavar="NAME=PATH",
        help="a file or folder from outside the project that a suite can use",
    )
    add(
        "--write", type=Path, metavar="PAGE", help="put the tables in PAGE and the charts beside it"
    )
    options = parser.parse_args()
    if options.repeat < 1:
        parser.error("--repeat must be at least 1")
    return options


def _named(settings: list[str]) -> Iterator[tuple[str, str]]:
    for setting in settings:
        found = re.fullmatch(r"([a-z0-9_-]+)=(.*)", setting)
        yield (found[1], found[2]) if found else ("", setting)


def _measure(suite: str, bench: Bench, timer: Timer) -> Iterator[Results]:
    for table in import_module(f"{__package__}.suite_{suite}").tables(bench):
        if table.rows:
            print(f"{table.title}:", file=sys.stderr)
            rows = {row.name: timer.row(row) for row in table.rows}
            results = Results(table, rows, timer.row(table.empty) if table.empty else {})
            print(markdown(results), flush=True)
            yield results


def _write(page: Path, suite: str, measured: list[Results]) -> None:
    put_in_page(page, suite, "\n".join(map(markdown, measured)))
    for results in measured:
        if results.table.chart:
            page.with_name(f"{page.stem}-{results.table.chart}.svg").write_text(svg(results))


def _run(options: argparse.Namespace, folder: Path) -> None:
    rivals = {kind: shlex.split(command) for kind, command in _named(options.rival)}
    inputs = {name: Path(path).resolve() for name, path in _named(options.input)}
    bench, timer = Bench(folder, options.programs, rivals, inputs), Timer(folder, options.repeat)
    tables = 0
    for suite in options.suite or _SUITES:
        measured = list(_measure(suite, bench, timer))
        tables += len(measured)
        if options.write and measured:
            _write(options.write, suite, measured)
    if not tables:
        raise BenchError("no program was selected")


def main() -> None:
    options = _options()
    resource.setrlimit(resource.RLIMIT_FSIZE, (LARGEST_FILE, LARGEST_FILE))
    try:
        with tempfile.TemporaryDirectory(prefix="cintkit-bench-") as folder:
            _run(options, Path(folder))
    except (BenchError, OSError) as error:
        sys.exit(f"bench: error: {error}")


if __name__ == "__main__":
    main()

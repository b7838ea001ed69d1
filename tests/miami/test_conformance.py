"""The recorded cases, and whole programs of our own, on each engine."""

import shutil

import pytest

from tests.conformance.cases import Case, cases

from .support import ENGINES, PROGRAMS

OUR_CASES = [Case(out.with_suffix(".b")) for out in sorted(PROGRAMS.glob("*.out"))]


@pytest.mark.parametrize("case", [*cases("miami"), *OUR_CASES], ids=str)
def test_case(work, case):
    for source in case.source.parent.glob(f"{case.name}*.b"):
        shutil.copy(source, work.path)
    assert work.run("miami", "prep", case.name).ok().text == "ok\n"
    for engine in ENGINES:
        options = ["--engine", engine, "-c", case.arguments]
        result = work.run("miami", "run", case.name, *options, stdin=case.stdin)
        assert result.ok().out == case.expected()

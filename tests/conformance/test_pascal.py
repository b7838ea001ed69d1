"""The Pascal cases: in this process on each engine, and through `pix` itself."""

import re
import shutil

import pytest

from tests.support import pascal

from .cases import Case

CASES = [Case(source) for source in sorted(pascal.CASES.glob("*.p"))]
RUNNING = [case for case in CASES if not case.heading.startswith("{ error")]


def check(case, result):
    if found := re.match(r"\{ error at line (\d+)", case.heading):
        assert f"{case.source.name}:{found[1]}:" in result.refused()
    elif found := re.match(r"\{ fault at line (\d+): (.*) \}", case.heading):
        report = rf"\n{re.escape(found[2])}\n\n\tError in .* near line {found[1]}\.\n"
        assert re.search(report, result.refused(70))
    else:
        result.ok()
    assert result.out == case.expected()


@pytest.mark.slow
@pytest.mark.parametrize("case", CASES, ids=str)
def test_pix(work, case):
    for each in pascal.CASES.glob(f"{case}.[pi]"):
        shutil.copy(each, work.path)
    check(case, work.run("pix", case.source.name, stdin=case.stdin))


@pascal.on_each_engine
@pytest.mark.parametrize("case", RUNNING, ids=str)
def test_in_process(work, engine, case):
    check(case, pascal.run(case.source.read_bytes(), engine, stdin=case.stdin, folder=work.path))

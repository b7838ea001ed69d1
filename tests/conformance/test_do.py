"""The cases of `do`: through `rcdo` itself, and in this process on the Python engine."""

import pytest

from tests.support import ROOT
from tests.support.rcdo import Do

from .cases import Case

CASES = [Case(source) for source in sorted((ROOT / "tests/conformance/do").glob("*.do"))]


@pytest.mark.parametrize("case", CASES, ids=str)
def test_rcdo(work, case):
    result = work.run("rcdo", "-f", case.source, stdin=case.stdin)
    assert result.out == case.expected()
    assert (result.status != 0) == (b"***do" in result.out)


@pytest.mark.parametrize("case", CASES, ids=str)
def test_on_the_python_engine(tmp_path, case):
    result = Do(tmp_path, "python").script(case.source.read_text(), case.stdin)
    assert result.out == case.expected()

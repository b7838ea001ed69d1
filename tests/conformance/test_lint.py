"""The cases of the linter, through `bcpl-lint` itself."""

import re

import pytest

from tests.support import run

from .cases import FOLDER, Case

FOUND = (Case(source) for source in sorted((FOLDER / "lint").glob("*.b")))
CASES = [case for case in FOUND if re.match(r"// (warning at line|clean:)", case.heading)]


@pytest.mark.parametrize("case", CASES, ids=str)
def test_case(case):
    result = run("bcpl-lint", case.source.name, *case.arguments.split(), cwd=case.source.parent)
    if found := re.match(r"// warning at line (\d+)", case.heading):
        assert f"{case.source.name}:{found[1]}:" in result.text
        assert (result.status, result.text.count(": warning: ")) == (1, 1)
    else:
        assert result == (0, b"", "")

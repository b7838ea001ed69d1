"""The cases of the linter, in this process and through `bcpl-lint` itself."""

import re

import pytest

from tests.support import run
from tests.tools.lint.support import linted, whole_text

from .cases import FOLDER, Case

FOUND = (Case(source) for source in sorted((FOLDER / "lint").glob("*.b")))
CASES = [case for case in FOUND if re.match(r"// (warning at line|clean:)", case.heading)]


def names_in(case):
    return [case.source.name, *case.arguments.split()]


def places_marked(case):
    """The place that the one finding must name, or none for a clean case."""
    lines = re.findall(r"^// warning at line (\d+)", case.heading)
    return [f"{case.source.name}:{line}:" for line in lines]


@pytest.mark.parametrize("case", CASES, ids=str)
def test_in_process(case):
    found = linted({name: case.source.with_name(name).read_text() for name in names_in(case)})
    assert len(found) == len(places_marked(case)), list(map(whole_text, found))
    for finding, place in zip(found, places_marked(case), strict=True):
        spans = filter(None, (finding.span, *(note.span for note in finding.notes)))
        assert place in [f"{span.file}:{span.line}:" for span in spans]


@pytest.mark.slow
@pytest.mark.parametrize("case", CASES, ids=str)
def test_bcpl_lint(case):
    result, places = run("bcpl-lint", *names_in(case), cwd=case.source.parent), places_marked(case)
    assert (result.status, result.text.count(": warning: ")) == (len(places), len(places))
    assert all(place in result.text for place in places)

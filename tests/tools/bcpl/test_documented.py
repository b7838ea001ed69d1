"""Each program that the page on classic BCPL prints, with its output, does print that."""

import re

from tests.support import ROOT

EXAMPLE = re.compile(r"```bcpl\n([^`]*)```\n\n```text\n([^`]*)```")


def test_examples(work):
    examples = EXAMPLE.findall((ROOT / "docs/machines.md").read_text())
    assert examples
    for source, printed in examples:
        assert work.run_source(source).ok().text == printed

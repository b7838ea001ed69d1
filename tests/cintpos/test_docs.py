"""The example in docs/cintpos.md prints what the page says."""

import re

from tests.support import ROOT


def test_the_example(work):
    page = (ROOT / "docs/cintpos.md").read_text()
    source = re.search(r"```bcpl\n(.*?)```", page, re.DOTALL)[1]
    printed = re.search(r"\$ cintpos squares.b\n(.*?)```", page, re.DOTALL)[1]
    assert work.run_source(source, tool="cintpos").ok().text == printed

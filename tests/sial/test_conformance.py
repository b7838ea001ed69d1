"""The conformance cases as native executables."""

import shlex

import pytest

from cintkit.libformats.target import EDITIONS
from tests.conformance.cases import FORMATS, cases, edition_of, sample_id, samples

NEEDS_THE_CLI = "layout_2024"  # It prints where the CLI's machine keeps its rootnode.
CASES = [
    (case, edition)
    for edition in EDITIONS
    for case in cases("language", edition) + cases("library", edition)
]


@pytest.mark.parametrize(("case", "edition"), CASES, ids=str)
def test_case(native, work, case, edition):
    program = native.build(case.source.read_bytes(), edition, case.name, str(case.source))
    # A case is given an empty line of arguments if it has none, which a native program is not.
    arguments = shlex.split(case.arguments)
    printed = work.run(program, *arguments, stdin=case.stdin).ok().out
    assert printed == case.expected()


@pytest.mark.parametrize("sample", samples(".sial"), ids=sample_id)
def test_the_references_sial(native, work, sample):
    program = native.from_sial(sample.read_bytes(), edition_of(sample))
    assert work.run(program).ok().out == sample.with_suffix(".out").read_bytes()


@pytest.mark.parametrize("sample", samples(".ocode"), ids=sample_id)
def test_the_references_ocode(native, work, sample):
    text = work.run("bcpl2sial", "--from", "ocode", sample).ok().out
    program = native.from_sial(text, edition_of(sample))
    assert work.run(program).ok().out == sample.with_suffix(".out").read_bytes()


@pytest.mark.parametrize("sample", samples(".out"), ids=sample_id)
def test_sample_source(native, sample):
    source = (FORMATS / sample.name).with_suffix(".b").read_bytes()
    assert native.run(source, edition=edition_of(sample)).ok().out == sample.read_bytes()

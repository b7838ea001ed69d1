"""The recorded library cases, each as the first command of a fresh CLI."""

import pytest

from cintkit.libformats.target import EDITIONS, Target
from tests.conformance.cases import cases
from tests.support.workspace import target_flags

from .compiling import compile_into

# The others print word sizes, bit patterns or wrapped numbers.
ALIKE_AT_64_BITS = """coroutines dates file_point file_text findarg_keys longjump_stop
    rdargs_command rditem_kinds stream_ram_nil wrch_override writef_exponent writef_nested
    writef_scaled writef_text""".split()

RUNS = [(Target(edition), case) for edition in EDITIONS for case in cases("library", edition)]
RUNS += [(Target(word_bits=64), case) for case in cases("library") if case.name in ALIKE_AT_64_BITS]


@pytest.mark.parametrize(("target", "case"), RUNS, ids=lambda value: value.name)
def test_case_prints_what_the_reference_does(work, target, case):
    compile_into(work, case.name, case.source.read_bytes(), target)
    line = f"{case.name} {case.arguments}".strip()
    result = work.run("cintsys", *target_flags(target), "-q", "--", line, stdin=case.stdin)
    assert result.ok().out == case.expected()

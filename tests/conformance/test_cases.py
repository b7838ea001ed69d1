"""Every recorded case, on each machine and engine that it suits."""

from contextlib import closing

import pytest
from cintkit.libformats.target import DEFAULT_TARGET, EDITIONS, WORD_SIZES, Target
from cintkit.vm.executable.platforms import PLATFORMS

from tests.support import ENGINES, TARGETS, miami
from tests.support.compiling import complaint

from .cases import NEED_FLOATS, cases, rejected_cases
from .runner import CHECKED, EAGER_JIT, MIAMI, STITCHED_JIT, Runner

SLOW = pytest.mark.slow
NATIVE = Target(system="native")
# The other library cases print word sizes, bit patterns or wrapped numbers.
ALIKE_AT_64_BITS = """coroutines dates file_point file_text findarg_keys longjump_stop
    rdargs_command rditem_kinds stream_ram_nil wrch_override writef_exponent writef_nested
    writef_scaled writef_text""".split()


def suites():
    """Rows of cases, their machine and its engines. The eager jit is too slow for every row."""
    for machine in TARGETS:
        eager = [EAGER_JIT] if machine in (Target(2024, 32), Target(2015, 64)) else []
        yield cases("language", machine.edition), machine, [*ENGINES, STITCHED_JIT, *eager]
    yield cases("library", 2024), Target(2024), [*ENGINES, STITCHED_JIT, EAGER_JIT]
    yield cases("library", 2015), Target(2015), ENGINES
    alike = [case for case in cases("library") if case.name in ALIKE_AT_64_BITS]
    yield alike, Target(word_bits=64), ["jit"]
    for edition in EDITIONS:
        yield cases("media", edition), Target(edition), ENGINES
        yield cases("mc"), Target(edition), [*ENGINES, EAGER_JIT] if edition == 2024 else ["jit"]
    yield cases("media", 2024), Target(word_bits=64), ["jit"]
    yield cases("media", 2024) + cases("mc"), Target(system="cintpos"), ["jit"]
    windowless = [case for case in cases("media", 2024) if case.name[:3] in ("bmp", "ari")]
    yield windowless, NATIVE, ["i386", "x86-64"]
    for bits in WORD_SIZES:
        yield cases("hot"), Target(word_bits=bits), ["jit", STITCHED_JIT]
    for machine in (Target(2024, 32), Target(2015, 64)):
        yield cases("language", machine.edition), machine, [CHECKED]
    for edition in EDITIONS:
        yield cases("library", edition) + cases("media", edition), Target(edition), [CHECKED]
    yield cases("mc"), DEFAULT_TARGET, [CHECKED]
    yield cases("cintpos"), Target(system="cintpos"), [*ENGINES, STITCHED_JIT, CHECKED]
    yield cases("cintpos"), Target(system="cintpos", word_bits=64), ["jit"]
    for edition in EDITIONS:
        both = cases("language", edition) + cases("library", edition)
        yield both, Target(edition, system="native"), ["i386", *PLATFORMS]
        wide = cases("language", edition) + [case for case in alike if case.suits(edition)]
        yield wide, Target(edition, 64, "native"), PLATFORMS
    whole_numbers = [case for case in cases("language") if case.name not in NEED_FLOATS]
    yield whole_numbers, Target(system="intcode"), ["interp"]
    yield cases("miami") + cases(miami.PROGRAMS), MIAMI, miami.ENGINES


def runs():
    """In the order that lets the runner keep each CLI open for longest."""
    for chosen, machine, engines in suites():
        assert chosen
        machine_name = "miami" if machine == MIAMI else machine.name
        for engine in engines:
            is_slow = engine in (EAGER_JIT, CHECKED)
            is_slow |= engine in ("python", STITCHED_JIT) and machine != DEFAULT_TARGET
            is_slow |= engine == "arm64" or (engine == "x86-64" and machine.edition == 2015)
            is_usual = engine == "jit" and machine.system == "cintsys"
            is_slow |= chosen[0].source.parent.name in ("media", "mc") and not is_usual
            for case in chosen:
                name = f"{case.source.parent.name}/{case}-{machine_name}-{engine}"
                yield pytest.param(case, machine, engine, id=name, marks=[SLOW] if is_slow else [])


@pytest.fixture(scope="module")
def runner(module_work, runtime_objects):
    with closing(Runner(module_work, runtime_objects)) as made:
        yield made


@pytest.mark.parametrize(("case", "machine", "engine"), list(runs()))
def test_case(runner, case, machine, engine):
    assert runner.run(case, machine, engine) == case.expected(machine.word_bits)


@pytest.mark.parametrize("cpu", ["x86-64", pytest.param("arm64", marks=SLOW)])
def test_the_other_library_cases_print_natively_what_cintsys64_prints(runner, cpu):
    others = [case for case in cases("library", 2024) if case.name not in ALIKE_AT_64_BITS]
    wanted = {case.name: runner.run(case, Target(word_bits=64), "jit") for case in others}
    assert {c.name: runner.run(c, Target(2024, 64, "native"), cpu) for c in others} == wanted


@pytest.mark.parametrize("case", rejected_cases(), ids=str)
def test_error_is_reported_at_its_line(case):
    message = complaint(case.source.read_bytes(), DEFAULT_TARGET)
    assert message.startswith(f"x.b:{case.error_line}:")

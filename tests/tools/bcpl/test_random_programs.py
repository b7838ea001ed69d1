"""Random programs print the same on every engine, and however their fields are compiled."""

import pytest
from cintkit.libformats.target import Target
from cintkit.vm.engine.native.target import LOG_VARIABLE

from tests.support import EAGER, ENGINES, executable
from tests.support.random_programs import program, stray_program
from tests.vm.engine.compare import Comparison, agree

pytestmark = pytest.mark.slow


@pytest.mark.parametrize(("seed", "word"), [(1, 32), (2, 32), (3, 64)])
def test_engines_agree(work, seed, word):
    source = program(seed, budget=20_000)
    code = work.compile(source, "--word", word)
    plain = work.compile(source, "--word", word, "noselst", name="plain")
    env = EAGER | {LOG_VARIABLE: "1"}
    runs = {engine: work.run("cintsys", "--engine", engine, code, env=env) for engine in ENGINES}
    (printed,) = {run.ok().text for run in (*runs.values(), work.run("cintsys", plain))}
    assert runs["jit"].err.count("jit: ") > 10
    assert len(printed.splitlines()) == 5


@pytest.mark.parametrize(("seeds", "bits"), [((0, 2), 32), ((1, 3), 64)])
def test_engines_agree_on_stray_pointers_and_nans(work, seeds, bits):
    sources = {f"seed{seed}": stray_program(seed) for seed in seeds}
    found = Comparison(work.path, executable("cintsys")).outcomes(sources, Target(word_bits=bits))
    for outcomes in found.values():
        assert agree(outcomes), outcomes
        assert outcomes["eager jit"].units

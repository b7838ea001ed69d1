"""Random programs print the same on every engine, and however their fields are compiled."""

import pytest
from cintkit.vm.jit.manager import LOG_VARIABLE

from tests.support import EAGER, ENGINES

from .random_programs import program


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

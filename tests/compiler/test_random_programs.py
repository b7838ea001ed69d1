"""Random programs print the same on every engine, and however their fields are compiled."""

import pytest

from tests.support import ENGINES

from .random_programs import program


@pytest.mark.parametrize(("seed", "word"), [(1, 32), (2, 32), (3, 64)])
def test_engines_agree(work, seed, word):
    source = program(seed, budget=20_000)
    code = work.compile(source, "--word", word)
    plain = work.compile(source, "--word", word, "noselst", name="plain")
    runs = [*(("--engine", engine, code) for engine in ENGINES), (plain,)]
    (printed,) = {work.run("cintsys", *arguments).ok().text for arguments in runs}
    assert len(printed.splitlines()) == 5

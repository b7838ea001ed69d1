"""A unit of any size is right: with more locals than it carries, or too large to be optimised."""

import os
import re

import pytest
from cintkit.vm.engine.native.target import LOG_VARIABLE

from tests.support import program
from tests.support.compiling import compiled

pytestmark = pytest.mark.slow


def many_locals(count, turns):
    """Each local is live across each call, which is the shape that costs an optimiser most."""
    names = [f"x{n}" for n in range(count)]
    steps = (f"IF ({x} & 3) > 0 DO {names[n - 1]} := (v!0)({x} + i)" for n, x in enumerate(names))
    lines = [
        f"LET {', '.join(names)} = {', '.join(map(str, range(count)))}",
        "LET v = getvec(1); v!0, v!1 := step, (level() >> B2Wsh) + 20",
        f"FOR i = 1 TO {turns} DO {{ !(v!1) := x0 + i; {'; '.join(steps)} }}",
        f"writen({' + '.join(names)})",
    ]
    return program("\n".join(lines), "LET step(x) = 3 * x >> 1")


@pytest.fixture
def one_core():
    """On one core a program waits for each unit, so it cannot end before the large one is made."""
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {min(cores)})
    yield
    os.sched_setaffinity(0, cores)


@pytest.mark.usefixtures("one_core")
@pytest.mark.parametrize(("count", "turns"), [(36, 200_000), (140, 300_000)])
def test_many_locals_and_calls(work, count, turns):
    code = work.write("prog", compiled(many_locals(count, turns)))
    translated = work.run("cintsys", code, env={LOG_VARIABLE: "1"}).ok()
    assert translated.text == work.run("cintsys", "--engine", "interp", code).ok().text
    assert max(map(int, re.findall(r": (\d+)\S* instructions", translated.err))) > 10 * count

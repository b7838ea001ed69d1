"""A unit of any size is right: with more locals than it carries, or too large to be optimised."""

import re

import pytest
from cintkit.vm.engine.native.target import LOG_VARIABLE

from tests.support import EAGER, program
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


@pytest.mark.parametrize("count", [36, 140])
def test_many_locals_and_calls(work, count):
    code = work.write("prog", compiled(many_locals(count, turns=2000)))
    translated = work.run("cintsys", code, env=EAGER | {LOG_VARIABLE: "1"}).ok()
    assert translated.text == work.run("cintsys", "--engine", "interp", code).ok().text
    assert max(map(int, re.findall(r"jit: .*: (\d+)\S* instructions", translated.err))) > 10 * count

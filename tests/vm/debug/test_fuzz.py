"""No code and no sys call ends in a signal, a hang or a traceback."""

import pytest

from tests.support import ENGINES

from .fuzz import CHECKED, run_batch

pytestmark = pytest.mark.slow


@pytest.mark.parametrize(("seed", "engine"), list(enumerate(ENGINES)))
def test_random_code_and_sys_calls(seed, engine):
    endings = run_batch(seed, 250)
    assert endings[f"{engine}: fault"] + endings[f"{engine}: normal end"] == 250
    assert min(endings[f"{engine}: fault"], endings[f"{engine}: normal end"]) > 20
    assert bool(endings["jit: ran as native code"]) == (engine == "jit")


def test_random_code_and_sys_calls_when_checked():
    endings = run_batch(CHECKED + ENGINES.index("interp"), 250)
    assert endings["interp: fault"] + endings["interp: normal end"] == 250
    assert min(endings.values()) > 20

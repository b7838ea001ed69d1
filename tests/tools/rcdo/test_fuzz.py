"""A few hundred of the random scripts of `fuzz`."""

import pytest

from .fuzz import attempt


@pytest.mark.parametrize("first", range(0, 300, 100))
def test_random_scripts_end_in_good_order(tmp_path_factory, first):
    seeds = range(first, first + 100)
    statuses = {attempt(seed, tmp_path_factory.mktemp("do"))[0][0].status for seed in seeds}
    assert statuses == {0, 1, 70}


def test_the_engines_agree(tmp_path_factory):
    for seed in range(40):
        native, python = (tmp_path_factory.mktemp("do") for _ in range(2))
        assert attempt(seed, native) == attempt(seed, python, "python"), seed

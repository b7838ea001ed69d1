import pytest

from tests.support.rcdo import Do


@pytest.fixture
def do(tmp_path):
    return Do(tmp_path)

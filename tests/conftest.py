"""What every test gets: a clean environment, repeatable randomness, a folder to work in."""

import os
import shutil
import tempfile

import pytest
from hypothesis import HealthCheck, settings

pytest.register_assert_rewrite("tests.support", "tests.conformance")

from tests.support import Workspace, is_our_variable  # noqa: E402
from tests.support.native import native, runtime_objects  # noqa: E402, F401

settings.register_profile(
    "quick",
    max_examples=60,
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=[HealthCheck.too_slow, HealthCheck.function_scoped_fixture],
)
settings.load_profile("quick")


def pytest_configure(config):
    """One private cache serves the whole run, so each native interpreter is built once."""
    if hasattr(config, "workerinput"):  # A worker inherits its controller's environment.
        return
    for name in filter(is_our_variable, list(os.environ)):
        del os.environ[name]
    os.environ["SDL_VIDEODRIVER"] = "dummy"  # No window is to appear on the user's screen.
    cache = os.environ["XDG_CACHE_HOME"] = tempfile.mkdtemp(prefix="cintkit-cache-")
    config.add_cleanup(lambda: shutil.rmtree(cache, ignore_errors=True))


@pytest.fixture
def work(tmp_path):
    return Workspace(tmp_path)


@pytest.fixture(scope="module")
def module_work(tmp_path_factory):
    """For a module whose tests share something slow to make."""
    return Workspace(tmp_path_factory.mktemp("module"))

"""Each case runs once on each host that is chosen."""

import pkgutil
from importlib import import_module

import pytest

from tests import hosts
from tests.hosts.support import Visit
from tests.support import ROOT

HOSTS = [each.name for each in pkgutil.iter_modules(hosts.__path__) if not each.ispkg]
FOLDER = ROOT / ".hosts"


def pytest_addoption(parser):
    parser.addoption("--host", action="append", choices=HOSTS, help="the default is all of them")


def pytest_generate_tests(metafunc):
    chosen = metafunc.config.getoption("host") or HOSTS
    metafunc.parametrize("host", chosen, indirect=True, scope="session")


@pytest.fixture(scope="session")
def host(request):
    (folder := FOLDER / request.param).mkdir(parents=True, exist_ok=True)
    yield from import_module(f"tests.hosts.{request.param}").prepare(folder)


@pytest.fixture(scope="session")
def cache_folder(host, tmp_path_factory):
    """It starts empty, so each run builds the host's native interpreters."""
    return tmp_path_factory.mktemp("cache")


@pytest.fixture
def work(host, cache_folder, tmp_path):
    return Visit(tmp_path, host, cache_folder)

"""What pip is asked to install on each host."""

import tomllib

import pytest
from packaging.requirements import Requirement

from tests.support import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
WITH_A_WHEEL = [
    "linux x86_64 cpython 3.11",
    "linux aarch64 cpython 3.14",
    "darwin arm64 cpython 3.11",
    "win32 AMD64 cpython 3.11",
    "win32 ARM64 cpython 3.12",
    "win32 ARM64 cpython 3.14",
]
WITHOUT_A_WHEEL = [
    *(f"linux {cpu} cpython 3.11" for cpu in ("armv6l", "armv7l", "armv8l", "arm", "i686")),
    *(f"linux {cpu} cpython 3.14" for cpu in ("ppc64le", "s390x", "riscv64", "loongarch64")),
    "linux x86_64 pypy 3.11",
    "darwin x86_64 cpython 3.14",
    "win32 x86 cpython 3.14",
    "win32 ARM64 cpython 3.11",
    "win32 ARM64 cpython 3.15",
    "freebsd14 amd64 cpython 3.11",
    "freebsd14 arm64 cpython 3.11",
    "android aarch64 cpython 3.14",
]


def required_on(host):
    keys = ("sys_platform", "platform_machine", "implementation_name", "python_version")
    facts = dict(zip(keys, host.split(), strict=True))
    requirements = map(Requirement, PROJECT["dependencies"])
    return {each.name for each in requirements if not each.marker or each.marker.evaluate(facts)}


@pytest.mark.parametrize("host", WITH_A_WHEEL)
def test_llvmlite_is_required_where_it_has_a_wheel(host):
    assert required_on(host) == {"construct", "tomli", "llvmlite"}


@pytest.mark.parametrize("host", WITHOUT_A_WHEEL)
def test_llvmlite_is_left_out_elsewhere(host):
    assert required_on(host) == {"construct", "tomli"}


def test_the_command_that_leaves_llvmlite_out_names_all_else():
    command = f"pip install --no-deps . {' '.join(sorted(required_on(WITHOUT_A_WHEEL[0])))}\n"
    assert command in (ROOT / "docs/building.md").read_text()

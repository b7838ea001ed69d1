"""The steps by which a host is prepared. One that cannot be taken fails the host's cases."""

import os
import shutil
import subprocess
import sys
import tomllib

import pytest
from packaging.requirements import Requirement

from tests.support import ROOT

_PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())
_PACKAGE_FOLDERS = ("libformats", "vm", "tools", "sysb", "com")
_SECONDS = 1800

DEPENDENCIES = [Requirement(each) for each in _PROJECT["project"]["dependencies"]]
BUILD_DEPENDENCIES = _PROJECT["build-system"]["requires"]


def cannot_prepare(why):
    pytest.fail(f"the host cannot be prepared: {why}", pytrace=False)


def obey(*words, env=None):
    """Run a command that must succeed, and give its output."""
    words = list(map(str, words))
    done = subprocess.run(
        words, input=b"", capture_output=True, env=os.environ | (env or {}), timeout=_SECONDS
    )
    if done.returncode:
        said = (done.stdout + done.stderr).decode(errors="replace")[-2000:]
        cannot_prepare(f"`{' '.join(words)}` ended with status {done.returncode}\n{said}")
    return done.stdout.decode()


def made_once(folder, make, recipe=""):
    """Have `make(folder)` fill a folder, unless it has done so before with this recipe."""
    record = folder.with_name(f"{folder.name}.done")
    if not (folder.exists() and record.exists() and record.read_text() == repr(recipe)):
        record.unlink(missing_ok=True)
        shutil.rmtree(folder, ignore_errors=True)
        make(folder)
        record.write_text(repr(recipe))
    return folder


def debian_packages(*names):
    """Install those that are missing."""
    if not shutil.which("apt-get"):
        cannot_prepare(f"it needs Debian's {' and '.join(names)}, and there is no apt-get")
    if missing := [name for name in names if not _is_installed(name)]:
        as_root = [] if os.geteuid() == 0 else ["sudo"]
        apt = [*as_root, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"]
        obey(*apt, "update")
        obey(*apt, "install", "-y", "--no-install-recommends", *missing)


def _is_installed(package):
    query = ["dpkg-query", "--show", "--showformat=${db:Status-Status}", package]
    return subprocess.run(query, capture_output=True).stdout == b"installed"


def conda_environment(folder, *arguments):
    """Make an environment from conda-forge. The arguments are those of `micromamba create`."""
    if not shutil.which("micromamba"):
        cannot_prepare("its Python comes from conda-forge, and micromamba is not on PATH")
    channel = ["--override-channels", "--channel", "conda-forge"]
    obey("micromamba", "create", "--quiet", "--yes", "--prefix", folder, *channel, *arguments)


def pip(verb, platform, version, *arguments):
    """Run our own pip for the wheels of another platform and version of Python."""
    theirs = [f"--platform={platform}", f"--python-version={version}", "--only-binary=:all:"]
    obey(sys.executable, "-m", "pip", verb, "--quiet", *theirs, *arguments)


def requirements():
    """What cintkit depends on. The markers are left out, since pip would apply them to us."""
    return [f"{each.name}{each.specifier}" for each in DEPENDENCIES]


def install_dependencies(site_packages, platform, version):
    """`platform` is a wheel's tag, such as win_amd64, and `version` is such as 3.14."""
    pip("install", platform, version, "--no-compile", "--target", site_packages, *requirements())


def copy_cintkit(site_packages):
    """Put the checkout there, with all that make has compiled, as a wheel would.

    The files keep their times, so the host's bytecode lasts for as long as a source is unchanged.
    """
    package = site_packages / "cintkit"
    wanted = {path for top in _PACKAGE_FOLDERS for path in _files_in(ROOT, top)}
    for path in set(_files_in(package, ".")) - wanted:
        (package / path).unlink()
    for path in wanted:
        (package / path).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy2(ROOT / path, package / path)


def _files_in(root, folder):
    found = (path for path in (root / folder).rglob("*") if "__pycache__" not in path.parts)
    return [path.relative_to(root) for path in found if path.is_file()]

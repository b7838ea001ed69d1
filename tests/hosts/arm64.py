"""Debian's Python for arm64 Linux, under qemu. Nothing of it is installed in this system."""

import shlex

from .support import (
    Host,
    copy_cintkit,
    debian_packages,
    install_dependencies,
    made_once,
    obey,
    requirements,
)

_PACKAGES = ("python3", "libstdc++6", "zlib1g")  # The last two are for llvmlite.
_PLATFORM = "manylinux_2_28_aarch64"
_SITE_PACKAGES = "usr/lib/python3/dist-packages"


def prepare(folder):
    debian_packages("qemu-user-static")
    root = made_once(folder / "root", _install_python, (_PACKAGES, requirements()))
    copy_cintkit(root / _SITE_PACKAGES)
    keeps_bytecode = {"PYTHONDONTWRITEBYTECODE": ""}  # Unpacked packages come with none.
    yield Host([str(_wrapped_python(root))], keeps_bytecode)


def _install_python(root):
    for archive in _downloaded(root / "apt"):
        obey("dpkg-deb", "--extract", archive, root)
    version = (root / "usr/bin/python3").readlink().name.removeprefix("python")
    install_dependencies(root / _SITE_PACKAGES, _PLATFORM, version)


def _downloaded(state):
    """The packages and all that they need. To this apt, nothing is installed."""
    for name in ("lists", "archives"):
        (state / name / "partial").mkdir(parents=True)
    (state / "status").touch()
    settings = {
        "APT::Architecture": "arm64",
        "APT::Architectures": "arm64",
        "Dir::State": state,
        "Dir::State::status": state / "status",
        "Dir::Cache": state,
    }
    apt = ["apt-get", "-qq", *(f"--option={name}={value}" for name, value in settings.items())]
    obey(*apt, "update")
    obey(*apt, "install", "-y", "--download-only", "--no-install-recommends", *_PACKAGES)
    return sorted((state / "archives").glob("*.deb"))


def _wrapped_python(root):
    """A script, which Python takes for its own executable, so that it can start itself again."""
    script = root / "usr/bin/python"
    qemu = ["qemu-aarch64-static", "-L", root, "-0", script, root / "usr/bin/python3"]
    script.write_text(f'#!/bin/sh\nexec {shlex.join(map(str, qemu))} "$@"\n')
    script.chmod(0o755)
    return script

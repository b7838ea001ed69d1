"""`pip install .` on the host itself."""

import shutil

import pytest

from tests.support import ROOT, program

CHECKOUT = "pyproject.toml setup.py MANIFEST.in README.md LICENSE libformats vm tools sysb com"
_SECONDS = 3600

# It prints what the installed executables print.
INSTALL = """
import os, shutil, venv
folder = os.path.abspath("my Pythön")
venv.create(folder)
scripts = os.path.join(folder, "Scripts" if os.name == "nt" else "bin")
def run(*words):
    subprocess.run(words, check=True)
python, bcpl, cintsys = (shutil.which(n, path=scripts) or os.path.join(scripts, n)
                         for n in ("python", "bcpl", "cintsys"))
offline = "--quiet", "--no-index", "--find-links", os.environ["WHEELS"], "--no-cache-dir"
run(sys.executable, "-m", "pip", "--python", python, "install", *offline, "./clöne")
run(bcpl, "--version")
run(bcpl, "x.b", "-o", "x")
run(cintsys, "-q", "-c", "x; echo there")
"""


def check_out(folder, line_end):
    folder.mkdir()
    for name in CHECKOUT.split():
        if (ROOT / name).is_dir():
            made = shutil.ignore_patterns("cin", "__pycache__")
            shutil.copytree(ROOT / name, folder / name, ignore=made)
        else:
            shutil.copy(ROOT / name, folder)
    for path in filter(lambda path: path.is_file(), folder.rglob("*")):
        path.write_bytes(path.read_bytes().replace(b"\n", line_end))


def test_pip_installs_a_checkout(work):
    """On Windows its lines end with CR LF, as they would after an editor or an archiver there."""
    if not work.host.wheels:
        pytest.skip("compiling the whole system would take too long on this host")
    check_out(work / "clöne", b"\r\n" if work.host.is_windows else b"\n")
    work.write("x.b", program('writes("hello*n")'))
    env = {"WHEELS": work.host.path(work.host.wheels)}
    version, rest = work.drive(INSTALL, env=env, seconds=_SECONDS).ok().text.split("\n", 1)
    assert version.startswith("bcpl (cintkit) ")
    assert rest == "hello\nthere\n"

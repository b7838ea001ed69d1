"""The Makefile and the wheel's build step, on a small copy of the tree."""

import shutil
import sys
from pathlib import Path

import pytest

from tests.support.process import ROOT

MANIFEST = """[[build]]
sources = ["com/*.b"]
targets = ["cintsys-2024-*"]
into = "com"
"""


@pytest.fixture
def tree(work):
    shutil.copy(ROOT / "Makefile", work.path)
    work.write("sysb/build.toml", MANIFEST)
    work.write("com/shared.h", "MANIFEST { N = 1 }")
    work.write("com/user.b", 'GET "shared"\nLET f() = N')
    work.write("com/other.b", "LET f() = 2")
    return work


def _made(tree):
    """The sources that make compiles. It uses the tools that are running these tests."""
    tools = Path(sys.executable).parent
    words = ["-j2", f"BIN={tools}", "-o", tools / "bcpl"]
    result = tree.run(shutil.which("make"), *words, env={"MAKEFLAGS": ""}).ok()
    return sorted(line[5:] for line in result.text.splitlines() if line.startswith("bcpl "))


def _outputs(tree):
    files = (tree / "sysb/cin").glob("cintsys-*/com/*")
    return {str(path.relative_to(tree.path)): path.read_bytes() for path in files}


def test_make_remakes_just_what_is_out_of_date(tree):
    assert _made(tree) == ["com/other.b", "com/user.b"]
    assert _made(tree) == []
    tree.write("com/shared.h", "MANIFEST { N = 3 }")
    assert _made(tree) == ["com/user.b"]
    (tree / "sysb/cin/cintsys-2024-64/com/other").unlink()
    assert _made(tree) == ["com/other.b"]
    (tree / "com/shared.h").unlink()
    (tree / "com/other.b").rename(tree / "com/new.b")
    tree.write("com/user.b", "LET f() = 4")
    assert _made(tree) == ["com/new.b", "com/user.b"]
    assert {Path(name).name for name in _outputs(tree)} == {"new", "user"}


def test_the_wheel_gets_what_make_makes(tree):
    _made(tree)
    by_make = _outputs(tree)
    shutil.rmtree(tree / "sysb/cin")
    tree.run(sys.executable, "-m", "cintkit.tools.bcpl.sysbuild", "all").ok()
    assert len(by_make) == 4
    assert _outputs(tree) == by_make


def test_a_bad_source_or_manifest_stops_the_build(tree):
    build = [sys.executable, "-m", "cintkit.tools.bcpl.sysbuild", "all"]
    tree.write("com/other.b", "LET f() = missing")
    assert "com/other.b:1:" in tree.run(*build).refused()
    tree.write("com/build.toml", MANIFEST.replace("2024", "1066"))
    assert "no target matches" in tree.run(*build).refused()

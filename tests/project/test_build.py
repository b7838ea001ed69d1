"""The Makefile and the wheel's build step, on a small copy of the tree."""

import shutil
import sys
from pathlib import Path

import pytest

from tests.support.process import ROOT

BUILD = [sys.executable, "-m", "cintkit.tools.bcpl.sysbuild", "all"]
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
    words = ["-j2", f"BIN={tools}", "-o", tools / "pytest"]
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


def test_the_demonstration_needs_only_three_sources_and_no_extras(tree):
    tree.write("pyproject.toml", "")

    def planned(goal):
        """What make would do in a fresh clone. It is kept from making the rules in earnest."""
        words = ["--dry-run", "-o", "sysb/cin/rules.mk", goal]
        return tree.run(shutil.which("make"), *words, env={"MAKEFLAGS": ""}).ok().text

    for name in ("sysb/cin/rules.mk", "sysb/cintsys/blib.b", "sysb/cintsys/cli.b", "com/queens.b"):
        tree.write(name, "")
    run = planned("run")
    assert (run.count("pip install"), run.count("sysbuild compile")) == (1, 3)
    assert "[dev" not in run
    assert planned("all").count("pip install") == planned("all").count("[dev,editor,media]") == 1


def test_the_wheel_gets_what_make_makes(tree):
    _made(tree)
    by_make = _outputs(tree)
    shutil.rmtree(tree / "sysb/cin")
    tree.run(*BUILD).ok()
    assert len(by_make) == 4
    assert _outputs(tree) == by_make


def test_both_builds_make_the_headers_of_opcodes(tree):
    header = tree / "sysb/cin/headers/2015/sial.h"
    _made(tree)
    by_make = header.read_text()
    assert "f_rtn = 77" in by_make
    header.unlink()
    assert _made(tree) == []
    assert header.read_text() == by_make
    shutil.rmtree(tree / "sysb/cin")
    tree.run(*BUILD).ok()
    assert header.read_text() == by_make


def test_a_bad_source_or_manifest_stops_the_build(tree):
    tree.write("com/other.b", "LET f() = missing")
    assert "com/other.b:1:" in tree.run(*BUILD).refused()
    tree.write("com/build.toml", MANIFEST.replace("2024", "1066"))
    assert "no target matches" in tree.run(*BUILD).refused()


# Python runs sitecustomize.py first in every process, so one of these can stand for another host.
HOSTS = {
    "spawn": "import multiprocessing; multiprocessing.set_start_method('spawn')",
    "forkserver": "import multiprocessing; multiprocessing.set_start_method('forkserver')",
    "no semaphores": "import sys; sys.modules['multiprocessing.synchronize'] = None",
    "no multiprocessing": "import sys; sys.modules['_multiprocessing'] = None",
    "one process to spare": """import multiprocessing, os
multiprocessing.set_start_method('fork')
def refuse(): raise BlockingIOError
def fork_once(fork=os.fork): os.fork = refuse; return fork()
os.fork, os.cpu_count = fork_once, lambda: 2""",
}
NOTE_WORKERS = """
import multiprocessing, sys
def note(event, arguments):
    if event == "open" and arguments[0] == "com/user.b" and multiprocessing.parent_process():
        open("read by a worker", "w").close()
sys.addaudithook(note)
"""


@pytest.mark.parametrize("host", HOSTS)
def test_the_build_needs_neither_fork_nor_a_pool(tree, host):
    tree.write("host/sitecustomize.py", HOSTS[host] + NOTE_WORKERS)
    tree.write("com/user.b", "GLOBAL { start: 1 }\nLET start() = 42")
    assert tree.run(*BUILD, env={"PYTHONPATH": str(tree / "host")}).ok().err == ""
    assert len(_outputs(tree)) == 4
    assert (tree / "read by a worker").exists() == (host in ("spawn", "forkserver"))
    assert tree.run("cintsys", "sysb/cin/cintsys-2024-32/com/user").status == 42

"""Running cintkit's real executables from a test.

def test_hello(work):
    assert work.run_source(program('writes("hi*n")')).ok().text == "hi\\n"
    assert "no such file" in work.run("bcpl", "missing.b").refused()
"""

from .process import ROOT, Result, executable, is_our_variable, run
from .terminal import Terminal
from .workspace import (
    EAGER,
    ENGINES,
    GET_SYSHDR,
    STITCHED,
    TARGETS,
    Workspace,
    program,
    target_flags,
)

__all__ = [
    "EAGER",
    "ENGINES",
    "GET_SYSHDR",
    "ROOT",
    "STITCHED",
    "TARGETS",
    "Result",
    "Terminal",
    "Workspace",
    "executable",
    "is_our_variable",
    "program",
    "run",
    "target_flags",
]

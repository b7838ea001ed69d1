"""What a small compilation does without, since importing is most of its time."""

import sys

PUT_OFF = """
from cintkit.tools.start import _loaded
_loaded("bcpl.__main__", "main")
import hashlib, pickle
from traceback import format_exception_only
print(pickle.loads(pickle.dumps(42)), hashlib.md5().name, *format_exception_only(KeyError()))
"""


def test_a_small_compilation_imports_nothing_slow(work):
    work.write("prog.b", 'GET "libhdr"\nLET start() BE writef("%n*n", 42)')
    result = work.run("bcpl", "prog.b", "-o", "prog", env={"PYTHONPROFILEIMPORTTIME": "1"}).ok()
    imported = {line.rpartition("|")[2].strip() for line in result.err.splitlines()}
    assert "construct" in imported
    assert not imported & {"bdb", "_pickle", "_hashlib", "tomli", "json"}
    assert not [name for name in imported if ".lint" in name]


def test_a_module_that_is_put_off_works_when_it_is_wanted(work):
    assert work.run(sys.executable, "-c", PUT_OFF).ok().text.split() == ["42", "md5", "KeyError"]

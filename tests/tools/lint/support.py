"""Linting in this process, and sources that carry their own expectations.

A line that must draw a finding ends with `//! RULE`, or with `//! RULE: a part of the message`.
Several are joined by `//!`. No other line may draw one.
"""

import re

from cintkit.libformats.target import DEFAULT_TARGET
from cintkit.tools.bcpl.pipeline import front_end
from cintkit.tools.common.files import Input
from cintkit.tools.frontend.bcpl.analysis import Options, analyse
from cintkit.tools.frontend.bcpl.lint.linter import lint
from cintkit.tools.frontend.bcpl.lint.rules import USUAL_RULES
from cintkit.tools.frontend.bcpl.syntax.headers import read_header

from tests.support.process import as_bytes


def _reader(files):
    return lambda path: as_bytes(files[path]) if path in files else read_header(path)


def modules_of(files, target=DEFAULT_TARGET):
    """`files` maps names to texts. Those whose names end in .h are there to be taken in by GET."""
    mains = [Input(name, as_bytes(files[name])) for name in files if not name.endswith(".h")]
    return [analyse(each, Options(target), _reader(files)) for each in mains]


def linted(files, target=DEFAULT_TARGET, rules=USUAL_RULES):
    return lint(modules_of({"x.b": files} if isinstance(files, str) else files, target), rules)


def check_marks(files, target=DEFAULT_TARGET, rules=USUAL_RULES):
    files = {"x.b": files} if isinstance(files, str) else files
    found = linted(files, target, rules)
    unmet = []
    for name, line, rule, part in marks_in(files):
        there = (each for each in found if (*each.span[:2], each.rule) == (name, line, rule))
        if met := next((each for each in there if part in whole_text(each)), None):
            found.remove(met)
        else:
            unmet.append(f"{name}:{line}: {rule}: {part}")
    assert not (found or unmet), f"unexpected: {list(map(whole_text, found))}; missing: {unmet}"


def marks_in(files):
    for name, text in files.items():
        for number, line in enumerate(text.split("\n"), 1):
            for rule, part in re.findall(r"//! ([\w-]+):? *(.*?) *(?=//!|$)", line):
                yield name, number, rule, part


def whole_text(diagnostic):
    return " | ".join([str(diagnostic), *(note.message for note in diagnostic.notes)])


def compilers_warnings(source, target=DEFAULT_TARGET, headers=()):
    """What `bcpl` would say, having looked only at what it has doubts of."""
    given = Input("x.b", as_bytes(source))
    return front_end(given, Options(target), _reader(dict(headers)), warns=True).warnings

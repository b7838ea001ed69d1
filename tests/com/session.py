"""Many command lines in one CLI, each with its own part of the output."""

import re

import pytest
from cintkit.libformats.target import DEFAULT_TARGET, Target

from tests.support import TARGETS

every_target = pytest.mark.parametrize(
    "target", [*TARGETS, Target(system="cintpos")], ids=lambda target: target.name
)


def outputs(work, lines, target=DEFAULT_TARGET):
    """What each line printed, and all that went to standard error.

    On the usual target the commands' use of memory is checked too.
    """
    flags = ["--check"] if target == DEFAULT_TARGET else []
    done = work.cli("".join(f"{line}\necho <end>\n" for line in lines), target, flags)
    return dict(zip(lines, done.ok().text.split("<end>\n")[:-1], strict=True)), done.err


def check(work, table, target=DEFAULT_TARGET):
    """Each line must print its text, or match its compiled pattern, and none may complain."""
    printed, messages = outputs(work, table, target)
    assert messages == ""
    for line, wanted in table.items():
        if isinstance(wanted, re.Pattern):
            assert wanted.search(printed[line]), f"{line} printed {printed[line]}"
        else:
            assert printed[line] == wanted, line


def check_refused(work, table):
    """Each line must print nothing, and give its message and return code 20."""
    printed, messages = outputs(work, table)
    assert set(printed.values()) == {""}
    found = re.findall(r"(.*)\n\S+ failed returncode 20.*\n", messages)
    assert len(found) == len(table), messages
    for (line, wanted), message in zip(table.items(), found, strict=True):
        assert wanted in message, line

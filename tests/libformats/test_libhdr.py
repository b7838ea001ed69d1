"""Every number of libhdr.py is the one that the compiler finds in the headers."""

import inspect
import re
from enum import EnumType
from itertools import product

import pytest
from cintkit.libformats import libhdr
from cintkit.libformats.target import EDITIONS, SYSTEMS, WORD_SIZES, Target
from cintkit.libformats.words import Words

from tests.support import GET_SYSHDR, ROOT, target_flags

# A classic program has a header of its own, which shares nothing with the host.
TARGETS = [
    Target(*each) for each in product(EDITIONS, WORD_SIZES, SYSTEMS) if "classic" not in each
]
PREFIXES = {"G": "", "TaskId": "Task_", "TaskState": "State_", "ConsoleUse": "Console_"}
SPELLINGS = {"ROOTNODE": "rootnodeaddr", "COROUTINE_WORDS": "co_words"}
UNNAMED = "MANIFEST { true = TRUE; false = FALSE; co_words = co_c + 1 }"  # in the headers
NOT_IN_HEADERS = {"idle_task"}
FOR_CINTPOS_ALONE = {"dcb_flag"}  # Cintsys has another number for it, and no devices.


def numbers_in_python():
    """Under their names in the headers, in lower case."""
    for name, thing in vars(libhdr).items():
        if isinstance(thing, int):
            yield SPELLINGS.get(name, name).lower(), thing
        elif inspect.isclass(thing) and thing.__module__ == libhdr.__name__:
            members = thing.__members__ if isinstance(thing, EnumType) else vars(thing)
            for member, number in members.items():
                if not member.startswith("_"):
                    yield (PREFIXES.get(name, f"{name}_") + member).lower(), number


def numbers_in_headers(work, target):
    """The manifests and the globals, as the compiler's cross-reference gives them."""
    headers = f'GET "libhdr"\n{GET_SYSHDR}'
    if target.system == "cintpos":
        headers = f'GET "{ROOT}/sysb/private/poshdr.h"'
    headers += "".join(f'\nGET "{name}"' for name in ("sdl", "sound", "callc", "ext"))
    flags = [*target_flags(target), "--system", target.system, "--xref", "--emit", "ocode"]
    listing = work.run("bcpl", *flags, "-o", "code", work.write("x.b", f"{headers}\n{UNNAMED}"))
    rows = re.findall(r"(?m)^(\w+) [MG]:(\S+) DEF", listing.ok().text)
    wrap = Words(target.word_bits).wrap
    return {name.lower(): wrap(int(text.replace("#x", "0x"), 0)) for name, text in rows}


@pytest.fixture(scope="module")
def headers(module_work):
    return {target: numbers_in_headers(module_work, target) for target in TARGETS}


@pytest.mark.parametrize("target", TARGETS, ids=lambda target: target.name)
def test_no_number_differs(headers, target):
    ours, theirs = dict(numbers_in_python()), headers[target]
    shared = ours.keys() & theirs.keys() - (
        set() if target.system == "cintpos" else FOR_CINTPOS_ALONE
    )
    assert len(shared) > 150
    assert {name: ours[name] for name in shared} == {name: theirs[name] for name in shared}


def test_every_number_is_in_some_header(headers):
    assert dict(numbers_in_python()).keys() - set().union(*headers.values()) == NOT_IN_HEADERS

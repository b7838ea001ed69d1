"""The library's reference: `library_reference.toml` joined to the signatures."""

import os
from functools import cache
from typing import NamedTuple

import tomli

from .signatures import Signature, signature
from .standard_library import part_that_defines

_TARGET_NOTES = {
    "*": "",
    "*-2024-*": "Edition 2015 lacks it.",
    "*-2015-*": "Only edition 2015 has it.",
    "cintpos-*": "Only Cintpos has it.",
}


class Entry(NamedTuple):
    """A routine, variable or constant of the library, or an operation of `sys`."""

    name: str
    signature: str  # a call, such as `sys(Sys_delay, msecs)`, or else the bare name
    text: str  # one paragraph of Markdown, whose only markup is `code`
    topic: str
    header: str  # what a program must GET to have it


def entry_for(name: str) -> Entry | None:
    """The entry of a name that libhdr or a part of std/ declares. Case is ignored."""
    return _by_lower_case().get(name.lower())


def entries() -> list[Entry]:
    """Every entry, topic by topic."""
    return list(_by_lower_case().values())


@cache
def _by_lower_case() -> dict[str, Entry]:
    with open(os.path.join(os.path.dirname(__file__), "library_reference.toml"), "rb") as file:
        topics = tomli.load(file)
    return {
        name.lower(): _entry(name, text, topic)
        for topic, texts in topics.items()
        for name, text in texts.items()
    }


def _entry(name: str, text: str, topic: str) -> Entry:
    call = _call_of(name)
    words = f"{text} {_TARGET_NOTES[call.targets if call else '*']}".split()
    header = part_that_defines(name) or "libhdr"
    return Entry(name, str(call or name), " ".join(words), topic, header)


def _call_of(name: str) -> Signature | None:
    """How a routine or an operation is called. A variable or a constant is not."""
    for part, leading in (("sys", (name,)), ("flt", ("Sys_flt", name))):
        if found := signature(part, name):
            return found._replace(name="sys", parameters=(*leading, *found.parameters))
    return signature("libhdr", name) or signature("std", name)

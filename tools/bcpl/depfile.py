"""The files that a compilation read, as rules for make."""

import os
import re
from collections.abc import Sequence

from ...libformats.errors import InputError, Place
from ..common.files import input_name
from ..frontend.source import Sources

# What make reads as syntax however it is escaped, with the words for it in a message.
_UNSPELLABLE = {
    r"[\0-\x1f]": "a control character",
    r";": "';'",
    r"=": "'='",
    r"[\\&)]\Z": "'\\', '&' or ')' at its end",
    r"\\.*[*?[]|[*?[].*\\": "both '\\' and a wildcard",
    r"\A(\./)*\.[A-Z_]+\Z": "the form of a special target",
}
# What a backslash makes ordinary on each side of the colon. On the other side it would be kept.
_IN_TARGET, _IN_PREREQUISITE = " #:%", " #:|"


def dependencies(compilations: Sequence[Sources], output: str) -> list[str]:
    """The lines of a depfile. Each header is a target too, so deleting one stops no build."""
    sources = [each.all[0].name for each in compilations]
    read = dict.fromkeys(file.name for each in compilations for file in each.all)
    headers = [name for name in read if name not in sources]
    files = [name for name in read if name != input_name("-")]
    prerequisites = (_spelt(name, _IN_PREREQUISITE) for name in files)
    rule = " ".join((f"{_spelt(output, _IN_TARGET)}:", *prerequisites))
    return [rule, *(f"{_spelt(header, _IN_TARGET)}:" for header in headers)]


def _spelt(path: str, special: str) -> str:
    """The path as make must be given it. One that make would misread is refused."""
    path = path.replace(os.sep, "/")
    if problem := _problem_with(path):
        message = f"a depfile cannot name this file, since make misreads a name with {problem}"
        raise InputError(message, Place(path))
    path = re.sub(rf"(\\*)([{special}])", r"\1\1\\\2", path)
    return re.sub(r"[*?[]", r"\\\g<0>", path).replace("$", "$$")


def _problem_with(path: str) -> str | None:
    plain = os.path.normpath(path)
    if os.path.expanduser(plain) != plain:
        return "'~' at its start"
    return next((what for pattern, what in _UNSPELLABLE.items() if re.search(pattern, path)), None)

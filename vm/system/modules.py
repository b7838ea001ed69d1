"""Object files as the loader wants them. Parsing is slow to start, so its results are cached."""

from typing import TYPE_CHECKING, Any, NamedTuple

from ...libformats.errors import InputError, Place
from ...libformats.target import Target
from .. import cache

if TYPE_CHECKING:
    from ...libformats.objects import ObjectFile


class Module(NamedTuple):
    name: str
    target: Target
    names_target: bool  # If not, only the word size and byte order are known.
    hunks: list[tuple[bytes, bytes]]  # the code of each, and its debug table

    @classmethod
    def unpacked(cls, name: str, plain: Any) -> "Module":
        target, names_target, hunks = plain
        return cls(name, Target(*target), names_target, hunks)

    def check_fits(self, target: Target) -> None:
        own = self.target
        if own.byte_order != target.byte_order:
            problem = "is for a big-endian machine; compile it without OENDER"
        elif own.word_bits != target.word_bits:
            problem = f"is for {own.word_bits}-bit words, but this system has {target.word_bits}"
        elif self.names_target and own.edition != target.edition:
            problem = f"is for edition {own.edition}, but this system is {target.edition}"
        else:
            return
        raise InputError(f"this object {problem}", Place(self.name))


def read_module(data: bytes, name: str) -> Module:
    return Module.unpacked(name, cache.remembered("object", data, lambda: _parsed(data, name)))


def _parsed(data: bytes, name: str) -> Any:
    from ...libformats.objects import read_object
    from ...libformats.sections import read_section

    file: ObjectFile = read_object(data, name)
    for hunk in file.hunks:
        read_section(hunk.code, file.target, Place(name))
    return tuple(file.target), file.names_target, [tuple(hunk) for hunk in file.hunks]

"""Object files as the loader wants them. Parsing is slow to start, so its results are cached."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from ...libformats.errors import InputError, Place
from ...libformats.target import Target
from ..engine import cache


class LoadModule(NamedTuple):
    name: str
    target: Target
    names_target: bool  # If not, only the word size and byte order are known.
    hunks: list[tuple[bytes, bytes]]  # the code of each, and its debug table
    editions_shown: Sequence[int] = ()  # by the code of one that does not name its target

    @classmethod
    def unpacked(cls, name: str, plain: Any) -> "LoadModule":
        target, *rest = plain
        return cls(name, Target(*target), *rest)

    @property
    def highest_global(self) -> int:
        """The last word of a section is the highest global that it mentions."""
        size, order = self.target.word_bytes, self.target.byte_order
        lasts = (int.from_bytes(code[-size:], order, signed=True) for code, _ in self.hunks)
        return max(lasts, default=0)

    def warning_for(self, target: Target) -> str | None:
        for edition in set(self.editions_shown) - {target.edition}:
            return (
                f"{self.name}: warning: this is code of edition {edition}; use --edition {edition}"
            )
        return None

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


def filling_of(module: LoadModule) -> dict[int, tuple[str, bytes]]:
    """The name and the code of the function that a module puts in each global."""
    hunks, target = [code for code, _ in module.hunks], module.target
    return cache.remembered("filling", (tuple(target), hunks), lambda: dict(_filled(hunks, target)))


def _filled(hunks: list[bytes], target: Target) -> Iterator[tuple[int, tuple[str, bytes]]]:
    """A classic program's globals are numbered as its source has them."""
    from bisect import bisect_right

    from ...libformats.ocode.classic import GLOBAL_BASE
    from ...libformats.sections import name_block_size, read_section

    base = GLOBAL_BASE if target.system == "classic" else 0
    for code in hunks:
        section = read_section(code, target)
        blocks = (entry - name_block_size(target) for entry in section.functions)
        ends = sorted({*blocks, *dict(section.globals).values(), section.end_of_code})
        for number, entry in section.globals:
            name = section.functions.get(entry, b"").decode("latin-1")
            yield number - base, (name, code[entry : ends[bisect_right(ends, entry)]])


def read_module(data: bytes, name: str) -> LoadModule:
    return LoadModule.unpacked(name, cache.remembered("object", data, lambda: _parsed(data, name)))


def _parsed(data: bytes, name: str) -> Any:
    from ...libformats.cintcode.evidence import editions_shown
    from ...libformats.objects import read_object
    from ...libformats.sections import read_section

    target, hunks, names_target = read_object(data, name)
    shown: set[int] = set()
    for hunk in hunks:
        section = read_section(hunk.code, target, Place(name))
        shown.update(() if names_target else editions_shown(hunk.code, section, target))
    return tuple(target), names_target, [tuple(hunk) for hunk in hunks], sorted(shown)

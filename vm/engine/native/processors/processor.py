"""What a linker and the stitcher need to know of a processor."""

import struct
from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Mapping
from typing import NamedTuple

STUB_BYTES = 16
NEAR = 1 << 20  # bytes; the reach of arm64's conditional branches
ADDRESS = struct.Struct("<Q")

# From the four bytes at a place, its address and its target's, to the bytes that are to be there
Rule = Callable[[int, int, int], bytes]


class RelocationError(ValueError):
    """There is no rule for a relocation, or its target is out of its reach."""


class Site(NamedTuple):
    """A place in a stencil that has a relocation."""

    code: bytes
    offset: int
    kind: int


class Processor(ABC):
    """A *kind* is the number that ELF gives to a relocation."""

    name: str
    elf_machine: int
    rules: Mapping[int, Rule]  # by kind
    whole_address: int  # the kind that is a word of 64 bits
    short_addresses: Collection[int]  # the kinds that are an address in 32 bits
    through_table: Collection[int]  # those whose target is a word that holds the symbol's address
    jump_through_next_word: bytes  # eight bytes of code

    def relocate(self, image: bytearray, offset: int, kind: int, target: int, base: int) -> None:
        """Apply a relocation to an image that will lie at `base`. The target has its addend."""
        if kind not in self.rules:
            raise RelocationError(f"{self.name} has no rule for relocation {kind}")
        new = self.rules[kind](four_bytes(image, offset), base + offset, target)
        image[offset : offset + len(new)] = new

    def far_jump(self, address: int) -> bytes:
        """A stub of `STUB_BYTES` that jumps to any address, which is its last word."""
        return self.jump_through_next_word + ADDRESS.pack(address)

    # Stencils. A method that gives Python raises `RelocationError` if the site is unfit for it.

    stencil_code_model: str  # LLVM's
    stencil_helpers: Mapping[str, object]  # what that Python calls

    @abstractmethod
    def hole_source(self, site: Site, number: str, is_wide: bool) -> str:
        """The Python for a site's bytes, so that the code there has a number.

        It raises an error if the number `is_wide` (of 64 bits) and does not fit.
        """

    @abstractmethod
    def reference_source(self, site: Site, start: str, target: str, offset: int) -> str:
        """The Python for a site's bytes, so that it refers to `offset` bytes beyond `target`.

        That and `start`, where the site's code begins, are the Python for offsets in the block.
        """

    @abstractmethod
    def start_of_jump(self, site: Site) -> int | None:
        """Where the site's instruction starts, if it is a jump that is always taken."""

    def branches_through(self, jump: Site) -> list[Site]:
        """The branches that are the only ways to a jump, if they could go to its target instead.

        That lies within `NEAR` bytes. LLVM makes such detours where a branch has a short reach.
        """
        return []

    @abstractmethod
    def aim_jump(self, block: memoryview, site: int, target: int) -> None:
        """Make a stitched jump go to an offset in its block."""


def four_bytes(code: bytes | bytearray, offset: int) -> int:
    return int.from_bytes(code[offset : offset + 4], "little")


def fitted(number: int, bits: int) -> int:
    """A signed number as a field of so many bits."""
    if not -1 << bits - 1 <= number < 1 << bits - 1:
        raise RelocationError(f"{number} does not fit in a field of {bits} bits")
    return number & (1 << bits) - 1


def whole_address(old: int, place: int, target: int) -> bytes:
    return ADDRESS.pack(target)


def unsigned_address(old: int, place: int, target: int) -> bytes:
    if not 0 <= target < 1 << 32:
        raise RelocationError(f"address {target} does not fit in 32 bits")
    return target.to_bytes(4, "little")


def distance(old: int, place: int, target: int) -> bytes:
    return fitted(target - place, 32).to_bytes(4, "little")

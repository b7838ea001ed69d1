"""A bad access in words: what the pointer leads to, and where that came from."""

from ....libformats.libhdr import ROOTNODE
from ...cintcode.checking.shadows import Block, Objection, Shadows
from ...cintcode.checking.tags import KIND_MASK, UNSET, Kind, Misuse, Owner
from ...cintsys.system import System
from .code import CodeMap
from .origins import Account, Origins, Site

_ACTS = {Misuse.LOAD: "load from", Misuse.STORE: "store to", Misuse.FREE: "freevec of"}
_FIXED: dict[int, str] = {
    Owner.STATIC: "a static, a TABLE or a string",
    Owner.GLOBALS: "the global vector",
    Owner.ROOTNODE: "the rootnode",
    Owner.SYSTEM: "one of the system's vectors",
}
_NEAR = 10  # words; the allocator keeps about so many between blocks
_SMALL_FRAME = 100  # words


class BadPointers:
    def __init__(self, system: System, shadows: Shadows, code: CodeMap, origins: Origins) -> None:
        self._system, self._shadows, self._code, self._origins = system, shadows, code, origins

    def account(self, objection: Objection) -> Account:
        misuse, tag, address = objection
        target, lines = self._target(tag, address, misuse is Misuse.FREE)
        return f"{_ACTS[misuse]} {target}", lines

    def _target(self, tag: int, address: int, is_freeing: bool) -> Account:
        kind = tag & (UNSET | KIND_MASK)
        if kind == Kind.BLOCK:
            block = self._shadows.block(tag)
            forgotten = "a block that was freed long ago", ()
            return self._in_block(block, address, is_freeing) if block else forgotten
        if kind == Kind.LOCAL:
            return self._in_frame(tag, address, is_freeing)
        if tag in _FIXED and not is_freeing:
            return f"address {address}, beyond {_FIXED[tag]}", ()
        if block := self._block_near(address):
            return self._in_block(block, address, is_freeing)
        return f"address {address}, {self._region(address, is_freeing)}", ()

    def _in_block(self, block: Block, address: int, is_freeing: bool) -> Account:
        history, word = self._origins.history, f"word {address - block.first}"
        if not block.first:
            lines = history(f"the upper bound {block.size - 1} was asked for", block)
            return f"{word} of a vector that is 0, since getvec failed", lines
        if not block.freed:
            what = "a block, not of its start" if is_freeing else _bounded("a block", block.size)
            return f"{word} of {what}", history("the block was got", block)
        what = "a block that is already free" if is_freeing else f"{word} of a block that was freed"
        return what, history("the block was got", block)

    def _block_near(self, address: int) -> Block | None:
        """The likeliest, for a pointer that has lost its tag."""

        def unlikeliness(block: Block) -> tuple[bool, bool]:
            return not 0 <= address - block.first < block.size, block.freed is not None

        if owner := self._shadows.owners[address]:
            return self._shadows.block(owner)
        blocks = (each for each in self._shadows.blocks() if each.first)
        near = (each for each in blocks if -1 <= address - each.first < each.size + _NEAR)
        return min(near, key=unlikeliness, default=None)

    def _region(self, address: int, is_freeing: bool) -> str:
        owner = self._shadows.owners[address]
        if is_freeing:
            return "which getvec did not give"
        if address < ROOTNODE:
            return "through a pointer that is 0 or a small number"
        if owner == Owner.NOBODY:
            return "which is in no block"
        if owner in (Owner.CODE, Owner.PROBING_CODE):
            pc = address * self._system.memory.word_bytes
            return f"in the code of {self._origins.function_name(pc)}"
        if owner in (Owner.ALLOCATOR, Owner.LIBRARY_CODE):
            return "in the library's code"
        return "in the system's memory"

    def _in_frame(self, tag: int, address: int, is_freeing: bool) -> Account:
        site = self._code.site(tag)
        function = self._origins.function_name(site.function)
        lines = self._origins.declaration(site, site.name or function)
        what = f"the VEC {site.name}" if site.name else f"a variable of {function}"
        first = self._shadows.first_owned_by(tag, range(self._system.memory.size))
        if is_freeing:
            return f"{what}, which getvec did not give", lines
        if first is not None and site.name:
            return f"word {address - first} of {_bounded(what, site.words)}", lines
        if first is not None or (not site.name and self._is_running(site, address)):
            return f"address {address}, beyond the variables that {function} has in scope", lines
        if self._is_running(site, address):
            return f"{what}, after its block has ended", lines
        return f"{what}, after {function if site.name else 'that'} has returned", lines

    def _is_running(self, site: Site, address: int) -> bool:
        """Whether a call of the site's function is under way, with its frame near the address."""
        reach, word = site.first + site.words or _SMALL_FRAME, self._system.memory.word
        frames = (each.address for each in self._origins.frames())
        own = (frame for frame in frames if word(frame + 2) == site.function)
        return any(site.first <= address - frame < reach for frame in own)


def _bounded(what: str, size: int) -> str:
    return f"{what}, whose upper bound is {size - 1}"

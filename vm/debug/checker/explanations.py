"""An objection in words: what is wrong, and where the memory or the value came from."""

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import islice

from ....libformats.dump.backtrace import CallStack
from ....libformats.dump.structures import Frame, Registers
from ....libformats.errors import printable
from ....libformats.libhdr import ROOTNODE
from ...cintcode.checking.shadows import Block, Objection, Shadows
from ...cintcode.checking.tags import DETAIL_MASK, KIND_MASK, UNSET, Kind, Misuse, Owner
from ...cintsys.system import System
from ...engine.faults import FaultCode, Refusal
from .code import CodeMap
from .origins import Origins, Site

_ACTS = {Misuse.LOAD: "load from", Misuse.STORE: "store to", Misuse.FREE: "freevec of"}
_USES = {
    Misuse.DECISION: "a decision",
    Misuse.ADDRESS: "an address",
    Misuse.DESTINATION: "a call or jump",
    Misuse.OUTPUT: "output",
    Misuse.ARGUMENT: "an argument of sys",
}
_FIXED: dict[int, str] = {
    Owner.STATIC: "a static, a TABLE or a string",
    Owner.GLOBALS: "the global vector",
    Owner.ROOTNODE: "the rootnode",
    Owner.SYSTEM: "one of the system's vectors",
}
_NEAR = 10  # words; the allocator keeps about so many between blocks
_SMALL_FRAME = 100  # words
_DEEPEST = 10  # calls that are searched for a name

_Account = tuple[str, Iterable[str]]  # a phrase, and the lines that follow the backtrace


class Explanations:
    def __init__(self, system: System, shadows: Shadows, code: CodeMap, origins: Origins) -> None:
        self._system, self._shadows, self._code, self._origins = system, shadows, code, origins

    def fault(self, objection: Objection) -> Refusal:
        misuse, tag, address = objection
        if misuse in _USES:
            cause, lines = f"{_USES[misuse]} rests on a word that was never set", self._source(tag)
        else:
            target, lines = self._target(tag, address, misuse is Misuse.FREE)
            cause = f"{_ACTS[misuse]} {target}"
        fault = Refusal(cause, FaultCode.MISUSE)
        fault.appendix = list(lines)
        return fault

    def frames(self) -> Iterator[Frame]:
        """Those of the program's own functions, innermost first."""
        registers = Registers(*self._system.registers.block())
        stack = CallStack(self._system.sections.symbols, registers)
        frames = (each for each in stack.frames() if isinstance(each, Frame))
        return (each for each in frames if not stack.is_library(each))

    # What a pointer leads to

    def _target(self, tag: int, address: int, is_freeing: bool) -> _Account:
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

    def _in_block(self, block: Block, address: int, is_freeing: bool) -> _Account:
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

    def _in_frame(self, tag: int, address: int, is_freeing: bool) -> _Account:
        site = self._code.site(tag)
        function, lines = self._origins.function_name(site.function), self._declaration(site)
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
        own = (each.address for each in self.frames() if word(each.address + 2) == site.function)
        return any(site.first <= address - frame < reach for frame in own)

    def _declaration(self, site: Site, subject: str = "") -> Iterator[str]:
        name = site.name or self._origins.function_name(site.function)
        place = self._origins.place(site.declared)
        return self._origins.lines(f"{subject or name} is declared", place)

    # Where an unset value came from

    def _source(self, tag: int) -> Iterable[str]:
        kind, origin = tag & KIND_MASK, tag & ~UNSET
        if kind == Kind.BLOCK:
            block = self._shadows.block(origin)
            subject = "it comes from a block that was got"
            return self._origins.history(subject, block) if block else [f"{subject} long ago"]
        if kind == Kind.LOCAL:
            site = self._code.site(origin)
            if site.words:
                return self._declaration(site, f"it comes from the VEC {site.name}, which")
            heading = f"it comes from {site.name}, which is declared with ? and is in scope from"
            return self._origins.lines(heading, self._origins.place(site.declared))
        if kind == Kind.GLOBAL:
            name = partial(self._system.diagnosis.global_, tag & DETAIL_MASK)
            names = (name(each.pc or 0) for each in islice(self.frames(), _DEEPEST))
            return [f"it comes from {max(names, key=len, default=name(0))}"]
        # An argument may have been handed on, so the outermost that is missing is the likeliest.
        missing = [self._missing_argument(each, tag) for each in islice(self.frames(), _DEEPEST)]
        return [next(filter(None, reversed(missing)), "it comes from an unused word of the stack")]

    def _missing_argument(self, frame: Frame, tag: int) -> str | None:
        pc, tags = frame.pc or 0, self._shadows.tags
        if not (section := self._system.sections.symbols.section_at(pc)):
            return None
        own = (each for each in section.locals if each.start <= pc - section.start < each.end)
        parameters = (each for each in own if each.is_parameter)
        names = " or ".join(
            each.name for each in parameters if tags[frame.address + each.cell] == tag
        )
        call = f"the call of {self._origins.function_name(pc)}"
        return (
            printable(f"it may be {names}, for which {call} gives no argument") if names else None
        )


def _bounded(what: str, size: int) -> str:
    return f"{what}, whose upper bound is {size - 1}"

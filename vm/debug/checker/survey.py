"""What the checker must know of a section before it runs: its events, and which words are code.

The variables come from the debug table. Without one, a frame has no owners of its own.
"""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ....libformats.cintcode.encoding import Decoder, Instruction
from ....libformats.cintcode.flow import follow
from ....libformats.cintcode.table import Family, Flow
from ....libformats.declared_names import Local
from ....libformats.dump.symbols import Placed
from ....libformats.ocode.statements import LINK_WORDS
from ....libformats.target import Target
from ...cintcode.checking.tags import DETAIL_MASK, Event, Owner
from ...cintsys.diagnosis import is_classic_library
from .origins import Site

_SPARE_CELLS = 32  # A function may be given more arguments than it names.

# The library's functions that have events, at their entries or at their returns
_AT_ENTRY = {
    "deallocate": (Event.FREE, 0),
    "binwrch": (Event.OUTPUT, LINK_WORDS),
    "writebyte": (Event.OUTPUT, LINK_WORDS + 1),
}
_AT_RETURN = {"allocate": Event.GOT, "longjump": Event.LEAP}
_ALLOCATOR = {
    *("allocate", "deallocate", "firstfit", "holebefore", "enlist", "unlist", "badblock"),
    *("initheap", "memoryfree", "allocatenamed"),
}

# std/text tells a text from a string by all of its first word, and MC looks for an argument.
_PROBING = {"text_length", "text_string", "std.bytes", "mcPRF"}


_Row = tuple[int, Event, int, int, Site | None]  # an instruction's offset, and its event
_Run = tuple[int, int, int]  # the offsets of the start and end of some code, and its `Owner`


class _Variable(NamedTuple):
    """A VEC's words are in use from the store of its address, which comes before its scope."""

    local: Local
    born: int


def survey(section: Placed, target: Target) -> tuple[dict[int, list[object]], list[_Run]]:
    """The events of each instruction that has any, and the runs of code, as plain data."""
    events: dict[int, list[object]] = {}
    code: list[_Run] = []
    # The classic library's APTOVEC makes a vector and a frame of the stack beyond its variables.
    variables = [] if is_classic_library(section) else section.locals
    for entry, instructions in _functions(section, target).items():
        function = section.functions.get(section.start + entry)
        name = function.name if function else ""
        code += _runs(instructions, _owner_of_code(name, section.is_resident))
        rows = list(_Frame(entry, instructions, variables).events())
        rows += _library_events(name, entry, instructions) if section.is_resident else ()
        for at, event, offset, words, site in rows:
            events.setdefault(at, []).append((int(event), offset, words, site and tuple(site)))
    return events, code


def _functions(section: Placed, target: Target) -> dict[int, list[Instruction]]:
    """The instructions of each function, with those that only a label's value leads to."""
    entries = sorted(at - section.start for at in section.functions)
    decoder, code = Decoder(section.content, target, 0), dict[int, Instruction]()
    starts = {*entries, *(at for _, at in section.layout.globals)} if section.layout else {*entries}
    while starts:
        code |= (more := follow(decoder, starts))
        labels = (each.arguments[0] for each in more.values() if each.form.family is Family.LF)
        starts = {at for at in labels if at not in code and decoder.decode(at)}
    functions: dict[int, list[Instruction]] = defaultdict(list)
    for at in sorted(code):
        index = bisect_right(entries, at)
        functions[entries[index - 1] if index else 0].append(code[at])
    return functions


def _owner_of_code(name: str, is_library: bool) -> Owner:
    if is_library:
        return Owner.ALLOCATOR if name in _ALLOCATOR else Owner.LIBRARY_CODE
    return Owner.PROBING_CODE if name in _PROBING else Owner.CODE


def _runs(instructions: list[Instruction], owner: Owner) -> Iterator[_Run]:
    start, end = instructions[0].address, instructions[0].address
    for each in instructions:
        if each.address > end:
            yield start, end, int(owner)
            start = each.address
        end = max(end, each.end)
    yield start, end, int(owner)


def _library_events(name: str, entry: int, instructions: list[Instruction]) -> Iterator[_Row]:
    if name in _AT_ENTRY:
        yield entry, *_AT_ENTRY[name], 0, None
    if name in _AT_RETURN:
        returns = (each.address for each in instructions if each.form.family is Family.RTN)
        yield from ((at, _AT_RETURN[name], 0, 0, None) for at in returns)


class _Frame:
    """The variables of one function."""

    def __init__(self, entry: int, instructions: list[Instruction], locals_: list[Local]) -> None:
        self._entry, self._instructions = entry, instructions
        last = instructions[-1].address
        own = [each for each in locals_ if entry <= each.start <= last and _is_sound(each)]
        self._variables = [_Variable(each, self._birth(each)) for each in own]
        self._vectors = [each for each in self._variables if each.local.vector]

    def _birth(self, local: Local) -> int:
        stores = (
            each.address
            for each in (self._instructions if local.vector else ())
            if each.address < local.start and _is(each, Family.SP, local.cell)
        )
        return max(stores, default=local.start)

    def events(self) -> Iterator[_Row]:
        yield from self._declarations()
        addresses = list(self._addresses())
        yield from addresses
        if addresses or self._vectors:
            yield from self._releases()

    def _declarations(self) -> Iterator[_Row]:
        for local, born in self._variables:
            if (words := local.vector) and born < local.start:
                site = Site(local.name, self._entry, born, words.start, len(words))
                yield born, Event.VECTOR, words.start, len(words), site
            elif local.is_unset and not self._is_reentered(local):
                yield born, Event.DECLARE, local.cell, 0, Site(local.name, self._entry, born)

    def _is_reentered(self, local: Local) -> bool:
        """Whether its scope starts with a loop or a label, so that its start is passed again."""
        inside = (each for each in self._instructions if local.start <= each.address < local.end)
        return any(
            local.start in each.successors or _is(each, Family.LF, local.start) for each in inside
        )

    def _addresses(self) -> Iterator[_Row]:
        """The address of a variable leads to all that lie beside it, as far as any VEC."""
        for each in self._instructions:
            if each.form.family is Family.LLP and each.arguments[0] in self._cells(each.address):
                (cell,), vectors = each.arguments, self._live_vectors(each.address)
                first = max((words.stop for words in vectors if words.start < cell), default=0)
                top = max(self._cells(each.address)) + 1 + _SPARE_CELLS
                end = min((words.start for words in vectors if words.start > cell), default=top)
                site = Site("", self._entry, self._entry)
                yield each.address, Event.ADDRESS, first, end - first, site

    def _releases(self) -> Iterator[_Row]:
        """A call's frame may start below a VEC that is declared in the same LET."""
        for each in self._instructions:
            if each.form.flow is Flow.CALL:
                ends = (words.stop for words in self._live_vectors(each.address))
                yield (
                    each.address,
                    Event.RELEASE,
                    max(LINK_WORDS, each.arguments[0], *ends),
                    0,
                    None,
                )

    def _cells(self, at: int) -> list[int]:
        return [local.cell for local, _ in self._variables if local.start <= at < local.end]

    def _live_vectors(self, at: int) -> list[range]:
        live = (local.vector for local, born in self._vectors if born <= at < local.end)
        return list(filter(None, live))


def _is(instruction: Instruction, family: Family, argument: int) -> bool:
    return instruction.form.family is family and instruction.arguments[0] == argument


def _is_sound(local: Local) -> bool:
    """A table may be damaged, and native code will trust these offsets."""
    words = local.vector or range(LINK_WORDS, LINK_WORDS)
    offsets = local.cell, words.start, words.stop
    return local.start < local.end and all(LINK_WORDS <= at < DETAIL_MASK // 2 for at in offsets)

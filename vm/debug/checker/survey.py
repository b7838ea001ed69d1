"""What the checker must know of a section before it runs: its events, and which of it is code."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator

from ....libformats.cintcode.encoding import Decoder, Instruction
from ....libformats.cintcode.flow import follow
from ....libformats.cintcode.table import Family
from ....libformats.dump.symbols import Placed
from ....libformats.ocode.statements import LINK_WORDS
from ....libformats.target import Target
from ...cintcode.checking.tags import Event, Owner
from ...cintsys.diagnosis import is_classic_library
from .frames import FrameSurvey, Noted

# The library's functions that have events, at their entries or at their returns
_AT_ENTRY = {
    "deallocate": (Event.FREE, 0),
    "binwrch": (Event.OUTPUT, LINK_WORDS),
    "writebyte": (Event.OUTPUT, LINK_WORDS + 1),
}
_AT_RETURN = {"allocate": Event.GOT, "longjump": Event.LEAP}
_ALLOCATOR = {
    *("allocate", "deallocate", "badblock", "initheap", "memoryfree", "allocatenamed"),
    *("initholes", "emptyring", "enlist", "unlist", "firstfit", "paystride"),
    *("plant", "uproot", "takeback", "lowestplanted"),
}

# std/text tells a text from a string by all of its first word, and MC looks for an argument.
_PROBING = {"text_length", "text_string", "std.bytes", "mcPRF"}


_Run = tuple[int, int, int]  # the offsets of the start and end of some code, and its `Owner`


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
        rows = list(FrameSurvey(entry, instructions, variables).events())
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


def _library_events(name: str, entry: int, instructions: list[Instruction]) -> Iterator[Noted]:
    if name in _AT_ENTRY:
        yield Noted(entry, *_AT_ENTRY[name])
    if name in _AT_RETURN:
        returns = (each.address for each in instructions if each.form.family is Family.RTN)
        yield from (Noted(at, _AT_RETURN[name]) for at in returns)

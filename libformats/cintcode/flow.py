"""Finding the instructions of a function.

Resolving half words, strings and statics lie among the code, so a linear sweep would misread
it. The only way is to follow control from an entry point.
"""

from collections.abc import Iterable

from ..libhdr import G
from .encoding import Decoder, Instruction
from .table import Family

__all__ = ["follow"]

_CALLS = frozenset((Family.K, Family.KG))


def follow(decoder: Decoder, entries: Iterable[int]) -> dict[int, Instruction]:
    """The instructions reached from the entries without entering a call, in address order."""
    found: dict[int, Instruction] = {}
    pending: list[tuple[int, Instruction | None]] = [(entry, None) for entry in entries]
    room = 8 * decoder.size  # Damaged switch tables may overlap, and each cover all the code.
    while pending and room > 0:
        address, previous = pending.pop()
        if address not in found and (instruction := decoder.decode(address)):
            found[address] = instruction
            room -= instruction.end - address
            if not (instruction.form.family in _CALLS and _calls_stop(instruction, previous)):
                for successor in instruction.successors:
                    pending.append((successor, instruction))
    return {address: found[address] for address in sorted(found)}


def _calls_stop(instruction: Instruction, previous: Instruction | None) -> bool:
    """Whether it calls the library's `stop`, which never returns."""
    if instruction.form.family == Family.K and previous:
        return previous.form.family == Family.LG and previous.arguments == (G.stop,)
    return instruction.form.family == Family.KG and instruction.arguments[1] == G.stop

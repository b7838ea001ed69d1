"""arm64, where a relocation is some bits of a four-byte instruction.

No instruction has room for a stencil's hole. But a hole is a weak symbol, whose address LLVM loads
from a table with two instructions, and two others can make the number itself:

    adrp x8, :got:hole                  movz x8, #LOW        (movn, if it is negative)
    ldr  x8, [x8, :got_lo12:hole]       movk x8, #HIGH, lsl 16
"""

import struct

from .processor import (
    Processor,
    RelocationError,
    Rule,
    Site,
    distance,
    fitted,
    four_bytes,
    unsigned_address,
    whole_address,
)

# Kinds of relocation, by ELF's names less their R_AARCH64_
_ABS64, _ABS32, _PREL32 = 257, 258, 261
_ADR_PREL_PG_HI21, _ADD_ABS_LO12_NC = 275, 277
_LDST_ABS_LO12_NC = {278: 1, 284: 2, 285: 4, 286: 8, 299: 16}  # each with the bytes that it moves
_TSTBR14, _CONDBR19, _JUMP26, _CALL26 = 279, 280, 282, 283
_ADR_GOT_PAGE, _LD64_GOT_LO12_NC = 311, 312

# Instructions, with zeros for their operands
_B, _BR, _LDR_LITERAL = 0x14000000, 0xD61F0000, 0x58000000
_MOVN, _MOVZ, _MOVK_HIGH = 0x92800000, 0xD2800000, 0xF2A00000
_X16 = 16  # the register that the ABI leaves to a linker's stubs

_BRANCHES = (  # each a mask, the bits under it, and a kind
    (0xFC000000, _B, _JUMP26),
    (0xFF000000, 0x54000000, _CONDBR19),  # b.eq and the like
    (0x7E000000, 0x34000000, _CONDBR19),  # cbz and cbnz
    (0x7E000000, 0x36000000, _TSTBR14),  # tbz and tbnz
)
# The position and the width of each
_DISTANCE_FIELDS = {_TSTBR14: (5, 14), _CONDBR19: (5, 19), _JUMP26: (0, 26), _CALL26: (0, 26)}
_INSTRUCTION = struct.Struct("<I")
_encoded = _INSTRUCTION.pack


def _with_field(instruction: int, position: int, bits: int, field: int) -> int:
    return instruction & ~((1 << bits) - 1 << position) | field << position


def _never_runs_on(instruction: int) -> bool:
    return instruction & 0xFC000000 == _B or instruction & 0xFFFFFC1F == _BR


def _kind_of_branch(instruction: int) -> int | None:
    """That of the relocation which would suit it. None if it is a call, or no branch at all."""
    return next((kind for mask, bits, kind in _BRANCHES if instruction & mask == bits), None)


def _branch_distance(instruction: int, kind: int) -> int:
    """In instructions."""
    position, bits = _DISTANCE_FIELDS[kind]
    field = instruction >> position & (1 << bits) - 1
    return field - (1 << bits) if field >> bits - 1 else field


def _branch(position: int, bits: int) -> Rule:
    """The rule for a distance in instructions."""

    def rule(old: int, place: int, target: int) -> bytes:
        return _encoded(_with_field(old, position, bits, fitted(target - place >> 2, bits)))

    return rule


def _page(old: int, place: int, target: int) -> bytes:
    """The distance in pages of 4 KB, which adrp has in two fields."""
    pages = fitted((target >> 12) - (place >> 12), 21)
    return _encoded(_with_field(_with_field(old, 29, 2, pages & 3), 5, 19, pages >> 2))


def _within_page(size: int) -> Rule:
    """The rule for an offset in a page, counted in elements of a size."""

    def rule(old: int, place: int, target: int) -> bytes:
        if target % size:
            raise RelocationError(f"address {target} is not a multiple of {size}")
        return _encoded(_with_field(old, 10, 12, target % 4096 // size))

    return rule


def _low_half(register: int, number: int) -> bytes:
    """The instruction that sets a register to a number, except for bits 16 to 31."""
    if not -1 << 32 <= number < 1 << 32:
        raise RelocationError(number)
    if number < 0:
        return _encoded(_MOVN | (~number & 0xFFFF) << 5 | register)
    return _encoded(_MOVZ | (number & 0xFFFF) << 5 | register)


def _high_half(register: int, number: int) -> bytes:
    return _encoded(_MOVK_HIGH | (number >> 16 & 0xFFFF) << 5 | register)


_THROUGH_TABLE = (_ADR_GOT_PAGE, _LD64_GOT_LO12_NC)
_RELATIVE: dict[int, Rule] = {  # to the place, or to a page
    _PREL32: distance,
    _ADR_PREL_PG_HI21: _page,
    _ADD_ABS_LO12_NC: _within_page(1),
    **{kind: _within_page(size) for kind, size in _LDST_ABS_LO12_NC.items()},
    **{kind: _branch(*field) for kind, field in _DISTANCE_FIELDS.items()},
}
_RULES = _RELATIVE | {
    _ABS64: whole_address,
    _ABS32: unsigned_address,
    _ADR_GOT_PAGE: _page,
    _LD64_GOT_LO12_NC: _within_page(8),
}
_HELPERS = {"rules": _RULES, "low_half": _low_half, "high_half": _high_half}


class Arm64(Processor):
    name, elf_machine, rules = "arm64", 183, _RULES
    whole_address, short_addresses, through_table = _ABS64, (_ABS32,), _THROUGH_TABLE
    jump_through_next_word = _encoded(_LDR_LITERAL | 2 << 5 | _X16) + _encoded(_BR | _X16 << 5)

    stencil_code_model, stencil_helpers = "small", _HELPERS

    def hole_source(self, site: Site, number: str, is_wide: bool) -> str:
        instruction = four_bytes(site.code, site.offset)
        register, source = instruction & 31, instruction >> 5 & 31
        if site.kind == _ADR_GOT_PAGE:
            return f"low_half({register}, {number}{'' if is_wide else ' & 0xFFFFFFFF'})"
        if site.kind == _LD64_GOT_LO12_NC and source == register:
            return f"high_half({register}, {number})"
        raise RelocationError(site.kind)

    def reference_source(self, site: Site, start: str, target: str, offset: int) -> str:
        if site.kind not in _RELATIVE:
            raise RelocationError(site.kind)
        old = four_bytes(site.code, site.offset)
        return f"rules[{site.kind}]({old}, {start} + {site.offset}, {target} + {offset})"

    def start_of_jump(self, site: Site) -> int | None:
        return site.offset if site.kind == _JUMP26 else None

    def branches_through(self, jump: Site) -> list[Site]:
        earlier = [each for (each,) in _INSTRUCTION.iter_unpack(jump.code[: jump.offset])]
        if not earlier or not _never_runs_on(earlier[-1]):
            return []
        sites = [
            Site(jump.code, 4 * number, kind)
            for number, instruction in enumerate(earlier)
            if (kind := _kind_of_branch(instruction))
            and 4 * (number + _branch_distance(instruction, kind)) == jump.offset
        ]
        return [] if any(each.kind == _TSTBR14 for each in sites) else sites

    def aim_jump(self, block: memoryview, site: int, target: int) -> None:
        block[site : site + 4] = _RULES[_JUMP26](_B, site, target)

"""x86-64, where a relocation is a whole number within an instruction."""

import struct

from .processor import (
    Processor,
    RelocationError,
    Site,
    distance,
    fitted,
    unsigned_address,
    whole_address,
)

# Kinds of relocation, by ELF's names less their R_X86_64_
_64, _PC32, _PLT32, _32, _32S = 1, 2, 4, 10, 11
_GOTPCREL, _GOTPCRELX, _REX_GOTPCRELX = 9, 41, 42

_JMP = 0xE9
_INT32 = struct.Struct("<i")


def _signed_address(old: int, place: int, target: int) -> bytes:
    return fitted(target, 32).to_bytes(4, "little")


_THROUGH_TABLE = (_GOTPCREL, _GOTPCRELX, _REX_GOTPCRELX)
_RULES = {
    _64: whole_address,
    _32: unsigned_address,
    _32S: _signed_address,
    **dict.fromkeys((_PC32, _PLT32, *_THROUGH_TABLE), distance),
}
_HELPERS = {
    "int32": _INT32.pack,
    "bits32": struct.Struct("<I").pack,
    "int64": struct.Struct("<q").pack,
}


class X86_64(Processor):
    name, elf_machine, rules = "x86-64", 62, _RULES
    whole_address, short_addresses, through_table = _64, (_32, _32S), _THROUGH_TABLE
    jump_through_next_word = b"\xff\x25\x02\0\0\0\0\0"  # jmp [rip + 2]

    # In the kernel's model an address is any signed 32-bit number, which is what a hole holds.
    stencil_code_model, stencil_helpers = "kernel", _HELPERS

    def hole_source(self, site: Site, number: str, is_wide: bool) -> str:
        if site.kind == _64:
            return f"int64({number})"
        if site.kind not in self.short_addresses:
            raise RelocationError(site.kind)
        return f"int32({number})" if is_wide else f"bits32({number} & 0xFFFFFFFF)"

    def reference_source(self, site: Site, start: str, target: str, offset: int) -> str:
        if site.kind not in (_PC32, _PLT32):
            raise RelocationError(site.kind)
        return f"int32({target} - {start} + {offset - site.offset})"

    def start_of_jump(self, site: Site) -> int | None:
        return site.offset - 1 if site.code[site.offset - 1] == _JMP else None

    def aim_jump(self, block: memoryview, site: int, target: int) -> None:
        _INT32.pack_into(block, site, target - (site + _INT32.size))

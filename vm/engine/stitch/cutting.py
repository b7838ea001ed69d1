"""Cutting LLVM's object file into stencils.

A stencil has a usual part and a rare one, which lie apart. It becomes a Python function of
`(pc, owed, usual, rare)`, the last two being where those parts are to go in the block of stitched
code. It gives the bytes of both, the pc that is to follow or None, and what is then owed. It may
call its processor's helpers, and these, which `stitcher` supplies:

    jump((field, pc))   have the jump whose field is at this offset aimed at that pc's code
    expect(pc)          note that a call will return there
    touch(address)      note that the stencil relies on this byte
"""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..native.elf import ElfObject, Symbol
from ..native.processors import BY_ELF_MACHINE
from ..native.processors.processor import ADDRESS, STUB_BYTES, Processor, RelocationError, Site
from ..native.target import NoNativeCodeError
from .drafts import PARAMETERS, Draft

_FIELD_BYTES = 4  # unless it is a whole address


class _Field(NamedTuple):
    site: Site
    symbol: Symbol
    addend: int


class _Part(NamedTuple):
    place: str  # the parameter that says where it goes
    section: int
    code: bytes
    fields: list[_Field]

    def last_jump(self, processor: Processor) -> tuple[_Field, "_Part"] | None:
        """The field of the jump that ends it, if one does, and the part without that jump."""
        if self.fields and (last := self.fields[-1]).site.offset + _FIELD_BYTES == len(self.code):
            start = processor.start_of_jump(last.site)
            if start is not None:
                return last, self._replace(code=self.code[:start], fields=self.fields[:-1])
        return None

    def running_on_to(self, name: str, processor: Processor) -> "_Part":
        """Without its last instruction, if that jumps to a symbol that will follow at once."""
        ending = self.last_jump(processor)
        return ending[1] if ending and ending[0].symbol.name == name else self

    def without_detours(self, rare: "_Part", processor: Processor) -> "_Part":
        """Without the jumps at its end by which branches reach the rare part. They go straight."""
        if not (ending := self.last_jump(processor)):
            return self
        jump, rest = ending
        ways_back = (each for each in rare.fields if each.symbol.section == self.section)
        is_way_back = any(each.symbol.offset + each.addend == len(rest.code) for each in ways_back)
        branches = processor.branches_through(jump.site)
        if jump.symbol.section != rare.section or is_way_back or not branches:
            return self
        fields = sorted([*rest.fields, *(jump._replace(site=each) for each in branches)])
        return rest._replace(fields=fields).without_detours(rare, processor)


class Cutter:
    """The block starts with `constants`, and then has a stub for each of `outside`."""

    def __init__(self, code: bytes) -> None:
        self._object = ElfObject(code)
        self._processor = BY_ELF_MACHINE[self._object.machine]
        self._symbols = self._object.symbols()
        self._sections = {each.name: each.section for each in self._symbols}
        self.constants, self.outside = b"", list[str]()
        self._starts: dict[int, int] = {}  # of the sections of constants
        for number, section in enumerate(self._object.sections):
            if section.is_loaded and not section.is_code and not self._object.relocations(number):
                self._starts[number] = len(self.constants)
                self.constants += self._object.content(section) + bytes(-section.size % STUB_BYTES)

    def function(self, draft: Draft) -> str:
        try:
            lines = _needed([*draft.lines, *self._ending(draft)])
        except RelocationError:
            if draft.is_joint:
                raise NoNativeCodeError("LLVM's code for this host cannot be stitched") from None
            lines = ["return None"]
        return "\n ".join([f"def {draft.name}({PARAMETERS}):", *lines])

    def _part(self, place: str, function: str) -> _Part:
        if not (section := self._sections.get(function)):
            return _Part(place, -1, b"", [])
        code = self._object.content(self._object.sections[section])
        fields = [
            _Field(Site(code, offset, kind), self._symbols[symbol], addend)
            for offset, kind, symbol, addend in sorted(self._object.relocations(section))
        ]
        return _Part(place, section, code, fields)

    def _ending(self, draft: Draft) -> Iterator[str]:
        processor, whole_rare = self._processor, self._part("rare", f"{draft.name}.cold")
        usual = self._part("usual", draft.name).without_detours(whole_rare, processor)
        usual = usual.running_on_to("next", processor)
        parts = usual, rare = usual, whole_rare.running_on_to("redo", processor)
        places: dict[str | int, tuple[str, int]] = {each.section: (each.place, 0) for each in parts}
        places |= {"next": ("usual", len(usual.code)), "redo": ("rare", len(rare.code))}
        for part in parts:
            yield f"{part.place}_code = {self._filled(part, draft, places)}"
        if any(field.symbol.name == "redo" for field in usual.fields + whole_rare.fields):
            yield f"rare_code += to_redo(pc, owed + 1, rare + {len(rare.code)}, 0)[0]"
        for part in parts:
            for site, symbol, _ in part.fields:
                if symbol.name.startswith("jump"):
                    yield f"jump(({part.place} + {site.offset}, {draft.holes[symbol.name].text}))"
        if draft.returns_to is not None:
            yield f"expect({draft.returns_to.text})"
        following = draft.holes["next"].text if "next" in draft.holes else None
        yield f"return usual_code, rare_code, {following}, {'owed + 1' if draft.owes else 0}"

    def _filled(self, part: _Part, draft: Draft, places: dict[str | int, tuple[str, int]]) -> str:
        """The Python for a part's bytes. The field of a jump is left for later."""
        pieces, done = [], 0
        for field in part.fields:
            site, name = field.site, field.symbol.name
            if not name.startswith("jump"):
                is_hole = name.startswith("hole")
                content = self._hole(field, draft) if is_hole else self._link(field, part, places)
                pieces += [repr(part.code[done : site.offset]), content]
                is_whole = site.kind == self._processor.whole_address
                done = site.offset + (ADDRESS.size if is_whole else _FIELD_BYTES)
        pieces = [each for each in (*pieces, repr(part.code[done:])) if each != repr(b"")]
        return f"join(({', '.join(pieces)},))" if len(pieces) > 2 else " + ".join(pieces) or "b''"

    def _hole(self, field: _Field, draft: Draft) -> str:
        hole = draft.holes[field.symbol.name]
        number = f"{hole.text} + {field.addend}" if field.addend else hole.text
        return self._processor.hole_source(field.site, number, is_wide=hole.type.bits == 64)

    def _link(self, field: _Field, part: _Part, places: dict[str | int, tuple[str, int]]) -> str:
        """The Python for a field that refers to some other place in the block."""
        site, symbol, addend = field
        place, offset = places.get(symbol.section or symbol.name) or ("0", self._offset_of(symbol))
        offset += symbol.offset + addend
        return self._processor.reference_source(site, part.place, place, offset)

    def _offset_of(self, symbol: Symbol) -> int:
        """Where in the block a section of constants lies, or the stub of an outside function."""
        if symbol.section in self._starts:
            return self._starts[symbol.section]
        if symbol.section:
            raise RelocationError(f"{symbol.name} is in another stencil, or has relocations")
        if symbol.name not in self.outside:
            self.outside.append(symbol.name)
        return len(self.constants) + STUB_BYTES * self.outside.index(symbol.name)


def _needed(lines: Sequence[str]) -> list[str]:
    """These lines of Python, less those that set a temporary which no later one uses."""
    kept: list[str] = []
    used: set[str] = set()
    for line in reversed(lines):
        if not (sets := re.match(r"(t\d+) = ", line)) or sets[1] in used:
            kept.append(line)
            used.update(re.findall(r"t\d+", line))
    return kept[::-1]

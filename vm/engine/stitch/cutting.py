"""Cutting LLVM's object file into stencils, for x86-64.

A stencil has a usual part and a rare one, which lie apart. It becomes a Python function of
`(pc, owed, usual, rare)`, the last two being where those parts are to go in the block of stitched
code. It gives the bytes of both, the pc that is to follow or None, and what is then owed. It may
call these, which `stitcher` supplies:

    jump((field, pc))   have the distance to that pc's code put in the field at this offset
    expect(pc)          note that a call will return there
    touch(address)      note that the stencil relies on this byte
"""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..native.elf import ElfObject, Symbol
from .drafts import PARAMETERS, Draft

_STUB_BYTES = 16  # for each outside function
_WHOLE, _UNSIGNED, _SIGNED, _DISTANCES = 1, 10, 11, (2, 4)  # kinds of relocation
_JUMP, _FIELD_BYTES = 0xE9, 4


class _UnfitError(Exception):
    """The stencil has a relocation that stitching cannot do."""


class _Field(NamedTuple):
    offset: int
    kind: int
    symbol: Symbol
    addend: int


class _Part(NamedTuple):
    place: str  # the parameter that says where it goes
    section: int
    code: bytes
    fields: list[_Field]

    def running_on_to(self, name: str) -> "_Part":
        """Without its last instruction, if that jumps to a symbol that will follow at once."""
        jump = len(self.code) - 1 - _FIELD_BYTES
        ends_in_jump = (
            self.fields and self.fields[-1].offset == jump + 1 and self.code[jump] == _JUMP
        )
        if ends_in_jump and self.fields[-1].symbol.name == name:
            return self._replace(code=self.code[:jump], fields=self.fields[:-1])
        return self


class Cutter:
    """The block starts with `constants`, and then has a stub for each of `outside`."""

    def __init__(self, code: bytes) -> None:
        self._object = ElfObject(code)
        self._symbols = self._object.symbols()
        self._sections = {each.name: each.section for each in self._symbols}
        self.constants, self.outside = b"", list[str]()
        self._starts: dict[int, int] = {}  # of the sections of constants
        for number, section in enumerate(self._object.sections):
            if section.is_loaded and not section.is_code and not self._object.relocations(number):
                self._starts[number] = len(self.constants)
                self.constants += self._object.content(section) + bytes(-section.size % _STUB_BYTES)

    def function(self, draft: Draft) -> str:
        try:
            lines = _needed([*draft.lines, *self._ending(draft)])
        except _UnfitError:
            lines = ["return None"]
        return "\n ".join([f"def {draft.name}({PARAMETERS}):", *lines])

    def _part(self, place: str, function: str) -> _Part:
        if not (section := self._sections.get(function)):
            return _Part(place, -1, b"", [])
        fields = [
            _Field(offset, kind, self._symbols[symbol], addend)
            for offset, kind, symbol, addend in sorted(self._object.relocations(section))
        ]
        return _Part(place, section, self._object.content(self._object.sections[section]), fields)

    def _ending(self, draft: Draft) -> Iterator[str]:
        usual = self._part("usual", draft.name).running_on_to("next")
        whole_rare = self._part("rare", f"{draft.name}.cold")
        parts = usual, rare = usual, whole_rare.running_on_to("redo")
        places: dict[str | int, tuple[str, int]] = {each.section: (each.place, 0) for each in parts}
        places |= {"next": ("usual", len(usual.code)), "redo": ("rare", len(rare.code))}
        for part in parts:
            yield f"{part.place}_code = {self._filled(part, draft, places)}"
        if any(field.symbol.name == "redo" for field in usual.fields + whole_rare.fields):
            yield f"rare_code += to_redo(pc, owed + 1, rare + {len(rare.code)}, 0)[0]"
        for part in parts:
            for offset, _, symbol, _ in part.fields:
                if symbol.name.startswith("jump"):
                    yield f"jump(({part.place} + {offset}, {draft.holes[symbol.name].text}))"
        if draft.returns_to is not None:
            yield f"expect({draft.returns_to.text})"
        following = draft.holes["next"].text if "next" in draft.holes else None
        yield f"return usual_code, rare_code, {following}, {'owed + 1' if draft.owes else 0}"

    def _filled(self, part: _Part, draft: Draft, places: dict[str | int, tuple[str, int]]) -> str:
        """The Python for a part's bytes. The field of a jump is left for later."""
        pieces, done = [], 0
        for field in part.fields:
            if not field.symbol.name.startswith("jump"):
                is_hole = field.symbol.name.startswith("hole")
                content = _number(field, draft) if is_hole else self._distance(field, part, places)
                pieces += [repr(part.code[done : field.offset]), content]
                done = field.offset + (8 if field.kind == _WHOLE else _FIELD_BYTES)
        pieces = [each for each in (*pieces, repr(part.code[done:])) if each != repr(b"")]
        return f"join(({', '.join(pieces)},))" if len(pieces) > 2 else " + ".join(pieces) or "b''"

    def _distance(
        self, field: _Field, part: _Part, places: dict[str | int, tuple[str, int]]
    ) -> str:
        symbol = field.symbol
        if field.kind not in _DISTANCES:
            raise _UnfitError
        place, offset = places.get(symbol.section or symbol.name) or ("0", self._offset_of(symbol))
        offset += symbol.offset + field.addend - field.offset
        return f"int32({place} - {part.place} + {offset})"

    def _offset_of(self, symbol: Symbol) -> int:
        """Where in the block a section of constants lies, or the stub of an outside function."""
        if symbol.section in self._starts:
            return self._starts[symbol.section]
        if symbol.section:
            raise _UnfitError
        if symbol.name not in self.outside:
            self.outside.append(symbol.name)
        return len(self.constants) + _STUB_BYTES * self.outside.index(symbol.name)


def _number(field: _Field, draft: Draft) -> str:
    """The Python for the bytes of a hole. A 64-bit number that does not fit raises an error."""
    hole = draft.holes[field.symbol.name]
    number = f"{hole.text} + {field.addend}" if field.addend else hole.text
    if field.kind == _WHOLE:
        return f"int64({number})"
    if field.kind not in (_UNSIGNED, _SIGNED):
        raise _UnfitError
    return f"int32({number})" if hole.type.bits == 64 else f"bits32({number} & 0xFFFFFFFF)"


def _needed(lines: Sequence[str]) -> list[str]:
    """These lines of Python, less those that set a temporary which no later one uses."""
    kept: list[str] = []
    used: set[str] = set()
    for line in reversed(lines):
        if not (sets := re.match(r"(t\d+) = ", line)) or sets[1] in used:
            kept.append(line)
            used.update(re.findall(r"t\d+", line))
    return kept[::-1]

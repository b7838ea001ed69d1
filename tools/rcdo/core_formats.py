"""The formats of the RC 4000's core: the simple ones, and a table of its structures."""

from collections.abc import Callable
from typing import NamedTuple

from ...libformats.rc4000.instructions import Instruction
from ...libformats.rc4000.layout import (
    INTERNALS,
    PROCESSES,
    Buffer,
    Entry,
    External,
    Internal,
    Process,
    Zone,
)
from ...libformats.rc4000.words import NAME_WORDS, WORD_BITS, WORDS, characters, joined, parts
from ...vm.rc4000.core import Core
from ...vm.rc4000.tables import bit_of
from .formats import Format, OneWord, Several, Spell, Structure, anywhere, binary, visible

_WORD_BYTES = 2
_COMBINED = {
    "groups": "word bytes octets sixtets octal",
    "binword": "word binary",
    "all": "code octal word bytes octets text",
}
_FIVE_IN_A_LINE = {"words5": "word", "bytes10": "bytes"}


class _Layout(NamedTuple):
    """The format of each field that is not a plain word. It may be an earlier structure."""

    start: int
    length: int
    fields: dict[int, str]


def _run(first: int, last: int, name: str) -> dict[int, str]:
    return dict.fromkeys(range(first, last + 1, _WORD_BYTES), name)


_EXTERNAL = {Process.name: "name", External.reserver: "procnames", External.users: "procnames"}
_INTERNAL = {
    **{Process.name: "name", Internal.state: "bytes", Internal.bit: "binary"},
    **_run(26, 32, "bytes"),
    Internal.interrupt_mask: "binary",
    **_run(Internal.registers, Internal.ex - 2, "groups"),
    **{Internal.ex: "binary", Internal.parent: "procname"},
    **dict.fromkeys((54, 58, 62), "double"),
    **_run(80, 86, "bytes"),
}
_ZONE = {
    **{Zone.mode_and_kind: "bytes", Zone.document: "name", -8: "binary"},
    **{Zone.partial_word: "octets", -2: "groups", **_run(6, 12, "groups")},
}
_PARTIES = {Buffer.receiver: "procname", Buffer.sender: "procname"}
_STRUCTURES = {
    "buffer": _Layout(0, 24, _PARTIES | _run(Buffer.message, 22, "groups")),
    "answer": _Layout(0, 10, {0: "binary"}),
    "area": _Layout(Process.interval, 24, _EXTERNAL | {External.device: "procname"}),
    "peripheral": _Layout(Process.interval, 100, _EXTERNAL | _run(22, 94, "groups")),
    "internal": _Layout(Process.interval, 92, _INTERNAL),
    "tail": _Layout(0, 20, {Entry.document: "name"} | _run(Entry.rest, 18, "groups")),
    "entry": _Layout(0, 36, {Entry.key: "bytes", Entry.name: "name", Entry.tail: "tail"}),
    "chaintable": _Layout(-36, 66, {-34: "entry"} | dict.fromkeys((0, 10, 20), "bytes10")),
    "zone": _Layout(Zone.base, 50, _ZONE),
    "share": _Layout(0, 24, _run(6, 20, "groups")),
    "note": _Layout(0, 22, {0: "text", 2: "tail"}),
}


def core_formats(core: Core) -> dict[str, Format]:
    def one_word(spell: Spell, in_a_line: int = 1) -> OneWord:
        return OneWord(core.__getitem__, _WORD_BYTES, spell, in_a_line)

    spells = _spells(core)
    formats: dict[str, Format] = {
        "empty": Format(_WORD_BYTES),
        **{name: one_word(spell) for name, spell in spells.items()},
        **{name: one_word(_joined(spells, names)) for name, names in _COMBINED.items()},
        **{name: one_word(spells[each], 5) for name, each in _FIVE_IN_A_LINE.items()},
        "double": Several(lambda at: (f"{joined(*core.words(at, 2)):16d}", 4), label_at=2),
        "name": Several(lambda at: (f" {_name_at(core, at)}", _WORD_BYTES * NAME_WORDS)),
    }
    for name, layout in _STRUCTURES.items():
        formats[name] = _structure(layout, formats)
    return formats


def _structure(layout: _Layout, formats: dict[str, Format]) -> Structure:
    fields: dict[int, Format] = {}
    for offset, name in layout.fields.items():
        if isinstance(inner := formats[name], Structure):
            fields |= {offset + at: each for at, each in inner.fields.items()}
        else:
            fields[offset] = inner
    return Structure(layout.start, layout.length, fields, formats["word"])


def _joined(spells: dict[str, Spell], names: str) -> Spell:
    return lambda word, address: "".join(spells[name](word, address) for name in names.split())


def _spells(core: Core) -> dict[str, Spell]:
    of_word: dict[str, Callable[[int], str]] = {
        "word": lambda word: f"{word:9d}",
        "bytes": lambda word: _pieces(word, 12, width=5),
        "octets": lambda word: _pieces(word, 8, width=4),
        "sixtets": lambda word: _pieces(word, 6, width=3),
        "octal": lambda word: f" {word & WORDS.mask:08o}",
        "binary": lambda word: binary(word, WORD_BITS),
        "text": lambda word: f" {visible(characters([word]))}",
        "procname": lambda word: f"{word:9d}.{_process_name(core, abs(word))}",
        "procnames": lambda word: binary(word, WORD_BITS) + _process_names(core, word),
    }
    return {**{name: anywhere(spell) for name, spell in of_word.items()}, "code": _code}


def _pieces(word: int, bits: int, width: int) -> str:
    return "".join(f"{part:{width}d}" for part in parts(word, bits))


def _name_at(core: Core, address: int) -> str:
    return visible(characters(core.words(address, NAME_WORDS))).rstrip()


def _process_name(core: Core, address: int) -> str:
    return _name_at(core, address + Process.name) if address in PROCESSES else ""


def _process_names(core: Core, bits: int) -> str:
    names = (_process_name(core, each) for each in INTERNALS if bits & bit_of(each))
    return "".join(f" {name}" for name in names if name)


def _code(word: int, address: int | None) -> str:
    """The address that it refers to follows, if the instruction alone tells that."""
    instruction, target = Instruction.of(word), ""
    if address is not None and instruction.is_relative and not instruction.index:
        target = str((address & -2) + instruction.displacement)
    return f" {instruction!s:14}{target:>9}"

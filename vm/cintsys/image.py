"""Memory as the first instruction finds it.

    low memory, the rootnode (at 100), five strings, the debug counts,
    the resident sections, the root coroutine, the global vector, and one free block

Each is a block in the form that sysb/library/heap.b keeps. The resident code comes before
anything that an option can resize, so it always lies at one address. The free block is left as
the host gives it, all zeros, since touching it would cost more than a short run does.
"""

from array import array
from collections.abc import Sequence
from typing import NamedTuple

from ...libformats.errors import InputError, Place
from ...libformats.libhdr import COROUTINE_WORDS, GLOBWORD, ROOTNODE, STACKWORD, G, Rtn
from ...libformats.target import Target
from ..engine import cache
from ..engine.memory import Memory
from ..host.files import read_file
from ..syscalls.names import PREFIX_BYTES
from ..syscalls.table import truth
from .modules import read_module
from .sections import LoadedSection
from .settings import Installation, Settings

ROOT_STACK = 1000
_DEBUG_COUNTS = 511
_GUARDS = (0xCCCCCCCC, 0x55555555, 0xAAAAAAAA)
_SPARE = 0xDDDDDDDD


class Image(NamedTuple):
    globals: int
    root: int  # the coroutine
    entry: int
    prefix: int  # the string that goes before relative file names
    sections: list[LoadedSection]


class _Resident(NamedTuple):
    file: str
    code: bytes
    debug: bytes
    entries: list[tuple[int, int]]  # global number and offset


class _BlockChain:
    """Lays blocks end to end."""

    def __init__(self, memory: Memory, edition: int) -> None:
        self._memory, self._next = memory, 0
        self._spare = [_SPARE] if edition == 2024 else []

    def vector(self, upb: int) -> int:
        return self._block((upb + 11 + len(self._spare)) & -2, upb)

    def fill_to(self, vector: int) -> None:
        """Add a block such that the one after it has this vector, or the word before."""
        size = (vector - 1 - self._next) & -2
        self._block(size, size - 11 - len(self._spare))

    def _block(self, size: int, upb: int) -> int:
        start, self._next = self._next, self._next + size
        trailer = [*self._spare, *_GUARDS, upb, 0, 0, 0, 0, start]
        self._memory.set_word(start, size)
        self._memory.write_words(self._next - len(trailer), trailer)
        return start + 1

    def free_the_rest(self, upb: int) -> None:
        self._memory.set_word(self._next, (upb - self._next) | 1)


def lay_out(memory: Memory, installation: Installation, settings: Settings) -> Image:
    target = installation.target
    chain = _BlockChain(memory, target.edition)
    chain.fill_to(ROOTNODE)
    chain.vector(1 + (80 if target.edition == 2024 else 50))
    *variables, prefix = (_string(memory, chain, text) for text in (*installation.variables, ""))
    counts = chain.vector(_DEBUG_COUNTS)
    memory.set_word(counts, _DEBUG_COUNTS)
    memory.set_word(counts + _DEBUG_COUNTS, 0)  # It holds the block's spare word.
    sections, entries = _place(memory, chain, _resident(installation.resident, target))
    root, globals_ = chain.vector(ROOT_STACK + COROUTINE_WORDS), chain.vector(settings.globals_upb)
    chain.free_the_rest(settings.memory_upb)

    memory.fill(root, ROOT_STACK + COROUTINE_WORDS + 1, STACKWORD)
    memory.write_words(root, [0, -1, 0, entries[G.start], ROOT_STACK, 0])
    unset = array(memory.words.format, range(GLOBWORD, GLOBWORD + settings.globals_upb + 1))
    memory.write_bytes(globals_ * memory.word_bytes, unset.tobytes())
    entries |= {G.globsize: settings.globals_upb, G.rootnode: ROOTNODE}
    _set(memory, globals_, entries | {G.currco: root, G.colist: root})
    memory.write_words(ROOTNODE + Rtn.rootvar, variables)
    fields = {Rtn.sys: entries[G.sys], Rtn.blib: sections[0].address - 1, Rtn.dcountv: counts}
    _set(memory, ROOTNODE, fields | _chosen_fields(target, settings))
    return Image(globals_, root, entries[G.start], prefix, sections)


def _set(memory: Memory, vector: int, fields: dict[int, int]) -> None:
    for offset, value in fields.items():
        memory.set_word(vector + offset, value)


def _chosen_fields(target: Target, settings: Settings) -> dict[int, int]:
    fields = {
        Rtn.memsize: settings.memory_upb,
        Rtn.tallyv: settings.memory_upb + 1,
        Rtn.dumpflag: truth(settings.dumps),
        Rtn.boottrace: settings.boot_trace,
    }
    if target.edition == 2024:
        fields[Rtn.system] = 2 if target.system == "cintpos" else 1
        fields |= {Rtn.hostaddsize: 64, Rtn.gvecsize: settings.globals_upb}
        fields[Rtn.quietflag] = truth(settings.input.is_quiet)
    return fields


def _string(memory: Memory, chain: _BlockChain, text: str) -> int:
    address = chain.vector(PREFIX_BYTES // memory.word_bytes)
    memory.write_string(address, text.encode(errors="surrogateescape"), PREFIX_BYTES)
    return address


def _place(
    memory: Memory, chain: _BlockChain, resident: list[_Resident]
) -> tuple[list[LoadedSection], dict[int, int]]:
    """The sections, linked as one segment list, and the globals that they set."""
    sections: list[LoadedSection] = []
    entries: dict[int, int] = {}
    for file, code, debug, pairs in resident:
        address = chain.vector(len(code) // memory.word_bytes) + 1
        memory.write_bytes(address * memory.word_bytes, code)
        if sections:
            memory.set_word(sections[-1].address - 1, address - 1)
        sections.append(LoadedSection(address, file, code, debug))
        entries |= {number: address * memory.word_bytes + at for number, at in reversed(pairs)}
    return sections, entries


def _resident(paths: Sequence[str], target: Target) -> list[_Resident]:
    files = [(path, _content(path)) for path in paths]
    plain = cache.remembered("resident", (tuple(target), files), lambda: _parsed(files, target))
    return [_Resident(*each) for each in plain]


def _content(path: str) -> bytes:
    try:
        return read_file(path)
    except FileNotFoundError:
        raise InputError("this part of the system is missing; run make", Place(path)) from None


def _parsed(
    files: list[tuple[str, bytes]], target: Target
) -> list[tuple[str, bytes, bytes, list[tuple[int, int]]]]:
    from ...libformats.sections import read_section
    from ..cintcode.syslib import syslib

    hunks = [("syslib", syslib(target), b"")]
    hunks += [(path, *hunk) for path, data in files for hunk in read_module(data, path).hunks]
    return [(path, code, debug, read_section(code, target).globals) for path, code, debug in hunks]

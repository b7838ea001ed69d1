"""The procedures of the catalog, and those that make processes for its entries."""

from ....libformats.rc4000.core_file import CatalogEntry
from ....libformats.rc4000.layout import AREAS, DISC, TAIL_WORDS, USER, External, Kind, Process
from ....libformats.rc4000.words import name_words
from ..catalog import is_area
from ..core import Registers
from ..system import System
from ..tables import bit_of
from .names import (
    DONE,
    MALFORMED,
    NO_PLACE,
    OUT_OF_RANGE,
    TAKEN,
    found,
    named_entry,
    new_name,
    proper_name,
    require,
    require_disc,
)

_MOST_SEGMENTS, _HIGHEST_KEY = 10_000, 3


def _area_process(system: System, name: str) -> int | None:
    process = system.processes.named(name) or 0
    return process if system.processes.is_area(process) else None


def create_entry(system: System, w: Registers) -> int:
    name, tail = new_name(system, w), w.words(1, TAIL_WORDS)
    require(tail[0] <= _MOST_SEGMENTS, OUT_OF_RANGE)
    system.catalog.put(name, CatalogEntry(0, system.processes.catalog_base, tail))
    return DONE


def look_up_entry(system: System, w: Registers) -> int:
    w.put(1, named_entry(system, w)[1].tail)
    return DONE


def look_up_head_and_tail(system: System, w: Registers) -> int:
    name, (key, base, tail) = named_entry(system, w)
    w.put(1, [key, *base, *name_words(name), *tail])
    return DONE


def change_entry(system: System, w: Registers) -> int:
    (name, old), tail = named_entry(system, w), w.words(1, TAIL_WORDS)
    new = old._replace(tail=tail)
    require(is_area(new) == is_area(old) and tail[0] <= _MOST_SEGMENTS, MALFORMED)
    system.catalog.put(name, new)
    if process := _area_process(system, name):
        system.core[process + External.segments] = tail[0]
    return DONE


def rename_entry(system: System, w: Registers) -> int:
    (old, _), new = named_entry(system, w), proper_name(w, 1)
    require(system.is_unused(new), TAKEN)
    system.catalog.rename(old, new)
    if process := _area_process(system, old):
        system.core.put_name(process + Process.name, new)
    return DONE


def remove_entry(system: System, w: Registers) -> int:
    name, _ = named_entry(system, w)
    system.catalog.remove(name)
    if process := _area_process(system, name):
        system.processes.free(process)
    return DONE


def permanent_entry(is_auxiliary: bool, system: System, w: Registers) -> int:
    name, entry = named_entry(system, w)
    require(0 <= w[1] <= _HIGHEST_KEY, OUT_OF_RANGE)
    if is_auxiliary:
        require_disc(w)
    system.catalog.put(name, entry._replace(key=w[1]))
    return DONE


def set_entry_base(system: System, w: Registers) -> int:
    name, entry = named_entry(system, w)
    require(w[0] <= w[1], OUT_OF_RANGE)
    system.catalog.put(name, entry._replace(base=[w[0], w[1]]))
    return DONE


def create_entry_process(needs_area: bool, system: System, w: Registers) -> int:
    """Make an area process, or an entry lock process. If there is one already, that will do."""
    name, entry = named_entry(system, w)
    require(is_area(entry) or not needs_area, OUT_OF_RANGE)
    if not _area_process(system, name):
        require(not system.processes.named(name), TAKEN)
        process = found(system.processes.create(AREAS, Kind.area, name), NO_PLACE)
        system.core.put(process + External.device, [DISC, 0, bit_of(USER), 0, entry.tail[0]])
    return DONE

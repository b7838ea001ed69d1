"""The parts of a program that a user names: routines, and included files."""

import os
from collections.abc import Iterator, Sequence

from ....libformats.errors import InputError, Place
from ..diagnostics import closest_spellings
from ..source import Position, Sources
from . import tree


def routines_of(block: tree.Block) -> Iterator[tuple[tree.Heading, tree.Block, int]]:
    """Each routine within a block, in the order of the source, with how deep it lies."""
    waiting = [(each, 1) for each in reversed(block.declarations)]
    while waiting:
        routine, depth = waiting.pop()
        if isinstance(routine, tree.Routine) and routine.heading and routine.block:
            yield routine.heading, routine.block, depth
            waiting += [(each, depth + 1) for each in reversed(routine.block.declarations)]


class Selection:
    def __init__(
        self, sources: Sources, program: tree.Program | None, names: Sequence[str]
    ) -> None:
        """A name that stands for nothing raises InputError, if there is a program to tell by."""
        self._sources = sources
        parts: dict[str, list[tuple[Position, Position]]] = {}
        for source in sources.all:
            for name in {source.name, os.path.basename(source.name)}:
                parts.setdefault(name, []).append((source.start, source.start + len(source.text)))
        if program:
            parts.setdefault(program.name.text, []).append((program.where, program.block.end))
            for heading, block, _ in routines_of(program.block):
                parts.setdefault(heading.name.text, []).append((heading.where, block.end))
        order = sources.reading_order
        self._stretches = []
        for name in names:
            found = parts.get(name) or parts.get(name.lower()) or []
            if program and not found:
                guess = "".join(
                    f"; did you mean '{each}'?" for each in closest_spellings(name, parts)[:1]
                )
                message = f"no routine or included file is called '{name}'{guess}"
                raise InputError(message, Place(sources.all[0].name))
            self._stretches += [(order(first), order(last)) for first, last in found]

    def meets(self, first: Position, last: Position) -> bool:
        """Whether any of the text between these positions is selected."""
        start, end = map(self._sources.reading_order, (first, last))
        return any(start <= high and low <= end for low, high in self._stretches)

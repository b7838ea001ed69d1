"""The files that `bcpl` is given, as OCODE. Each is compiled by itself, and all share a target."""

from argparse import Namespace
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...libformats.errors import InputError, Place
from ...libformats.ocode import classic
from ...libformats.target import DEFAULT_TARGET, Target
from ..common.files import read_input
from ..common.main import wants_colour
from ..common.redefinitions import Filling
from ..common.text import LARGEST_SOURCE
from .command_line import options_of, target_of
from .listings import filled_globals
from .pipeline import OcodeProgram, front_end


class _InputErrors(InputError):
    """What is wrong with each of some files. It prints as they do, one after another."""

    def __str__(self) -> str:
        return self.message


def read_programs(parsed: Namespace) -> list[OcodeProgram]:
    """A program for each input. A bad one does not hide the errors of those after it."""
    read = _from_ocode if parsed.input == "ocode" else _from_source
    programs, errors = [], []
    for path in parsed.sources:
        try:
            programs.append(read(path, parsed))
        except InputError as error:
            errors.append(str(error))
    if errors:
        raise _InputErrors("\n".join(errors))
    target = _shared_target(programs)
    return [replace(program, target=target) for program in programs]


def _from_source(path: str, parsed: Namespace) -> OcodeProgram:
    source = read_input(path, LARGEST_SOURCE)
    options = options_of(parsed, target_of(parsed, DEFAULT_TARGET))
    colour = wants_colour() and not parsed.ver
    lists, warns = parsed.tree or parsed.xref, not parsed.no_warnings
    return front_end(source, options, for_listings=lists, warns=warns, colour=colour)


def _from_ocode(path: str, parsed: Namespace) -> OcodeProgram:
    from ..common.ocode_input import ocode_in  # A source does without it.

    source = read_input(path)
    target, sections = ocode_in(source, parsed.edition)
    if parsed.edition not in (None, target.edition) and not classic.is_classic(source.data):
        raise InputError(f"this is OCODE of edition {target.edition}", Place(source.name))
    return OcodeProgram(source.name, target_of(parsed, target), sections)


def _shared_target(programs: Sequence[OcodeProgram]) -> Target:
    """The target of them all. OCODE shows only the least word that it needs, so the widest wins."""
    first = programs[0]
    for other in programs:
        own = other.target
        if own.edition != first.target.edition:
            message = f"this is of edition {own.edition}, but {first.name} is not"
            raise InputError(message, Place(other.name))
        if own.system != first.target.system:
            old, new = (other, first) if own.system == "classic" else (first, other)
            message = f"this is classic, but {new.name} is not; if both are, add --system classic"
            raise InputError(message, Place(old.name))
    return first.target._replace(word_bits=max(each.target.word_bits for each in programs))


def fillings(programs: Sequence[OcodeProgram]) -> Iterator[tuple[str, Filling]]:
    """What each program puts in globals. The functions of two programs are never the same."""
    for at, program in enumerate(programs):
        yield program.name, {number: (name, at) for number, name in filled_globals(program)}

"""The passes in order: from a source to an object, its messages and its listing."""

from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from ...libformats.pascal.objects import write_program
from ..common.files import Input
from ..frontend.diagnostics import StopError
from ..frontend.pascal.options import from_flags
from ..frontend.pascal.reading import Reading, read_program
from ..frontend.pascal.reporter import Reporter
from ..frontend.pascal.scanner import ReadFile
from ..frontend.rendering import render
from ..frontend.room import room_to_work
from .checking.blocks import check_program
from .generating.blocks import generate
from .listing import listing


class Translation(NamedTuple):
    object_file: bytes | None  # None if the source has an error
    listing: bytes
    messages: str


def translate(
    source: Input, letters: str, listed: Sequence[str], read: ReadFile, colour: bool = False
) -> Translation:
    """`letters` are those of the flags, and `listed` are the names given to -i."""
    reporter = Reporter()
    reading: Reading | None = None
    object_file = None
    with room_to_work(), suppress(StopError):
        reading = read_program(source, from_flags(letters), read, reporter)
        program = check_program(reading.program, reporter)
        reporter.diagnostics.stop_if_any()
        object_file = write_program(generate(program, reporter.sources, reading.fingerprint))
    lines = listing(reporter, reading and reading.program, listed, has_pages="n" in letters)
    messages = render(reporter.diagnostics.records(), reporter.sources, colour)
    return Translation(object_file, lines, messages)

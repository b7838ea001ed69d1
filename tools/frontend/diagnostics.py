"""Collecting errors and warnings as the passes find them, and guessing at what was meant."""

import unicodedata
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple, NoReturn

from ..common.diagnostics import Diagnostic, Note, Severity, Span
from .source import Position, Sources

MAX_ERRORS = 20
_LONGEST_GUESSED = 60  # Comparing two names takes time as the square of their length.


class Remark(NamedTuple):
    """A note as a pass gives it, with a position in place of a span."""

    message: str
    where: Position | None = None


class _Finding(NamedTuple):
    severity: Severity
    where: Position
    message: str
    remarks: tuple[Remark, ...]


class StopError(Exception):
    """Ends a compilation that can say nothing more of use. Its errors are already collected."""


class Diagnostics:
    """The errors and warnings of one compilation.

    `directive` is the word by which the language takes in another file. A lenient collector is for
    salvaging a source whose errors are known: it keeps none, and the passes go on where they can.
    """

    def __init__(self, sources: Sources, directive: str, is_lenient: bool = False) -> None:
        self.sources = sources
        self.is_lenient = is_lenient
        self.doubts: list[Position] = []  # where a pass has seen something that may be a mistake
        self._directive = directive
        self._errors: dict[Position, _Finding] = {}
        self._warnings: list[_Finding] = []

    @property
    def has_errors(self) -> bool:
        return bool(self._errors)

    def warning(self, where: Position, message: str, *remarks: Remark) -> None:
        self._warnings.append(_Finding(Severity.WARNING, where, message, remarks))

    def nonstandard(self, where: Position, message: str, *remarks: Remark) -> None:
        self._warnings.append(_Finding(Severity.NONSTANDARD, where, message, remarks))

    def error(self, where: Position, message: str, *remarks: Remark) -> None:
        """Record an error and carry on, unless there are too many. One at a position is enough."""
        if not self.is_lenient:
            self._errors.setdefault(where, _Finding(Severity.ERROR, where, message, remarks))
        if len(self._errors) >= MAX_ERRORS:
            raise StopError

    def fatal(self, where: Position, message: str, *remarks: Remark) -> NoReturn:
        """Record an error after which any other would be a guess, and stop."""
        self._errors.pop(where, None)
        self.error(where, message, *remarks)
        raise StopError

    def fatal_unless_lenient(self, where: Position, message: str, *remarks: Remark) -> None:
        """Report a fatal error that the caller knows a way past, for a salvage."""
        if not self.is_lenient:
            self.fatal(where, message, *remarks)

    def stop_if_any(self) -> None:
        if self._errors:
            raise StopError

    def records(
        self, token_end: Callable[[Position], Position] = lambda where: where
    ) -> list[Diagnostic]:
        """All that was collected, in reading order.

        A span runs from its position to what `token_end` gives for that. By default it is empty.
        """

        def span(where: Position) -> Span:
            return self.sources.span(where, token_end(where))

        def notes(where: Position, remarks: Iterable[Remark]) -> Iterable[Note]:
            yield from inclusion_notes(self.sources, where, self._directive)
            yield from (Note(text, None if at is None else span(at)) for text, at in remarks)

        found = [*self._errors.values(), *self._warnings]
        found.sort(key=lambda finding: self.sources.reading_order(finding.where))
        return [
            Diagnostic(severity, message, span(where), tuple(notes(where, remarks)))
            for severity, where, message, remarks in found
        ]


def inclusion_notes(sources: Sources, where: Position, directive: str) -> Iterator[Note]:
    """A note for each directive that leads to a position, the innermost first."""
    for inclusion in reversed(sources.inclusions(where)):
        whole = sources.span(inclusion.start, inclusion.stop)
        yield Note(f"reached by this {directive}", whole, is_inclusion=True)


def did_you_mean(name: str, known: Iterable[str]) -> tuple[Remark, ...]:
    """A remark that names the likeliest intended spelling, if any is likely."""
    return tuple(Remark(f"did you mean '{each}'?") for each in closest_spellings(name, known)[:1])


def closest_spellings(name: str, known: Iterable[str]) -> list[str]:
    """Those of the known names that may have been meant, the likeliest first."""
    if len(name) > _LONGEST_GUESSED:
        return []
    from difflib import get_close_matches  # Only a failing run pays for the import.

    spellings = {candidate.lower(): candidate for candidate in known}
    close = get_close_matches(name.lower(), spellings, n=20, cutoff=0.72)
    close.sort(key=lambda match: sorted(match) != sorted(name.lower()))  # Swapped letters first.
    return [spellings[match] for match in close]


def describe_character(text: str) -> str:
    """Name the character that some source bytes start with, so that a look-alike is unmasked."""
    character = text[:4].encode("latin-1").decode(errors="surrogateescape")[0]
    if "\udc80" <= character <= "\udcff":  # Not UTF-8, so most likely from Windows.
        character = text[0].encode("latin-1").decode("cp1252", errors="replace")
    if character.isascii() and character.isprintable():
        return f"'{character}'"
    name = unicodedata.name(character, "control character").lower()
    if "quotation mark" in name:
        return f"typographic quote {character} ({name}); type a plain ' or \" instead"
    return f"U+{ord(character):04X} ({name})"

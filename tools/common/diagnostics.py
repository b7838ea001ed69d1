"""What a compiler has to say about a source, as plain records.

They hold no reference to the compiler or to the text, so they can be kept, compared, and sent to
another process.
"""

from enum import StrEnum
from typing import Any, NamedTuple

from ...libformats.errors import InputError, Place, printable


class Severity(StrEnum):
    """How grave a diagnostic is. A source with an error gives no code; a warning stops nothing."""

    ERROR = "error"
    WARNING = "warning"
    NONSTANDARD = "nonstandard"  # a warning that the language's standard forbids something


class Span(NamedTuple):
    """A stretch of one file, from its first character to just after its last.

    Lines and columns count from 1. A column counts characters, not bytes, and a tab is one. An
    empty span, whose end is its start, marks a point such as the end of the file.
    """

    file: str
    line: int
    column: int
    end_line: int
    end_column: int

    @property
    def place(self) -> Place:
        """Where it starts."""
        return Place(self.file, self.line, self.column)


class Note(NamedTuple):
    """A remark that explains a diagnostic: advice, or another place that bears on it.

    `span` is that place, if there is one. `is_inclusion` says that it is a directive, such as GET,
    through which the compiler reached the diagnostic's file.
    """

    message: str
    span: Span | None = None
    is_inclusion: bool = False


class Diagnostic(NamedTuple):
    """One error or warning. As a string it is `FILE:LINE:COLUMN: error: MESSAGE`.

    `span` is the text at fault, or an empty span at the start of a file that is at fault as a
    whole. The notes of inclusion come first, from the innermost outwards. `rule` names the
    rule of the linter that found it, if one did; the string then ends with `[RULE]`.
    """

    severity: Severity
    message: str
    span: Span
    notes: tuple[Note, ...] = ()
    rule: str | None = None

    def __str__(self) -> str:
        return f"{self.span.place}: {self.severity}: {printable(self.headline)}"

    @property
    def headline(self) -> str:
        """The message, with the name of any rule after it."""
        return f"{self.message} [{self.rule}]" if self.rule else self.message

    @classmethod
    def from_error(cls, error: InputError, file: str) -> "Diagnostic":
        """The record of an exception. `file` is blamed if the exception names none."""
        place = error.place or Place(file)
        point = place.line or 1, place.column or 1
        return cls(Severity.ERROR, error.message, Span(str(place.file), *point, *point))

    def to_plain(self) -> tuple[Any, ...]:
        """The diagnostic in the built-in types alone, which `marshal` and `json` can write."""
        notes = tuple((text, span and tuple(span), flag) for text, span, flag in self.notes)
        return self.severity.value, self.message, tuple(self.span), notes, self.rule

    @classmethod
    def from_plain(cls, plain: tuple[Any, ...]) -> "Diagnostic":
        """The diagnostic whose `to_plain` gave this."""
        severity, message, whole, notes, rule = plain
        records = tuple(Note(text, span and Span(*span), flag) for text, span, flag in notes)
        return cls(Severity(severity), message, Span(*whole), records, rule)

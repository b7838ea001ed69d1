"""What `bcpl --lines` writes: the source line of each statement in a file of OCODE or SIAL.

Neither format has room for lines, so they travel in a file beside it. That is a mark and one line
of JSON, with a row for each statement in order: `[index in files, line]`, or null.
"""

import json
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from .debug_table import SourceLine
from .errors import InputError, Place

_MARK = b"#cintkit-1 lines "


class StatementLines(NamedTuple):
    files: list[str]  # all that the compiler read
    lines: list[SourceLine | None]


def write_statement_lines(files: Iterable[str], lines: Sequence[tuple[str, int] | None]) -> bytes:
    """The file for statements that came from these files and lines, or from none."""
    names = dict.fromkeys([*files, *(each[0] for each in lines if each)])
    indexes = {name: index for index, name in enumerate(names)}
    fields = {"files": [*names], "lines": [each and (indexes[each[0]], each[1]) for each in lines]}
    return _MARK + json.dumps(fields, separators=(",", ":")).encode("ascii") + b"\n"


def read_statement_lines(data: bytes, file: str) -> StatementLines:
    """InputError is raised for any other kind of file."""
    try:
        fields = json.loads(data.removeprefix(_MARK))
        files = fields["files"]
        lines = [row and SourceLine(files[row[0]], row[1]) for row in fields["lines"]]
    except (ValueError, LookupError, TypeError):
        raise InputError("this is not what bcpl --lines writes", Place(file)) from None
    return StatementLines(files, lines)

"""What `bcpl -g` records about a section: source lines, and the names in its source.

It travels as one line of JSON in a `#` comment before the section's hunk. Offsets count bytes
from the section's size word.
"""

import json
from bisect import bisect_right
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ._code_notes import CodeNotes
from .declared_names import DAMAGE, Local, Nonlocal, name_row
from .errors import printable
from .source_names import SourceName, recorded_digest

__all__ = ["DebugTable", "SourceLine", "read_debug_table", "write_debug_table"]


class SourceLine(NamedTuple):
    """A line of a source file, counted from 1. It prints as FILE:LINE."""

    file: str  # a `SourceName`, if it has a digest
    line: int

    def __str__(self) -> str:
        return f"{printable(self.file)}:{self.line}"


class DebugTable(NamedTuple):
    """The source lines and the names of one section."""

    lines: list[tuple[int, SourceLine]]  # in order of offset; each holds until the next
    functions: dict[int, str]  # by the offset of the entry point
    globals: dict[int, str]  # by number
    parameters: Mapping[int, int] = {}  # how many each function has, by its entry point

    def line_at(self, offset: int) -> SourceLine | None:
        """The line that the code at an offset was compiled from, if any is recorded."""
        index = bisect_right(self.lines, offset, key=lambda row: row[0])
        return self.lines[index - 1][1] if index else None


def write_debug_table(
    table: DebugTable, names: Sequence[Local | Nonlocal] = (), notes: CodeNotes | None = None
) -> bytes:
    """The table as one line of JSON, for `Hunk.debug`. `read_names` gives the names back."""
    files = {file: index for index, file in enumerate({at.file: 0 for _, at in table.lines})}
    fields = {
        "files": list(files),
        "blake2b": list(map(recorded_digest, files)),
        "lines": [(offset, files[at.file], at.line) for offset, at in table.lines],
        "functions": table.functions,
        "globals": table.globals,
        "parameters": dict(table.parameters),
        "names": list(map(name_row, names)),
        **(notes.fields() if notes else {}),
    }
    return json.dumps(fields, separators=(",", ":")).encode("ascii")


def read_debug_table(text: bytes) -> DebugTable | None:
    """The table that `Hunk.debug` holds, or None if that is empty or damaged.

    Damage is no error: the code beside it still runs, only without line numbers.
    """
    try:
        fields = json.loads(text)
        digests = fields.get("blake2b") or [""] * len(fields["files"])
        pairs = zip(fields["files"], digests, strict=True)
        files = [SourceName(str(file), str(digest)) for file, digest in pairs]
        return DebugTable(
            [(int(at), SourceLine(files[file], int(line))) for at, file, line in fields["lines"]],
            {int(offset): str(name) for offset, name in fields["functions"].items()},
            {int(number): str(name) for number, name in fields["globals"].items()},
            {int(offset): int(count) for offset, count in fields.get("parameters", {}).items()},
        )
    except DAMAGE:
        return None

"""Source lines and the names of globals, carried in OCODE text for a back end that wants them.

OCODE has no statement for them, so each is a NEEDS, which any other reader passes over:

    NEEDS "cintkit-notes-1 file NAME"       what follows comes from this file
    NEEDS "cintkit-notes-1 line NUMBER"     and from this line of it
    NEEDS "cintkit-notes-1 global NUMBER NAME"
"""

import os
import re
import sys
from collections.abc import Iterator

from . import statements as oc
from .statements import Op, Section, Statement

_MARK = b"cintkit-notes-1 "
_NOTE = re.compile(rb"(?s)cintkit-notes-1 (?:file (.*)|line (\d{1,9})|global (\d{1,9}) (.*))")


def with_notes(section: Section) -> Section:
    """A section whose lines and names of globals `write_ocode` will keep."""
    return list(_noted(section))


def _noted(section: Section) -> Iterator[Statement]:
    file = None
    for statement in section:
        match statement:
            case oc.Line():
                if statement.file != file:
                    yield _note(b"file " + os.fsencode(file := statement.file))
                yield _note(b"line %d" % statement.line)
            case oc.GlobalName(number, name):
                yield _note(b"global %d " % number + name.encode())
            case _:
                yield statement


def _note(text: bytes) -> oc.Text:
    return oc.Text(Op.NEEDS, _MARK + text)


def from_notes(section: Section) -> Iterator[Statement]:
    """A section with the record that each note stands for."""
    file = ""
    for statement in section:
        note = None
        if isinstance(statement, oc.Text) and statement.op is Op.NEEDS:
            note = _NOTE.fullmatch(statement.text)
        if not note:
            yield statement
        elif note[1] is not None:
            file = note[1].decode(sys.getfilesystemencoding(), "surrogateescape")
        elif note[2]:
            yield oc.Line(file, int(note[2]))
        else:
            yield oc.GlobalName(int(note[3]), note[4].decode(errors="replace"))

"""The library's reference as the file that the command `help` reads.

An entry is a line with its name, the lines to show, and an empty line. The file lies among the
headers that the build makes, because a program can search those folders.
"""

from collections.abc import Iterator
from itertools import groupby
from textwrap import wrap

from ....libformats.target import EDITIONS
from ...frontend.bcpl.library_reference import Entry, entries
from .plan import OUTPUT_FOLDER

HELP_PATHS = [f"{OUTPUT_FOLDER}/headers/{edition}/cintkit-help.txt" for edition in EDITIONS]
_INDEX = "routines"
_COLUMNS = 79


def help_text() -> bytes:
    lines = [_INDEX, *_index(), ""]
    for entry in entries():
        lines += [entry.name, entry.signature, *_indented(_description(entry)), ""]
    return "".join(f"{line}\n" for line in lines).encode()


def _index() -> Iterator[str]:
    for topic, group in groupby(entries(), lambda entry: entry.topic):
        yield topic
        yield from _indented(" ".join(entry.name for entry in group))


def _description(entry: Entry) -> str:
    is_usual = entry.header == "libhdr"
    return entry.text if is_usual else f'{entry.text} It needs `GET "{entry.header}"`.'


def _indented(text: str) -> list[str]:
    return wrap(text, _COLUMNS, initial_indent="  ", subsequent_indent="  ", break_on_hyphens=False)

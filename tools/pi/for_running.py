"""Translates a source for `pix`, which keeps the result until something that it read changes.

Both ends of the pipe are of one installation, so the request and the reply are just marshalled:

    request   name, text, the flags' letters, the names for -i, whether messages may have colour
    reply     the fields of a `Translation`, and [(path, its content or None), ...]
"""

import marshal

from ...libformats.errors import InputError
from ..common.files import Input, NotingReader, content_if_any, read_input, write_output
from ..common.main import run_tool
from .translation import Translation, translate


def _serve(words: list[str]) -> None:
    name, text, letters, listed, colour = marshal.loads(read_input("-").data)
    read = NotingReader(content_if_any)
    try:
        result = translate(Input(name, text), letters, listed, read, colour)
    except InputError as error:
        result = Translation(None, b"", str(error))
    write_output(None, marshal.dumps((tuple(result), list(read.found.items()))))


def main() -> None:
    run_tool(_serve)

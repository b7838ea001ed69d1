"""Compiles a source for `cintsys x.b`, which keeps the result until something that it read changes.

Both ends of the pipe are of one installation, so the request and the reply are just marshalled:

    request   name, text, target, header folders, tags, whether messages may have colour
    reply     the entry or None; and then the errors, as text and as records
    entry     (target, True, hunks), [(path, its content or None), ...]
"""

import marshal
from typing import Any

from ...libformats.errors import InputError
from ...libformats.target import Target
from ..common.diagnostics import Diagnostic
from ..common.files import Input, NotingReader, read_input, write_output
from ..common.main import run_tool
from ..frontend.bcpl.analysis import Options, tags_in
from ..frontend.bcpl.syntax.headers import read_header
from ..frontend.rendering import SourceError
from .pipeline import front_end, object_file


def _entry(source: Input, options: Options, colour: bool) -> object:
    read = NotingReader(read_header)
    code = object_file(front_end(source, options, read, colour=colour), debug=True)
    module = tuple(code.target), True, [tuple(hunk) for hunk in code.hunks]
    return module, list(read.found.items())


def _serve(words: list[str]) -> None:
    request = read_input("-").data
    if not request:  # It was started ahead of need, by a run that has since died.
        return
    name, text, target, folders, tags, colour = marshal.loads(request)
    options = Options(Target(*target), folders, tags_in(tags), describes_names=True)
    try:
        reply: Any = _entry(Input(name, text), options, colour), "", []
    except InputError as error:
        found = (
            error.diagnostics
            if isinstance(error, SourceError)
            else [Diagnostic.from_error(error, name)]
        )
        reply = None, str(error), [each.to_plain() for each in found]
    write_output(None, marshal.dumps(reply))


def main() -> None:
    run_tool(_serve)

"""From a source to its tokens and its tree."""

from hashlib import blake2b
from typing import NamedTuple

from ...common.files import Input
from ..cursor import Token
from . import tree
from .cursor import Cursor
from .declarations import program
from .options import Options
from .reporter import Reporter
from .scanner import COMMENT, INCLUDE, ReadFile, Scanner


class Reading(NamedTuple):
    program: tree.Program
    tokens: list[Token]  # with the comments and the directives

    @property
    def fingerprint(self) -> bytes:
        """What tells this program from another. Comments, layout and case play no part."""
        values = [token.value for token in significant(self.tokens)]
        return blake2b(repr(values).lower().encode(), digest_size=16).digest()


def read_program(source: Input, options: Options, read: ReadFile, reporter: Reporter) -> Reading:
    """Errors go to the reporter. One that leaves no tree raises `StopError` too."""
    scanner = Scanner(options, read, reporter)
    scanner.scan(source)
    return Reading(program(Cursor(significant(scanner.tokens), reporter)), scanner.tokens)


def significant(tokens: list[Token]) -> list[Token]:
    return [token for token in tokens if token.kind not in (COMMENT, INCLUDE)]

"""The comments by which a source turns rules off.

// bcpl-lint: ignore RULE, RULE -- why     for this line or, if it stands alone, for the next
// bcpl-lint: ignore-file RULE             for the file that holds the comment
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ...source import Position, Source
from ..syntax.literals import CHARACTER_BODY, STRING_BODY
from .rules import complaint_about

_MARK = "bcpl-lint:"
_VERBS = ("ignore", "ignore-file")
# A string and a character are matched only so that what they hold is passed over.
_TEXT = rf"""
    "{STRING_BODY}"? | '{CHARACTER_BODY}'?
    | (?://|\|\|)(?P<line>[^\n]*) | /\*(?P<block>.*?)(?:\*/|\Z)
"""
_REQUEST = rf"{_MARK}[ \t]*(?P<verb>\S*)(?P<names>(?:(?!--|//)[^\n])*)"


class Flaw(NamedTuple):
    """What is wrong with a comment, and the stretch of it that is at fault."""

    message: str
    start: Position
    end: Position


class Silences:
    """What the comments of one file ask for."""

    def __init__(self, source: Source) -> None:
        self.flaws: list[Flaw] = []
        self._source = source
        self._silenced: set[tuple[str, int | None]] = set()  # with a line, or None for them all
        for comment, request in self._requests() if _MARK in source.text else ():
            self._take(comment, request)

    def covers(self, rule: str, line: int) -> bool:
        return not self._silenced.isdisjoint({(rule, line), (rule, None)})

    def _requests(self) -> Iterator[tuple[re.Match[str], re.Match[str]]]:
        text, request = self._source.text, re.compile(_REQUEST)
        for found in re.finditer(_TEXT, text, re.VERBOSE | re.DOTALL):
            inside = found.span(found.lastgroup) if found.lastgroup else (0, 0)
            yield from ((found, each) for each in request.finditer(text, *inside))

    def _take(self, comment: re.Match[str], request: re.Match[str]) -> None:
        words = list(re.compile(r"[^\s,]+").finditer(request.string, *request.span("names")))
        if request["verb"] not in _VERBS or not words:
            self._flaw(f"expected 'ignore RULE' or 'ignore-file RULE' after '{_MARK}'", request)
            return
        line = self._line_meant(comment) if request["verb"] == "ignore" else None
        for word in words:
            if complaint := complaint_about(word[0]):
                self._flaw(complaint, word)
            self._silenced.add((word[0], line))

    def _line_meant(self, comment: re.Match[str]) -> int:
        source = self._source
        start, end = (source.start + offset for offset in comment.span())
        is_alone = not (source.line_around(start)[0].strip() or source.line_around(end)[1].strip())
        return source.line_number(end) + 1 if is_alone else source.line_number(start)

    def _flaw(self, message: str, found: re.Match[str]) -> None:
        start = self._source.start + found.start()
        self.flaws.append(Flaw(message, start, start + len(found[0].rstrip())))

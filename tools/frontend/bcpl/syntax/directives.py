"""The token stream of a whole program: GET obeyed, and conditional text left out."""

import os
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, takewhile

from .....libformats.errors import InputError
from .....vm.host.facts import host_text
from ....common.installation import SYSB
from ....common.text import LARGEST_SOURCE
from ...cursor import Token
from ...diagnostics import Diagnostics, StopError
from ...source import Position, Source
from .dialect import DECLARATIONS
from .headers import CLASSIC_HEADER, HeaderReader, HeaderSearch, is_compiled
from .scanner import Scanner

MAX_GET_DEPTH = 100
# Headers that each GET the next one twice would double the text at every level. So there is a limit
# to how much of what a section has read they may GET again, in which each GET counts as text.
_MOST_REREAD, _BYTES_PER_GET = 1_000_000, 200
_OLDER_ROUTINES = os.path.join(SYSB, "classic", "older.b")
_DIRECTIVES = frozenset(("GET", "$$", "$<", "$~", "$>"))


class ClassicSourceError(Exception):
    """The program has shown itself to be classic, so it must be read again as such."""


class TokenStream:
    """The tokens of a main source and of its headers.

    GET looks in the current folder, in `folders`, then beside the file that holds the GET. In
    classic source a `.` in a header ends that file.
    """

    def __init__(
        self,
        main: Source,
        scanner: Scanner,
        folders: Sequence[str],
        read: HeaderReader,
        tags: Iterable[str],
        diagnostics: Diagnostics,
    ) -> None:
        self.release = scanner.release
        self._scanner, self._diagnostics = scanner, diagnostics
        self._folders, self._read = folders, read
        self._preset_tags = frozenset(tags)
        self._tags = set(self._preset_tags)
        self._open = [(main, scanner.scan(main))]
        self._end = Token("end", "", main.end, main.end, True)
        self._texts_read: set[str] = set()
        self._reread = 0

    def start_section(self) -> None:
        """Forget the tags that the last section set."""
        self._tags = set(self._preset_tags)
        if len(self._open) <= 1:
            self._texts_read, self._reread = set(), 0

    def __iter__(self) -> Iterator[Token]:
        """The tokens that the parser sees. The last, "end", repeats for ever."""
        skipping: str | None = None
        starts_line = False
        while self._open:
            for token in self._open[-1][1]:
                if skipping is None and token.kind not in _DIRECTIVES:
                    yield token._replace(starts_line=True) if starts_line else token
                    starts_line = False
                    continue
                starts_line |= token.starts_line
                if token.kind == "GET":
                    self._get_or_pass_over(token)
                    break
                skipping = self._conditional(token, skipping)
                if token.kind == ".":
                    yield token
            else:
                self._open.pop()
        while True:
            yield self._end

    def _conditional(self, token: Token, skipping: str | None) -> str | None:
        """The tag that ends the skipping after this token, or None if nothing is being skipped."""
        if token.kind == "bad":
            self._diagnostics.error(*token.value)
        elif skipping is not None:
            if token.kind == "." or (token.kind, token.value) == ("$>", skipping):
                return None
        elif token.kind == "$$":
            self._tags ^= {token.value}
        elif token.kind == ("$~" if token.value in self._tags else "$<"):
            return str(token.value)
        return skipping

    def _get_or_pass_over(self, get: Token) -> None:
        """Obey a GET. Every fault in one is fatal, but a salvage goes on without the header."""
        try:
            self._get(get)
        except StopError:
            if not self._diagnostics.is_lenient:
                raise

    def _get(self, get: Token) -> None:
        including, tokens = self._open[-1]
        name = next(tokens, self._end)
        if name.kind == "bad":
            self._diagnostics.fatal(*name.value)
        if name.kind != "string":
            if name.starts_line and name.kind in DECLARATIONS:
                self._open.append((including, iter([name])))  # A salvage must not lose it.
            self._diagnostics.fatal(get.where, 'expected a string, as in GET "libhdr"')
        dialect, written = self._scanner.dialect, host_text(name.value)
        if written.upper() == CLASSIC_HEADER and not (written.islower() or dialect.classic):
            raise ClassicSourceError
        if dialect.classic and not written:  # The file's own first section is its header.
            written = os.path.abspath(including.name)
        source = self._header(written, get, name, including)
        if len(self._open) > 1 and source.text in self._texts_read:
            self._reread += len(source.text) + _BYTES_PER_GET
        self._texts_read.add(source.text)
        if dialect.has_older_routines and os.path.basename(source.name) == "libhdr.h":
            older = self._header(_OLDER_ROUTINES, get, name, including)
            self._open_header(older)  # It is read just after libhdr.
        self._open_header(source)

    def _open_header(self, source: Source) -> None:
        tokens = self._scanner.scan(source)
        if self._scanner.dialect.classic:
            tokens = takewhile(lambda token: token.kind != ".", tokens)
        self._open.append((source, tokens))

    def _header(self, written: str, get: Token, name: Token, including: Source) -> Source:
        """Find and read the file that a GET names."""
        folders = ["", *self._folders, os.path.dirname(including.name)]
        search = HeaderSearch(written, folders, self._scanner.dialect)
        usual = search.usual_paths()
        for path in chain(usual, search.other_paths()):
            try:
                data = self._read(path)
                if data is not None and (path in usual or not is_compiled(data)):
                    self._check_limits(path, get.where)
                    return self._diagnostics.sources.add(path, data, range(get.where, name.end))
            except InputError as error:
                self._diagnostics.fatal(name.where, f"{path}: {error.message}")
        message, notes = search.failure()
        self._diagnostics.fatal(name.where, message, *notes)

    def _check_limits(self, path: str, where: Position) -> None:
        """Refuse a GET that would make the program too deep or too large.

        A header may GET itself under a tag that it then sets, so a second visit is no loop.
        """
        is_too_deep, has_reread = len(self._open) >= MAX_GET_DEPTH, self._reread > _MOST_REREAD
        if is_too_deep or has_reread:
            again = [source for source, _ in self._open if source.name == path]
            if len(again) > 1 and again[1].inclusion:
                self._diagnostics.fatal(again[1].inclusion.start, f"'{path}' GETs itself in a loop")
        if is_too_deep:
            self._diagnostics.fatal(where, f"GETs are nested more than {MAX_GET_DEPTH} deep")
        if has_reread:
            message = f"headers GET the same text again and again, for over {_MOST_REREAD} bytes"
            self._diagnostics.fatal(where, message)
        if self._diagnostics.sources.size > LARGEST_SOURCE:
            self._diagnostics.fatal(where, f"the program has more than {LARGEST_SOURCE >> 20} MB")

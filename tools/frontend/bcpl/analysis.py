"""From BCPL source to its trees, references, diagnostics and OCODE.

    scan, obey directives, parse    source text -> a tree for each section
    translate                       tree -> OCODE, and the references

The first reading is the compiler's. It drops a command that has a syntax error, and stops at an
error after which any other would be a guess, so its diagnostics can be trusted. If it leaves out
anything, a second reading salvages the trees and references: it reports nothing, supposes that
whatever is missing is there, and passes over only what it cannot place. Its code is thrown away,
so the frame offsets and labels in its symbols are not those of any OCODE.

A source shows its dialect only as it is read, so either reading may have to start again.
"""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import cache
from typing import NamedTuple

from ....libformats.errors import InputError
from ....libformats.identify import FileKind, kind_of
from ....libformats.ocode import statements as oc
from ....libformats.ocode.code_cells import without_code_cells
from ....libformats.ocode.fields import without_fields
from ....libformats.target import DEFAULT_TARGET, Target
from ...common.diagnostics import Diagnostic
from ...common.files import Input
from ...common.installation import header_folders
from ...common.text import LARGEST_SOURCE
from ..diagnostics import Diagnostics, Remark, StopError
from ..room import room_to_recurse
from ..source import Position, Sources
from .older_libraries import OlderRoutineError
from .references import References
from .syntax import tree
from .syntax.classic import has_classic_globals
from .syntax.cursor import Cursor
from .syntax.declarations import parse
from .syntax.dialect import Dialect, first_word, is_miami, looks_old
from .syntax.directives import ClassicSourceError, TokenStream
from .syntax.headers import HeaderReader, read_header
from .syntax.scanner import Scanner, token_end
from .translate.declarations import translate
from .translate.doubts import doubtful_part


class Options(NamedTuple):
    """How to read a source, and how much to give back."""

    target: Target = DEFAULT_TARGET
    header_folders: Sequence[str] = ()  # searched before our own
    tags: Sequence[str] = ()  # set for conditional compilation
    fold_case: bool = False
    gb2312: bool = False
    no_fields: bool = False  # compile OF to shifts and masks
    keeps_trees: bool = True  # and references; a compiler is quicker and smaller without
    keeps_doubtful: bool = False  # failing that, keep the functions that `lint.certain` must see
    salvages: bool = True  # make the second reading, if the first leaves out anything
    describes_names: bool = False  # in the OCODE, for a debug table
    notes_lines: bool = True  # in the OCODE; if not, only the line of each function is there
    # A source that needs these two is given them unasked.
    old_style: bool = False  # allow what the older compilers did
    has_older_routines: bool = False  # add `OLDER_ROUTINES` to libhdr


class Analysis(NamedTuple):
    """All that the front end has found out about a source.

    The positions in `trees` and `references` are those of `sources`, whose `span` gives their
    files, lines and columns. A file that is not source text at all is not in `sources`.
    """

    sources: Sources  # the main source first, then each header as often as it was read
    trees: list[tree.Section]
    references: References
    diagnostics: list[Diagnostic]  # in reading order
    sections: list[oc.Section]  # the OCODE of each section, or none at all after an error
    target: Target  # that of the options, unless the source has shown itself to be classic
    has_doubts: bool = False  # If not, `lint.certain` would find nothing in it.
    dialect: Dialect = Dialect(DEFAULT_TARGET.edition)  # in which the trees were read


def analyse(source: Input, options: Options, read: HeaderReader = read_header) -> Analysis:
    """Parse and translate a source. What is wrong with it is in the result, and is never raised.

    `read` is given each path where a header might be, and answers with its bytes or None. Nothing
    else opens a file, so neither the source nor a header need exist; folders are listed only when
    a header is not found as it is spelt. Any thread may call this.
    """
    read = cache(read)  # Every reading must see the same text.
    try:
        with room_to_recurse():
            first = _first_reading(source, options, read)
            needs_salvage = options.keeps_trees and options.salvages and not first.is_whole
            last = _read(source, first.options, read, is_lenient=True) if needs_salvage else first
    except InputError as error:
        return refusal(Diagnostic.from_error(error, source.name), options)
    diagnostics = first.diagnostics.records(first.token_end)
    sections = [] if first.diagnostics.has_errors else first.sections
    found = last.sources, last.trees, last.references
    has_doubts = bool(first.diagnostics.doubts)
    return Analysis(*found, diagnostics, sections, last.target, has_doubts, last.dialect)


def refusal(error: Diagnostic, options: Options) -> Analysis:
    """The analysis of a file that cannot be read as source text."""
    return Analysis(Sources(), [], References(), [error], [], options.target)


def tags_in(values: Iterable[str]) -> list[str]:
    """The tags that the values of -D name. One value may hold several, as a+b does."""
    return re.findall(r"[\w.]+", " ".join(values))


def _first_reading(source: Input, options: Options, read: HeaderReader) -> "_Reading":
    """The compiler's reading. A source that looks old is allowed more, but only if it needs that.

    So a program that is right as it stands keeps its meaning.
    """
    strict = _read(source, options, read, is_lenient=False)
    if not strict.diagnostics.has_errors or strict.dialect.old_style or not looks_old(strict.text):
        return strict
    old = _read(source, strict.options._replace(old_style=True), read, is_lenient=False)
    if not old.diagnostics.has_errors or old.dialect.fold_case:
        return old
    folded = _read(source, old.options._replace(fold_case=True), read, is_lenient=False)
    return old if folded.diagnostics.has_errors else folded


def _read(source: Input, options: Options, read: HeaderReader, is_lenient: bool) -> "_Reading":
    """Read a source, and start again if it turns out to be classic or to need older routines."""
    with suppress(ClassicSourceError):
        with suppress(OlderRoutineError):
            return _Reading(source, options, is_lenient).run(read)
        return _Reading(source, options._replace(has_older_routines=True), is_lenient).run(read)
    if options.target.system == "cintpos" and not is_lenient:
        raise InputError(
            "this is a classic program, and Cintpos has no classic library; use cintsys"
        )
    as_classic = options._replace(target=options.target._replace(system="classic"))
    return _Reading(source, as_classic, is_lenient).run(read)


class _Reading:
    """One pass over a source, and what it has gathered, even if it was stopped part way."""

    def __init__(self, source: Input, options: Options, is_lenient: bool) -> None:
        """Raises `InputError` if the file is not source text."""
        if len(source.data) > LARGEST_SOURCE:
            raise InputError(f"it is larger than the limit of {LARGEST_SOURCE >> 20} MB")
        self.sources = Sources()
        self._main = self.sources.add(*source)
        if kind_of(self._main.text.encode("latin-1")) is FileKind.OBJECT:
            raise InputError("this is an object file, not source text")
        self.text, self.options, self.target = self._main.text, options, options.target
        self.dialect = Dialect.of(
            self.target,
            self.text,
            fold_case=options.fold_case,
            old_style=options.old_style,
            has_older_routines=options.has_older_routines,
        )
        self.diagnostics = Diagnostics(self.sources, "GET", is_lenient)
        self.trees: list[tree.Section] = []
        self.references = References()
        self.sections: list[oc.Section] = []
        self.is_whole = False  # whether its trees and references leave out nothing

    def run(self, read: HeaderReader) -> "_Reading":
        with suppress(StopError):
            self._check_dialect(read)
            tokens = self._tokens(self.dialect, self.diagnostics, read)
            cursor = Cursor(tokens, self.dialect, self.diagnostics)
            for section in parse(cursor, self.target.word_bits):
                self._translate(section)
            self.is_whole = not (self.diagnostics.has_errors or self.references.passed_over)
        return self

    def token_end(self, where: Position) -> Position:
        return token_end(self.sources.at(where), where, self.dialect)

    def _check_dialect(self, read: HeaderReader) -> None:
        main, word = self._main, first_word(self._main.text)
        if is_miami(word):
            note = Remark(f"run it with: miami run {main.name}")
            self.diagnostics.fatal(main.text.find(word), "this is the Miami dialect of BCPL", note)
        if not self.dialect.classic and (word == "||" or self._has_classic_globals(read)):
            raise ClassicSourceError

    def _has_classic_globals(self, read: HeaderReader) -> bool:
        """Look ahead, in any case and past any error. With libhdr, a few tokens settle it."""
        unheard = Diagnostics(Sources(), "GET", is_lenient=True)
        any_case = Dialect(self.target.edition, fold_case=True)
        return has_classic_globals(self._tokens(any_case, unheard, read))

    def _tokens(
        self, dialect: Dialect, diagnostics: Diagnostics, read: HeaderReader
    ) -> TokenStream:
        options = self.options
        scanner = Scanner(dialect, self.target, options.gb2312, diagnostics)
        folders = [*options.header_folders, *header_folders(self.target)]
        tags = [tag.upper() if dialect.fold_case else tag for tag in options.tags]
        return TokenStream(self._main, scanner, folders, read, tags, diagnostics)

    def _translate(self, section: tree.Section) -> None:
        options, target = self.options, self.target
        references = self.references if options.keeps_trees else None
        if options.keeps_trees:
            self.trees.append(section)
        described = options.describes_names, options.notes_lines
        ocode = translate(section, self.dialect, target, self.diagnostics, references, *described)
        if self.diagnostics.has_errors or self.diagnostics.is_lenient:
            return
        if self.diagnostics.doubts and options.keeps_doubtful and not options.keeps_trees:
            self._keep_doubtful(section)
        if self.dialect.classic:
            ocode = without_code_cells(ocode)
        # Only the extended compiler of edition 2015 has SELLD and SELST.
        if options.no_fields or target.edition == 2015:
            ocode = without_fields(ocode, target.word_bits)
        self.sections.append(ocode)

    def _keep_doubtful(self, section: tree.Section) -> None:
        """Keep any doubtful part of a section, and translate it again for its references."""
        if part := doubtful_part(section, self.diagnostics):
            self.trees.append(part)
            unheard = Diagnostics(self.sources, "GET")
            translate(part, self.dialect, self.target, unheard, self.references)

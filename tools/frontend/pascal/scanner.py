"""From a source and the files that it includes to tokens, with its comments among them.

The kind of a reserved word is the word in capitals, since `end` is the kind for the end of the
file. A symbol with two spellings has the kind of the usual one.
"""

import os
import re
from collections.abc import Callable
from math import isinf

from ....libformats.errors import InputError
from ....libformats.pascal.architecture import MAXINT
from ....vm.host.facts import host_text
from ...common.files import Input
from ...common.text import LARGEST_SOURCE
from ..cursor import Token
from ..diagnostics import Remark, describe_character
from ..source import BLANK, Position, Source
from .options import Options, after_comment
from .reporter import Reporter

ReadFile = Callable[[str], bytes | None]  # None if there is no such file

RESERVED_WORDS = {
    word: word.upper()
    for word in """and array begin case const div do downto else end file for function goto if in
    label mod nil not of or packed procedure program record repeat set then to type until var while
    with""".split()
}
COMMENT, INCLUDE = "comment", "#include"  # kinds of token that the parser does not see

_DEEPEST_INCLUSION, _MOST_INCLUSIONS = 10, 10_000
_CARD_COLUMNS = 72
_STANDARD_SPELLINGS = {"@": "^", "(.": "[", ".)": "]"}
_FOREIGN_SPELLINGS = {"==": "=", "!=": "<>", "%": "mod"}
_BERKELEY_SPELLINGS = {"~": "not", "&": "and", "|": "or"}

_TOKEN = re.compile(
    rf"""(?>{BLANK}|\n)*+(?:
      (?P<word>[A-Za-z]\w*+)
    | (?P<comment>\{{|\(\*)
    | (?P<foreign>//[^\n]*+|==|!=|%)
    | (?P<spelling>[@~&|]|\(\.|\.\))
    | (?P<symbol>:=|<=|>=|<>|\.\.|[-+*/=<>\[\].,:;^()])
    | (?P<real>\d++(?:\.\d++(?:[eE][-+]?\d++)?|[eE][-+]?\d++))
    | (?P<octal>\d++[bB](?!\w))
    | (?P<integer>\d++(?:\.(?![.)]))?)
    | (?P<string>'(?>[^'\n]|'')*+')
    | (?P<include>(?<![^\n])\#[ \t]*+include\b[^\n]*+)
    | (?P<end>\Z)
    | (?P<bad>'[^\n]*+|"[^"\n]*+"|[\x80-\xff]++|.)
    )""",
    re.VERBOSE | re.ASCII,
)
_INCLUDED_NAME = re.compile(r"""\#\s*include\s*(?:"([^"]+)"|'([^']+)')""")
_EITHER_CLOSER = re.compile(r"\}|\*\)")
_CLOSERS = {"{": re.compile(r"\}"), "(*": re.compile(r"\*\)")}


class Scanner:
    """`tokens` holds the result of `scan`. It ends with the end of the main file."""

    def __init__(self, options: Options, read: ReadFile, reporter: Reporter) -> None:
        self.tokens: list[Token] = []
        self.options, self.read, self.reporter = options, read, reporter

    def scan(self, file: Input, inclusion: range | None = None) -> None:
        source = self.reporter.sources.add(file.name, file.data, inclusion)
        _FileScanner(self, source).scan()
        if inclusion is None:
            self.tokens.append(Token("end", "", source.end, source.end, True))


class _FileScanner:
    def __init__(self, whole: Scanner, source: Source) -> None:
        self._whole, self._source, self._reporter = whole, source, whole.reporter
        self._text = source.text
        self._cut_text: str | None = None
        self._at = 0  # the offset of what is still to be scanned
        self._take_up_options()

    def _take_up_options(self) -> None:
        options, source = self._whole.options, self._source
        self._reporter.set_options(source.start + self._at, options)
        if options.cards and self._cut_text is None:
            self._cut_text = "\n".join(map(_as_a_card, source.text.split("\n")))
        self._text = self._cut_text or "" if options.cards else source.text

    def scan(self) -> None:
        tokens, base = self._whole.tokens, self._source.start
        while (found := _TOKEN.match(self._text, self._at)) and found.lastgroup != "end":
            group = found.lastgroup or ""
            start, spelt = found.start(group), found[group]
            starts_line = not self._at or self._text.find("\n", self._at, start) >= 0
            self._at = found.end()
            kind, value = _MEANINGS[group](self, spelt, base + start)
            tokens.append(token := Token(kind, value, base + start, base + self._at, starts_line))
            if kind == INCLUDE:
                self._include(token)

    # Each of these gives the kind and value of a token.

    def word(self, spelt: str, where: Position) -> tuple[str, object]:
        if self._whole.options.standard:
            spelt = spelt.lower()
            if "_" in spelt:
                self._reporter.nonstandard(where, "a name in ISO Pascal has no '_'")
        return RESERVED_WORDS.get(spelt, "name"), spelt

    def symbol(self, spelt: str, where: Position) -> tuple[str, object]:
        return spelt, spelt

    def spelling(self, spelt: str, where: Position) -> tuple[str, object]:
        if word := _BERKELEY_SPELLINGS.get(spelt):
            self._reporter.nonstandard(where, f"ISO Pascal has '{word}' for '{spelt}'")
            return RESERVED_WORDS[word], word
        return _STANDARD_SPELLINGS[spelt], _STANDARD_SPELLINGS[spelt]

    def real(self, spelt: str, where: Position) -> tuple[str, object]:
        self._check_separation()
        if isinf(float(spelt)):
            self._reporter.error(where, "this number is too large for a real")
        return "float", float(spelt)

    def octal(self, spelt: str, where: Position) -> tuple[str, object]:
        """One of 32 bits may be negative."""
        self._reporter.nonstandard(where, "ISO Pascal has no octal numbers")
        if {"8", "9"} & set(spelt):
            self._reporter.error(where, "an octal number has no digit 8 or 9")
        elif (value := int(spelt[:-1], 8)) >> 32:
            self._reporter.error(where, "this octal number has more than 32 bits")
        else:
            return "number", value - (1 << 32) if value > MAXINT else value
        return "number", 1

    def integer(self, spelt: str, where: Position) -> tuple[str, object]:
        """One too large becomes some other that is. Only a sign can tell whether minint is."""
        if spelt.endswith("."):
            return "bad", (where, f"a digit must follow the point, as in {spelt[-20:]}0")
        self._check_separation()
        return "number", int(spelt.lstrip("0")[:12] or "0")

    def _check_separation(self) -> None:
        if self._text[self._at : self._at + 1].isalpha():
            where = self._source.start + self._at
            self._reporter.nonstandard(
                where, "ISO Pascal needs a blank between a number and a word"
            )

    def string(self, spelt: str, where: Position) -> tuple[str, object]:
        if spelt == "''":
            self._reporter.error(where, "a string cannot be empty", Remark("a quote is ''''"))
        return "string", spelt[1:-1].replace("''", "'").encode("latin-1") or b" "

    def foreign(self, spelt: str, where: Position) -> tuple[str, object]:
        """What another language would have is reported, and then taken for what it means."""
        if spelt.startswith("//"):
            self._reporter.error(where, "a comment goes between { and }, not after //")
            return COMMENT, spelt
        own = _FOREIGN_SPELLINGS[spelt]
        self._reporter.error(where, f"Pascal has '{own}' for '{spelt}'")
        return RESERVED_WORDS.get(own, own), own

    def bad(self, spelt: str, where: Position) -> tuple[str, object]:
        if spelt[0] == "'":
            message = "this string has no closing quote on its line"
        elif spelt[0] == '"':
            message = "a string goes between single quotes, as in 'text'"
        elif spelt == "}":
            message = "this '}' closes no comment"
        elif self._text.startswith("#include", self._at - 1):
            message = "#include must start in column 1"
        else:
            message = f"unexpected character {describe_character(spelt)}"
        return "bad", (where, message)

    def comment(self, opener: str, where: Position) -> tuple[str, object]:
        closer = _EITHER_CLOSER if self._whole.options.standard else _CLOSERS[opener]
        if not (found := closer.search(self._text, self._at)):
            is_mixed = _EITHER_CLOSER.search(self._text, self._at)
            advice = [Remark("with -s, '}' and '*)' close either kind")] if is_mixed else []
            self._reporter.diagnostics.fatal(where, "this comment is never closed", *advice)
        if (inner := self._text.find(opener, self._at, found.start())) >= 0:
            message, opened = f"'{opener}' inside a comment", Remark("which starts here", where)
            self._reporter.warning(self._source.start + inner, message, opened)
        text, self._at = opener + self._text[self._at : found.end()], found.end()
        if (options := after_comment(self._whole.options, text)) != self._whole.options:
            self._whole.options = options
            self._take_up_options()
        return COMMENT, text

    def include(self, line: str, where: Position) -> tuple[str, object]:
        self._reporter.nonstandard(where, "ISO Pascal has no #include")
        return INCLUDE, line

    def _include(self, directive: Token) -> None:
        sources, fatal = self._reporter.sources, self._reporter.diagnostics.fatal
        if len(sources.inclusions(directive.where)) == _DEEPEST_INCLUSION:
            fatal(directive.where, f"files are included more than {_DEEPEST_INCLUSION} deep")
        if sources.size > LARGEST_SOURCE or len(sources.all) > _MOST_INCLUSIONS:
            fatal(directive.where, "too much is included")
        try:
            self._whole.scan(self._included(directive), range(directive.where, directive.end))
        except InputError as error:
            fatal(directive.where, f"{error.place}: {error.message}")
        self._take_up_options()

    def _included(self, directive: Token) -> Input:
        fatal = self._reporter.diagnostics.fatal
        if not (found := _INCLUDED_NAME.match(directive.value)):
            fatal(directive.where, 'expected a name in quotes, as in #include "file.i"')
        name = host_text((found[1] or found[2]).encode("latin-1"))
        for path in (os.path.join(os.path.dirname(self._source.name), name), name):
            if (data := self._whole.read(path)) is not None:
                return Input(path, data)
        fatal(directive.where, f"cannot find '{name}' beside this file or in the current folder")


_MEANINGS = {name: getattr(_FileScanner, name) for name in _TOKEN.groupindex if name != "end"}


def _as_a_card(line: str) -> str:
    """A line with blanks after column 72, so that its positions stay as they are."""
    kept = line[:_CARD_COLUMNS]
    while len(kept.expandtabs()) > _CARD_COLUMNS:
        kept = kept[:-1]
    return kept.ljust(len(line))

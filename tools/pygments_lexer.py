"""BCPL for Pygments, which finds this lexer by an entry point. It uses the compiler's scanner."""

import re
from collections.abc import Iterator

from pygments import token
from pygments.lexer import Lexer

from ..libformats.target import DEFAULT_TARGET
from .frontend.bcpl.syntax.dialect import Dialect, first_word, is_miami, looks_classic, looks_old
from .frontend.bcpl.syntax.lexemes import Category, Lexeme, lexemes
from .frontend.bcpl.syntax.miami import miami_lexemes
from .frontend.source import BLANK

_TYPES = {
    Category.COMMENT: token.Comment,
    Category.DIRECTIVE: token.Comment.Preproc,
    Category.KEYWORD: token.Keyword,
    Category.NAME: token.Name,
    Category.NUMBER: token.Number,
    Category.STRING: token.String,
    Category.OPERATOR: token.Operator,
    Category.PUNCTUATION: token.Punctuation,
    Category.ERROR: token.Error,
}
_SIGN = re.compile(
    r"""^ [ \t]* (?: (?:GET|SECTION|import) [ \t]* " | (?:GLOBAL|MANIFEST) \s* (?:\{|\$\()
        | (?:LET|AND) [ ]+ [\w.]+ [ ]* \( [^)]* \) [ ]* (?:BE\b|=) )""",
    re.VERBOSE | re.IGNORECASE | re.MULTILINE,
)


class BcplLexer(Lexer):
    """BCPL in any of its dialects, which is told from the text as the compiler tells it."""

    name = "BCPL"
    aliases = ["bcpl"]  # noqa: RUF012
    filenames = ["*.b", "*.bcpl"]  # noqa: RUF012
    mimetypes = ["text/x-bcpl"]  # noqa: RUF012

    @staticmethod
    def analyse_text(text: str) -> float:
        """How sure it is that a text is BCPL. Two other languages have files that end in .b."""
        return 1.0 if _SIGN.search(text) else 0.0

    def get_tokens_unprocessed(self, text: str) -> Iterator[tuple[int, token._TokenType, str]]:
        offset, found = 0, _lexemes(_as_clean_text(text))
        for at, lexeme in enumerate(found):
            if lexeme.start > offset:
                yield offset, token.Whitespace, text[offset : lexeme.start]
            kinds = [each.kind for each in found[max(at - 1, 0) : at + 2]]
            is_defined = kinds in (["LET", "name", "("], ["AND", "name", "("])
            kind = token.Name.Function if is_defined else _TYPES[lexeme.category]
            yield lexeme.start, kind, text[lexeme.start : lexeme.end]
            offset = lexeme.end
        if text[offset:]:
            yield offset, token.Whitespace, text[offset:]


def _as_clean_text(text: str) -> str:
    """A text of the same length that the scanner can take, since that reads bytes."""

    def stand_in(found: re.Match[str]) -> str:
        return (
            " "
            if re.fullmatch(BLANK, found[0].encode(errors="replace").decode("latin-1"))
            else "\xff"
        )

    text = re.sub(r"[^\0-\x7f]", stand_in, text.replace("\r", " "))
    return "//" + text[2:] if text.startswith("#!") else text


def _lexemes(text: str) -> list[Lexeme]:
    if is_miami(first_word(text)):
        return list(miami_lexemes(text))
    target = DEFAULT_TARGET._replace(system="classic") if looks_classic(text) else DEFAULT_TARGET
    dialect = Dialect.of(
        target, text, fold_case=False, old_style=looks_old(text), has_older_routines=False
    )
    return list(lexemes(text, dialect))

"""The switches that make one language of edition 2024, edition 2015 and the classic kit."""

import re
from dataclasses import dataclass
from functools import cached_property

from .....libformats.target import Target
from ...source import BLANK
from .classic import underline_assigns

_ALWAYS = """AND BE BREAK BY CASE DEFAULT DO ELSE ENDCASE EQV FALSE FINISH FOR GET GLOBAL GOTO IF
    INTO LET LOOP MANIFEST REPEAT REPEATUNTIL REPEATWHILE RESULTIS RETURN STATIC SWITCHON TABLE TEST
    TO TRUE UNLESS UNTIL VALOF VEC WHILE ABS NEEDS SECTION BITSPERBCPLWORD FIX FLOAT MOD OF SLCT
    XOR"""
_SINCE_2015 = "EVERY EXIT FLT MATCH NEXT SKIP"
DECLARATIONS = frozenset(("LET", "MANIFEST", "STATIC", "GLOBAL"))
# fmt: off
_SYNONYMS = {
    "THEN": "DO", "OR": "ELSE", "REM": "MOD", "NEQV": "XOR", "NOT": "~", "LV": "@", "RV": "!",
    "EQ": "=", "NE": "~=", "LS": "<", "GR": ">", "LE": "<=", "GE": ">=",
    "LOGAND": "&", "LOGOR": "|", "LSHIFT": "<<", "RSHIFT": ">>",
}
# fmt: on

_GAP = rf"\n|{BLANK}|//[^\n]*+|/\*.*?\*/"
_PREAMBLE = rf"(?>{_GAP}|\$[$<>~][\w.]*+)*+"
_FIRST_WORD = re.compile(rf"{_PREAMBLE}([A-Za-z]\w*|\|\|)", re.DOTALL | re.ASCII)
_HEADING = rf'(?>(?:SECTION|NEEDS|GET)[ \t]*+"[^"\n]*+"(?>{_GAP}|;)*+)*+'
_WORD_AFTER_HEADING = re.compile(rf"{_PREAMBLE}{_HEADING}([A-Za-z]\w*)", re.DOTALL | re.ASCII)


@dataclass(frozen=True, repr=False)
class Dialect:
    """The switches for one reading of a source."""

    edition: int
    classic: bool = False
    fold_case: bool = False  # EQCASES
    underline_assigns: bool = False
    old_style: bool = False  # It may do what the older compilers allowed. Classic source always is.
    has_older_routines: bool = False  # Their code follows libhdr.

    @classmethod
    def of(
        cls,
        target: Target,
        text: str,
        *,
        fold_case: bool,
        old_style: bool,
        has_older_routines: bool,
    ) -> "Dialect":
        """The dialect for a target and its main source. A classic one heeds no switch."""
        if target.system == "classic":
            return cls(target.edition, True, True, underline_assigns(text), old_style=True)
        folds = fold_case or has_lower_case_words(text)
        return cls(target.edition, False, folds, False, old_style, has_older_routines)

    @cached_property
    def modern(self) -> bool:
        """Whether it has what came after 2015: FLT, patterns, and jumps as expressions."""
        return self.edition >= 2024 and not self.classic

    @cached_property
    def reserved(self) -> dict[str, str]:
        """The kind of token that each reserved word is."""
        words = f"{_ALWAYS} {_SINCE_2015}" if self.modern else _ALWAYS
        return {word: word for word in words.split()} | _SYNONYMS


def first_word(text: str) -> str:
    """The word that a program starts with, or "". The || of a classic comment counts as one."""
    found = _FIRST_WORD.match(text)
    return found[1] if found else ""


def is_miami(word: str) -> bool:
    return word.lower() in ("import", "export")


def looks_old(text: str) -> bool:
    """Whether a source has its reserved words in lower case, or more of $( than of {."""
    return has_lower_case_words(text) or text.count("$(") > text.count("{")


def looks_classic(text: str) -> bool:
    """Whether a source shows, with no header read, that it is classic."""
    return first_word(text) == "||" or bool(re.search(r'\bGET\s*"LIBHDR"', text))


def tags_tested(text: str, dialect: Dialect) -> list[str]:
    """The tags on which some part of a text seems to depend."""
    tags = re.findall(r"\$[<~]([\w.]+)", text, re.ASCII)
    return list(dict.fromkeys(map(str.upper, tags) if dialect.fold_case else tags))


def has_lower_case_words(text: str) -> bool:
    """Whether the first reserved word has lower case in it, a heading in capitals apart."""
    found = _WORD_AFTER_HEADING.match(text)
    return bool(found and not found[1].isupper() and found[1].upper() in _ALWAYS.split())

"""What a file holds, judged by its content alone.

The first word decides nearly always, so a damaged file is still sent to the reader that can say
what is wrong with it. Tools ask at every start, so no reader is imported, and a pattern is
compiled only when it is reached. Each takes linear time.
"""

import re
from enum import Enum

__all__ = ["FileKind", "kind_of"]


class FileKind(Enum):
    """A kind of file. Its value is its name in a sentence."""

    OBJECT = "an object file"
    OCODE = "OCODE"
    SIAL = "SIAL"
    INTCODE = "INTCODE"
    SOURCE = "source text"


# The operators of classic OCODE, which is written in words.
CLASSIC_MNEMONICS = b"""TRUE FALSE QUERY RV NEG NOT MULT DIV REM PLUS MINUS EQ NE LS GR LE GE LSHIFT
    RSHIFT LOGAND LOGOR EQV NEQV STIND GOTO STORE FNRN RTRN FINISH LP LG LN LLP LLG SP SG STACK
    RSTACK SAVE FNAP RTAP ITEMN ENDPROC LL LLL SL LAB JUMP JT JF RES DATALAB ITEML LSTR ENTRY
    SWITCHON GLOBAL""".split()

ELF_MARK = b"\x7fELF"  # how a native object or executable starts

_HUNK_TYPES = (b"3E8", b"7D0", b"BB8")
# A byte order mark, spaces, DOS's Ctrl-Z and `#` lines, which include `#!`, may come first.
_FIRST_WORD = rb"(?:\xef\xbb\xbf)?((?>[\s\x1a]|#[^\n]*+)*+)([^\s\x1a,]*+)"
_ALL_HEX = rb"(?>[\dA-Fa-f\s,]|#[^\n]*+)*+"
_ALL_DECIMAL = rb"[-+\d\s\x1a]*+"
_INTCODE_ITEM = rb"(?>[\s\x1a]|/[^\n]*+)*+(?:\d|[LSAJTFKXDCG][IPGL]{0,3}[-\d/]|\$(?![$<>~(])|Z)"
# The lines of a comment /* like this */ may pass for INTCODE, but what ends or follows it cannot.
_LINE_OF_BCPL = rb'(?im)^[^/\n]*?(?:\*/|GET[ \t]*+"|LET\s)'
# A listing of OCODE starts, after any remarks, as no source can and as classic OCODE may.
_LISTING_START = (
    rb"(?:\xef\xbb\xbf)?(?>\s|//[^\n]*+|#[^\n]*+)*+"
    rb"(?:(?:SECTION|NEEDS|COMMENT|STACK|GLOBAL)[ \t]++\d|(?:ENTRY|JUMP|DATALAB)[ \t]++L\d)"
)
_BEFORE_LISTING = (b"//", b"SECTION", b"NEEDS", b"COMMENT")  # but never before classic OCODE
_ONLY_LISTED, _ONLY_CLASSIC = rb"ENTRY\s++L", rb"ENTRY\s++\d|ITEML|STACK\s++2(?!\d)"


def kind_of(data: bytes) -> FileKind:
    """What the bytes of a file seem to be. Anything unknown, or empty, is SOURCE.

    Objects may be hex or binary, and OCODE numeric, classic or listed. Text in UTF-16 is SOURCE
    until it has been decoded. Only the format's reader can tell whether the file is sound.
    """
    found = re.match(_FIRST_WORD, data)
    assert found
    comments, word, text = found[1], found[2], data[found.start(2) :]
    if b"#cintkit-" in comments or _starts_hunk(word, text):
        return FileKind.OBJECT
    if _starts_ocode(word, text) or (word.startswith(_BEFORE_LISTING) and is_ocode_listing(data)):
        return FileKind.OCODE
    if word.startswith(b"F") and word[1:].isdigit():
        return FileKind.SIAL
    if re.match(_INTCODE_ITEM, text) and not re.search(_LINE_OF_BCPL, text):
        return FileKind.INTCODE
    return FileKind.SOURCE


def is_ocode_listing(data: bytes) -> bool:
    """Whether a text is OCODE as `procode` lists it. Classic OCODE has most of the same words."""
    return bool(re.match(_LISTING_START, data)) and not has_classic_statements(data)


def has_classic_statements(data: bytes) -> bool:
    """Whether OCODE in words has statements that are written as only the classic kit has them."""
    return not re.search(_ONLY_LISTED, data) and bool(re.search(_ONLY_CLASSIC, data))


def _starts_hunk(word: bytes, text: bytes) -> bool:
    if word == b"7D0":  # In INTCODE, this is label 7 on a word of data.
        return bool(re.fullmatch(_ALL_HEX, text))
    return word.lstrip(b"0").upper() in _HUNK_TYPES


def _starts_ocode(word: bytes, text: bytes) -> bool:
    if word.isdigit():  # INTCODE may start with a label.
        return bool(re.fullmatch(_ALL_DECIMAL, text))
    if word == b"GLOBAL":  # BCPL may start with a declaration of globals.
        return bool(re.match(rb"GLOBAL\s++\d", text))
    return word in CLASSIC_MNEMONICS

"""The lexemes of the Miami dialect, which `miami` compiles, under the kinds of Richards' BCPL.

It only cuts the text: the values of tokens are the business of that compiler. A test holds the
two to the same cuts. All that the braces after `assembly` hold is one lexeme, with the braces.
"""

import re
from collections.abc import Iterator

from ...source import BLANK
from .lexemes import Lexeme

_DYADIC_WORDS = "rem of from alshift arshift rotl rotr bitand bitor eqv neqv"
# For each kind, the words that are laid out as it is.
_ALIKE = {
    "DO": "do then",
    "ELSE": "else or",
    "MANIFEST": "manifest static export",
    "GET": "import",
    "VALOF": "valof assembly",
    "GOTO": "goto debug",
    "RETURN": "return ireturn",
    "TRUE": "true false nil",
    "SLCT": "selector",
    "ABS": "abs not bitnot fix float byte",
    "MOD": _DYADIC_WORDS,
    "REPEATWHILE": "repeatwhile repeatuntil where",
}
_SAME = """and be break by case default endcase finish for if into let loop repeat resultis switchon
    table test to unless until vec while"""
RESERVED = {word: word.upper() for word in _SAME.split()} | {
    word: kind for kind, words in _ALIKE.items() for word in words.split()
}
_OWN_KINDS = frozenset("( ) [ ] { } , ; : -> ! @ ~ + - #+ #- =".split())

_NAME = r"[a-z](?>\w++|\.(?!\.\.))*+"
_COMMENT = r"//[^\n]*+ | /\*.*?\*/"
_QUOTED = r"""  "(?>[^"\\\n]|\\[^\n])*+"  |  '(?>[^'\\\n]|\\[^\n])*+'  """
_OPERATOR = rf"""%{_NAME} | -> | << | >> | /\\ | \\/ | \.\.\. | \#?\*\* | \#\#rem\b
    | \#{{0,2}} (?: <> | [/\\<>]= | [=<>*] | /(?!\*) ) | \#?[-+] | [~!@]"""
_LEXEME = re.compile(
    rf"""(?>\n|{BLANK})*+ (?: (?P<comment> {_COMMENT} ) | (?P<string> {_QUOTED} )
        | (?P<assigning> (?:{_OPERATOR}|{_DYADIC_WORDS.replace(" ", "|")})?:= | [-+*]= )
        | (?P<name> {_NAME} ) | (?P<ABS> \#abs\b )
        | (?P<number> 0x[\da-f]*+ | 0[ob]\d*+ | (?:\d++(?:\.(?!\.)\d*+)?|\.\d++)(?:e[-+]?\d++)? )
        | (?P<symbol> {_OPERATOR} | [,;:()\[\]{{}}] ) | (?P<bad> . ) )""",
    re.VERBOSE | re.ASCII | re.IGNORECASE | re.DOTALL,
)
_ASSEMBLY = re.compile(rf"\{{ (?> {_COMMENT} | {_QUOTED} | [^}}] )*+ \}}", re.VERBOSE | re.DOTALL)


def miami_lexemes(text: str) -> Iterator[Lexeme]:
    """The lexemes of a clean text, in order. Only white space lies between them."""
    offset, last_token = 0, ""
    while found := _LEXEME.match(text, offset):
        group = found.lastgroup or ""
        lexeme = Lexeme(_kind(group, found[group]), found[group], found.start(group))
        if last_token == "assembly" and (block := _ASSEMBLY.match(text, lexeme.start)):
            lexeme = Lexeme("assembly", block[0], lexeme.start)
        if group != "comment":
            last_token = lexeme.text.lower()
        offset = lexeme.end
        yield lexeme


def _kind(group: str, spelt: str) -> str:
    match group:
        case "name":
            return RESERVED.get(spelt.lower(), "name")
        case "symbol":
            return spelt if spelt in _OWN_KINDS else "*"
        case "assigning":
            return ":="
        case _:
            return group

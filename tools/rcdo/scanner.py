"""The file processor's syntax: a script is calls, a call is groups, and a group is items.

An item is an integer or a name. Points join items into a group, and spaces part groups, but not
beside a point. A newline ends a call, unless its line has a comma. A comma or a semicolon hides the
rest of its line.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ...libformats.errors import InputError, Place
from ...libformats.rc4000.words import LONGEST_NAME, NAME, WORD_BITS

Item = int | str

_TOKEN = re.compile(r"[.=]|(?:@|--)?\w+|\S", re.ASCII)
_DUMP_NAME = re.compile(r"@?[A-Za-z]\w*")
_HEXADECIMAL = re.compile(r"0[xX][0-9A-Fa-f]+")
_LONGEST_NUMBER = 30  # characters


class Group(NamedTuple):
    items: tuple[Item, ...]
    place: Place

    def __str__(self) -> str:
        return ".".join(map(str, self.items))


class Call(NamedTuple):
    """`result` is the NAME of `NAME=do`. The groups are those that follow `do`."""

    result: str | None
    groups: list[Group]
    place: Place


class Spelling(NamedTuple):
    """What an item may be. For a dump there are hexadecimal integers, and the names of BCPL."""

    bits: int = WORD_BITS
    is_for_dump: bool = False


class _Token(NamedTuple):
    text: str
    place: Place


def script_calls(text: str, file: str, spelling: Spelling) -> list[Call]:
    """The calls of a script, each of which starts with `do`. For a dump that may be left out."""
    calls, tokens = [], []
    for line, goes_on in (*_lines(text, file), ([], False)):
        tokens += line
        if tokens and not goes_on:
            calls.append(_call(tokens, spelling, has_do=True))
            tokens = []
    return calls


def command_line_call(words: list[str], file: str, spelling: Spelling) -> Call:
    """The one call that these words make, with no `do` before them."""
    tokens = [token for line, _ in _lines(" ".join(words), file) for token in line]
    return _call(tokens, spelling, has_do=False) if tokens else Call(None, [], Place(file))


def _lines(text: str, file: str) -> Iterator[tuple[list[_Token], bool]]:
    """The tokens of each line, and whether it has a comma."""
    for number, line in enumerate(text.split("\n"), 1):
        shown = re.split("[,;]", line, maxsplit=1)[0]
        found = _TOKEN.finditer(shown)
        tokens = [_Token(each[0], Place(file, number, each.start() + 1)) for each in found]
        yield tokens, line[len(shown) :].startswith(",")


def _call(tokens: list[_Token], spelling: Spelling, has_do: bool) -> Call:
    place, result = tokens[0].place, None
    if tokens[1:] and tokens[1].text == "=" and not spelling.is_for_dump:
        if not isinstance(name := _item(tokens[0], spelling), str):
            raise InputError("what comes before '=' must be a name", place)
        result, tokens = name, tokens[2:]
    groups = list(_groups(tokens, spelling))
    if has_do and groups and groups[0].items == ("do",):
        return Call(result, groups[1:], place)
    if has_do and not spelling.is_for_dump:
        message = "a call must start with 'do'; to go on with the last, end its line with a comma"
        raise InputError(message, groups[0].place if groups else place)
    return Call(result, groups, place)


def _groups(tokens: list[_Token], spelling: Spelling) -> Iterator[Group]:
    at = 0
    while at < len(tokens):
        items, place = [_item(tokens[at], spelling)], tokens[at].place
        while tokens[at + 1 : at + 2] and tokens[at + 1].text == ".":
            if at + 2 == len(tokens):
                raise InputError("an integer or a name must follow a point", tokens[at + 1].place)
            items.append(_item(tokens[at := at + 2], spelling))
        yield Group(tuple(items), place)
        at += 1


def _item(token: _Token, spelling: Spelling) -> Item:
    text, is_for_dump = token.text, spelling.is_for_dump
    if (_DUMP_NAME if is_for_dump else NAME).fullmatch(text):
        return text
    is_decimal = text.isascii() and text.isdigit()
    if is_decimal or (is_for_dump and _HEXADECIMAL.fullmatch(text)):
        digits = text.lstrip("0") or "0" if is_decimal else text
        if len(digits) < _LONGEST_NUMBER and not (number := int(digits, 0)) >> spelling.bits:
            return number
        raise InputError(f"{text} does not fit in a word of {spelling.bits} bits", token.place)
    raise InputError(_problem_with(text), token.place)


def _problem_with(text: str) -> str:
    if text == ".":
        return "an integer or a name must come before a point"
    if text.startswith("--"):
        return f"an option such as {text} must come before the words of the call"
    if text == "-":
        return "there is no minus sign; write 0.de.N for a negative number"
    if re.fullmatch(r"[A-Za-z]\w*", text, re.ASCII):
        return f"'{text}' is no name, which has at most {LONGEST_NAME} small letters and digits"
    return f"'{text}' is neither an integer nor a name"

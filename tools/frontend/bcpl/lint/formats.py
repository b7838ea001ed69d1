"""Formats: the items of one, as sysb/ reads them, and which functions take one."""

import re
from collections.abc import Sequence
from enum import StrEnum
from typing import NamedTuple

from .....libformats.target import Target
from ..signatures import Signature
from ..syntax import tree
from .calls import Callee, Calls
from .program import Code


class Takes(StrEnum):
    """What an item does with its argument, in the words of a message."""

    NUMBER = "an integer"
    BITS = "a word"
    CHARACTER = "a character"
    STRING = "a string"
    FLOAT = "a float"
    FORMAT = "a format"  # which takes further arguments, so the later items are not known
    MESSAGE = "a message's number"  # likewise
    SKIP = "an argument"


class Item(NamedTuple):
    text: str
    takes: Takes
    argument: int  # counted from the one after the format


class Format(NamedTuple):
    items: list[Item]
    flaws: list[str]  # what is wrong with it, whatever its arguments

    @property
    def needs(self) -> int:
        """How many arguments it is known to use."""
        return max((item.argument + 1 for item in self.items), default=0)

    @property
    def is_open(self) -> bool:
        """Whether it may use more than that."""
        return bool(self.items) and self.items[-1].takes in (Takes.FORMAT, Takes.MESSAGE)


def _letters(**groups: str) -> dict[str, Takes]:
    return {letter: Takes[name] for name, letters in groups.items() for letter in letters}


_CLASSIC = _letters(NUMBER="ni", BITS="xo", CHARACTER="c", STRING="s", SKIP="$")
_OF_2015 = _letters(
    NUMBER="nidzup", BITS="xob", CHARACTER="c#", STRING="st", FORMAT="f", MESSAGE="m", SKIP="+$"
)
_OF_2024 = _OF_2015 | _letters(FLOAT="e")
# After any width: a letter and the width that follows it, a plural and its forms, or any character.
_ITEM = re.compile(
    r"%(?:(?P<width>\d+(?:\.\d*)?)|(?=\D|\Z))"
    r"(?P<rest>(?(width)(?!)|[idzuxobt].?)|p(?:\\[^\\]*\\?[^\\]*\\?|.?)|.?)",
    re.IGNORECASE | re.DOTALL | re.ASCII,
)
_CLASSIC_ITEM = re.compile(r"%(?P<width>)(?P<rest>[iox].?|.)", re.IGNORECASE | re.DOTALL)
_HAVE_WIDTHS = "idzuxobt"


def parse_format(text: bytes, target: Target) -> Format:
    is_classic = target.system == "classic"
    letters = _CLASSIC if is_classic else _OF_2024 if target.edition >= 2024 else _OF_2015
    found, argument = Format([], []), 0
    for item in (_CLASSIC_ITEM if is_classic else _ITEM).finditer(text.decode("latin-1")):
        letter, width, shown = item["rest"][:1].lower(), item["width"], _spelt(item[0])
        takes = letters.get("e" if letter == "f" and width and "e" in letters else letter)
        if letter == "-" and not is_classic:
            argument -= 1
            if argument < 0:
                return Format([], ["'%-' steps back an argument, and there is none before it"])
        elif takes:
            found.items.append(Item(shown, takes, argument))
            argument += 1
            if letter in _HAVE_WIDTHS and not (width or item["rest"][1:].isalnum()):
                found.flaws.append(_lacks_width(item["rest"]))
        elif letter != "%":
            found.flaws.append(f"'{shown}' is not an item of a format; a % is written %%")
        if found.is_open:
            break
    return found


def _lacks_width(rest: str) -> str:
    letter, eaten = rest[0], _spelt(rest[1:])
    effect = f"takes the '{eaten}' after it as its width" if eaten else "has no width"
    advice = "%n" if letter.lower() in "id" else f"%{letter}8"
    return f"'%{letter}' {effect}; write {advice}, for example"


def _spelt(text: str) -> str:
    """Some characters of a string as the source would spell them."""
    return text.replace("*", "**").replace("\n", "*n").replace("\t", "*t")


class _FormatParameter(NamedTuple):
    """Which parameter is a format. Its arguments follow it, or else are in a vector that does."""

    at: int
    has_vector: bool = False


class Formatters:
    """The routines that take a format: the library's, and any function that passes one on."""

    def __init__(self, calls: Calls) -> None:
        self._calls, self._program = calls, calls.program
        self._found: dict[Code, _FormatParameter | None] = {}

    def format_index(self, call: tree.Call) -> int | None:
        """Which argument of a call is a format, with the format's own arguments after it."""
        found = self._parameter(self._calls.callee(call))
        return found.at if found and not found.has_vector else None

    def literals(self, call: tree.Call, at: int) -> list[tree.String] | None:
        """The strings that an argument may be, if it can only be one of those."""
        values = self._calls.values
        choices = values.alternatives(values.origin(call.arguments[at]))
        strings = [each for each in choices if isinstance(each, tree.String)]
        return strings if strings and len(strings) == len(choices) else None

    def _parameter(self, callee: Callee | None) -> _FormatParameter | None:
        if isinstance(callee, Signature):
            return None if callee.format_index is None else _FormatParameter(callee.format_index)
        if callee and callee not in self._found:
            self._found[callee] = None  # in case it calls itself
            for at in range(len(self._calls.parameters(callee))):
                self._found[callee] = self._found[callee] or self._passed_on(callee, at)
        return self._found[callee] if callee else None

    def _passed_on(self, function: Code, at: int) -> _FormatParameter | None:
        """How a parameter is a format, if all that the function does is to pass it on as one."""
        program, parameters = self._program, self._calls.parameters(function)
        symbol = program.symbol(parameters[at])
        found = None
        for mention in program.mentions(symbol)[1:] if symbol else ():
            argument, call = program.context(mention.name)
            if isinstance(call, tree.Assignment | tree.Assignments):
                return None
            if isinstance(call, tree.Call) and argument in call.arguments:
                place = call.arguments.index(argument)
                found = found or self._as_format(call, place, parameters, at)
        return found

    def _as_format(
        self, call: tree.Call, place: int, parameters: Sequence[tree.Name], at: int
    ) -> _FormatParameter | None:
        """How parameter `at` is a format, if the call has it at `place` and the next after it."""
        following = call.arguments[place + 1 : place + 2]
        passed = tree.plain(following[0]) if following else None
        inner = passed.operand if isinstance(passed, tree.Address) else passed
        inner = passed.vector if isinstance(passed, tree.Subscript) else inner
        symbol = self._program.symbol(inner) if inner else None
        if not symbol or symbol.declared not in parameters[at + 1 : at + 2]:
            return None
        taken = self._parameter(self._calls.callee(call))
        if taken is None or place not in (taken.at, self._nested_place(call, taken.at)):
            return None
        if taken.has_vector:
            return _FormatParameter(at, has_vector=not isinstance(passed, tree.Address))
        return _FormatParameter(at, has_vector=isinstance(passed, tree.Subscript))

    def _nested_place(self, call: tree.Call, at: int) -> int | None:
        """Which argument the %f of a call's format takes, if it has one."""
        outer = tree.plain(call.arguments[at]) if at < len(call.arguments) else None
        if not isinstance(outer, tree.String):
            return None
        items = parse_format(outer.text, self._program.target).items
        return at + 1 + items[-1].argument if items and items[-1].takes is Takes.FORMAT else None

"""The translator's options, which a flag sets for a whole source and a comment from there on."""

import re
from typing import NamedTuple


class Options(NamedTuple):
    standard: bool = False
    tests: bool = True
    counting: bool = True
    warnings: bool = True
    profile: bool = False
    listing: bool = False
    cards: bool = False
    buffering: int = 1


class Letter(NamedTuple):
    option: str
    effect: str  # of the flag, which inverts the default


LETTERS = {
    "s": Letter("standard", "follow ISO 7185, and point out whatever it forbids"),
    "t": Letter("tests", "leave out the run-time tests"),
    "p": Letter("counting", "do not count statements, or keep line numbers"),
    "w": Letter("warnings", "give no warnings"),
    "z": Letter("profile", "count for pxp: the run writes pmon.out"),
    "l": Letter("listing", "list the source on standard output"),
    "u": Letter("cards", "ignore text after column 72"),
    "b": Letter("buffering", "buffer output by blocks, not by lines"),
}

_SWITCH = r"[stpwzlu][-+]|b[012]"
SETTINGS = re.compile(rf"(?:\{{|\(\*)\$((?:{_SWITCH})(?:,(?:{_SWITCH}))*)")  # at a comment's start


def from_flags(letters: str) -> Options:
    """Any letter that is no option's is ignored."""
    default = Options()._asdict()
    changed = {
        LETTERS[each].option: not default[LETTERS[each].option] for each in LETTERS.keys() & letters
    }
    return Options(**default | changed)._replace(buffering=2 if "b" in letters else 1)


def after_comment(options: Options, comment: str) -> Options:
    """The options that follow a comment, which may be such as `{$t-,s+ any text}`."""
    if not (found := SETTINGS.match(comment)):
        return options
    settings = options._asdict()
    for letter, value in (each[:2] for each in map(tuple, found[1].split(","))):
        settings[LETTERS[letter].option] = int(value) if letter == "b" else value == "+"
    return Options(**settings)

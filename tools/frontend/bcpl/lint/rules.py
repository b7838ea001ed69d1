"""The rules by name, and the record of a breach of one."""

from collections.abc import Iterable
from enum import StrEnum
from typing import NamedTuple

from ...diagnostics import closest_spellings
from ..syntax import tree


class Rule(StrEnum):
    """A kind of mistake. Its value is the name that users write."""

    summary: str

    def __new__(cls, name: str, summary: str = "") -> "Rule":
        rule = str.__new__(cls, name)
        rule._value_, rule.summary = name, summary
        return rule

    SHARED_GLOBAL = "shared-global", "two names, or two functions, have one global number"
    UNSET_GLOBAL = "unset-global", "a global is used, and nothing sets it"
    REPLACES_LIBRARY = "replaces-library", "a part of the library is replaced by accident"
    ARGUMENT_COUNT = "argument-count", "a call has too few arguments, or too many"
    FORMAT = "format", "a format disagrees with its arguments"
    MISSING_RESULT = "missing-result", "a VALOF can end without RESULTIS"
    ROUTINE_RESULT = "routine-result", "the result of a routine is used"
    UNSET_VARIABLE = "unset-variable", "a variable is read before it is set"
    LARGE_CONSTANT = "large-constant", "a constant does not fit the word"
    INTEGER_FOR_FLOAT = "integer-for-float", "an integer stands where a float is wanted"
    SUBSCRIPT_RANGE = "subscript-range", "a constant subscript lies outside its vector"
    LOCAL_ADDRESS = "local-address", "a result is the address of a local"
    BAD_COMMENT = "bad-comment", "a comment for the linter is misspelt"
    UNUSED = "unused", "a name is declared and never used"
    UNREACHABLE = "unreachable", "a command can never be reached"


OPTIONAL_RULES = frozenset((Rule.UNUSED, Rule.UNREACHABLE))
USUAL_RULES = frozenset(Rule) - OPTIONAL_RULES
_MOST_ALIKE = 2  # findings with one likely cause that are given one by one
_MOST_NOTED = 5  # of the others, when they are given as notes

# A note's text, and the node that it is about, if it is about one.
Aside = tuple[str, tree.Node | None]


class Finding(NamedTuple):
    """A breach of a rule, at a node that was written in the source."""

    rule: Rule
    node: tree.Node
    message: str
    asides: Iterable[Aside] = ()
    is_certain: bool = False  # No way of running the program could make it right.


def condensed(alike: list[Finding], cause: str) -> list[Finding]:
    """Some findings or, if they are many, the first with notes of the others and their cause."""
    if len(alike) <= _MOST_ALIKE:
        return alike
    first, *others = alike
    shown: list[Aside] = [(each.message, each.node) for each in others[:_MOST_NOTED]]
    summary = f"there are {len(alike)} such; {cause}", None
    return [first._replace(asides=[*first.asides, *shown, summary])]


def complaint_about(name: str) -> str | None:
    """What to say if there is no rule of this name."""
    if name in set(Rule):
        return None
    guesses = closest_spellings(name, Rule) or [
        rule for rule in Rule if name and name.lower() in rule
    ]
    advice = f"did you mean '{guesses[0]}'?" if guesses else "bcpl-lint --rules lists them"
    return f"there is no rule '{name}'; {advice}"


def counted(count: int, noun: str) -> str:
    """As in "no arguments", "1 argument" and "2 arguments"."""
    return f"1 {noun}" if count == 1 else f"{count or 'no'} {noun}s"

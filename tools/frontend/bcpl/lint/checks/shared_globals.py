"""Globals that have two meanings: two names for one number, or two functions in it."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

from ...references import NameReference, Usage
from ...syntax import tree
from ..library_globals import KEPT, is_in_use, library_names
from ..program import DEFINING, START, STORING, Program
from ..rules import Aside, Finding, Rule, condensed


def _spelling(mention: NameReference) -> str:
    return mention.symbol.declared.text.lower()


def check_shared_globals(program: Program) -> Iterator[Finding]:
    by_lists = defaultdict(list)  # the clashes between each two GLOBAL declarations
    for number, mentions in program.globals.items():
        clashes = _clashes(number, mentions, program)
        for clash in clashes:
            names = filter(None, (clash.node, *(node for _, node in clash.asides)))
            by_lists[tuple(map(program.parent, names))].append(clash)
        if not clashes:
            yield from _second_definitions(number, mentions, program)
    for alike in by_lists.values():
        yield from condensed(alike, "the numbers of this list overlap")


def _clashes(number: int, mentions: list[NameReference], program: Program) -> list[Finding]:
    """The names that should not have a number. One in a header counts only if it is used."""
    theirs = {each.lower() for each in library_names(program.target).get(number, ())}
    own = [each for each in mentions if _spelling(each) not in theirs]
    is_named = any(each.usage is not Usage.DECLARES for each in {*mentions} - {*own})
    counted = [
        each
        for each in own
        if each.usage is not Usage.DECLARES or not program.source_of(each.name).inclusion
    ]
    return _librarys_number(number, own, is_named, program) or _aliases(number, counted, program)


def _librarys_number(
    number: int, own: list[NameReference], is_named: bool, program: Program
) -> list[Finding]:
    """A name of the program's own that sets a global which the library needs.

    `is_named` says that the program also uses the global by the library's name.
    """
    setter = next((each for each in own if each.usage in STORING), None)
    names = library_names(program.target).get(number)
    if not (setter and names) or number == START or number in KEPT:
        return []
    if not (is_named or is_in_use(number, program.target)):
        return []
    name = setter.symbol.declared
    message = f"'{name.text}' has global {number}, which is the library's '{names[0]}'"
    return [Finding(Rule.SHARED_GLOBAL, name, message, [("those from ug are free", None)])]


def _aliases(number: int, own: list[NameReference], program: Program) -> list[Finding]:
    """All but one of a number's names. The one is that of our headers, or else the first."""
    declared: dict[str, tree.Name] = {}
    for mention in own:
        declared.setdefault(_spelling(mention), mention.symbol.declared)
    if len(declared) < 2:
        return []
    in_order = sorted(declared.values(), key=program.reading_order)
    first, *others = sorted(in_order, key=lambda name: not program.is_installed(name))
    clash = f"has global {number}, and so has '{first.text}'"
    asides = [(f"'{first.text}' is declared here", first)]
    return [Finding(Rule.SHARED_GLOBAL, name, f"'{name.text}' {clash}", asides) for name in others]


def _second_definitions(
    number: int, mentions: list[NameReference], program: Program
) -> Iterator[Finding]:
    """Functions of different sections for one global, unless both came from one header."""
    names = [each.name for each in mentions if each.usage in DEFINING]
    for earlier, name in pairwise(names):
        if program.is_installed(earlier) or program.is_same_text(earlier, name):
            continue
        if program.section_of(earlier) is not program.section_of(name):
            message = f"'{name.text}' replaces the function that is already in global {number}"
            asides: list[Aside] = [("that is defined here", earlier)]
            if number == START:
                asides.append(("if these are separate programs, add --each", None))
            yield Finding(Rule.SHARED_GLOBAL, name, message, asides)

"""The global vector, which nothing else checks: who shares a number, and who sets it."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

from ...references import NameReference, Usage
from ...signatures import signature
from ...syntax import tree
from ..calls import Calls
from ..library_globals import KEPT, is_in_use, library_names
from ..program import DEFINING, START, STORING, Program, key_of
from ..rules import Aside, Finding, Rule

_SETTING = (*STORING, Usage.TAKES_ADDRESS)
_HERE = "it is declared here"
_MOST_ALIKE = 4  # findings with one likely cause that are given one by one


def _globals(program: Program) -> Iterator[tuple[int, list[NameReference]]]:
    return ((key, each) for key, each in program.cells.items() if isinstance(key, int))


def _spelling(mention: NameReference) -> str:
    return mention.symbol.declared.text.lower()


def _condensed(alike: list[Finding], cause: str) -> list[Finding]:
    """Some findings or, if they are many, the first with a note of the others and their cause."""
    if len(alike) <= _MOST_ALIKE:
        return alike
    first, *others = alike
    names = ", ".join(f"'{each.node.text}'" for each in others[:3] if type(each.node) is tree.Name)
    note = f"the same goes for {len(others)} more, such as {names}; {cause}"
    return [first._replace(asides=[*first.asides, (note, None)])]


def check_shared_globals(program: Program) -> Iterator[Finding]:
    by_lists = defaultdict(list)  # the clashes between each two GLOBAL declarations
    for number, mentions in _globals(program):
        theirs = {each.lower() for each in library_names(program.target).get(number, ())}
        uses = [each for each in mentions if each.usage is not Usage.DECLARES]
        own = [each for each in uses if _spelling(each) not in theirs]
        clashes = _librarys_number(number, uses, own, program) or _aliases(number, own, program)
        for clash in clashes:
            names = filter(None, (clash.node, *(node for _, node in clash.asides)))
            by_lists[tuple(map(program.parent, names))].append(clash)
        if not clashes:
            yield from _second_definitions(number, mentions, program)
    for alike in by_lists.values():
        yield from _condensed(alike, "the numbers of this list overlap")


def _librarys_number(
    number: int, uses: list[NameReference], own: list[NameReference], program: Program
) -> list[Finding]:
    """A name of the program's own that sets a global for which the library has a use."""
    setter = next((each for each in own if each.usage in STORING), None)
    names = library_names(program.target).get(number)
    if not (setter and names) or number == START or number in KEPT:
        return []
    if not is_in_use(number, program.target) and len(uses) == len(own):
        return []
    name = setter.symbol.declared
    message = f"'{name.text}' has global {number}, which is the library's '{names[0]}'"
    return [Finding(Rule.SHARED_GLOBAL, name, message, [("those from ug are free", None)])]


def _aliases(number: int, own: list[NameReference], program: Program) -> list[Finding]:
    """All but one of the names by which a number is used: one in our headers, or the first."""
    declared: dict[str, tree.Name] = {}
    for mention in own:
        declared.setdefault(_spelling(mention), mention.symbol.declared)
    if len(declared) < 2:
        return []
    in_order = sorted(declared.values(), key=program.reading_order)
    first, *others = sorted(in_order, key=lambda name: not program.is_installed(name))
    clash, asides = f"has global {number}, and so has '{first.text}'", [(_HERE, first)]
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


def check_unset_globals(calls: Calls) -> Iterator[Finding]:
    program, found = calls.program, []
    for number, mentions in _globals(program) if _is_complete(calls) else ():
        reads = [each for each in mentions if each.usage is Usage.READS]
        if not reads or any(each.usage in _SETTING for each in mentions):
            continue
        called = [each for each in reads if calls.is_called(each.name)]
        if not _may_be_set_unseen(reads[0], bool(called), calls):
            message = f"'{reads[0].name.text}' is used, but nothing sets global {number}"
            asides = [_why_unset(reads[0].symbol.declared, program)]
            found.append(Finding(Rule.UNSET_GLOBAL, reads[0].name, message, asides))
    yield from _condensed(found, "is a source of the program missing?")


def _is_complete(calls: Calls) -> bool:
    """Whether the sources hold a start, and all the code that will be linked with it."""
    program = calls.program
    sections = program.every(tree.Section)
    needed = {name.lower() for section in sections for name in section.needs}
    lacks_part = needed - {(section.name or b"").lower() for section in sections}
    loaders = calls.of_library("globin", "callseg", "createtask")
    loads_only_mc = len(loaders) == 1 and bool(calls.of_library("mcInit"))
    return (
        program.is_whole and program.has_start and not lacks_part and (loads_only_mc or not loaders)
    )


def _may_be_set_unseen(read: NameReference, is_called: bool, calls: Calls) -> bool:
    """Whether a global may be set by the system, by one of our libraries or through a pointer."""
    program, number = calls.program, key_of(read.symbol)
    assert isinstance(number, int)
    if calls.in_library(read.symbol) or is_in_use(number, program.target):
        return True
    names = library_names(program.target).get(number, [])
    if names and program.target.system == "classic":
        return True
    if read.symbol.declared.text in names:
        return not is_called
    if program.is_installed(read.symbol.declared):
        return _has_its_code(read.symbol.declared, program)
    return not is_called and (number in KEPT or number in program.exposed)


def _has_its_code(declared: tree.Name, program: Program) -> bool:
    """Whether the library of one of our headers is there, or is a module that is loaded."""
    header = program.parent(declared)
    assert isinstance(header, tree.NameList)
    symbols = filter(None, (program.symbol(name) for name, _ in header.entries))
    mentions = (each for symbol in symbols for each in program.mentions(symbol))
    is_mc = header.entries[0][0].text == "mc"
    return is_mc or any(
        each.usage in DEFINING and program.is_installed(each.name) for each in mentions
    )


def _why_unset(declared: tree.Name, program: Program) -> Aside:
    routine = signature("libhdr", declared.text)
    if routine and program.is_installed(declared):
        return f"the library has it only for the targets {routine.targets}", None
    for function in program.functions:
        symbol = program.symbol(function.name)
        if symbol and function.name.text == declared.text:
            key = key_of(symbol)
            text = f"is in global {key}" if isinstance(key, int) else "has no such global in scope"
            return f"this '{declared.text}' {text}", function.name
    return _HERE, declared

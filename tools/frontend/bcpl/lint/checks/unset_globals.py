"""Globals that a program uses, and that neither it nor the system gives a value."""

from collections.abc import Iterator

from ...references import NameReference, Usage
from ...signatures import signature
from ...syntax import tree
from ..calls import Calls
from ..library_globals import KEPT, is_in_use, library_names
from ..program import DEFINING, Program, key_of
from ..rules import Aside, Finding, Rule, condensed
from ..values import Values


def check_unset_globals(calls: Calls) -> Iterator[Finding]:
    program, found = calls.program, []
    for number, mentions in program.globals.items() if _is_complete(calls) else ():
        uses = [each for each in mentions if each.usage is not Usage.DECLARES]
        if not uses or any(_gives_value(each, calls.values) for each in uses):
            continue
        if not _may_be_set_unseen(uses[0], any(calls.is_called(e.name) for e in uses), calls):
            name, is_updated = uses[0].name, any(each.usage is Usage.ASSIGNS for each in uses)
            lack = "gives it a first value" if is_updated else f"sets global {number}"
            message = f"'{name.text}' is used, but nothing {lack}"
            asides = [_why_unset(uses[0].symbol.declared, program)]
            found.append(Finding(Rule.UNSET_GLOBAL, name, message, asides))
    yield from condensed(found, "is a source of the program missing?")


def _gives_value(mention: NameReference, values: Values) -> bool:
    """Whether a mention may set a global without reading it, as `n := n + 1` does not."""
    if mention.usage is not Usage.ASSIGNS:
        return mention.usage is not Usage.READS
    parts = list(tree.walk(next(values.put_by(mention))))
    if any(isinstance(each, tree.Conditional | tree.Valof | tree.Match) for each in parts):
        return True
    symbols = filter(None, map(values.program.symbol, parts))
    return key_of(mention.symbol) not in map(key_of, symbols)


def _is_complete(calls: Calls) -> bool:
    """Whether the sources hold all the code that will be linked or loaded."""
    sections = calls.program.every(tree.Section)
    needed = {name.lower() for section in sections for name in section.needs}
    lacks_part = needed - {(section.name or b"").lower() for section in sections}
    return calls.program.is_whole and not (lacks_part or calls.of_library("loadseg", "callseg"))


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
    """Whether the program has the library of the header of ours that declares a global."""
    header = program.parent(declared)
    assert isinstance(header, tree.NameList)
    symbols = filter(None, (program.symbol(name) for name, _ in header.entries))
    mentions = (each for symbol in symbols for each in program.mentions(symbol))
    return any(each.usage in DEFINING and program.is_installed(each.name) for each in mentions)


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
    return "it is declared here", declared

"""The names that mean something at one place in a program.

Those that are in scope there come first. Failing that, a name may be any that some section of the
program declares at its outermost level, so a function can be named from above its definition.
"""

from collections.abc import Iterator, Sequence

from ...libformats.declared_names import Local, NameKind, Nonlocal
from ...libformats.dump.symbols import Placed, Symbols

Name = Local | Nonlocal


def names_at(symbols: Symbols, pc: int | None) -> list[Name]:
    """Each hides those before it. A static or function has its address for its value."""
    here = symbols.section_at(pc or -1)
    own = [each for each in symbols.sections if not each.is_resident]
    own.sort(key=lambda each: each is here)
    outermost = [name for section in own for name in _outermost(section)]
    return [*outermost, *(_in_scope(here, pc) if here and pc else ())]


def locals_at(symbols: Symbols, pc: int | None) -> list[Local]:
    """The parameters and variables that are in scope, outermost first."""
    here = symbols.section_at(pc or -1)
    return [
        each for each in (_in_scope(here, pc) if here and pc else ()) if isinstance(each, Local)
    ]


def meaning_of(spelling: str, names: Sequence[Name]) -> Name | None:
    for each in reversed(names):
        if each.name == spelling or (each.any_case and each.name.upper() == spelling.upper()):
            return each
    return None


def _in_scope(section: Placed, pc: int) -> Iterator[Name]:
    offset = pc - section.start
    return (_placed(each, section) for each in section.names if each.start <= offset < each.end)


def _outermost(section: Placed) -> Iterator[Name]:
    """With an older table or none, these are just its functions and the globals that it uses."""
    size = section.end - section.start
    for function in section.functions.values():
        yield Nonlocal(function.name, NameKind.CODE, function.entry, 0, size)
    for number, name in section.table.globals.items():
        if not section.names:
            yield Nonlocal(name, NameKind.GLOBAL, number, 0, size)
    yield from (_placed(each, section) for each in section.names if each.end == size)


def _placed(name: Name, section: Placed) -> Name:
    if isinstance(name, Nonlocal) and name.kind in (NameKind.STATIC, NameKind.CODE):
        return name._replace(value=section.start + name.value)
    return name

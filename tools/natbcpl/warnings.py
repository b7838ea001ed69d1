"""What can be told of a program's globals once all its objects are there."""

from collections.abc import Iterator, Sequence

from ...libformats.errors import Place, printable
from ...libformats.libhdr import G
from ...libformats.ocode.classic import GLOBAL_BASE
from ...vm.executable.description import Description, Use
from ..common.redefinitions import redefinitions

_CLASSIC_LIBRARY = range(GLOBAL_BASE + G.start + 1, GLOBAL_BASE + 100)  # It sets some by number.

_Module = tuple[str, Description]


def warnings(library: Sequence[Description], program: Sequence[_Module]) -> Iterator[str]:
    yield from redefinitions(
        (file, {number: (name, at) for number, name in module.fills})
        for at, (file, module) in enumerate(program)
    )
    is_classic = any(module.is_classic for _, module in program)
    base, own = GLOBAL_BASE if is_classic else 0, _set_by([module for _, module in program])
    if not own & {G.start, G.start + base}:
        yield "natbcpl: warning: no source defines start, so the program cannot run"
    given = own | _set_by(library) | set(_CLASSIC_LIBRARY if is_classic else ())
    for file, module in program:
        for use in module.reads:
            if use.number not in given:
                given.add(use.number)
                yield _unset(use, file, base if module.is_classic else 0)


def _set_by(modules: Sequence[Description]) -> set[int]:
    return {n for each in modules for n in (*each.changes, *(number for number, _ in each.fills))}


def _unset(use: Use, file: str, base: int) -> str:
    place = Place(use.file, use.line) if use.file else Place(file)
    number = f"global {use.number - base}"
    subject = f"'{use.name}' ({number})" if use.name else number
    return printable(f"{place}: warning: '{use.function}' uses {subject}, which nothing sets")

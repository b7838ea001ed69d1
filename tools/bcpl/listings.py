"""What the compiler can tell about a program besides its code."""

import re
from collections.abc import Iterator
from enum import Enum

from ...libformats.ocode import statements as oc
from ..common.text import readable
from ..frontend.bcpl.references import NameReference, Symbol, Usage
from ..frontend.bcpl.syntax import tree
from ..frontend.nodes import fields_of
from ..frontend.source import Sources
from .pipeline import OcodeProgram

_LETTERS = {tree.Storage.GLOBAL: "G", tree.Storage.STATIC: "S", tree.Storage.LOCAL: "P"}
_USES = (Usage.READS, Usage.ASSIGNS, Usage.TAKES_ADDRESS)
_HEX_FROM = 10_000_000
_CONTEXT = 60  # characters on each side of a name
_NEEDLESS = re.compile(r"""("(?:[^"*]|\*.)*"|'(?:[^'*]|\*.)'|(?<=\w)\s(?=\s*\w))|//.*|\s""")
_DEEPEST_INDENT = 40


def tree_listing(program: OcodeProgram) -> Iterator[str]:
    """The tree, with derived forms as what they mean: a node to a line, its subtrees beneath."""
    pending: list[tuple[int, tree.Node]] = [(0, section) for section in reversed(program.trees)]
    while pending:
        depth, node = pending.pop()
        node = tree.plain(node)
        parts = _parts(node)
        plain = [_shown(part) for part in parts if not isinstance(part, tree.Node)]
        text = " ".join((type(node).__name__, *filter(None, plain)))
        yield f"{'  ' * min(depth, _DEEPEST_INDENT)}{text}  -- {_line(program.sources, node)}"
        pending += [(depth + 1, part) for part in reversed(parts) if isinstance(part, tree.Node)]


def _parts(node: tree.Node) -> list[object]:
    """The values in a node's fields, less its position and spelling."""
    if isinstance(node, tree.Let):
        return list(node.definitions)
    names = (name for name in fields_of(node) if name not in ("where", "spelling"))
    return tree.parts(tuple(getattr(node, name) for name in names))


def _shown(value: object) -> str:
    match value:
        case bytes():
            return repr(value)[1:]
        case Enum():
            return value.name
        case None | False | frozenset():
            return ""
        case _:
            return str(value)


def _line(sources: Sources, node: tree.Node) -> str:
    source = sources.at(node.where)
    return f"{source.name}[{source.line_number(node.where)}]"


def cross_reference(program: OcodeProgram) -> Iterator[str]:
    """A line for each reference: name, meaning, usage, place and context.

    One such is `all G:201 LG q.b[9] all&~ld`.
    """
    for reference in program.references.as_translated:
        if not _is_listed(reference, program.target.edition):
            continue
        use, symbol, usage = reference
        meaning, place = _meaning(symbol, program.target.word_bits), _line(program.sources, use)
        before, after = program.sources.at(use.where).line_around(use.where, _CONTEXT)
        context = _NEEDLESS.sub(r"\1", before + after).replace("\t", " ")
        yield f"{use.text} {meaning} {_operation(symbol, usage)} {place} {readable(context)}"


def _is_listed(reference: NameReference, edition: int) -> bool:
    """Whether the listing has it. Of a local it has only the declaration, and in 2015 not that."""
    if reference.symbol.frame is None:
        return True
    return reference.usage is Usage.DECLARES_LOCAL and edition != 2015


def _meaning(symbol: Symbol, word_bits: int) -> str:
    tag = "F" if symbol.flt else ""
    match symbol.meaning:
        case tree.Cell(_, storage, number):
            return f"{tag}{_LETTERS[storage]}:{number}"
        case tree.Constant(_, value) if abs(value) >= _HEX_FROM:
            return f"{tag}M:#x{value % 2**word_bits:0{word_bits // 4}X}"
        case tree.Constant(_, value):
            return f"{tag}M:{value}"
        case tree.Code(_, label):
            return f"{tag}F:{label}"
        case _:
            return f"{tag}I:0"  # a variable within the brackets of a pattern


def _operation(symbol: Symbol, usage: Usage) -> str:
    """The word for a usage. That of a value goes by the name of its OCODE."""
    if usage not in _USES:
        return usage
    if isinstance(symbol.meaning, tree.Cell):
        storage = symbol.meaning.storage
        return (storage.load, storage.store, storage.address)[_USES.index(usage)]
    return "MAN" if isinstance(symbol.meaning, tree.Constant) else "LF"


def global_definitions(program: OcodeProgram) -> Iterator[str]:
    """A line for each global that a function or label fills."""
    return (f"G{number:3} = {name}" for number, name in filled_globals(program))


def filled_globals(program: OcodeProgram) -> Iterator[tuple[int, str]]:
    """The number of each global that the program fills, and the name of what it puts there."""
    for section in program.sections:
        names = {
            each.label: each.name.decode("latin-1")
            for each in section
            if isinstance(each, oc.Entry)
        }
        for statement in section:
            if isinstance(statement, oc.Globals):
                for number, label in statement.entries:
                    yield number, names.get(label, f"L{label}")

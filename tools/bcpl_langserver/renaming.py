"""Renaming, which is refused if any name would come to mean something else."""

import os
from collections.abc import Sequence

from ..frontend.bcpl.syntax.lexemes import lexemes
from .module import Mention, Module
from .occurrences import Occurrences
from .project import Project


class RefusalError(Exception):
    """A request cannot be met. The message is for the user."""


def check_renamable(origin: Mention) -> None:
    if origin.module.is_installed(origin.reference.symbol):
        raise RefusalError(f"'{origin.reference.name.text}' belongs to cintkit's library")


def places_to_rename(project: Project, origin: Mention, new_name: str) -> list[Mention]:
    """Every place at which the new name is to be written. Raises `RefusalError`."""
    check_renamable(origin)
    _check_name(new_name, origin.module)
    found = Occurrences(project, origin)
    for mention in found.mentions:
        check_renamable(mention)
    edited = _edited(found.mentions, new_name)

    def read(path: str) -> bytes | None:
        data = project.files.read(path)
        return None if data is None else edited.get(os.path.realpath(path), data)

    for module in found.modules:
        is_touched = not edited.keys().isdisjoint(module.paths.values())
        if is_touched and not _means_the_same(module, Module(module.path, module.options, read)):
            file = os.path.basename(module.path)
            raise RefusalError(f"'{new_name}' would clash with another name in {file}")
    return found.mentions


def _check_name(name: str, module: Module) -> None:
    dialect = module.analysis.dialect
    if module.folded(name) in dialect.reserved:
        raise RefusalError(f"'{name}' is a reserved word")
    if not name.isascii() or [each[:2] for each in lexemes(name, dialect)] != [("name", name)]:
        raise RefusalError(f"'{name}' is not a name: write a letter, and then letters or digits")


def _edited(mentions: Sequence[Mention], new_name: str) -> dict[str, bytes]:
    """What each file would hold. The mentions must be in order."""
    texts: dict[str, str] = {}
    for mention in reversed(mentions):
        path, offset = mention.spot
        text = texts.get(path, mention.source.text)
        texts[path] = text[:offset] + new_name + text[offset + len(mention.reference.name.text) :]
    return {path: text.encode("latin-1") for path, text in texts.items()}


def _means_the_same(old: Module, new: Module) -> bool:
    """In a source that has errors already, how many there are may depend on its names."""
    is_broken = bool(old.analysis.sections) and not new.analysis.sections
    return not is_broken and _bindings(old) == _bindings(new)


def _bindings(module: Module) -> list[int]:
    """For each name in turn, a number that stands for its declaration."""
    numbers: dict[object, int] = {}
    return [numbers.setdefault(each.symbol.declared, len(numbers)) for each in module.references]

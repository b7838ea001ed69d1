"""Every place where a name means one thing, in any module of the workspace.

Two modules mean the same by a name if they read its declaration from one header, or if each gives
one number to a global of that name. But two that each have a `start`, or that each have a header of
their own for that global, belong to two programs.

Text that conditional compilation leaves out is reached by reading it with each tag set in turn.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain

from ..frontend.bcpl.lint.program import DEFINING, key_of
from ..frontend.bcpl.references import Symbol, SymbolKind, Usage
from ..frontend.bcpl.syntax.dialect import tags_tested
from ..frontend.source import Position
from .module import Mention, Module, View
from .project import Project

DECLARING = (*DEFINING, Usage.DECLARES, Usage.DECLARES_LOCAL)


class Occurrences:
    """The result of one search. `modules` are all that were searched."""

    def __init__(self, project: Project, origin: Mention) -> None:
        self._project, self._home = project, origin.module
        self._symbol, self._name = origin.reference.symbol, origin.reference.name.text
        self._found = {origin.spot: origin}
        self._searched = {origin.module.path}
        self.modules = list(self._readings(origin.module))
        self._gather()
        if self._is_shareable():
            project.look_again()
            while paths := [each for each in self._candidates() if each not in self._searched]:
                self._searched.update(paths)
                self._add(map(project.module, paths))

    @property
    def mentions(self) -> list[Mention]:
        """One for each place, in the order of files and offsets."""
        return [self._found[spot] for spot in sorted(self._found)]

    def _is_shareable(self) -> bool:
        """Whether other modules are worth searching. For the library's names they are too many."""
        return self._symbol.frame is None and not self._home.is_installed(self._symbol)

    def _readings(self, module: Module) -> Iterator[Module]:
        """A module as it stands, and with each tag that may hide the name."""
        yield module
        if not self._home.is_installed(self._symbol):
            tags = module.tags_around(self._name)
            yield from (self._project.module(module.path, [tag]) for tag in tags)

    def _candidates(self) -> list[str]:
        """The main sources that GET a file with an occurrence, or that may share the global."""
        survey = self._project.survey
        files = {path for path, _ in self._found}
        files.update(self._declaring)
        homes = (self._project.home(path).path for path in sorted(files))
        return list(dict.fromkeys([*homes, *survey.outermost(survey.includers(files))]))

    @cached_property
    def _declaring(self) -> list[str]:
        """The files that may declare the global too, less the main sources of other programs.

        A module with no `start` is taken to serve each program that declares its functions and
        does not define them or, if only one program has the name, that one.
        """
        glances, name = self._project.survey.glances, self._name.lower()
        is_global = self._symbol.kind is SymbolKind.GLOBAL
        paths = [path for path, each in glances.items() if is_global and name in each.globals]
        programs = [path for path in paths if "start" in glances[path].functions]
        defined = (each.symbol for each in self._home.references if each.usage in DEFINING)
        filled = {each.declared.text.lower() for each in defined if each.kind is SymbolKind.GLOBAL}
        lacking = [path for path in programs if not filled & glances[path].functions]
        served = [path for path in lacking if len(programs) == 1 or filled & glances[path].globals]
        return [p for p in paths if p not in programs or (p in served and not self._home.has_start)]

    def _add(self, modules: Iterable[Module]) -> None:
        self.modules += [reading for module in modules for reading in self._readings(module)]
        self._gather()

    def _gather(self) -> None:
        """Take in each symbol that is linked to what has been found, until there is no other."""
        pending = [group for module in self.modules for group in self._namesakes(module)]
        while linked := [group for group in pending if self._is_linked(group)]:
            pending = [group for group in pending if group not in linked]
            for mention in (each for group in linked for each in group):
                self._found.setdefault(mention.spot, mention)

    def _namesakes(self, module: Module) -> Iterable[list[Mention]]:
        """The mentions of each symbol that has the name."""
        groups: dict[object, list[Mention]] = {}
        for each in module.references:
            if module.folded(each.name.text) == module.folded(self._name):
                groups.setdefault(key_of(each.symbol), []).append(Mention(module, each))
        return groups.values()

    def _is_linked(self, group: Sequence[Mention]) -> bool:
        module, reference = group[0]
        is_global = reference.symbol.kind is SymbolKind.GLOBAL
        has_number = is_global and key_of(reference.symbol) == key_of(self._symbol)
        if has_number and not self._is_of_other_program(module, reference.symbol):
            return True
        return any(each.spot in self._found for each in group)

    def _is_of_other_program(self, module: Module, symbol: Symbol) -> bool:
        if module.path == self._home.path:
            return False
        ours, theirs = _header_of(self._home, self._symbol), _header_of(module, symbol)
        has_other_header = ours is not None and theirs is not None and ours != theirs
        return has_other_header or (module.has_start and self._home.has_start)


def _header_of(module: Module, symbol: Symbol) -> str | None:
    """The header that declares a name, if one does."""
    path = module.paths[module.sources.at(symbol.declared.where)]
    return path if path.endswith(".h") else None


def mention_at(project: Project, view: View, where: Position) -> Mention | None:
    """The name at a position, if it has a meaning as the file stands or with any one tag set."""
    path, offset = view.module.paths[view.source], where - view.source.start
    tags = tags_tested(view.source.text, view.module.analysis.dialect)
    for module in chain([view.module], (project.module(view.module.path, [tag]) for tag in tags)):
        source = module.source_of(path)
        if source and (reference := module.references.at(source.start + offset)):
            return Mention(module, reference)
        if not view.is_on_name(where):
            break
    return None


def definitions_of(project: Project, origin: Mention) -> list[Mention]:
    """The functions that fill a global, here or else in any module; failing those, a declaration.

    From such a function itself, it is the declaration.
    """
    module, symbol = origin.module, origin.reference.symbol
    own = [Mention(module, each) for each in module.references.to(symbol)]
    declaration = [each for each in own if each.reference.name is symbol.declared]
    if symbol.kind is not SymbolKind.GLOBAL or origin.reference.usage in DEFINING:
        return declaration
    found, name = _defining(own), origin.reference.name.text.lower()
    if not found and any(name in each.functions for each in project.survey.glances.values()):
        found = _defining(Occurrences(project, origin).mentions)
    return found or declaration


def _defining(mentions: Iterable[Mention]) -> list[Mention]:
    return [each for each in mentions if each.reference.usage in DEFINING]

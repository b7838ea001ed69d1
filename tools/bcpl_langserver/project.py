"""The modules of a workspace, each kept for as long as its files stay the same."""

import os
from collections.abc import Sequence

from ..frontend.bcpl.analysis import Options
from .files import Files
from .module import Module, View
from .survey import Survey

_MOST_KEPT = 64  # modules
_MOST_HOSTS = 4  # that are tried for one header


class Project:
    def __init__(self, options: Options) -> None:
        self.options = options
        self.roots: list[str] = []  # the folders of the workspace
        self._header_folders = list(map(os.path.abspath, options.header_folders))
        self.files = Files()
        self.survey = Survey(self.files)
        self._modules: dict[tuple[str, tuple[str, ...]], Module] = {}  # the latest used come last

    def look_again(self) -> None:
        """Take note of files that have come, gone or changed."""
        self.survey.refresh(self.roots, self._header_folders)

    def module(self, path: str, tags: Sequence[str] = ()) -> Module:
        """The analysis of a file as a main source, perhaps with further tags set."""
        key, options = (path, tuple(tags)), self._options_for(path, tags)
        module = self._modules.pop(key, None)
        if not (module and module.options == options and module.is_current(self.files.read)):
            module = Module(path, options, self.files.read)
        self._modules[key] = module
        if len(self._modules) > _MOST_KEPT:
            del self._modules[next(iter(self._modules))]
        return module

    def _options_for(self, path: str, tags: Sequence[str]) -> Options:
        """GET looks where it would if the compiler were run in the file's folder, or in a root."""
        folders = [os.path.dirname(path), *self._header_folders, *self.roots]
        return self.options._replace(header_folders=folders, tags=[*self.options.tags, *tags])

    def home(self, path: str) -> Module:
        """The module in which a file makes sense: one that GETs it, if there is any."""
        self.survey.refresh_open_files()
        includers = [each for each in self.survey.includers([path]) if each != path]
        includers.sort(key=lambda each: self._remoteness(each, path))
        hosts = map(self.module, self.survey.outermost(includers)[:_MOST_HOSTS])
        return next((host for host in hosts if host.source_of(path)), None) or self.module(path)

    def _remoteness(self, host: str, path: str) -> tuple[int, bool]:
        steps = os.path.relpath(host, os.path.dirname(path)).count(os.sep)
        return steps, host not in self.files.documents

    def view(self, path: str) -> View | None:
        """A file within its home, or None if it is not text."""
        module = self.home(path)
        source = module.source_of(path)
        return View(module, source) if source else None

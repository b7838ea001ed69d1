"""From the file names that a program uses to the host's: the prefix, and the search paths."""

import errno
import os
from collections.abc import Callable, Iterator, Mapping, Sequence

from ...libformats.libhdr import ROOTNODE, Rtn, Sys
from ..host.facts import folders_listed, host_text
from ..host.files import host_error
from .table import Caller, Calls

PREFIX_BYTES = 64


class Names:
    """`prefix` is the address of the string that goes before relative names.

    `own_folders` are searched after those that a variable lists. Their key is the field of the
    rootnode that names the variable.
    """

    def __init__(
        self, caller: Caller, prefix: int, own_folders: Mapping[int, Sequence[str]]
    ) -> None:
        self._memory, self._host = caller.memory, caller.host
        self._prefix, self._own_folders = prefix, own_folders
        self.on_try: Callable[[str], None] = lambda path: None
        self.calls: Calls = {
            Sys.setprefix: (1, self._set_prefix),
            Sys.getprefix: (0, lambda: prefix),
        }

    def prefixed(self, name: str) -> str:
        """The name to give the host."""
        if not name:
            raise host_error(errno.ENOENT, name)
        self.on_try(path := os.path.join(self.prefix, name))
        return path

    def text(self, address: int) -> str:
        return host_text(self._memory.string(address))

    def name(self, address: int) -> str:
        return self.text(address).replace("\\", "/")

    @property
    def prefix(self) -> str:
        return self.name(self._prefix).replace("\0", "?")

    def variable(self, field: int) -> str:
        """The name of the environment variable that a field of the rootnode gives."""
        return self.text(self._memory.word(ROOTNODE + field))

    def input_places(self, name: str, variable: str) -> Iterator[str]:
        """A variable's folders, then the current one, then any of ours that go with it."""
        own = (each for key, each in self._own_folders.items() if self.variable(key) == variable)
        yield from _within(self._folders_in(variable), name)
        yield name
        yield from _within([folder for folders in own for folder in folders], name)

    def module_places(self, name: str) -> Iterator[str]:
        yield name
        listed = self._folders_in(self.variable(Rtn.pathvar))
        yield from _within([*listed, *self._own_folders[Rtn.pathvar]], name)

    def _folders_in(self, variable: str) -> list[str]:
        folders = folders_listed(self._host.environment.get(variable, ""))
        return [os.path.abspath(os.path.join(self._host.folder, folder)) for folder in folders]

    def _set_prefix(self, string: int) -> int:
        self._memory.write_string(self._prefix, self._memory.string(string), PREFIX_BYTES)
        return self._prefix


def _within(folders: list[str], name: str) -> list[str]:
    is_searched = name and not name.startswith("/") and ":" not in name
    return [os.path.join(folder, name) for folder in folders] if is_searched else []

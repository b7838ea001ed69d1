"""The sandbox's rule for file names, which the machine and the tools that it starts both obey."""

import errno
import os
from typing import NamedTuple


class Confinement(NamedTuple):
    """Everything inside `folder` may be used, and everything inside `readable` may be read."""

    folder: str
    readable: tuple[str, ...] = ()

    def check(self, path: str, writing: bool) -> None:
        """Raise PermissionError unless the path, with its links followed, lies where it may."""
        real = os.path.realpath(path)
        for root in map(os.path.realpath, (self.folder, *(() if writing else self.readable))):
            if os.path.commonpath((root, real)) == root:
                return
        raise PermissionError(errno.EACCES, "it lies outside the sandbox", path)

"""The sandbox's rule for file names, which the machines and the tools that they start all obey."""

import errno
import os
from typing import NamedTuple

__all__ = ["Confinement"]


def _drive_of(path: str) -> str:
    """Only on Windows is there one."""
    return os.path.splitdrive(os.path.normcase(os.path.abspath(path)))[0]


def _is_within(path: str, root: str) -> bool:
    """Whether a path really lies inside a folder, once its links are followed.

    With a loop of links in its way, `realpath` stops short, which a second call shows.
    """
    root = os.path.realpath(root)
    if _drive_of(path).startswith(os.sep) and _drive_of(path) != _drive_of(root):
        return False  # It is a device, or on another computer, which `realpath` would call.
    if _drive_of(real := os.path.realpath(path)) != _drive_of(root):
        return False
    return os.path.commonpath((root, real)) == root and os.path.realpath(real) == real


class Confinement(NamedTuple):
    """Everything inside `folder` may be used, and everything inside `readable` may be read."""

    folder: str
    readable: tuple[str, ...] = ()

    def allows(self, path: str, writing: bool = False) -> bool:
        """Whether a file may be read or, if `writing`, made, changed or deleted.

        Deleting and renaming act on a link itself, so for a change its folder counts too.
        """
        if writing:
            parent = os.path.dirname(path.rstrip(os.sep + "/"))
            return _is_within(path, self.folder) and _is_within(parent, self.folder)
        return any(_is_within(path, root) for root in (self.folder, *self.readable))

    def check(self, path: str, writing: bool) -> None:
        """Raise PermissionError unless `allows` holds."""
        if not self.allows(path, writing):
            raise PermissionError(errno.EACCES, "it lies outside the sandbox", path)

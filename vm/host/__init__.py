"""The operating system, for every tool and machine. A machine sees it only as a `host.Host`.

What differs between kinds of system lies in `posix/` and `windows/`, which offer the same names.
The modules beside them use whichever is the `system`.
"""

import sys

if sys.platform == "win32":
    from . import windows as system
else:
    from . import posix as system

__all__ = ["system"]

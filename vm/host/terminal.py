"""`keys` has the terminal on standard input pass on single keys, or whole lines again.

It is apart from `system` because few runs need it.
"""

import sys

if sys.platform == "win32":
    from .windows.console import keyboard as keys
else:
    from .posix.terminal import keys

__all__ = ["keys"]

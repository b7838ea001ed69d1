"""The Cintcode machine.

`meanings` defines each instruction once, against `core.Core`. The core in `interpreting` makes
the interpreters, the one in `checking` adds the checks of memory, and the one in `translate` makes
native code for a hot stretch of a program. `processor` runs them all over one `state`.
"""

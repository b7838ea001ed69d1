"""The Cintcode machine.

`meanings` defines each instruction once, against `core.Core`. `interpreting` and `translating`
are the two kinds of core: one makes the interpreters, the other native code for a hot stretch of
a program. `machine` runs them all over one `state`.
"""

"""The Cintcode machine.

`meanings` defines each instruction once, against `core.Core`. The core in `interpreting` makes
the interpreters, and the one in `vm/jit` makes native code for a hot stretch of a program.
`machine` runs them all over one `state`.
"""

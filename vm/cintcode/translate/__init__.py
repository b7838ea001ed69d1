"""Translating the hot parts of a Cintcode program to native code, when `engine.jit` asks.

`functions` finds the code, `inlining` chooses the calls to open up, and `translator` writes a unit
from the same meanings as the interpreters, with `core`, `frames`, `fuel` and `exits`.
`plans` joins them. `cintcode.dispatching` says how units are called.
"""

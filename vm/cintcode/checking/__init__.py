"""The probe that checks a program's use of memory. `vm/debug/checker` sets it up, and reports.

Every word of memory has an *owner*: a block from getvec, a VEC, a frame, or a part of the system.
Every value, in memory or in a register, has a *shadow*: the bits of it that were never set, and a
*tag*. A pointer's tag is the owner that it was made from, and follows it through arithmetic. An
access is sound if the tag is the word's owner. Each new block or VEC is a new owner, so a stale
pointer is caught even when its words are in use again, and no address changes for being checked.

    tags           how tags, events and the records of blocks are laid out
    shadowing      an emitter that gives each computed value a shadow, by the `rules`
    tables         the checker's tables and registers, for generated code
    core           the core on which the usual meanings are run
    stack, heap    what events do to owners
    instructions   the instruction set, which obeys the events before an instruction
    shadows        Python's view of it all
"""

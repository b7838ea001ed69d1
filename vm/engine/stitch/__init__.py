"""The quick way to native code: copy a piece of it for each instruction, and fill in its holes.

LLVM compiles each meaning once, for all programs, into a *stencil*. Whatever the meaning works out
from the program's code and pc alone is left as a *hole*, which a little Python computes.

    places     where an interpreter looks for stitched code, and counts its misses
    staging    the emitter that tells what is known early from what is not
    drafts     LLVM's text and the Python, for each way through each meaning
    cutting    from the object file to stencils, with the help of `native/processors`
    stencils   what is kept in the cache
    stitcher   laying stencils end to end, as a program runs
"""

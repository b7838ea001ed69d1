"""The linter, as a library. `linter.lint` gives its findings for some analysed sources.

    program      the sources as one program: every node's parent, and every name's cell
    values       what an expression is known to be: a constant, or all that a variable is given
    calls        what a call calls; `formats` says which of its arguments is a format
    kinds        whether a word is an integer, a float or a string
    flow         a function's body as a `graph` of steps; `reach` says which can be reached
    needs        which arguments a call cannot do without
    checks/      the rules, each of which yields `Finding`s about nodes
    reporting    findings as diagnostics, less those that a comment silences

`certain_findings` is the small part that the compiler runs.
"""

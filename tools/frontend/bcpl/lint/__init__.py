"""The linter, as a library. `linter.lint` gives its findings for some analysed sources.

    program      the sources as one program: every node's parent, and every name's cell
    values       what an expression is known to be: a constant, or all that a variable is given
    calls        what a call calls, and which of its arguments is a format
    flow         a function's body as a graph of steps; `reach` says which of them can be reached
    checks/      the rules, each of which yields `Finding`s about nodes
    reporting    findings as diagnostics, less those that a comment silences

`certain.warnings` is the small part that the compiler runs.
"""

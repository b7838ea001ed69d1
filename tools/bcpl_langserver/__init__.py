"""bcpl-langserver: what the front end knows of a program, for any editor that speaks LSP.

server       the requests, each handed to one of the modules at the foot of this list
files        the editor's unsaved texts, laid over the disc
survey       which files of the workspace GET which, from a glance at their text
module       one analysed source, with its headers
project      the modules, kept while their files stay the same
positions    the front end's positions as the editor's, and back
occurrences  every place where a name means one thing, in any module

findings, renaming, descriptions, completion, outline, colouring, formatting
"""

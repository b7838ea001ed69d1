"""The debugger's line mode, whose commands are gdb's.

`mode` reads and obeys them, and serves a dump as it stands; `live` adds those that need a running
program. Each of the other modules is a group of commands, or a part that they share.
"""

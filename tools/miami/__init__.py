"""The Miami dialect of BCPL: its compiler, assembler and linker, and the command for them."""

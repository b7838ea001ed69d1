"""cintsys, cintsys64 and cintpos: run a program, or the CLI."""

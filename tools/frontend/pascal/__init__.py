"""Pascal's syntax, which `pi` and `pxp` share. `reading.read_program` gives a source's tree."""

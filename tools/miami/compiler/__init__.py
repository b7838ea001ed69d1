"""Miami source to assembler text: scan, parse, then bind and generate a statement at a time."""

"""A system's memory, live or dumped: the file DUMP.mem, and the structures that lie inside it."""

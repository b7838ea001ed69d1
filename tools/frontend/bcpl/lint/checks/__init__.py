"""The checks. Each takes a program, or what is known of one, and yields findings."""

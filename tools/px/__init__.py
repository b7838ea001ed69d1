"""px, the interpreter of Pascal objects."""

"""The RC 4000 as `rcdo` models it: its words, instructions and structures, and its core file."""

__all__: list[str] = []

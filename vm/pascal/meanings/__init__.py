"""What each family of instructions does. Each module has a part of the table.

The operands are those of a cell. Where they differ from an instruction's, `loading` says how.
"""

"""From the syntax tree to the typed tree. `blocks.check_program` is the way in.

Whatever has an error gets the type `UNKNOWN`, which suits every purpose and so makes no more.
"""

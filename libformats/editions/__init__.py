"""The numbers that differ between editions. Each TOML file here is one table of them."""

import os
from functools import cache

__all__ = ["names", "numbering", "spelling"]

_OLD_SPELLINGS = {"MOD": "REM", "XMOD": "XREM", "XOR": "NEQV"}


@cache
def numbering(table: str, edition: int) -> dict[str, int]:
    """The number of each name that the edition has.

    In a table, `NAME = 3` holds for every edition and `NAME = { 2024 = 3 }` for those listed.
    """
    import tomli  # Most compilations need no table.

    with open(os.path.join(os.path.dirname(__file__), f"{table}.toml"), "rb") as file:
        rows = tomli.load(file)["numbers"]
    numbers = {
        name: row if isinstance(row, int) else row.get(str(edition)) for name, row in rows.items()
    }
    return {name: number for name, number in numbers.items() if number is not None}


@cache
def names(table: str, edition: int) -> dict[int, str]:
    """The name of each number that the edition has in a table."""
    return {number: name for name, number in numbering(table, edition).items()}


def spelling(name: str, edition: int) -> str:
    """How an edition's listings write an operator that we know by its name in 2024."""
    return _OLD_SPELLINGS.get(name, name) if edition == 2015 else name

"""The numbers that differ between editions. Each TOML file here is one table of them."""

import os
from functools import cache

import tomli


@cache
def numbering(table: str, edition: int) -> dict[str, int]:
    """The number of each name that the edition has.

    In a table, `NAME = 3` holds for every edition and `NAME = { 2024 = 3 }` for those listed.
    """
    with open(os.path.join(os.path.dirname(__file__), f"{table}.toml"), "rb") as file:
        rows = tomli.load(file)["numbers"]
    numbers = {
        name: row if isinstance(row, int) else row.get(str(edition)) for name, row in rows.items()
    }
    return {name: number for name, number in numbers.items() if number is not None}

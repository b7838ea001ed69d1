"""The names that OCODE carries from the front end to the debug table, under `bcpl -g`."""

from dataclasses import dataclass

__all__: list[str] = []


@dataclass(eq=False, repr=False)
class Declaration:
    """A name that the source declares, at the head of a chain of all those in force with it.

    The fields are as in `declared_names`, but a static or code has its label for a value.
    """

    outer: "Declaration | None"
    name: str
    kind: str
    value: int
    frame: int | None  # the label of the function in whose frame it lives, if it does
    path: tuple[int, ...]
    vector: range | None
    is_unset: bool
    is_float: bool
    any_case: bool
    line: int

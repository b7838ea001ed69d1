"""Warnings for modules that put different functions in one global, where the later wins."""

from collections.abc import Iterable, Iterator, Mapping

from ...libformats.errors import printable

# For each global that a module fills: the function's name, or "" if it has none, and its code in
# any form that is equal for two copies of one function.
Filling = Mapping[int, tuple[str, object]]

_MOST_SHOWN = 5  # for one module


def redefinitions(modules: Iterable[tuple[str, Filling]]) -> Iterator[str]:
    """The warnings for some named modules, which are given in the order of loading."""
    filled: dict[int, tuple[str, tuple[str, object]]] = {}
    for module, filling in modules:
        messages = []
        for number, function in filling.items():
            earlier, replaced = filled.get(number, ("", function))
            if replaced != function:
                name = f"'{function[0]}'" if function[0] else "a function"
                messages.append(
                    f"{name} replaces the function that {earlier} puts in global {number}"
                )
            filled[number] = module, function
        if (more := len(messages) - _MOST_SHOWN) > 1:
            messages[_MOST_SHOWN:] = [f"so do {more} more of its functions"]
        yield from (printable(f"{module}: warning: {message}") for message in messages)

"""The blocks that a program has not freed, by the place that got them."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache

from ...cintcode.checking.shadows import Block, Shadows
from .origins import Origin, Origins

_MOST_PLACES = 20


def live_blocks(shadows: Shadows) -> Iterator[Block]:
    """Those that the program has got, itself or through the library, and not freed."""
    return (each for each in shadows.blocks() if each.first and not each.freed and each.got.returns)


def keep_origins(shadows: Shadows, origins: Origins, code: range) -> None:
    """Put into words the traces that lead through some code, before it is unloaded."""
    origin_of = cache(origins.of)
    for block in live_blocks(shadows):
        if any(pc in code for pc in block.got.returns):
            origins.keep(block, origin_of(block.got))


def leak_report(shadows: Shadows, origins: Origins) -> Iterator[str]:
    """The places that have left the most words come first."""
    sizes: dict[Origin, list[int]] = defaultdict(list)
    for block in live_blocks(shadows):
        sizes[origins.got(block)].append(block.size)
    if not sizes:
        yield "leaks: every block was freed"
        return
    yield f"leaks: {_amount([size for each in sizes.values() for size in each])} not freed"
    worst = sorted(sizes, key=lambda origin: -sum(sizes[origin]))
    for origin in worst[:_MOST_PLACES]:
        yield from origins.lines(f"{_amount(sizes[origin])} got by {origin.called}", *origin.calls)
    if rest := [size for origin in worst[_MOST_PLACES:] for size in sizes[origin]]:
        yield f"{_amount(rest)} got at other places"


def _amount(sizes: list[int]) -> str:
    words = "1 word" if sum(sizes) == 1 else f"{sum(sizes)} words"
    return (
        f"1 block of {words} was"
        if len(sizes) == 1
        else f"{len(sizes)} blocks of {words} in all were"
    )

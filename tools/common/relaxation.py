"""A bound on the passes of a layout that lengthens the jumps which do not reach.

Each longer jump may push just one more out of reach, and so cost a whole pass. After a few passes,
jumps that only just reach are therefore lengthened too, within a margin that doubles.
"""

from collections.abc import Iterator

_EXACT_PASSES = 10


def margins(reach: int) -> Iterator[int]:
    """The margin for each pass. The last but one is the whole reach, so the last must succeed."""
    yield from [0] * _EXACT_PASSES
    yield from (1 << power for power in range(1, (reach - 1).bit_length()))
    yield from (reach, reach)

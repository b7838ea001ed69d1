"""The numbers that SDL 1.2 gave to keys, which BCPL programs still use.

A key that types a character has that character's code. The names are SDL's, with a hyphen for a
space.
"""

from ..libhdr import Sdle

__all__: list[str] = []

KEY_NUMBERS = {
    **{"backspace": 8, "tab": 9, "return": 13, "pause": 19, "escape": 27, "space": 32},
    **{"delete": 127, "enter": 271},
    **{f"[{key}]": 256 + index for index, key in enumerate("0123456789./*-+")},
    **{"up": Sdle.arrowup, "down": Sdle.arrowdown},
    **{"right": Sdle.arrowright, "left": Sdle.arrowleft},
    **{"insert": 277, "home": 278, "end": 279, "page-up": 280, "page-down": 281},
    **{f"f{number}": 281 + number for number in range(1, 16)},
    **{"numlock": 300, "caps-lock": 301, "scroll-lock": 302},
    **{"right-shift": 303, "left-shift": 304, "right-ctrl": 305, "left-ctrl": 306},
    **{"right-alt": 307, "left-alt": 308, "right-meta": 309, "left-meta": 310},
}
MODIFIERS = {"shift": 0x1, "ctrl": 0x40, "alt": 0x100}  # the bits of the left ones


def key_number(name: str) -> int | None:
    """The number of the key that has this name, or that bears this character."""
    return ord(name.lower()[0]) if len(name) == 1 else KEY_NUMBERS.get(name.lower())

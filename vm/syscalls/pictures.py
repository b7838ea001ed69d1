"""The sys call with which the graphics library writes a PNG file."""

from ...libformats.libhdr import FALSE, TRUE, Sys
from ...libformats.media.pictures import Picture, write_png
from ..engine.faults import Refusal
from ..engine.memory import Memory
from ..host.streams import reason
from .console import Console
from .names import Names
from .table import Caller, Calls

_FIELDS, _COLOURS = 7, 256


def picture_calls(caller: Caller, names: Names, console: Console) -> Calls:
    def write(string: int, fields: int) -> int:
        picture, name = _picture_at(caller.memory, fields), names.name(string)
        try:
            caller.host.open_whole(names.prefixed(name)).fill([write_png(picture)])
        except OSError as error:
            console.say(f"wrgraph: cannot write {name}: {reason(error)}")
            return FALSE
        return TRUE

    return {Sys.writepng: (2, write)}


def _picture_at(memory: Memory, fields: int) -> Picture:
    """The picture whose fields, which sysb/headers/std/calls.h describes, lie at an address."""
    vector, corner, across, up, width, height, palette = memory.read_words(fields, _FIELDS)
    depth = 1 if palette else 3
    is_within = min(width, height) > 0 and width * height <= memory.size * memory.word_bytes
    if not is_within or across not in (depth, -1 if palette else depth):
        raise Refusal(f"a PNG file cannot hold this picture of {width} by {height}")
    first = vector * memory.word_bytes + corner + min(0, across * (width - 1))
    rows = (memory.read_bytes(first + y * up, width * depth) for y in reversed(range(height)))
    pixels = b"".join(row if across > 0 else row[::-1] for row in rows)
    if palette:
        return Picture.from_indexes(width, height, pixels, memory.read_words(palette, _COLOURS))
    return Picture.from_words(width, height, pixels, depth)

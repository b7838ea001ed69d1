"""Pictures as tests see them: read by pygame, which shares no code with our writers."""

import pygame

SDL = 'GET "sdl.h"\nGET "sdl.b"'


def rows(path):
    """The colours of a file's pixels, as 0xrrggbb, with the top row first."""
    image = pygame.image.load(path)
    data, length = pygame.image.tobytes(image, "RGB"), 3 * image.get_width()
    return [
        [int.from_bytes(data[at : at + 3]) for at in range(start, start + length, 3)]
        for start in range(0, len(data), length)
    ]


def drawing(path):
    """A picture as lines of text: a dot for black, or else the last hexadecimal digit."""
    return ["".join(f"{pixel & 15:x}" if pixel else "." for pixel in row) for row in rows(path)]


def frames(folder):
    return sorted(folder.glob("frame-*.png"))
